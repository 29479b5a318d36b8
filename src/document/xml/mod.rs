//! XML, with its internal entities expanded. Nothing outside the file is ever read.
//!
//! xmlparser checks the syntax of each token. What holds between tokens is checked here.

mod content;
mod doctype;
mod encoding;
mod entities;
mod fault;
mod markup;
mod namespaces;
mod prolog;
mod recovery;
mod tag;

pub(super) use markup::{view, write};

use self::fault::Fault;
use super::decode::Source;
use super::lines::with_line_feeds;
use super::problem::{Error, Warning};
use super::tree::Tree;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Options {
    pub recovers: bool,
    /// Whether elements may follow the first, as in our own output. A declaration rules that out, unless it `recovers`.
    pub takes_sequence: bool,
}

pub(super) fn read(source: Source<'_>, options: Options, warnings: &mut Vec<Warning>) -> Result<Tree, Error> {
    let text = with_line_feeds(encoding::decode(source, warnings)?);
    parse(&text, options, warnings).map_err(|fault| fault.into_error(&text))
}

fn parse(text: &str, options: Options, warnings: &mut Vec<Warning>) -> Result<Tree, Fault> {
    let (mut entities, start) = prolog::read(text, warnings)?;
    entities.recovery.is_on = options.recovers;
    entities.check_expansion(&text[start..])?;
    let takes_sequence = options.takes_sequence && (options.recovers || !text[..start].contains("<?xml"));
    let tree = content::read(text, start, &entities, |end| prolog::next_root(text, end, takes_sequence))?;
    warnings.extend(entities.recovery.warnings(text));
    Ok(tree)
}
