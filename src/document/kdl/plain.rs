//! The names and entries that need no parser: words of ASCII, strings without escapes, numbers.

use std::borrow::Cow;

use crate::base::number::{self, Number};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Version {
    One,
    Two,
}

/// An entry, or a node's name as a string with its annotation.
pub(super) struct Entry<'t> {
    pub key: Option<Cow<'t, str>>,
    pub annotation: Option<Cow<'t, str>>,
    pub value: Value<'t>,
}

pub(super) enum Value<'t> {
    String(Cow<'t, str>),
    Number(Number),
    /// Its type and its text.
    Keyword(&'static str, &'static str),
}

impl Entry<'_> {
    pub fn into_owned(self) -> Entry<'static> {
        let owned = |text: Cow<'_, str>| Cow::Owned(text.into_owned());
        let value = match self.value {
            Value::String(text) => Value::String(owned(text)),
            Value::Number(number) => Value::Number(number),
            Value::Keyword(kind, text) => Value::Keyword(kind, text),
        };
        Entry { key: self.key.map(owned), annotation: self.annotation.map(owned), value }
    }
}

impl Value<'_> {
    pub const TRUE: Self = Self::Keyword("boolean", "true");
    pub const FALSE: Self = Self::Keyword("boolean", "false");
    pub const NULL: Self = Self::Keyword("null", "");
}

pub(super) fn name(word: &str) -> Option<Entry<'_>> {
    let (annotation, rest) = annotation(word)?;
    let (name, "") = string(rest)? else { return None };
    Some(Entry { key: None, annotation, value: Value::String(name.into()) })
}

pub(super) fn entry(word: &str, version: Version) -> Option<Entry<'_>> {
    let key = string(word).and_then(|(key, rest)| Some((Some(key.into()), rest.strip_prefix('=')?)));
    let (key, rest) = key.unwrap_or((None, word));
    let (annotation, rest) = annotation(rest)?;
    let value = match (version, rest) {
        (Version::One, "true") | (Version::Two, "#true") => Value::TRUE,
        (Version::One, "false") | (Version::Two, "#false") => Value::FALSE,
        (Version::One, "null") | (Version::Two, "#null") => Value::NULL,
        _ => match string(rest) {
            Some((text, "")) if version == Version::Two || rest.starts_with('"') => {
                Value::String(text.into())
            }
            _ => Value::Number(number::parse(rest)?),
        },
    };
    Some(Entry { key, annotation, value })
}

/// The annotation that `text` may start with, and the rest.
fn annotation(text: &str) -> Option<(Option<Cow<'_, str>>, &str)> {
    let Some(inside) = text.strip_prefix('(') else { return Some((None, text)) };
    let (annotation, rest) = string(inside)?;
    Some((Some(annotation.into()), rest.strip_prefix(')')?))
}

/// The string or identifier that `text` starts with, and the rest.
fn string(text: &str) -> Option<(&str, &str)> {
    if let Some(quoted) = text.strip_prefix('"') {
        // Version 2 forbids line breaks, controls and marks of direction, which all lie in the gaps.
        let is_plain = |c| matches!(c, ' ' | '!' | '#'..='[' | ']'..='~' | '\u{A0}'..='\u{200D}' | '\u{2010}'..='\u{2027}' | '\u{2070}'..='\u{FEFE}' | '\u{FF00}'..);
        let (value, rest) = quoted.split_at(quoted.find(|c| !is_plain(c))?);
        return Some((value, rest.strip_prefix('"')?));
    }
    let rest =
        text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '-' | '.' | ':'));
    let name = &text[..text.len() - rest.len()];
    let is_keyword = ["true", "false", "null", "inf", "nan"].contains(&name);
    (name.starts_with(|c: char| c.is_ascii_alphabetic()) && !is_keyword).then_some((name, rest))
}
