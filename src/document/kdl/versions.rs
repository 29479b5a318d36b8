//! Reads each name and entry in the versions of KDL that the file can still be in.

use kdl::{KdlDocument, KdlError, KdlIdentifier, KdlNode, KdlValue};

use super::plain::{self, Entry, Value, Version};
use super::tokens::{Fault, malformed, string_length};
use crate::base::number;

pub(super) struct Versions(Vec<Version>);

impl Versions {
    pub fn both() -> Self {
        Self(vec![Version::One, Version::Two])
    }

    pub fn may_be_two(&self) -> bool {
        self.0.contains(&Version::Two)
    }

    /// A word that is valid in both versions means the same in both. The error is that of the
    /// version that gets farthest.
    pub fn read<'w>(&mut self, word: &'w str, is_name: bool, start: usize) -> Result<Entry<'w>, Fault> {
        let (mut found, mut farthest) = (None, Fault::default());
        self.0.retain(|&version| {
            let plain = if is_name { plain::name(word) } else { plain::entry(word, version) };
            let result = plain.map_or_else(|| by_crate(word, is_name, version), Ok);
            let is_valid = result.is_ok();
            match result {
                Ok(entry) => found = Some(entry),
                Err(fault) if fault.0 >= farthest.0 => farthest = fault,
                Err(_) => {}
            }
            is_valid
        });
        found.ok_or_else(|| malformed(start + word.floor_char_boundary(farthest.0), &farthest.1))
    }
}

fn by_crate(word: &str, is_name: bool, version: Version) -> Result<Entry<'static>, Fault> {
    if version == Version::One
        && let Some(at) = keyword_as_name(word, is_name)
    {
        return Err((at, "Expected a name; a keyword needs quotes to be one".to_owned()));
    }
    // The crate would round a number, or refuse a long one.
    let head = word.trim_end_matches(|c| !matches!(c, '=' | ')' | ' '));
    let number = number::parse(&word[head.len()..]).filter(|_| !is_name);
    let before = if is_name { "" } else { "n " };
    let text = if number.is_some() { format!("{before}{head}0\n") } else { format!("{before}{word}\n") };
    let node = parse(&text, version).map_err(|(at, message)| (at.saturating_sub(before.len()), message))?;
    let owned = |name: &KdlIdentifier| name.value().to_owned().into();
    match (is_name, node.entries()) {
        (true, []) => Ok(Entry {
            key: None,
            annotation: node.ty().map(owned),
            value: Value::String(owned(node.name())),
        }),
        (false, [entry]) => Ok(Entry {
            key: entry.name().map(owned),
            annotation: entry.ty().map(owned),
            value: number
                .map(Value::Number)
                .or_else(|| value(entry.value()))
                .ok_or((0, "Expected a value".into()))?,
        }),
        _ => Err((0, "Expected one name or value".to_owned())),
    }
}

/// Where `true`, `false` or `null` stands for a name, on which the crate's parser of version 1 panics.
fn keyword_as_name(word: &str, is_name: bool) -> Option<usize> {
    let (mut start, mut at) = (0, 0);
    loop {
        let next = word.as_bytes().get(at).copied();
        let is_in_name = next.is_some_and(|byte| !b"\"()=\\/<>[],{}; ".contains(&byte));
        let is_value = || {
            next.is_none()
                && !is_name
                && matches!(word[..start].trim_end().bytes().last(), None | Some(b'=' | b')'))
        };
        if !is_in_name && ["true", "false", "null"].contains(&&word[start..at]) && !is_value() {
            return Some(start);
        }
        at += if next? == b'"' { string_length(&word[..at], &word[at..])? } else { 1 };
        if !is_in_name {
            start = at;
        }
    }
}

fn parse(text: &str, version: Version) -> Result<KdlNode, Fault> {
    let earliest = |error: KdlError| {
        let first = error.diagnostics.into_iter().min_by_key(|diagnostic| diagnostic.span.offset());
        let (at, message) = first.map(|it| (it.span.offset(), it.message)).unwrap_or_default();
        (at, message.unwrap_or_else(|| "Expected the end of the node".to_owned()))
    };
    match version {
        Version::One => {
            KdlDocument::parse_v1(text).map_err(earliest)?.nodes_mut().pop().ok_or_else(Fault::default)
        }
        // The crate's parser of documents goes on after an error, recursing for each character.
        Version::Two => {
            let harmless = without_blocks(text);
            if harmless != text {
                KdlNode::parse(&harmless).map_err(earliest)?;
            }
            KdlNode::parse(text).map_err(earliest)
        }
    }
}

/// After an error, the crate may take the inside of a string for blocks and comments, which can cost it
/// exponential time. A `[` is valid just where a `/` or a `{` is in a word, and opens nothing.
fn without_blocks(text: &str) -> String {
    let is_in_escape = |at: usize| {
        let after_digits = text[at + 1..].trim_start_matches(|c: char| c.is_ascii_hexdigit());
        text[..at].ends_with("\\u") && after_digits.starts_with('}')
    };
    text.char_indices()
        .map(|(at, c)| if c == '/' || c == '{' && !is_in_escape(at) { '[' } else { c })
        .collect()
}

fn value(value: &KdlValue) -> Option<Value<'static>> {
    Some(match *value {
        KdlValue::String(ref text) => Value::String(text.clone().into()),
        KdlValue::Bool(true) => Value::TRUE,
        KdlValue::Bool(false) => Value::FALSE,
        KdlValue::Null => Value::NULL,
        KdlValue::Float(f64::INFINITY) => Value::Keyword("number", "Infinity"),
        KdlValue::Float(f64::NEG_INFINITY) => Value::Keyword("number", "-Infinity"),
        KdlValue::Float(float) if float.is_nan() => Value::Keyword("number", "NaN"),
        // Spellings that only the crate takes, such as `0XFF`.
        KdlValue::Float(float) => Value::Number(number::parse(&format!("{float:?}"))?),
        KdlValue::Integer(integer) => Value::Number(number::parse(&integer.to_string())?),
    })
}
