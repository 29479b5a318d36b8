//! Identifiers and strings, and the escapes in them.

use std::borrow::Cow;

use pest::iterators::Pair;

use super::{Parser, Rule};
use crate::diagnostic::Error;
use crate::lang::css::ast::{Text, Word};
use crate::lang::syntax::span_of;

impl<'s> Parser<'s> {
    /// The value of a `string` token, or of any token that is an identifier.
    pub(super) fn word(&self, token: &Pair<'_, Rule>) -> Result<Word<'s>, Error> {
        let (written, span) = (self.text(token), span_of(token));
        if token.as_rule() != Rule::string {
            return Ok(Word { text: identifier(written), quoted: false, span });
        }
        let (quote, rest) = written.split_at(1);
        let is_escaped = |body: &str| !self.reading.has_oga_tokens && starts_escape_at_end(body);
        let body = match rest.strip_suffix(quote).filter(|body| !is_escaped(body)) {
            Some(body) => body,
            // In CSS the end of the input closes a string, and a last backslash is dropped.
            None if !self.reading.has_oga_tokens && span.end == self.source.len() => {
                &rest[..rest.len() - usize::from(is_escaped(rest))]
            }
            None => {
                return Err(Error::syntax(span, "this string is not closed")
                    .with_hint(format!("end it with `{quote}`")));
            }
        };
        let text = if self.reading.has_oga_tokens { Cow::Borrowed(body) } else { identifier(body) };
        Ok(Word { text, quoted: true, span })
    }
}

/// Resolves the escapes in an identifier, or in the body of a string.
pub(crate) fn identifier(written: &str) -> Text<'_> {
    if !written.bytes().any(|byte| byte == b'\\' || byte == 0) {
        return Cow::Borrowed(written);
    }
    let mut value = String::with_capacity(written.len());
    let mut rest = written;
    while let Some((plain, escape)) = rest.split_once('\\') {
        value.push_str(plain);
        let length = escape.ceil_char_boundary(escape_length(escape.as_bytes()));
        value.extend(escaped_character(&escape[..length]));
        rest = &escape[length..];
    }
    value.push_str(rest);
    Cow::Owned(value.replace('\0', "\u{FFFD}"))
}

/// How many of the bytes after a backslash belong to its escape, counting any other character
/// as its first byte.
pub(super) fn escape_length(after: &[u8]) -> usize {
    let digits = after.iter().take(6).take_while(|byte| byte.is_ascii_hexdigit()).count();
    digits
        + match &after[digits..] {
            [b'\r', b'\n', ..] => 2,
            [byte, ..] if digits == 0 || byte.is_ascii_whitespace() => 1,
            _ => 0,
        }
}

fn escaped_character(escape: &str) -> Option<char> {
    match escape.chars().next() {
        None => Some(char::REPLACEMENT_CHARACTER),
        Some('\n' | '\r' | '\x0C') => None,
        Some(c) if c.is_ascii_hexdigit() => {
            let code = u32::from_str_radix(escape.trim_end(), 16).ok();
            Some(code.and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER))
        }
        other => other,
    }
}

pub(crate) fn lower_case(text: &str) -> Cow<'_, str> {
    if text.bytes().any(|byte| byte.is_ascii_uppercase()) {
        Cow::Owned(text.to_ascii_lowercase())
    } else {
        Cow::Borrowed(text)
    }
}

/// Whether `text` ends in a backslash that is not itself escaped.
pub(super) fn starts_escape_at_end(text: &str) -> bool {
    text.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
}
