//! From a pattern to a call of the target's function for it.

use super::ast::{Kind, Term};
use super::class::Flavor;
use super::parse::{Flags, parse};
use super::references::References;
use super::spell::{SECOND_HALF, spell};
use super::units::{Units, canonical};
use crate::diagnostic::{Error, hint};
use crate::options::{Patterns, XPathVersion};
use crate::xpath::{Builder, Expr, Function};

/// `offset` is where `written` starts in the filter.
pub(in crate::lang::filter) fn lower(
    x: &Builder,
    target: Patterns,
    subject: Expr,
    (written, flags): (&str, Flags<'_>),
    offset: usize,
) -> Result<Expr, Error> {
    let pattern = parse(written, flags, offset)?;
    let (function, flavor) = match target {
        Patterns::Exslt => (Function::RegexTest, Flavor::Python),
        Patterns::XPath2 => (Function::Matches, Flavor::Schema),
        Patterns::JavaScript => {
            return Ok(x.call(
                Function::Matches,
                [subject, x.literal(written), x.integer(offset as i64), x.literal(flags.0)],
            ));
        }
        Patterns::None => {
            // An engine that has XPath 2.0 may have EXSLT too.
            let versions = x
                .advising("use ", XPathVersion::Exslt, "")
                .map(|exslt| hint!(exslt, x.advising(" or ", XPathVersion::V2, ""), ", or "));
            return Err(Error::not_expressible(pattern.span, "XPath 1.0 has no regular expressions")
                .with_hint(hint!(versions, "run the filter with `selpath --in`")));
        }
    };
    let (references, in_halves) = (References::of(&pattern, flavor), counts_halves(&pattern));
    let spelled = spell(&pattern, flavor, &references, in_halves)?;

    // No engine's flag `i` is JavaScript's. The pattern lists both cases, and what a reference
    // compares is put in one.
    let mut compared = if flags.ignore_case() { references.units() } else { Units::new([]) };
    if in_halves && !flags.ignore_case() && pattern.all().into_iter().any(tells_second_half) {
        return Err(Error::not_expressible(pattern.span, "the engine would count an emoji differently here")
            .with_hint("add the flag `i`, or run the filter with `selpath --in`"));
    }
    if in_halves {
        compared = compared.with((SECOND_HALF.into(), SECOND_HALF.into()));
    }
    let (from, to): (String, String) =
        compared.lower_case().filter_map(|(from, to)| char::from_u32(from).zip(char::from_u32(to))).unzip();
    let mut subject = x.translate(subject, &from, &to);
    if in_halves {
        subject = with_second_halves(x, subject, flavor);
    }
    Ok(x.call(function, [subject, x.literal(&spelled)]))
}

/// Whether it can matter that JavaScript sees two units in a character beyond U+FFFF. It cannot
/// if only the likes of `.*` take them, and nothing asks what lies between the two.
fn counts_halves(pattern: &Term) -> bool {
    let terms = pattern.all();
    let count = |test: fn(&Term) -> bool| terms.iter().filter(|term| test(term)).count();
    let wide = count(Term::is_wide);
    let starred =
        count(|term| matches!(&term.kind, Kind::Repeat { body, min: 0, max: None, .. } if body.is_wide()));
    let asking = count(|term| matches!(term.kind, Kind::Look { .. } | Kind::Boundary { negated: true }));
    starred < wide || asking > 0 && (wide > 0 || pattern.can_be_empty())
}

/// Whether the term can tell the letter that stands for a second half from its capital, which replaces it.
fn tells_second_half(term: &Term) -> bool {
    let letter = u32::from(SECOND_HALF);
    matches!(&term.kind, Kind::Unit(units) if units.contains(letter) != units.contains(canonical(letter)))
        || matches!(term.kind, Kind::Reference(_))
}

fn with_second_halves(x: &Builder, subject: Expr, flavor: Flavor) -> Expr {
    let after = |whole: &str| x.literal(&format!("{whole}{SECOND_HALF}"));
    match flavor {
        Flavor::Python => x.call(
            Function::RegexReplace,
            [subject, x.literal(r"[^\x00-\uFFFF]"), x.literal("g"), after(r"\g<0>")],
        ),
        Flavor::Schema => {
            x.call(Function::Replace, [subject, x.literal("[\u{10000}-\u{10FFFF}]"), after("$0")])
        }
    }
}
