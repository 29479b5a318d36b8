//! What to tell someone whose selector is not what they meant, and the selector that they did mean.
//!
//! A refused text has no tree, so fixes work on tokens. `pasted`, `foreign` and `typography` mend the text
//! as a whole, and `slips` then mends one simple selector after another. All faults are mended at once.

mod attribute;
mod foreign;
mod mender;
mod names;
mod pasted;
mod slips;
mod typography;

use std::cell::Cell;

use super::pseudo::find_in_jquery;
use super::read::tokens::{Token, tokens};
use crate::base::words::first_word;
use crate::diagnostic::{Error, ErrorKind, Hint, Reason, Warning, hint};
use crate::options::{Dialect, Options, Reading};

pub(super) use self::typography::warn_of_accidents;

/// Nobody has pasted a longer selector by hand, and a refusal has to stay quick.
const LONGEST: usize = 8 << 10;

/// A text while it is mended.
#[derive(Clone)]
struct Draft<'o> {
    text: String,
    /// Why the first change was made, unless the error's own hint says that.
    reason: Option<&'static str>,
    options: &'o Options,
}

impl Draft<'_> {
    fn tokens(&self) -> Vec<Token<'_>> {
        tokens(&self.text, self.options.reading.has_oga_tokens).collect()
    }

    fn change(&mut self, text: Option<String>, reason: &'static str) {
        if let Some(text) = text.filter(|text| *text != self.text) {
            self.text = text;
            self.reason.get_or_insert(reason);
        }
    }
}

fn joined(tokens: &[Token<'_>]) -> String {
    tokens.iter().map(|token| token.text).collect()
}

/// What `source` may have meant, the likeliest first. The error is the hint for another tool's syntax.
fn drafts<'o>(source: &str, options: &'o Options) -> Result<Vec<Draft<'o>>, Hint> {
    let mut draft = Draft { text: source.trim_ascii().to_owned(), reason: None, options };
    draft.decode_entities();
    draft.straighten();
    draft.unwrap();
    // What was inside a string is outside now.
    draft.straighten();
    draft.naturalise()?;
    draft.leave_markup();
    draft.quote_texts();
    draft.close_string();
    draft.trim_ends();
    let is_in_doubt = Cell::new(false);
    let mut drafts = Vec::from_iter(slips::mend(&draft, false, &is_in_doubt));
    if is_in_doubt.get() {
        drafts.extend(slips::mend(&draft, true, &is_in_doubt));
    }
    drafts.dedup_by(|a, b| a.text == b.text);
    drafts.retain(|draft| draft.text != source.trim_ascii());
    Ok(drafts)
}

/// `attempt` for `source`, with fixes added to its error or its warnings. Each fix passes `attempt`.
pub(crate) fn with_fixes<T>(
    source: &str,
    options: &Options,
    attempt: impl Fn(&str) -> Result<T, Error>,
    warnings_of: fn(&mut T) -> &mut [Warning],
) -> Result<T, Error> {
    let mut outcome = attempt(source);
    let is_settled = outcome
        .as_mut()
        .map_or_else(|error| error.kind() == ErrorKind::Limit, |it| warnings_of(it).is_empty());
    if is_settled || source.len() > LONGEST || !options.dialect.is_css() {
        return outcome;
    }
    let drafts = match drafts(source, options) {
        Ok(drafts) => drafts,
        Err(hint) => return outcome.map_err(|error| error.because(Reason::ForeignSyntax).with_hint(hint)),
    };
    for Draft { text, reason, .. } in drafts {
        let Ok(mut mended) = attempt(&text) else { continue };
        let left = warnings_of(&mut mended);
        let is_gone = |warning: &&mut Warning| left.iter().all(|it| it.message() != warning.message());
        match &mut outcome {
            // A part that is ignored would pass for a part that was mended.
            Err(_) if left.iter().any(Warning::is_about_ignored_part) => {}
            Err(error) => error.add_fix(text, reason),
            Ok(found) => {
                warnings_of(found).iter_mut().filter(is_gone).for_each(|it| it.add_fix(text.clone()))
            }
        }
    }
    outcome.map_err(|error| with_jquery_hint(error, source, options))
}

/// Where a text has both a slip and one of jQuery's selectors, only that dialect can offer the fix.
fn with_jquery_hint(error: Error, source: &str, options: &Options) -> Error {
    let is_advised = !error.fixes().is_empty() || error.advice().is_some_and(|it| it.mentions().count() > 0);
    let is_jquerys = |name| [false, true].iter().any(|&is_call| find_in_jquery(name, is_call).is_some());
    let has_jquerys = source.split(':').skip(1).map(first_word).any(is_jquerys);
    if is_advised || !has_jquerys || error.kind() != ErrorKind::Syntax || options.dialect == Dialect::Jquery {
        return error;
    }
    let jquery =
        Options { dialect: Dialect::Jquery, reading: Reading::of(Dialect::Jquery, None), ..options.clone() };
    let is_valid = |text: &str, options| super::specificity(text, options).is_ok();
    match drafts(source, &jquery)
        .unwrap_or_default()
        .iter()
        .find(|it| is_valid(&it.text, &jquery) && !is_valid(&it.text, options))
    {
        Some(draft) => error.with_hint(hint!(
            "this is jQuery's: use ",
            Dialect::Jquery,
            ", and write `",
            draft.text,
            "`"
        )),
        None => error,
    }
}
