//! The An+B notation (CSS Syntax 3, section 6), and the `of S` after it.

use super::{Parser, Rule, Tokens, lower_case, text};
use crate::base::words::quoted;
use crate::diagnostic::Error;
use crate::lang::css::ast::{Formula, Nth};
use crate::lang::syntax::expected;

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
    pub(super) fn nth(&self, mut tokens: Tokens<'s>, end: usize) -> Result<Nth<'s>, Error> {
        let mut span = tokens.position(end)..0;
        let mut take = |rule| {
            let token = tokens.take(rule)?;
            span.end = token.as_span().end();
            Some(token.as_str())
        };
        let in_oga = take(Rule::oga_formula);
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
        let Some(formula) = in_oga.map(oga_formula).or_else(|| pieces.formula()) else {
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
        Ok(Nth { formula, is_minus_n, formula_span: span, of })
    }
}

impl Pieces<'_> {
    fn formula(&self) -> Option<Formula> {
        let Some(identifier) = self.identifier else {
            return self.digits.is_none().then_some(Formula { step: 0, offset: number(self.integer?) });
        };
        let unescaped = text::identifier(identifier);
        let identifier = lower_case(&unescaped);
        let stands_first = self.integer.is_none() && !self.plus;
        let (step, tail) = match &*identifier {
            "odd" if stands_first && self.digits.is_none() => return Some(Formula { step: 2, offset: 1 }),
            "even" if stands_first && self.digits.is_none() => return Some(Formula { step: 2, offset: 0 }),
            name if stands_first && name.starts_with("-n") => (-1, &name[2..]),
            name => (self.integer.map_or(1, number), name.strip_prefix('n')?),
        };
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let offset = match (tail, self.sign, self.digits) {
            ("", None, None) => 0,
            ("", Some("+"), Some(digits)) => number(digits),
            ("", Some("-"), Some(digits)) | ("-", None, Some(digits)) => -number(digits),
            (tail, None, None) if tail.strip_prefix('-').is_some_and(is_digits) => number(tail),
            _ => return None,
        };
        Some(Formula { step, offset })
    }
}

/// In Oga's grammar a number has any count of signs, so an offset may have none.
fn oga_formula(written: &str) -> Formula {
    let signed = |text: &str, default| {
        let digits = text.trim_start_matches(['+', '-']);
        let size = if digits.is_empty() { default } else { number(digits) };
        if text.matches('-').count() % 2 == 1 { -size } else { size }
    };
    match written.split_once(['n', 'N']) {
        Some((step, offset)) => Formula { step: signed(step, 1), offset: signed(offset, 0) },
        None => Formula { step: 0, offset: signed(written, 0) },
    }
}

/// A number too large to hold saturates, far beyond what either dialect takes as a position.
fn number(written: &str) -> i64 {
    const LARGEST: i64 = i64::MAX / 4;
    written
        .parse()
        .unwrap_or(if written.starts_with('-') { -LARGEST } else { LARGEST })
        .clamp(-LARGEST, LARGEST)
}
