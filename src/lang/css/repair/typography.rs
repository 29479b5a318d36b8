//! What a word processor, a chat or a slipped key does to a selector. The result is often valid CSS.

use std::ops::Range;

use super::Draft;
use crate::base::escape::string;
use crate::diagnostic::Warnings;
use crate::lang::css::pseudo::{self, Pseudo};
use crate::lang::css::read::tokens::{Brackets, Kind, Token, tokens};
use crate::lang::css::read::{PUNCTUATION, bare_texts, identifier, is_text_pattern, masked};
use crate::options::Options;

const CURLY: [char; 8] = ['“', '”', '„', '‘', '’', '‚', '«', '»'];
const PLAIN: &str = "write plain quotes and spaces";

/// Each character outside the strings that nobody typed on purpose, with what stands for it.
fn accidents(text: &str, options: &Options) -> Vec<(Range<usize>, &'static str)> {
    let strings: Vec<_> = tokens(text, options.reading.has_oga_tokens)
        .filter(|token| matches!(token.kind, Kind::String { is_closed: true } | Kind::Comment { .. }))
        .map(|token| token.start..token.start + token.text.len())
        .collect();
    // The quote that will close the string that a curly one has opened.
    let (mut found, mut open) = (Vec::new(), None);
    for (at, c) in text.char_indices().filter(|(_, c)| !c.is_ascii() || matches!(c, '"' | '\'')) {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        let is_in_string =
            strings.get(strings.partition_point(|it| it.end <= at)).is_some_and(|it| it.contains(&at));
        let stands_for = match c {
            _ if before.ends_with('\\') => continue,
            _ if let Some(quote) = open => {
                let rest = after.trim_ascii_start();
                let ends_value =
                    rest.is_empty() || rest.starts_with([']', ')', ',', ';']) || rest.starts_with("i]");
                if !ends_value
                    || !(CURLY.contains(&c) || c.is_ascii())
                    || (quote == "'") != "‘’‚'".contains(c)
                {
                    continue;
                }
                open = None;
                quote
            }
            _ if is_in_string || c.is_ascii() => continue,
            _ if CURLY.contains(&c) => {
                let last = before.trim_ascii_end().chars().next_back();
                if !matches!(last, None | Some('=' | '(' | ',' | '^' | '$' | '*' | '~')) {
                    continue;
                }
                *open.insert(if "‘’‚".contains(c) { "'" } else { "\"" })
            }
            // Emoji and several scripts need these two between their own letters.
            '\u{200C}' | '\u{200D}' if !before.ends_with(|c: char| c.is_ascii()) && !before.is_empty() => {
                continue;
            }
            '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}' | '\u{FEFF}' => "",
            _ if c.is_whitespace() => " ",
            _ => continue,
        };
        found.push((at..at + c.len_utf8(), stands_for));
    }
    found
}

/// For a valid selector.
pub(in crate::lang::css) fn warn_of_accidents(source: &str, options: &Options, warnings: &Warnings) {
    let source = &*masked(source, options.reading);
    if !source.is_ascii()
        && let Some((span, stands_for)) = accidents(source, options).into_iter().next()
    {
        let what = match stands_for {
            "" => "this invisible character",
            " " => "this is no plain space, so it",
            _ => "this is no plain quote, so it",
        };
        warnings.add(span, format!("{what} is read as part of a name"), PLAIN);
    }
    if source.contains("-[") {
        let all: Vec<_> = tokens(source, options.reading.has_oga_tokens).collect();
        for window in all.windows(5) {
            if let [dot, class, open, _, close] = window
                && [dot.text, open.text, close.text] == [".", "[", "]"]
                && class.text.ends_with('-')
            {
                let message = "this is read as an attribute, and not as a part of the class";
                warnings.add(open.start..close.start + 1, message, PUNCTUATION);
            }
        }
    }
    if source.contains(['[', '(']) {
        let mut brackets = Brackets::default();
        let last = tokens(source, options.reading.has_oga_tokens).inspect(|&it| brackets.pass(it)).last();
        let (span, what) = match last {
            Some(Token { kind: Kind::String { is_closed: false }, start, .. }) => {
                (start..source.len(), "this string")
            }
            _ if brackets.0.is_empty() => return,
            _ => (source.len()..source.len(), "a bracket"),
        };
        warnings.add(
            span,
            format!("{what} is not closed, so it runs to the end of the selector"),
            "close it",
        );
    }
}

impl Draft<'_> {
    pub(super) fn straighten(&mut self) {
        let mut text = self.text.clone();
        accidents(&self.text, self.options)
            .into_iter()
            .rev()
            .for_each(|(at, plain)| text.replace_range(at, plain));
        self.change(Some(text.trim_ascii().to_owned()), PLAIN);
    }

    /// An apostrophe in a text opens no string.
    pub(super) fn quote_texts(&mut self) {
        if !self.text.contains('\'') {
            return;
        }
        let mut text = self.text.clone();
        for bare in bare_texts(&self.text, |name| matches!(pseudo::find_function(name), Pseudo::Text(_)))
            .into_iter()
            .rev()
        {
            let words = self.text[bare.clone()].trim_ascii();
            let is_apostrophe =
                |(at, _)| words[..at].ends_with(char::is_alphanumeric) && at + 1 < words.len();
            if words.match_indices('\'').any(is_apostrophe) && !words.contains('"') && !is_text_pattern(words)
            {
                text.replace_range(bare, &string(&identifier(words)));
            }
        }
        self.change(Some(text), "this text needs quotes");
    }

    /// A string that is left open ends before the bracket that it has taken in.
    pub(super) fn close_string(&mut self) {
        let tokens = self.tokens();
        let Some(at) = tokens.iter().position(|it| it.kind == Kind::String { is_closed: false }) else {
            return;
        };
        let mut brackets = Brackets::default();
        tokens[..at].iter().for_each(|&token| brackets.pass(token));
        let Some(&due) = brackets.0.last() else { return };
        // With several strings, the quote that is missing is the first whose string has a bracket too many.
        let takes_in_bracket = |token: &&Token<'_>| {
            matches!(token.kind, Kind::String { .. })
                && first_unopened(token.text, b']').or(first_unopened(token.text, due)).is_some()
        };
        let string = tokens[..=at].iter().find(takes_in_bracket).unwrap_or(&tokens[at]);
        let (quote, before) = (&string.text[..1], &self.text[..string.start]);
        let end = first_unopened(string.text, b']').or(first_unopened(string.text, due));
        let end = string.start + end.unwrap_or(string.text.len());
        let text = match before.rfind('=').filter(|_| end == string.start + 1 && !before.ends_with('=')) {
            // It is the opening quote that is missing.
            Some(equals) => [&self.text[..=equals], quote, &self.text[equals + 1..]].concat(),
            None => {
                let body = &self.text[string.start + 1..end];
                let body =
                    body.strip_suffix(|c| matches!(c, '"' | '\'') || CURLY.contains(&c)).unwrap_or(body);
                [before, quote, body, quote, &self.text[end..]].concat()
            }
        };
        self.change(Some(text), "a quote is missing");
    }
}

/// Where `text` has a `closer` that nothing in it has opened.
fn first_unopened(text: &str, closer: u8) -> Option<usize> {
    let (opener, mut depth) = (if closer == b']' { b'[' } else { b'(' }, 0);
    text.bytes().position(|byte| {
        depth += i32::from(byte == opener) - i32::from(byte == closer);
        depth < 0
    })
}
