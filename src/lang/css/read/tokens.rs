//! Text as tokens, for the jobs that come before the grammar or have no tree to start from.

use std::borrow::Cow;

use super::text::{escape_length, starts_escape_at_end};
use crate::diagnostic::Error;
use crate::diagnostic::limits::{self, NESTING};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Letters, digits, `-`, `_` and escapes.
    Word,
    String {
        is_closed: bool,
    },
    Comment {
        is_closed: bool,
    },
    Space,
    /// Any other character. All of them are ASCII.
    Sign(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token<'s> {
    pub kind: Kind,
    pub text: &'s str,
    pub start: usize,
}

/// Follows the grammar's `component` rule: what strings, comments and escapes hold is no sign.
pub(crate) fn tokens(source: &str, literal_backslashes: bool) -> impl Iterator<Item = Token<'_>> {
    let (bytes, mut at) = (source.as_bytes(), 0);
    let is_in_word =
        |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | b'\\' | 0 | 0x80..);
    std::iter::from_fn(move || {
        let (start, first) = (at, *bytes.get(at)?);
        at += 1;
        let kind = match first {
            b'"' | b'\'' => loop {
                match bytes.get(at) {
                    None => break Kind::String { is_closed: false },
                    Some(b'\n' | b'\r' | b'\x0C') if !literal_backslashes => {
                        break Kind::String { is_closed: false };
                    }
                    Some(b'\\') if !literal_backslashes => at += 1 + escape_length(&bytes[at + 1..]),
                    Some(&byte) => {
                        at += 1;
                        if byte == first {
                            break Kind::String { is_closed: true };
                        }
                    }
                }
            },
            b'/' if bytes.get(at) == Some(&b'*') => {
                let end = source[at + 1..].find("*/").map(|length| at + length + 3);
                at = end.unwrap_or(bytes.len());
                Kind::Comment { is_closed: end.is_some() }
            }
            _ if first.is_ascii_whitespace() => {
                at += bytes[at..].iter().take_while(|byte| byte.is_ascii_whitespace()).count();
                Kind::Space
            }
            _ if is_in_word(first) => {
                at = start;
                while let Some(&byte) = bytes.get(at).filter(|&&byte| is_in_word(byte)) {
                    at += 1 + if byte == b'\\' { escape_length(&bytes[at + 1..]) } else { 0 };
                }
                Kind::Word
            }
            _ => Kind::Sign(first),
        };
        Some(Token { kind, text: &source[start..at], start })
    })
}

/// `left` and then `right`, with an escape at the end of `left` kept from taking in what follows.
#[cfg(feature = "stylesheets")]
pub(crate) fn join(left: &str, right: &str) -> String {
    let before_digits = left.trim_end_matches(|c: char| c.is_ascii_hexdigit());
    let is_open =
        starts_escape_at_end(before_digits) && (1..=6).contains(&(left.len() - before_digits.len()));
    let runs_on = is_open && right.starts_with(|c: char| c.is_ascii_whitespace() || c.is_ascii_hexdigit());
    [left, if runs_on { " " } else { "" }, right].concat()
}

/// The closing brackets that are due, the innermost last.
#[derive(Default)]
pub(crate) struct Brackets(pub Vec<u8>);

impl Brackets {
    pub fn pass(&mut self, token: Token<'_>) {
        match token.kind {
            Kind::Sign(b'(') => self.0.push(b')'),
            Kind::Sign(b'[') => self.0.push(b']'),
            Kind::Sign(b'{') => self.0.push(b'}'),
            Kind::Sign(sign) => _ = self.0.pop_if(|due| *due == sign),
            _ => {}
        }
    }
}

/// Measures nesting before pest recurses into it.
pub(super) fn check_depth(source: &str, literal_backslashes: bool) -> Result<(), Error> {
    if source.bytes().filter(|byte| matches!(byte, b'(' | b'[' | b'{')).count() <= NESTING {
        return Ok(());
    }
    let mut brackets = Brackets::default();
    for token in tokens(source, literal_backslashes) {
        // An attribute selector may stand at the deepest level.
        let (before, most) = (brackets.0.len(), NESTING + usize::from(token.text == "["));
        brackets.pass(token);
        if brackets.0.len() > before.max(most) {
            return Err(limits::too_deep(token.start));
        }
    }
    Ok(())
}

/// `text` with all that only its end closes written out.
pub(crate) fn closed(text: &str) -> Cow<'_, str> {
    let ending = unclosed(text, false);
    if ending.is_empty() { text.into() } else { [text, &ending].concat().into() }
}

/// What would close all that is open at the end of `text`.
pub(crate) fn unclosed(text: &str, literal_backslashes: bool) -> String {
    let mut brackets = Brackets::default();
    let last = tokens(text, literal_backslashes).inspect(|&token| brackets.pass(token)).last();
    let is_cut_escape = starts_escape_at_end(text);
    let mut ending = match last.map(|token| (token.kind, token.text)) {
        Some((Kind::String { is_closed: false }, text)) => {
            [if is_cut_escape { "\n" } else { "" }, &text[..1]].concat()
        }
        Some((Kind::Comment { is_closed: false }, _)) => "*/".to_owned(),
        Some((Kind::Word, _)) if is_cut_escape => "fffd ".to_owned(),
        _ => String::new(),
    };
    ending.extend(brackets.0.iter().rev().map(|&byte| char::from(byte)));
    ending
}
