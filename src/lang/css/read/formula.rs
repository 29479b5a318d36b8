//! The An+B notation (CSS Syntax 3, section 6), and the `of S` after it.

use super::{Parser, Rule, Tokens, lower_case, text};
use crate::base::words::quoted;
use crate::diagnostic::Error;
use crate::lang::css::ast::{Formula, Nth, Term, Terms};
use crate::lang::syntax::{expected, find};

const EXAMPLES: &str = "write a position such as `3`, a pattern such as `2n+1`, or `odd` or `even`";

/// The pieces of a formula, each as written.
struct Pieces<'s> {
    integer: Option<&'s str>,
    plus: bool,
    identifier: Option<&'s str>,
    sign: Option<&'s str>,
    digits: Option<&'s str>,
}

impl<'s> Parser<'s> {
    pub(super) fn nth(&self, mut tokens: Tokens<'_>, end: usize) -> Result<Nth<'s>, Error> {
        let mut span = tokens.position(end)..0;
        let in_oga = tokens.take(Rule::oga_formula).map(|token| {
            span.end = token.as_span().end();
            let term = |rule| find(&token, rule).map(|it| Term::of(self.text(&it)));
            of_terms(term(Rule::oga_step), term(Rule::oga_offset))
        });
        let mut take = |rule| {
            let token = tokens.take(rule)?;
            span.end = token.as_span().end();
            Some(self.text(&token))
        };
        let pieces = Pieces {
            integer: take(Rule::integer),
            plus: take(Rule::plus).is_some(),
            identifier: take(Rule::identifier),
            sign: take(Rule::sign),
            digits: take(Rule::digits),
        };
        if span.end == 0 {
            return Err(expected("a position or a pattern", self.source, span.start).with_hint(EXAMPLES));
        }
        let Some((formula, terms)) = in_oga.or_else(|| pieces.read()) else {
            let message =
                format!("expected a position or a pattern, found {}", quoted(&self.source[span.clone()]));
            return Err(Error::syntax(span, message).with_hint(EXAMPLES));
        };
        if let Some(junk) = tokens.take(Rule::nth_junk) {
            return Err(
                expected("`)` after the position", self.source, junk.as_span().start()).with_hint(EXAMPLES)
            );
        }
        let is_minus_n =
            formula.step == -1 && self.source[span.clone()].trim_start_matches('-').eq_ignore_ascii_case("n");
        let of = tokens.take(Rule::of).map(|_| self.selector_list(tokens, end));
        Ok(Nth { formula, terms, is_minus_n, formula_span: span, of })
    }
}

impl<'s> Pieces<'s> {
    /// The formula, with its terms unless it is a keyword.
    fn read(&self) -> Option<(Formula, Option<Terms<'s>>)> {
        let Some(identifier) = self.identifier else {
            return self.digits.is_none().then_some(of_terms(None, Some(Term::of(self.integer?))));
        };
        let unescaped = text::identifier(identifier);
        let stands_first = self.integer.is_none() && !self.plus;
        let name = lower_case(&unescaped);
        let (step, tail) = match &*name {
            "odd" | "even" if stands_first && self.digits.is_none() => {
                return Some((Formula { step: 2, offset: (name == "odd").into() }, None));
            }
            name if stands_first && name.starts_with("-n") => ("-", &name[2..]),
            name => (self.integer.unwrap_or_default(), name.strip_prefix('n')?),
        };
        let is_digits = |text: &&str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let offset = match (tail, self.sign, self.digits) {
            ("", None, None) => None,
            ("", Some(sign), Some(digits)) | (sign @ "-", None, Some(digits)) => {
                Some(Term { is_negative: sign == "-", digits: digits.into() })
            }
            (tail, None, None) => Some(Term {
                is_negative: true,
                digits: tail.strip_prefix('-').filter(is_digits)?.to_owned().into(),
            }),
            _ => return None,
        };
        Some(of_terms(Some(Term::of(step)), offset))
    }
}

fn of_terms<'s>(step: Option<Term<'s>>, offset: Option<Term<'s>>) -> (Formula, Option<Terms<'s>>) {
    let formula = Formula {
        step: step.as_ref().map_or(0, Term::value),
        offset: offset.as_ref().map_or(0, Term::value),
    };
    (formula, Some(Terms { step, offset }))
}

impl<'s> Term<'s> {
    /// In Oga's grammar a number has any count of signs, so an offset may have none.
    fn of(signed: &'s str) -> Self {
        Self {
            is_negative: signed.matches('-').count() % 2 == 1,
            digits: signed.trim_start_matches(['+', '-']).into(),
        }
    }

    /// A number too large to hold saturates, far beyond what either dialect takes as a position.
    fn value(&self) -> i64 {
        const LARGEST: i64 = i64::MAX / 4;
        let size =
            if self.digits.is_empty() { 1 } else { self.digits.parse().unwrap_or(LARGEST).min(LARGEST) };
        if self.is_negative { -size } else { size }
    }
}
