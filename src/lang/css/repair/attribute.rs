//! Mends what stands between the brackets of an attribute selector.

use super::joined;
use super::mender::{Mender, trimmed};
use crate::base::escape::{escape, string};
use crate::lang::css::read::PUNCTUATION;
use crate::lang::css::read::tokens::{Kind, Token};
use crate::lang::css::read::{identifier, is_pattern};

/// Before a colon these are part of a name, where another word has a colon for its `=`.
const PREFIXES: [&str; 12] =
    ["xlink", "xml", "xmlns", "xsi", "wire", "v-on", "v-bind", "x-on", "x-bind", "th", "on", "android"];

impl Mender<'_, '_> {
    /// `None` where it is no attribute selector at all.
    pub(super) fn attribute(&mut self, inside: &[Token<'_>]) -> Option<String> {
        match words(trimmed(inside)) {
            Some(words) => {
                self.because((), "each test needs brackets of its own");
                words
                    .into_iter()
                    .map(|word| self.test(word).filter(|_| !matches!(word[0].text, "or" | "|")))
                    .collect()
            }
            None => self.test(trimmed(inside)),
        }
    }

    fn test(&mut self, inside: &[Token<'_>]) -> Option<String> {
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
        let (name, value) = (self.attribute_name(trimmed(name))?, trimmed(value));
        // To jsoup `~=` takes a pattern, and in CSS one word.
        let is_word = |token: &Token<'_>| match token.kind {
            Kind::Sign(sign) => name == "class" && b":/.[]#%!".contains(&sign),
            kind => kind != Kind::Space,
        };
        let is_quoted = value.first().is_some_and(|it| matches!(it.kind, Kind::String { .. }));
        if !is_quoted
            && value.len() > 1
            && (is_pattern(&joined(value)) || operator == "~" && !value.iter().all(is_word))
        {
            return None;
        }
        Some(format!("[{name}{operator}={}", self.value(value)?))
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
        let is_in_name = |(at, token): (usize, &Token<'_>)| match token.kind {
            Kind::Sign(b'*' | b'#' | b'$') => at == 0,
            Kind::Sign(sign) => b":.@|[]".contains(&sign),
            kind => kind != Kind::Space,
        };
        match name {
            [only] if only.kind == (Kind::String { is_closed: true }) => {
                Some(escape(&only.text[1..only.text.len() - 1]))
            }
            [only] if only.text == "*" => Some(written),
            _ if !name.iter().any(is_name) || !name.iter().enumerate().all(is_in_name) => None,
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
            _ if value.iter().any(|token| matches!(token.kind, Kind::String { .. })) => None,
            _ => Some(self.because(string(&identifier(&joined(value))), "this value needs quotes") + "]"),
        }
    }
}

/// The tests in a pair of brackets, if it has several. Its second `=` shows that.
fn words<'t, 's>(inside: &'t [Token<'s>]) -> Option<Vec<&'t [Token<'s>]>> {
    let comparisons = |tokens: &[Token<'_>]| {
        tokens.chunk_by(|a, b| a.text == b.text).filter(|it| it[0].text == "=").count()
    };
    if comparisons(inside) < 2 {
        return None;
    }
    let (mut words, mut start) = (Vec::new(), 0);
    for (at, token) in inside.iter().enumerate() {
        let next = |by: usize| inside.get(at + by).map_or("", |it| it.text);
        let is_by_operator = at > 0 && inside[at - 1].text == "="
            || next(1) == "="
            || next(2) == "=" && is_operator(&inside[at + 1]);
        let is_before_flag =
            matches!(next(1), "i" | "s") && next(2).trim_ascii().is_empty() && next(3) != "=";
        if token.text == "," || token.kind == Kind::Space && !is_by_operator && !is_before_flag {
            words.push(&inside[start..at]);
            start = at + 1;
        } else if matches!(token.kind, Kind::String { .. }) && next(2) == "=" {
            words.push(&inside[start..=at]);
            start = at + 1;
        }
    }
    words.push(&inside[start..]);
    words.retain(|word| !matches!(&*joined(word), "" | "and" | "&" | "&&"));
    // `[content=width=device-width, initial-scale=1]` has one value.
    let is_one_value = inside.iter().any(|it| it.text == ",") && comparisons(words[0]) > 1;
    (words.len() > 1 && !is_one_value).then_some(words)
}

fn is_operator(token: &Token<'_>) -> bool {
    matches!(token.kind, Kind::Sign(b'^' | b'$' | b'*' | b'~' | b'|' | b'!'))
}

/// Whether a value may really start with this sign, as `$5` and `~/a` do.
fn is_literal(sign: &Token<'_>, rest: &[Token<'_>]) -> bool {
    matches!((sign.text, rest[0].text.as_bytes()[0]), ("$", b'0'..=b'9') | ("~", b'/'))
        || rest.last().is_some_and(|last| last.text == sign.text)
}
