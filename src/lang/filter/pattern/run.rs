//! Runs a pattern on a text.
//!
//! The `regex` crate takes those that are regular, in linear time. The rest need backtracking
//! by JavaScript's rules with a limit, and no crate has both: `regress` cannot be stopped, and
//! `fancy-regex` has Perl's rules for groups.

use regex::Regex;

use super::ast::{Kind, Term};
use super::backtrack::{Runaway, search};
use super::parse::{Flags, parse};
use super::program::Program;
use super::units::{SURROGATES, Units, canonical};
use crate::diagnostic::{Error, Span};

/// About a tenth of a second.
const STEPS: usize = 20_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    matcher: Matcher,
    ignores_case: bool,
    span: Span,
}

#[derive(Clone, Debug)]
enum Matcher {
    Linear(Regex),
    Backtracking(Program),
}

impl Pattern {
    /// `offset` is where `written` starts in the filter.
    pub fn new(written: &str, flags: Flags<'_>, offset: usize) -> Result<Self, Error> {
        let pattern = parse(written, flags, offset)?;
        let linear = regular(&pattern).and_then(|spelled| Regex::new(&spelled).ok());
        let matcher = linear.map_or_else(|| Matcher::Backtracking(Program::of(&pattern)), Matcher::Linear);
        Ok(Self { matcher, ignores_case: flags.ignore_case(), span: pattern.span })
    }

    pub fn is_match(&self, text: &str) -> Result<bool, Error> {
        let units = text.encode_utf16().map(u32::from);
        match &self.matcher {
            Matcher::Linear(regex) => Ok(regex.is_match(&units.filter_map(stand_in).collect::<String>())),
            Matcher::Backtracking(program) => {
                let units = units.map(|unit| if self.ignores_case { canonical(unit) } else { unit });
                search(program, &units.collect::<Vec<_>>(), STEPS).map_err(|Runaway| {
                    Error::limit(self.span.clone(), "the pattern failed: it backtracks too much")
                        .with_hint("avoid a repetition inside another, as in `(a+)+`, or start with `^`")
                })
            }
        }
    }
}

/// A surrogate is no `char`, so it is moved beyond U+FFFF, where no other unit is.
fn stand_in(unit: u32) -> Option<char> {
    char::from_u32(unit).or(char::from_u32(unit + 0x10000))
}

/// The pattern for the `regex` crate, if it has no lookaround and no reference.
fn regular(term: &Term) -> Option<String> {
    Some(match &term.kind {
        Kind::Unit(units) => class(units),
        Kind::Start => "^".to_owned(),
        Kind::End => "$".to_owned(),
        Kind::Boundary { negated: false } => r"(?-u:\b)".to_owned(),
        Kind::Group { body, .. } => {
            let alternatives = body.iter().map(|terms| terms.iter().map(regular).collect::<Option<String>>());
            format!("(?:{})", alternatives.collect::<Option<Vec<_>>>()?.join("|"))
        }
        Kind::Repeat { body, min, max, .. } => {
            format!("{}{{{min},{}}}", regular(body)?, max.map(|max| max.to_string()).unwrap_or_default())
        }
        // The crate's ASCII `\B` also holds between the bytes of a character.
        Kind::Boundary { negated: true } | Kind::Look { .. } | Kind::Reference(_) => return None,
    })
}

fn class(units: &Units) -> String {
    let whole = units.without(SURROGATES);
    let halves = whole.ranges().fold(units.clone(), |rest, range| rest.without(range));
    let ranges = whole.ranges().chain(halves.ranges()).filter_map(|(a, b)| stand_in(a).zip(stand_in(b)));
    let members: String =
        ranges.map(|(first, last)| format!("{}-{}", first.escape_unicode(), last.escape_unicode())).collect();
    // No text has the last character in it, and a class may not be empty.
    format!(r"[{members}\u{{10FFFF}}]")
}
