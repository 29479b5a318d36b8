//! Writes a pattern so that Python's `re` or XPath 2.0 reads it as JavaScript does, or refuses it.

mod repeat;

use std::collections::HashMap;

use crate::diagnostic::{Error, Piece, hint};
use crate::lang::filter::pattern::ast::{Choice, Kind, Term, width};
use crate::lang::filter::pattern::class::{Flavor, class};
use crate::lang::filter::pattern::references::{References, Sight, doubled};
use crate::lang::filter::pattern::units::{SURROGATES, Units};
use crate::options::XPathVersion;

/// JavaScript sees a character beyond U+FFFF as two. To the engine the character itself is the
/// first, and this letter is put after it as the second. The text's own are made capitals.
pub(super) const SECOND_HALF: char = 'ϑ';

/// Python reads three digits as a character's octal code.
const LAST_REFERENCE: usize = 99;

struct Speller<'t> {
    flavor: Flavor,
    references: &'t References<'t>,
    /// Whether the text has [`SECOND_HALF`] put in.
    in_halves: bool,
    out: String,
    opened: usize,
    /// The engine's number for each of JavaScript's.
    numbers: HashMap<usize, usize>,
}

pub(super) fn spell(
    pattern: &Term,
    flavor: Flavor,
    references: &References<'_>,
    in_halves: bool,
) -> Result<String, Error> {
    let mut speller =
        Speller { flavor, references, in_halves, out: String::new(), opened: 0, numbers: HashMap::new() };
    speller.choice(&pattern.sequences())?;
    Ok(speller.out)
}

fn refusal(term: &Term, message: impl Into<String>, way_out: impl Piece) -> Error {
    Error::not_expressible(term.span.clone(), message)
        .with_hint(hint!(way_out, "run the filter with `selpath --in`"))
}

impl Speller<'_> {
    fn choice(&mut self, sequences: &[&[Term]]) -> Result<(), Error> {
        for (index, terms) in sequences.iter().enumerate() {
            if index > 0 {
                self.out.push('|');
            }
            self.sequence(terms)?;
        }
        Ok(())
    }

    fn sequence(&mut self, mut terms: &[Term]) -> Result<(), Error> {
        while let [term, rest @ ..] = terms {
            if let Some(c) = rest.first().and_then(|next| pair(term, next)) {
                self.out.push(c);
                self.out.extend(self.in_halves.then_some(SECOND_HALF));
                terms = &rest[1..];
                continue;
            }
            match doubled(terms) {
                Some(units) => self.group(term.number(), |it| it.unit(&units.without(SURROGATES), term))?,
                None => self.term(term)?,
            }
            terms = rest;
        }
        Ok(())
    }

    fn term(&mut self, term: &Term) -> Result<(), Error> {
        match &term.kind {
            Kind::Boundary { .. } | Kind::Look { .. } if self.flavor == Flavor::Schema => {
                return Err(refusal(
                    term,
                    "XPath 2.0's patterns have no assertions",
                    hint!("use ", XPathVersion::Exslt, ", or "),
                ));
            }
            Kind::Unit(units) => self.unit(units, term)?,
            // Saxon does not backtrack into a repetition that a bare `^` follows.
            Kind::Start if self.flavor == Flavor::Schema && !self.out.is_empty() => self.enclose("^")?,
            Kind::Start => self.out.push('^'),
            // Python's `$` also holds before a last line break, and its `\B` never in an empty text.
            Kind::End => self.out.push_str(if self.flavor == Flavor::Python { r"\Z" } else { "$" }),
            Kind::Boundary { negated } => {
                self.out.push_str(if *negated { r"(?!(?a:\b))" } else { r"(?a:\b)" })
            }
            Kind::Group { number, .. } => self.group(*number, |it| it.choice(&term.sequences()))?,
            Kind::Look { behind: true, negated, body } => self.lookbehind(term, *negated, body)?,
            Kind::Look { negated, .. } => {
                self.out.push_str(if *negated { "(?!" } else { "(?=" });
                self.choice(&term.sequences())?;
                self.out.push(')');
            }
            Kind::Repeat { body, min, max, lazy } => self.repeat(term, body, (*min, *max), *lazy)?,
            Kind::Reference(number) => self.reference(term, *number)?,
        }
        Ok(())
    }

    fn unit(&mut self, units: &Units, term: &Term) -> Result<(), Error> {
        let is_wide = units.has_surrogate();
        if is_wide && units.complement().has_surrogate() {
            return Err(refusal(
                term,
                "to JavaScript this is half of a character, which the engine cannot take",
                "put an emoji in a group to repeat it, and write `(a|b)` for `[ab]`; or ",
            ));
        }
        let half = (SECOND_HALF.into(), SECOND_HALF.into());
        let units = match (self.in_halves, is_wide) {
            (false, _) => units,
            (true, true) => &units.with(half),
            (true, false) => &units.without(half),
        };
        self.out.push_str(&class(units, self.flavor));
        Ok(())
    }

    fn is_seen(&self, number: Option<usize>) -> bool {
        number.is_some_and(|number| self.references.groups.contains_key(&number))
    }

    /// XPath 2.0 has no `(?:`, so there every group takes a number.
    fn group(
        &mut self,
        number: Option<usize>,
        body: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let captures = self.flavor == Flavor::Schema || self.is_seen(number);
        self.out.push_str(if captures { "(" } else { "(?:" });
        self.opened += usize::from(captures);
        self.numbers.extend(number.map(|number| (number, self.opened)));
        body(self)?;
        self.out.push(')');
        Ok(())
    }

    /// Python looks behind by one fixed width, so each alternative gets a lookbehind of its own.
    fn lookbehind(&mut self, term: &Term, negated: bool, body: &Choice) -> Result<(), Error> {
        self.group(None, |it| {
            for (index, terms) in body.iter().enumerate() {
                if width(terms).is_none() {
                    let hint = "give each alternative one length, or ";
                    return Err(refusal(term, "the engine cannot look behind by a length that varies", hint));
                }
                it.out.push_str(match (negated, index) {
                    (true, _) => "(?<!",
                    (false, 0) => "(?<=",
                    (false, _) => "|(?<=",
                });
                it.sequence(terms)?;
                it.out.push(')');
            }
            Ok(())
        })
    }

    /// In a group, which keeps a digit after it apart.
    fn reference(&mut self, term: &Term, number: usize) -> Result<(), Error> {
        let number = self.numbers.get(&number).copied().unwrap_or_default();
        let refuse = |reason| {
            Err(refusal(term, format!("the engine would read this reference differently: {reason}"), ""))
        };
        let spelled = match self.references.sights[&term.span.start] {
            Sight::Unlike(reason) => return refuse(reason),
            Sight::Unset => String::new(),
            _ if number > LAST_REFERENCE => return refuse("too many groups come before its own"),
            Sight::Either if self.flavor == Flavor::Python => format!(r"(?({number})\{number})"),
            Sight::Set { .. } | Sight::Either => format!(r"\{number}"),
        };
        self.enclose(&spelled)
    }

    fn enclose(&mut self, spelled: &str) -> Result<(), Error> {
        self.group(None, |it| {
            it.out.push_str(spelled);
            Ok(())
        })
    }
}

/// The character whose two halves these terms are.
fn pair(first: &Term, second: &Term) -> Option<char> {
    let halves = [first.units()?.only()? as u16, second.units()?.only()? as u16];
    char::decode_utf16(halves).next()?.ok().filter(|c| c.len_utf16() == 2)
}
