//! Repetitions. Most of this works around Saxon.

use std::fmt::Write;

use super::{Speller, refusal};
use crate::diagnostic::Error;
use crate::lang::filter::pattern::ast::Term;
use crate::lang::filter::pattern::class::Flavor;

/// Saxon holds a count in a Java `int`.
const LARGEST_COUNT: u32 = i32::MAX as u32;
/// How far a repetition is written out.
const MOST_COPIES: u32 = 128;
const MOST_BYTES: usize = 1_000_000;

type Counts = (u32, Option<u32>);

impl Speller<'_> {
    pub(super) fn repeat(
        &mut self,
        term: &Term,
        body: &Term,
        counts: Counts,
        lazy: bool,
    ) -> Result<(), Error> {
        let (min, max) = counts;
        if counts == (0, Some(1)) && self.is_seen(body.number()) {
            return self.group(body.number(), |it| {
                let mut sequences = body.sequences();
                sequences.insert(if lazy { 0 } else { sequences.len() }, &[]);
                it.choice(&sequences)
            });
        }
        // Saxon repeats without end what takes nothing.
        if self.references.takes_nothing(term) {
            return if min == 0 { Ok(()) } else { self.term(body) };
        }
        let is_written_out = self.flavor == Flavor::Schema && body.width().is_none();
        let largest = if is_written_out { MOST_COPIES } else { LARGEST_COUNT };
        if max.unwrap_or(min) > largest {
            return Err(refusal(term, "this count is too large for the engine", "lower it, or "));
        }
        if is_written_out {
            return self.write_out(term, body, counts);
        }
        self.term(body)?;
        self.quantifier(min, max);
        // The order of tries shows only in a lookahead, and Saxon's lazy loops lose matches.
        self.out.extend((lazy && self.flavor == Flavor::Python).then_some('?'));
        Ok(())
    }

    /// Saxon miscounts the rounds of what varies in length, except in a `+` of what is never empty.
    fn write_out(&mut self, term: &Term, body: &Term, counts: Counts) -> Result<(), Error> {
        match counts {
            _ if self.out.len() > MOST_BYTES => {
                Err(refusal(term, "written out, this is too long", "lower its count, or "))
            }
            (_, None) if self.references.can_be_empty(body) => {
                let hint = "make each round take something, or ";
                Err(refusal(term, "Saxon loses matches in a loop whose rounds can be empty", hint))
            }
            (_, Some(0)) => Ok(()),
            (0, max) => self.group(None, |it| {
                it.write_out(term, body, (1, max))?;
                it.out.push('|');
                Ok(())
            }),
            (1, None) => self.term(body).map(|()| self.out.push('+')),
            (min, max) => {
                self.term(body)?;
                self.write_out(term, body, (min - 1, max.map(|max| max - 1)))
            }
        }
    }

    fn quantifier(&mut self, min: u32, max: Option<u32>) {
        _ = match (min, max) {
            (0, None) => write!(self.out, "*"),
            (1, None) => write!(self.out, "+"),
            (0, Some(1)) => write!(self.out, "?"),
            (_, None) => write!(self.out, "{{{min},}}"),
            (_, Some(max)) if max == min => write!(self.out, "{{{min}}}"),
            (_, Some(max)) => write!(self.out, "{{{min},{max}}}"),
        };
    }
}
