//! Words the errors for text that fits no rule of the grammar.

use super::foreign::{self, is_xpath};
use crate::base::words::quoted;
use crate::diagnostic::{Error, Span};
use crate::lang::syntax::expected;

/// The error for the junk that starts at `start`.
pub(super) fn junk(source: &str, start: usize) -> Error {
    let rest = &source[start..];
    let unexpected = || expected("a selector", source, start);
    match rest.as_bytes()[0] {
        b'/' if rest.starts_with("/deep/") => unexpected().with_hint(foreign::PIERCING),
        b'=' if let Some(hint) = foreign::for_engine(source[..start].trim()) => unexpected().with_hint(hint),
        _ if is_xpath(source) => {
            unexpected().with_hint("this looks like XPath; the input is a CSS selector such as `div > a`")
        }
        b'.' => with_digit_hint(expected("a class name after `.`", source, start + 1), &rest[1..]),
        b'#' => with_digit_hint(expected("an id after `#`", source, start + 1), &rest[1..]),
        b':' if rest.starts_with("::") => expected("a pseudo-element name after `::`", source, start + 2),
        b':' => expected("a pseudo-class name after `:`", source, start + 1),
        b'|' if rest.starts_with("||") => {
            Error::syntax(start..start + 2, "no browser supports the column combinator `||`")
        }
        b'|' => expected("an element name or `*` after `|`", source, start + 1),
        b'{' => unexpected().with_hint("leave out the declarations"),
        b'"' | b'\'' => unexpected()
            .with_hint("a string belongs in brackets, as in `[title=\"text\"]`, or in `:contains()`"),
        b')' | b']' | b'}' => unexpected().with_hint("this bracket closes nothing"),
        b'0'..=b'9' => with_digit_hint(unexpected(), rest),
        _ => unexpected().with_hint("if the character is part of a name, put a backslash before it"),
    }
}

/// A name cannot start with a digit, or with a hyphen and a digit.
fn with_digit_hint(error: Error, name: &str) -> Error {
    let is_number = name.strip_prefix('-').unwrap_or(name).starts_with(|c: char| c.is_ascii_digit());
    error.with_any_hint(is_number.then_some(foreign::PUNCTUATION))
}

pub(super) fn second_combinator(source: &str, position: usize) -> Error {
    let hint = match (source[..position].ends_with('>'), &source.as_bytes()[position..]) {
        (true, [b'>', b'>', ..]) => foreign::PIERCING,
        (true, [b'>', ..]) => foreign::CHAINING,
        _ => "write `*` between two combinators for any element",
    };
    expected("a selector after the combinator", source, position).with_hint(hint)
}

pub(super) fn late_type_selector(source: &str, span: Span) -> Error {
    let message = format!("expected a combinator or a comma, found {}", quoted(&source[span.clone()]));
    Error::syntax(span, message).with_hint(
        "an element name comes first in its compound; put a space before it to select a descendant",
    )
}

/// The error for what stands at `position`, after the attribute name at `name`.
pub(super) fn after_name(what: &str, source: &str, name: Span, position: usize) -> Error {
    let error = expected(what, source, position);
    let rest = &source[position..];
    if let Some(rest) = rest.strip_prefix(':') {
        let (prefix, local) = (&source[name], first_word(rest));
        let (in_xml, in_html) =
            (quoted(&format!("{prefix}|{local}")), quoted(&format!("{prefix}\\:{local}")));
        error.with_hint(format!(
            "write {in_xml} for a namespace prefix, or {in_html} for a name that has a colon in HTML"
        ))
    } else if position == name.end && rest.starts_with('.') {
        error.with_hint("if the dot is part of the name, write `\\.`")
    } else if rest.starts_with("()") && &source[name] == "text" {
        error.with_hint("`text()` is XPath's; in place of the brackets, write `:text-is(\"…\")`")
    } else {
        error
    }
}

fn first_word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphanumeric() && c != '-' && c != '_').next().unwrap_or_default()
}
