//! Writes users' text as CSS.

use std::fmt::Write;

/// `text` as a CSS identifier, as JavaScript's `CSS.escape` writes it. It can follow `.` or `#`.
///
/// ```
/// assert_eq!(selpath::escape("md:w-1/2"), r"md\:w-1\/2");
/// assert_eq!(selpath::escape("42"), r"\34 2");
/// ```
pub fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        let starts_number = c.is_ascii_digit() && matches!(&text[..at], "" | "-");
        match c {
            '\0' => out.push(char::REPLACEMENT_CHARACTER),
            _ if c.is_ascii_control() || starts_number => _ = write!(out, "\\{:x} ", u32::from(c)),
            '-' if text == "-" => out.push_str("\\-"),
            _ if c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | '\u{80}'..) => out.push(c),
            _ => out.extend(['\\', c]),
        }
    }
    out
}

/// `text` as a CSS string.
pub(crate) fn string(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            _ if c.is_ascii_control() => _ = write!(out, "\\{:x} ", u32::from(c)),
            _ => out.push(c),
        }
    }
    out + "\""
}
