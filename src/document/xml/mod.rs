//! XML, with its internal entities expanded. Nothing outside the file is ever read.
//!
//! xmlparser checks the syntax of each token. What holds between tokens is checked here.

mod content;
mod doctype;
mod encoding;
mod entities;
mod fault;
mod markup;
mod mend;
mod namespaces;
mod prolog;
mod recovery;
mod tag;

pub(super) use markup::{view, write};

use self::fault::Fault;
use self::mend::Mended;
use super::decode::Source;
use super::lines::with_line_feeds;
use super::problem::{Error, Warning};
use super::tree::Tree;
use crate::diagnostic::{Hint, hint};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Options {
    pub recovers: bool,
    /// Whether elements may follow the first, as in our own output. A declaration rules that out, unless it `recovers`.
    pub takes_sequence: bool,
}

/// An error offers `recover` if that reads the file.
pub(super) fn read(source: Source<'_>, options: Options, warnings: &mut Vec<Warning>) -> Result<Tree, Error> {
    attempt(source, options, warnings).map_err(|error| {
        let recovering = Options { recovers: true, takes_sequence: true };
        if options.recovers
            || error.position().is_none()
            || attempt(source, recovering, &mut Vec::new()).is_err()
        {
            return error;
        }
        let first = error.advice().map(|advice| hint!(advice.clone(), "; ")).unwrap_or_default();
        error.with_hint(hint!(first, Hint::switch("recover"), " reads it anyway"))
    })
}

pub(super) fn attempt(
    source: Source<'_>,
    options: Options,
    warnings: &mut Vec<Warning>,
) -> Result<Tree, Error> {
    let text = with_line_feeds(encoding::decode(source, options.recovers, warnings)?);
    let earlier = warnings.len();
    let outcome = parse(&text, options, warnings);
    if outcome.is_ok() || !options.recovers {
        return outcome.map_err(|fault| fault.into_error(&text));
    }
    warnings.truncate(earlier);
    on_mended(&text, &mend::characters(&text), warnings, |text, warnings| {
        let start = prolog::read(text, &mut Vec::new()).map_err(|fault| fault.into_error(text))?.start;
        on_mended(text, &mend::tags(text, start), warnings, |text, warnings| {
            parse(text, options, warnings).map_err(|fault| fault.into_error(text))
        })
    })
}

/// Reads the mended text, and says what there is to say with the places in the `old` one.
fn on_mended(
    old: &str,
    mended: &Mended,
    warnings: &mut Vec<Warning>,
    read: impl FnOnce(&str, &mut Vec<Warning>) -> Result<Tree, Error>,
) -> Result<Tree, Error> {
    let (mut later, before) = (Vec::new(), |position| mended.before(position, old));
    let outcome = read(&mended.text, &mut later);
    warnings.extend(mended.warnings(old).chain(later.into_iter().map(|warning| warning.moved(before))));
    outcome.map_err(|error| error.moved(before))
}

fn parse(text: &str, options: Options, warnings: &mut Vec<Warning>) -> Result<Tree, Fault> {
    let mut prolog = prolog::read(text, warnings)?;
    prolog.entities.recovery.is_on = options.recovers;
    prolog.entities.check_expansion(&text[prolog.start..])?;
    let takes_sequence =
        options.takes_sequence && (options.recovers || !text[..prolog.start].contains("<?xml"));
    let tree = content::read(text, &prolog, takes_sequence)?;
    warnings.extend(prolog.entities.recovery.warnings(text));
    Ok(tree)
}
