//! Goes through the simple selectors, and mends each that cannot stand as it is.

use std::cell::Cell;
use std::num::NonZeroU32;

use super::mender::{Mender, closing, guess, is_foreign, is_known, trimmed};
use super::{Draft, joined};
use crate::base::escape::string;
use crate::base::vocabulary;
use crate::base::words::closest;
use crate::lang::css::hints::{self, ONE_COLON};
use crate::lang::css::pseudo::{self, Pseudo, Shape};
use crate::lang::css::read::tokens::{Brackets, Kind, Token, closed};
use crate::lang::css::read::{identifier, is_text_pattern};

/// `None` where we cannot tell what was meant.
pub(super) fn mend<'o>(draft: &Draft<'o>, is_second: bool, is_in_doubt: &Cell<bool>) -> Option<Draft<'o>> {
    let mut draft = draft.clone();
    draft.change(
        Some(unquoted_arguments(&draft.tokens())),
        "a selector or a position in parentheses has no quotes",
    );
    let mut mender = Mender { draft: draft.clone(), out: String::new(), is_second, is_in_doubt };
    let (tokens, mut at) = (draft.tokens(), 0);
    while at < tokens.len() {
        at += mender.next(&tokens[..at], &tokens[at..])?;
    }
    let Mender { mut draft, out, .. } = mender;
    draft.text = out;
    draft.change(Some(closed(&draft.text).into_owned()), "a bracket is missing");
    Some(draft)
}

fn unquoted_arguments(tokens: &[Token<'_>]) -> String {
    let text = |(at, token): (usize, &Token<'_>)| match (&tokens[..at], token.kind) {
        ([.., colon, name, open], Kind::String { is_closed: true })
            if (colon.text, open.text) == (":", "(")
                && matches!(pseudo::find_function(name.text).shape(), Shape::Selectors | Shape::Formula) =>
        {
            token.text[1..token.text.len() - 1].to_owned()
        }
        _ => token.text.to_owned(),
    };
    tokens.iter().enumerate().map(text).collect()
}

/// The element name that `tokens` end with.
fn element_before<'s>(tokens: &[Token<'s>]) -> Option<&'s str> {
    match tokens {
        [.., marker, _] if matches!(marker.text, "." | "#" | ":" | "|") => None,
        [.., name] if name.kind == Kind::Word => Some(name.text),
        _ => None,
    }
}

/// The pseudo-class for the `[2]` of `li[2]`, and the count of its tokens.
fn index(before: &[Token<'_>], rest: &[Token<'_>]) -> Option<(String, usize)> {
    let siblings =
        if before.last()?.text == "*" { "child" } else { element_before(before).and(Some("of-type"))? };
    let end = rest.iter().take(7).position(|it| it.text == "]")?;
    let position = match &*joined(trimmed(&rest[1..end])) {
        "last()" => format!(":last-{siblings}"),
        number => format!(":nth-{siblings}({})", number.parse::<NonZeroU32>().ok()?),
    };
    Some((position, end + 1))
}

fn names_only_html(selectors: &[Token<'_>]) -> bool {
    let mut brackets = Brackets::default();
    selectors.iter().enumerate().all(|(at, &token)| {
        brackets.pass(token);
        !brackets.0.is_empty() || element_before(&selectors[..=at]).is_none_or(vocabulary::is_html_element)
    })
}

impl Mender<'_, '_> {
    /// Writes what `rest` starts with, and gives the count of its tokens.
    fn next(&mut self, before: &[Token<'_>], rest: &[Token<'_>]) -> Option<usize> {
        let (token, next) = (rest[0], rest.get(1).map_or("", |it| it.text));
        match token.text {
            "." | "#" | "," if next == token.text => Some(self.because(1, "this is written twice")),
            "." | "#" if rest.get(1).is_some_and(|it| it.kind == Kind::Space) => {
                self.because((), "a name follows its `.` or `#` without a space");
                Some(2 + self.name(token.text, &rest[2..])?)
            }
            "." | "#" => Some(1 + self.name(token.text, &rest[1..])?),
            "[" if let Some((position, length)) = index(before, rest) => {
                self.out.push_str(&position);
                Some(self.because(length, "a position in brackets is XPath's"))
            }
            "[" => {
                // One that is left open ends after its value.
                let value = || {
                    rest.iter()
                        .position(|it| matches!(it.kind, Kind::String { .. }))
                        .map(|at| (at + 1, at + 1))
                };
                let (end, length) = closing(rest)
                    .map(|end| (end, end + 1))
                    .or_else(value)
                    .unwrap_or((rest.len(), rest.len()));
                let mended = self.attribute(&rest[1..end])?;
                self.out.push_str(&mended);
                Some(length)
            }
            ":" => self.pseudo(before, rest),
            word => {
                let is_xml = !self.is_html() && token.kind == Kind::Word;
                self.out.push_str(&if is_xml { word.replacen("\\:", "|", 1) } else { word.to_owned() });
                Some(1)
            }
        }
    }

    fn pseudo(&mut self, before: &[Token<'_>], rest: &[Token<'_>]) -> Option<usize> {
        let options = self.draft.options;
        let start = rest.iter().position(|it| it.text != ":" && it.kind != Kind::Space)?;
        let colons = rest[..start].iter().filter(|it| it.text == ":").count();
        let written = rest.get(start).filter(|it| it.kind == Kind::Word)?.text;
        let name = written.to_ascii_lowercase();
        let open = start + 1 + usize::from(rest.get(start + 1).is_some_and(|it| it.kind == Kind::Space));
        let is_call = rest.get(open).is_some_and(|it| it.text == "(");
        let close = is_call.then(|| closing(&rest[open..]).map_or(rest.len(), |length| open + length));
        let arguments = close.map(|close| trimmed(&rest[open + 1..close]));
        let whole = close.map_or(start + 1, |close| rest.len().min(close + 1));
        let is_call = arguments.is_some_and(|it| !it.is_empty() || is_known(&name, true, options));
        let element = element_before(before).map(str::to_ascii_lowercase);

        if colons == 1
            && arguments.is_none()
            && element.as_deref().is_some_and(|it| self.is_prefix(it, &name))
        {
            self.out.extend([if !self.is_html() { "|" } else { "\\:" }, written]);
            return Some(whole);
        }
        let is_field =
            colons == 1 && arguments.is_none() && (before.is_empty() || element.as_deref() == Some("input"));
        let is_like = |wanted| name == wanted || colons > 1 && closest(&name, [wanted]).is_some();
        let is_pseudo_class = colons == 1 && arguments.is_none() && is_known(&name, false, options);
        if is_like("text") && !is_call && !is_field && !is_pseudo_class {
            self.out.push_str("::text");
            return Some(if joined(&rest[..whole]) == "::text" {
                whole
            } else {
                self.because(whole, "an element's text is `::text`")
            });
        }
        if let Some(arguments) = arguments.filter(|_| is_like("attr") || name == "attribute") {
            self.out.extend(["::attr(", joined(arguments).trim_start_matches('@'), ")"]);
            return Some(whole);
        }
        let mended = match &*name {
            _ if is_known(&name, is_call, options) && (colons == 1 || hints::is_pseudo_class(&name)) => {
                written
            }
            "any" | "-moz-any" if is_call => "is",
            // To jsoup the argument is a pattern.
            "matches" if is_call && arguments.is_some_and(names_only_html) => "is",
            _ if colons > 1 || is_foreign(&name, is_call) => return None,
            _ => guess(&name, is_call)?,
        };
        self.out.extend([":", mended]);
        if colons > 1 {
            self.because((), ONE_COLON);
        }
        match (pseudo::find_function(&mended.to_ascii_lowercase()), arguments) {
            _ if !is_call => Some(whole),
            (Pseudo::Text(_), Some(text)) if !options.reading.has_jquery_selectors => {
                let is_words = text.split(|it| it.text == ",").all(|word| {
                    matches!(trimmed(word), [only] if matches!(only.kind, Kind::String { .. }) || only.kind == Kind::Word && !only.text.starts_with(|c: char| c.is_ascii_digit()))
                });
                let takes_list = mended.starts_with('-') || text.iter().all(|it| it.text != ",");
                let text = match is_words && takes_list {
                    true => joined(text),
                    false if text.iter().any(|it| matches!(it.kind, Kind::String { .. })) => return None,
                    false if is_text_pattern(&joined(text)) => return None,
                    false => self.because(string(&identifier(&joined(text))), "this text needs quotes"),
                };
                self.out.extend(["(", &text, ")"]);
                Some(whole)
            }
            (Pseudo::Text(_), _) => {
                self.out.push_str(&joined(&rest[open..whole]));
                Some(whole)
            }
            _ => Some(open),
        }
    }

    /// Whether `element:name` is one name with a prefix.
    fn is_prefix(&self, element: &str, name: &str) -> bool {
        let is_xml = !self.is_html();
        match pseudo::find_bare(name) {
            // HTML's states are no pseudo-classes there.
            Pseudo::Html(_) => is_xml && !vocabulary::is_html_element(element),
            Pseudo::Unknown if is_known(name, false, self.draft.options) => false,
            Pseudo::Unknown if vocabulary::is_html_element(element) && !(is_xml && element.len() == 1) => {
                false
            }
            Pseudo::Unknown if is_foreign(name, false) => hints::is_also_an_element(name),
            Pseudo::Unknown => {
                guess(name, false).is_none() || self.either(!name.contains('-'), name.contains('-'))
            }
            _ => false,
        }
    }
}
