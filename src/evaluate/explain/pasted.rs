//! Reads a text as the document's own words, pasted as they stand in its markup: `btn md:w-1/2`.
//! Such a text may not parse, so this works on tokens.

use super::css::{class, id};
use crate::base::escape::escape;
use crate::evaluate::suggest::Known;
use crate::lang::css::read::identifier;
use crate::lang::css::read::tokens::{Brackets, Kind, Token, tokens};

/// No real name has more.
const MOST_TOKENS: usize = 40;

pub(super) struct Pasted<'p> {
    pub elements: Known<'p>,
    pub ids: Known<'p>,
    pub classes: Known<'p>,
}

/// How a word without a dot is taken.
#[derive(Clone, Copy)]
struct Guess {
    /// Whether `.a b` is `.a.b`, and not only `a b`.
    joins_dotted: bool,
    /// Whether the `table` of `table striped` is a class, where it is an element's name too.
    prefers_class: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Piece {
    DottedClass,
    BareClass,
    Other,
}

impl Pasted<'_> {
    /// What `source` may have meant, the likeliest first.
    pub fn readings(&self, source: &str) -> [String; 4] {
        let tokens: Vec<_> = tokens(source.trim_ascii(), false).collect();
        [(true, true), (true, false), (false, true), (false, false)]
            .map(|(joins_dotted, prefers_class)| self.read(&tokens, Guess { joins_dotted, prefers_class }))
    }

    fn read(&self, tokens: &[Token<'_>], guess: Guess) -> String {
        let (mut out, mut at, mut last, mut brackets) = (String::new(), 0, Piece::Other, Brackets::default());
        while let Some(&token) = tokens.get(at) {
            let before = at.checked_sub(1).map(|at| tokens[at].kind);
            let starts_compound =
                matches!(before, None | Some(Kind::Space | Kind::Sign(b'>' | b'+' | b'~' | b',')));
            let is_in_list = before == Some(Kind::Space)
                && (last == Piece::BareClass || last == Piece::DottedClass && guess.joins_dotted);
            let marked = |known, piece, write: fn(&str) -> String| {
                longest(known, &tokens[at + 1..]).map(|(length, word)| (piece, length + 1, write(&word)))
            };
            let found = match token.kind {
                _ if brackets.0.contains(&b']') => None,
                Kind::Sign(b'.') => marked(&self.classes, Piece::DottedClass, class),
                Kind::Sign(b'#') => marked(&self.ids, Piece::Other, id),
                _ if starts_compound && brackets.0.is_empty() => self.bare(&tokens[at..], guess, is_in_list),
                _ => None,
            };
            let (piece, length, text) = found.unwrap_or_else(|| {
                brackets.pass(token);
                (if token.kind == Kind::Space { last } else { Piece::Other }, 1, token.text.to_owned())
            });
            if piece == Piece::BareClass && is_in_list {
                out.truncate(out.len() - tokens[at - 1].text.len());
            }
            out.push_str(&text);
            (last, at) = (piece, at + length);
        }
        out
    }

    fn bare(&self, rest: &[Token<'_>], guess: Guess, is_in_list: bool) -> Option<(Piece, usize, String)> {
        let element = longest(&self.elements, rest);
        let is_class = |(length, _): &(usize, String)| {
            let starts_list = || match &rest[*length..] {
                [space, after @ ..] => space.kind == Kind::Space && longest(&self.classes, after).is_some(),
                [] => false,
            };
            let as_element = element.as_ref().map_or(0, |(length, _)| *length);
            *length > as_element
                || *length == as_element && guess.prefers_class && (is_in_list || starts_list())
        };
        match longest(&self.classes, rest).filter(is_class) {
            Some((length, word)) => Some((Piece::BareClass, length, class(&word))),
            None => element.map(|(length, word)| (Piece::Other, length, escape(&word))),
        }
    }
}

/// The longest of the known words that `rest` starts with, and the count of its tokens.
fn longest(known: &Known<'_>, rest: &[Token<'_>]) -> Option<(usize, String)> {
    let mut written = String::new();
    let run = rest.iter().take(MOST_TOKENS).take_while(|token| token.kind != Kind::Space);
    let words = run.zip(1..).filter_map(|(token, length)| {
        written.push_str(token.text);
        let word = identifier(&written);
        known.has(&word).then(|| (length, word.into_owned()))
    });
    words.last()
}
