//! What cssselect reads and a browser does not.

use std::borrow::Cow;

use super::{identifier, lower_case};
use crate::diagnostic::{Error, ErrorKind, Span};
use crate::lang::css::ast::{Formula, Nth};

/// The name that cssselect takes `lower` for. It looks up a Python method, in which `-` is `_`.
pub(super) fn pseudo_class_name(lower: Cow<'_, str>) -> Cow<'_, str> {
    match &*lower {
        "matches" => Cow::Borrowed("is"),
        name if name.contains('_') => Cow::Owned(name.replace('_', "-")),
        _ => lower,
    }
}

/// An+B with white space and comments anywhere, as in `2 n`, and an offset that needs no sign.
pub(super) fn loose_nth<'s>(source: &str, span: Span) -> Option<Nth<'s>> {
    let written = identifier(&source[span.clone()]);
    let joined: String = lower_case(&written)
        .split("/*")
        .flat_map(|piece| piece.split_once("*/").map_or(piece, |(_, after)| after).split_whitespace())
        .collect();
    let number = |text: &str| text.parse::<i32>().ok().map(i64::from);
    let formula = match joined.split_once('n') {
        None => Formula { step: 0, offset: number(&joined)? },
        Some((step, offset)) => Formula {
            step: number(step)
                .or_else(|| matches!(step, "" | "+" | "-").then(|| number(&format!("{step}1")))?)?,
            offset: if offset.is_empty() { 0 } else { number(offset)? },
        },
    };
    Some(Nth { formula, terms: None, is_minus_n: false, formula_span: span, of: None })
}

/// To cssselect, words and numbers in parentheses are good syntax, whatever the name before them takes.
pub(super) fn argument_error(error: Error, source: &str) -> Error {
    let at_word =
        source[error.span().start..].starts_with(|c: char| c.is_alphanumeric() || "\"'+-)".contains(c));
    if at_word { error.with_kind(ErrorKind::NotExpressible) } else { error }
}
