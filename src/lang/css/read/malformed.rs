//! Words the errors for text that fits no rule of the grammar.

use crate::base::words::{first_word, quoted};
use crate::diagnostic::{Error, Span};
use crate::lang::syntax::expected;

pub(crate) const PUNCTUATION: &str = "a name needs escapes for its punctuation and for a digit at its start";
pub(super) const PATTERN: &str = "this is a regular expression, which CSS and XPath 1.0 do not have";
const PIERCING: &str = "this combinator is Puppeteer's or a component framework's, and enters shadow trees, which XPath cannot; for a descendant, write a space";

/// The error for the junk that starts at `start`.
pub(super) fn junk(source: &str, start: usize) -> Error {
    let rest = &source[start..];
    let unexpected = || expected("a selector", source, start);
    match rest.as_bytes()[0] {
        b'/' if rest.starts_with("/deep/") => unexpected().with_hint(PIERCING),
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
        b'=' => unexpected().with_hint(
            "a comparison stands in brackets, as in `[name=q]`; for a text, write `:text-is(\"…\")`",
        ),
        b'(' => unexpected().with_hint("parentheses follow only a pseudo-class, as in `:not(a)`"),
        _ => unexpected().with_hint("if the character is part of a name, put a backslash before it"),
    }
}

/// Whether a value without quotes is a regular expression, as jsoup and Playwright take.
pub(crate) fn is_pattern(value: &str) -> bool {
    let flags = value.strip_prefix('/').and_then(|it| it.rsplit_once('/')).map(|(_, flags)| flags);
    flags.is_some_and(|it| matches!(it, "i" | "g" | "gi" | "ig" | "im" | "iu" | "is"))
        || value.strip_suffix('$').is_some_and(|it| it.ends_with(|c: char| c != ' ' && !c.is_ascii_digit()))
        || value.starts_with('^')
        || value.starts_with("/^")
        || value.ends_with("$/")
        || [".*", ".+", r"\d", r"\w", r"\s", r"\.", "(?", "]+", "]*"].iter().any(|sign| value.contains(sign))
}

/// The same for the argument of a text test, which is less likely to be a path.
pub(crate) fn is_text_pattern(text: &str) -> bool {
    let is_flags = |flags: &str| flags.chars().all(|c| "dgimsuvy".contains(c));
    is_pattern(text)
        || text.strip_prefix('/').and_then(|it| it.rsplit_once('/')).is_some_and(|it| is_flags(it.1))
}

/// A name cannot start with a digit, or with a hyphen and a digit.
fn with_digit_hint(error: Error, name: &str) -> Error {
    let is_number = name.strip_prefix('-').unwrap_or(name).starts_with(|c: char| c.is_ascii_digit());
    error.with_any_hint(is_number.then_some(PUNCTUATION))
}

pub(super) fn second_combinator(source: &str, position: usize) -> Error {
    let hint = match (source[..position].ends_with('>'), &source.as_bytes()[position..]) {
        (true, [b'>', b'>', ..]) => PIERCING,
        (true, [b'>', ..]) => "`>>` is Playwright's; between two CSS selectors, write a space",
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
        let (prefix, local) = (&source[name.clone()], first_word(rest));
        let (in_xml, in_html) =
            (quoted(&format!("{prefix}|{local}")), quoted(&format!("{prefix}\\:{local}")));
        error.with_hint(format!(
            "write {in_xml} for a namespace prefix, or {in_html} for a name that has a colon in HTML"
        ))
    } else if position == name.end && rest.starts_with('.') {
        error.with_hint("if the dot is part of the name, write `\\.`")
    } else {
        error
    }
}
