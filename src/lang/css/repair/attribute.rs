//! Mends what stands between the brackets of an attribute selector.

use super::joined;
use super::mender::{Mender, trimmed};
use crate::base::escape::{escape, string};
use crate::lang::css::read::foreign::PUNCTUATION;
use crate::lang::css::read::identifier;
use crate::lang::css::read::tokens::{Kind, Token};

/// Before a colon these are part of a name, where another word has a colon for its `=`.
const PREFIXES: [&str; 12] =
    ["xlink", "xml", "xmlns", "xsi", "wire", "v-on", "v-bind", "x-on", "x-bind", "th", "on", "android"];

impl Mender<'_> {
    /// `None` where it is no attribute selector at all.
    pub(super) fn attribute(&mut self, inside: &[Token<'_>]) -> Option<String> {
        let inside = trimmed(inside);
        let equals = inside.iter().position(|token| token.text == "=");
        let (name, value) = inside.split_at(equals.unwrap_or(inside.len()));
        let Some(value) = value.get(1..) else { return self.without_operator(name) };
        let (mut operator, name) = match trimmed(name) {
            [name @ .., sign] if is_operator(sign) => (sign.text, name),
            name => ("", name),
        };
        let value = match trimmed(value) {
            [again, rest @ ..] if again.text == "=" => self.because(rest, "CSS compares with a single `=`"),
            // `~` is the word operator to CSS, and "matches" to Perl and Ruby.
            [sign, rest @ ..]
                if operator.is_empty()
                    && is_operator(sign)
                    && !rest.is_empty()
                    && !is_literal(sign, rest) =>
            {
                operator = if sign.text == "~" { self.either("*", "~") } else { sign.text };
                self.because(rest, "the `=` of an operator comes last")
            }
            value => value,
        };
        Some(format!("[{}{operator}={}", self.attribute_name(trimmed(name))?, self.value(trimmed(value))?))
    }

    fn without_operator(&mut self, name: &[Token<'_>]) -> Option<String> {
        if let [key, colon, value @ ..] = name
            && (key.kind, colon.text) == (Kind::Word, ":")
            && !PREFIXES.contains(&key.text)
            && !value.is_empty()
        {
            let is_html = self.is_html() || matches!(key.text, "type" | "name" | "id" | "class");
            if !matches!(value, [only] if only.kind == Kind::Word) || self.either(is_html, !is_html) {
                let value = self.because(trimmed(value), "a value follows `=`");
                return Some(format!("[{}={}", key.text, self.value(value)?));
            }
        }
        Some(format!("[{}]", self.attribute_name(name)?))
    }

    fn attribute_name(&mut self, name: &[Token<'_>]) -> Option<String> {
        let (written, is_xml) = (joined(name), !self.is_html());
        let is_name = |token: &Token<'_>| {
            token.kind == Kind::Word && !token.text.starts_with(|c: char| c.is_ascii_digit())
        };
        match name {
            [only] if only.kind == (Kind::String { is_closed: true }) => {
                Some(escape(&only.text[1..only.text.len() - 1]))
            }
            [only] if only.text == "*" => Some(written),
            _ if !name.iter().any(is_name)
                || name.iter().any(|it| matches!(it.kind, Kind::Space | Kind::Sign(b'(' | b','))) =>
            {
                None
            }
            [at, rest @ ..]
                if at.text == "@"
                    && self.either(true, !matches!(rest, [it] if it.text.starts_with("click"))) =>
            {
                let rest = self.because(rest, "CSS writes an attribute without XPath's `@`");
                rest.first().filter(|first| first.text != "@").and_then(|_| self.attribute_name(rest))
            }
            [prefix, colon, local] if colon.text == ":" && (is_xml || prefix.text == "xlink") => {
                Some(format!("{}|{}", if is_xml { prefix.text } else { "*" }, local.text))
            }
            [only] if is_xml && only.text.contains("\\:") => Some(only.text.replacen("\\:", "|", 1)),
            [only] if let Some(local) = only.text.strip_prefix("xlink\\:") => Some(format!("*|{local}")),
            [only] if is_name(only) => Some(written),
            _ if name.iter().any(|token| token.text == "|") => Some(written),
            _ => Some(self.because(escape(&identifier(&written)), PUNCTUATION)),
        }
    }

    /// With the closing bracket.
    fn value(&mut self, value: &[Token<'_>]) -> Option<String> {
        let is_string = |token: &Token<'_>| token.kind == Kind::String { is_closed: true };
        let is_word = |token: &Token<'_>| {
            token.kind == Kind::Word && escape(&identifier(token.text)).len() <= token.text.len()
        };
        let is_flag = |rest: &[Token<'_>]| matches!(trimmed(rest), [flag] if matches!(flag.text, "i" | "s" | "I" | "S"));
        match value {
            [] => None,
            [first, rest @ ..]
                if (is_string(first) || is_word(first)) && (rest.is_empty() || is_flag(rest)) =>
            {
                Some(joined(value) + "]")
            }
            // Several tests in one pair of brackets.
            [first, rest @ ..] if is_string(first) => {
                let rest = match trimmed(rest) {
                    [link, rest @ ..] if matches!(link.text, "and" | ",") => rest,
                    rest => rest,
                };
                let rest = self.because(rest, "each test needs brackets of its own");
                let is_test = rest.iter().any(|it| it.text == "=") && rest.len() < 100;
                Some(format!("{}]{}", first.text, is_test.then(|| self.attribute(rest))??))
            }
            _ if value.iter().any(|token| matches!(token.kind, Kind::String { .. })) => None,
            _ => Some(self.because(string(&identifier(&joined(value))), "this value needs quotes") + "]"),
        }
    }
}

fn is_operator(token: &Token<'_>) -> bool {
    matches!(token.kind, Kind::Sign(b'^' | b'$' | b'*' | b'~' | b'|' | b'!'))
}

/// Whether a value may really start with this sign, as `$5` and `~/a` do.
fn is_literal(sign: &Token<'_>, rest: &[Token<'_>]) -> bool {
    matches!((sign.text, rest[0].text.as_bytes()[0]), ("$", b'0'..=b'9') | ("~", b'/'))
        || rest.last().is_some_and(|last| last.text == sign.text)
}
