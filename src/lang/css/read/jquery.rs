//! Quotes that jQuery does not read as CSS does: those of `:contains(We'll go)` and of `:not("#a")`.

use std::borrow::Cow;

use super::tokens::{Kind, tokens};
use crate::diagnostic::Span;
use crate::options::Reading;

/// `source` for the grammar: of the same length, and without the quotes that start no string.
pub(crate) fn masked(source: &str, reading: Reading) -> Cow<'_, str> {
    let mut text = Cow::Borrowed(source);
    if !reading.has_loose_quotes || !source.contains(['"', '\'']) {
        return text;
    }
    // Those around a selector go first, as it may have a text in it.
    let mut strings = Vec::new();
    each_argument(source, &mut |name, rest, at| match &*name.to_ascii_lowercase() {
        "not" | "has" => {
            strings.extend(only_string(rest).map(|length| at..at + length));
            Some(0)
        }
        "contains" => bare_length(rest),
        _ => Some(0),
    });
    for string in strings {
        text.to_mut().replace_range(string.start..=string.start, " ");
        text.to_mut().replace_range(string.end - 1..string.end, " ");
    }
    for bare in bare_texts(&text, |name| name == "contains") {
        if text[bare.clone()].contains(['"', '\'']) {
            text.to_mut().replace_range(bare.clone(), &"x".repeat(bare.len()));
        }
    }
    text
}

/// The arguments that start with no quote, of the pseudo-classes whose lower-case name `takes_text`.
pub(crate) fn bare_texts(source: &str, takes_text: fn(&str) -> bool) -> Vec<Span> {
    let mut found = Vec::new();
    each_argument(source, &mut |name, rest, at| {
        let length = if takes_text(&name.to_ascii_lowercase()) { bare_length(rest)? } else { 0 };
        found.extend((length > 0).then_some(at..at + length));
        Some(length)
    });
    found
}

/// Calls `visit` with the name of each pseudo-class that has parentheses, the text after the first of those, and
/// where that starts. It says how much of that text is not to be read as tokens, or `None` to stop.
fn each_argument(source: &str, visit: &mut dyn FnMut(&str, &str, usize) -> Option<usize>) {
    let mut start = 0;
    loop {
        let mut last = ["", ""];
        let Some(open) = tokens(&source[start..], false).find(|token| {
            let is_open = token.text == "(" && last[0] == ":";
            last = if is_open { last } else { [last[1], token.text] };
            is_open
        }) else {
            return;
        };
        start += open.start + 1;
        let Some(skipped) = visit(last[1], &source[start..], start) else { return };
        start += skipped;
    }
}

/// The length of the string that `rest` starts with, if `)` follows it.
fn only_string(rest: &str) -> Option<usize> {
    let string = tokens(rest, false).next().filter(|it| it.kind == Kind::String { is_closed: true })?;
    rest[string.text.len()..].starts_with(')').then_some(string.text.len())
}

/// Up to the parenthesis that closes the argument, whatever quotes it has. 0 if it starts with one.
fn bare_length(rest: &str) -> Option<usize> {
    if rest.trim_ascii_start().starts_with(['"', '\'']) {
        return Some(0);
    }
    let (mut depth, mut is_escaped) = (0, false);
    rest.bytes().position(|byte| {
        if !is_escaped {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
        }
        is_escaped = !is_escaped && byte == b'\\';
        depth < 0
    })
}
