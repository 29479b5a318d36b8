//! Takes off what came along with a selector: code, markup, or a rule's block.

use super::foreign::attribute_test;
use super::{Draft, joined};
use crate::lang::css::read::tokens::{Kind, Token};

/// The functions whose first string is a selector, in lower case and without underscores.
#[rustfmt::skip]
const CALLS: &[&str] = &[
    "$", "atcss", "closest", "css", "cssfirst", "cssselect", "cssselector", "eval", "filter", "find", "findelementbycssselector",
    "findelementsbycssselector", "get", "jquery", "locator", "matches", "queryselector", "queryselectorall", "select",
    "selectfirst", "selectone", "waitforselector",
];
#[rustfmt::skip]
const ENTITIES: [(&str, &str); 10] = [
    ("&quot;", "\""), ("&#34;", "\""), ("&#x22;", "\""), ("&apos;", "'"), ("&#39;", "'"), ("&#039;", "'"), ("&#x27;", "'"),
    ("&gt;", ">"), ("&lt;", "<"), ("&nbsp;", " "),
];

impl Draft<'_> {
    pub(super) fn decode_entities(&mut self) {
        let is_entity =
            |token: &Token<'_>| ENTITIES.iter().any(|(it, _)| self.text[token.start..].starts_with(it));
        if self.tokens().iter().any(is_entity) {
            let decoded =
                ENTITIES.iter().fold(self.text.clone(), |text, (entity, plain)| text.replace(entity, plain));
            self.change(Some(decoded.replace("&amp;", "&")), "this was escaped for HTML");
        }
    }

    pub(super) fn unwrap(&mut self) {
        self.trim_ends();
        self.change(self.in_code(), "give the selector alone, without the code or the quotes around it");
    }

    pub(super) fn leave_markup(&mut self) {
        self.change(self.before_block(), "leave out the declarations");
        self.change(self.for_markup(), "this is markup, and not the selector for it");
    }

    pub(super) fn trim_ends(&mut self) {
        self.change(self.without_ends(), "a selector has no comma or semicolon at its ends");
    }

    fn without_ends(&self) -> Option<String> {
        let tokens = self.tokens();
        let is_kept = |token: &Token<'_>| !matches!(token.kind, Kind::Space | Kind::Sign(b',' | b';'));
        Some(joined(&tokens[tokens.iter().position(is_kept)?..=tokens.iter().rposition(is_kept)?]))
    }

    /// The one string that is all of the text, or that is given to one of [`CALLS`].
    fn in_code(&self) -> Option<String> {
        let text = self.text.as_str();
        let start = text.find(['"', '\'', '`'])?;
        let (code, quote) = (text[..start].trim_ascii_end(), char::from(text.as_bytes()[start]));
        let (is_raw, code) = code.strip_suffix(['r', '@']).map_or((false, code), |code| (true, code));
        let (mut value, mut rest) = (String::new(), text[start + 1..].chars());
        if code.is_empty() && !rest.as_str().contains('\\') {
            // Quotes of the same kind inside were not escaped, as when the whole was put in quotes by hand.
            let inside = rest.as_str().strip_suffix(quote)?;
            // To Playwright, words in quotes are a text to find.
            let is_text = inside.starts_with(char::is_uppercase)
                && inside.chars().all(|c| c.is_alphanumeric() || c == ' ');
            return (!is_text && (!inside.contains(quote) || inside.contains(['[', '('])))
                .then(|| inside.to_owned());
        }
        loop {
            match rest.next()? {
                c if c == quote => break,
                '\\' if !is_raw && rest.as_str().starts_with(['\\', '"', '\'', '`']) => {
                    value.extend(rest.next())
                }
                c => value.push(c),
            }
        }
        let rest = rest.as_str().trim_ascii_start();
        let is_whole = match code {
            "" => rest.is_empty(),
            _ => {
                calls_for_selector(code)
                    && rest.starts_with([')', ','])
                    && !rest.match_indices('(').any(|(at, _)| {
                        calls_for_selector(&rest[..=at])
                            && rest[at + 1..].starts_with(['"', '\'', '`'])
                            && !rest[..at].ends_with(".get")
                    })
            }
        };
        (is_whole && !value.contains("${")).then_some(value)
    }

    fn before_block(&self) -> Option<String> {
        let tokens = self.tokens();
        let open = tokens.iter().position(|token| token.text == "{")?;
        let block = joined(&tokens[open + 1..]);
        let inside = block.strip_suffix('}').unwrap_or(&block);
        let is_declarations = !inside.contains(['{', '}'])
            && (inside.contains(':') || inside.trim_matches([' ', '.', '…', '\n']).is_empty());
        (is_declarations && (inside != block || inside.is_empty() || inside.contains(':')))
            .then(|| joined(&tokens[..open]))
    }

    /// For `class="a b"`, or a whole start tag.
    fn for_markup(&self) -> Option<String> {
        let tokens: Vec<_> = self.tokens().into_iter().filter(|token| token.kind != Kind::Space).collect();
        let (mut selector, mut rest) = match &tokens[..] {
            [open, name, rest @ ..] if open.text == "<" && name.kind == Kind::Word => {
                (name.text.to_owned(), rest)
            }
            [name, rest @ ..] if name.kind == Kind::Word && rest.first()?.kind == Kind::Word => {
                (name.text.to_owned(), rest)
            }
            all => (String::new(), all),
        };
        let is_tag = rest.len() + 1 < tokens.len();
        let before = rest.len();
        while let [name, equals, value, after @ ..] = rest
            && (name.kind, equals.text, value.kind) == (Kind::Word, "=", Kind::String { is_closed: true })
        {
            selector += &attribute_test(name.text, &value.text[1..value.text.len() - 1]);
            rest = after;
        }
        let ends = matches!(&*joined(rest), "" | ">" | "/>");
        (ends && (is_tag || rest.len() < before)).then_some(selector)
    }
}

/// Whether `code` ends where the selector of a call starts.
fn calls_for_selector(code: &str) -> bool {
    let lower = code.to_ascii_lowercase().replace('_', "");
    if let Some(argument) = lower.strip_suffix(',') {
        return argument.trim_ascii_end().ends_with("cssselector");
    }
    let Some(callee) = lower.strip_suffix('(') else { return false };
    let before = callee.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
    let name =
        if before.len() == callee.len() && callee.ends_with('$') { "$" } else { &callee[before.len()..] };
    CALLS.contains(&name) && !before.ends_with([':', '-'])
}
