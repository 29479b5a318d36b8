//! Compares a selector that finds nothing with the words of the document.

use super::joined;
use crate::base::escape::escape;
use crate::lang::css::read::identifier;
use crate::lang::css::read::tokens::{Kind, Token, tokens};

const MOST_TOKENS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Element,
    Attribute,
    Id,
    Class,
}

/// Gives a word as the document spells it, if that has it in any case.
pub(crate) type Spelling<'s> = &'s dyn Fn(Role, &str) -> Option<String>;

/// What `source` may have meant in that document, the likeliest first. None of them has been tried.
pub(crate) fn respellings(source: &str, spelling: Spelling<'_>) -> Vec<String> {
    let tokens: Vec<_> = tokens(source.trim_ascii(), false).take(MOST_TOKENS + 1).collect();
    if tokens.len() > MOST_TOKENS {
        return Vec::new();
    }
    let mut found = Vec::new();
    for joins in [false, true] {
        let (mut out, mut at) = (String::new(), 0);
        while at < tokens.len() {
            let (text, length) =
                respell(&tokens[..at], &tokens[at..], spelling).unwrap_or((tokens[at].text.to_owned(), 1));
            // `.a .b` for the two classes of one element.
            let follows_name = matches!(&tokens[..at], [.., name, space] if (name.kind, space.kind) == (Kind::Word, Kind::Space));
            if joins && follows_name && text.starts_with('.') {
                out.truncate(out.len() - tokens[at - 1].text.len());
            }
            out.push_str(&text);
            at += length;
        }
        found.extend(Some(out).filter(|out| out != source.trim_ascii() && !found.contains(out)));
    }
    found
}

/// What `rest` starts with, in the document's words, and the count of its tokens.
fn respell(before: &[Token<'_>], rest: &[Token<'_>], spelling: Spelling<'_>) -> Option<(String, usize)> {
    let word = |role, tokens: &[Token<'_>]| spelling(role, &identifier(&joined(tokens)));
    let marked = |role, tokens: &[Token<'_>]| {
        Some(format!("{}{}", if role == Role::Id { "#" } else { "." }, escape(&word(role, tokens)?)))
    };
    match (before.last().map_or("", |it| it.text), rest[0].kind) {
        (_, Kind::Sign(marker @ (b'.' | b'#'))) => {
            let (own, other) = if marker == b'#' { (Role::Id, Role::Class) } else { (Role::Class, Role::Id) };
            let longest =
                (2..=rest.len()).rev().find_map(|length| Some((marked(own, &rest[1..length])?, length)));
            longest.or_else(|| Some((marked(other, rest.get(1..2)?)?, 2)))
        }
        ("[", Kind::Word) => Some((escape(&word(Role::Attribute, &rest[..1])?), 1)),
        (":" | "=", _) => None,
        (_, Kind::Word) => {
            if let [prefix, colon, local, ..] = rest
                && colon.text == ":"
                && word(Role::Element, &rest[..1]).is_none()
                && let Some(local) = word(Role::Element, std::slice::from_ref(local))
            {
                return Some((format!("{}|{}", prefix.text, escape(&local)), 3));
            }
            let is_prefix = rest.get(1).is_some_and(|it| it.text == "|");
            let element = word(Role::Element, &rest[..1]).map(|it| escape(&it));
            let found =
                element.or_else(|| marked(Role::Class, &rest[..1])).or_else(|| marked(Role::Id, &rest[..1]));
            found.filter(|_| !is_prefix).map(|text| (text, 1))
        }
        _ => None,
    }
}
