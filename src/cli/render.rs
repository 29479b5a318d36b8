//! Errors, warnings and notes: drawn with a caret under their span, or as JSON.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use crate::{Diagnostic, Json};

use super::selector::{Origin, Selector};

/// How many characters are shown on each side of the span's start.
const CONTEXT: usize = 60;

pub fn render(diagnostic: &Diagnostic, selector: &Selector) -> String {
    let (before, rest) = selector.text.split_at(diagnostic.span().start);
    let before = before.rsplit('\n').next().unwrap_or_default();
    let rest = rest.split('\n').next().unwrap_or_default();
    let column = before.chars().count() + 1;

    let shown_from = before.char_indices().rev().nth(CONTEXT).map_or(0, |(index, _)| index);
    let shown_to = rest.char_indices().nth(CONTEXT).map_or(rest.len(), |(index, _)| index);
    let ellipsis = |is_cut| if is_cut { "…" } else { "" };
    let lead = format!("{}{}", ellipsis(shown_from > 0), printable(&before[shown_from..]));
    let tail = format!("{}{}", printable(&rest[..shown_to]), ellipsis(shown_to < rest.len()));
    let carets = "^".repeat(printable(&rest[..shown_to.min(diagnostic.span().len())]).width().max(1));

    let mut text = format!("{}: {}\n", diagnostic.severity(), diagnostic.message());
    match &selector.origin {
        Origin::Argument => {}
        Origin::Line(line) => _ = writeln!(text, " --> <stdin>:{line}:{column}"),
        Origin::Sheet { name, line, .. } => _ = writeln!(text, " --> {name}:{line}"),
    }
    _ = writeln!(text, "  |\n  | {}", format!("{lead}{tail}").trim_end());
    _ = writeln!(text, "  | {}{carets}", " ".repeat(lead.width()));
    if let Some(hint) = diagnostic.advice_beside_fixes() {
        _ = writeln!(text, "  = help: {}", hint.as_str());
    }
    for (fix, lead) in diagnostic.fixes().iter().zip(["did you mean", "or"]) {
        _ = writeln!(text, "  = {lead}: {}", printable(fix));
    }
    text
}

/// An error leaves out the hint that it lacks.
pub fn to_json(diagnostic: &Diagnostic) -> Json {
    let kind = diagnostic.kind().map(|kind| ("kind", kind.as_str().into()));
    let hint = diagnostic.hint().map(|hint| ("hint", hint.into()));
    let (early, late) = if kind.is_some() { (None, hint) } else { (hint, None) };
    let place = [("start", diagnostic.span().start.into()), ("end", diagnostic.span().end.into())];
    let fixes = Some(diagnostic.fixes()).filter(|fixes| !fixes.is_empty());
    let fixes = fixes.map(|fixes| ("fixes", fixes.iter().map(String::as_str).collect()));
    let message = [("message", diagnostic.message().into())];
    Json::object(kind.into_iter().chain(message).chain(early).chain(place).chain(late).chain(fixes))
}

/// Control characters would move the caret, or drive the terminal.
pub fn printable(text: &str) -> String {
    let replace = |c: char| match c {
        '\t' | '\r' => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(replace).collect()
}
