//! The parts of a pattern, with its flags already applied.

use std::fmt::Write;

use crate::diagnostic::Span;

pub(super) const WORD: &str = r"\p{L}\p{N}_";

pub(super) enum Piece {
    Set(Set),
    /// An assertion that the `regex` crate has, in its spelling.
    Anchor(&'static str),
    /// `$`, which also holds before a last line break.
    End(Span),
    Boundary,
    /// Alternatives.
    Group(Vec<Vec<Piece>>),
    Ahead(Box<Piece>, Span),
    Behind(Box<Piece>, Span),
    Repeat(Box<Piece>, u32, Option<u32>),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub ignores_case: bool,
    pub is_multiline: bool,
    pub dot_matches_all: bool,
    pub is_verbose: bool,
    pub is_ascii: bool,
}

/// What one character may be.
#[derive(Default)]
pub(super) struct Set {
    pub ranges: Vec<(u32, u32)>,
    /// The letters of `\d`, `\W` and their kin.
    pub categories: Vec<char>,
    pub is_negated: bool,
    pub flags: Flags,
}

impl Set {
    fn lists(&self, c: char) -> bool {
        self.ranges.iter().any(|&(low, high)| (low..=high).contains(&c.into()))
    }

    pub fn has_line_break(&self) -> bool {
        (self.lists('\n') || self.categories.iter().any(|&it| "sDW".contains(it))) != self.is_negated
    }

    /// Whether it is known to hold only characters of words.
    pub fn is_of_words(&self) -> bool {
        let is_word = |code| char::from_u32(code).is_some_and(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_letter = |code| char::from_u32(code).is_some_and(|c| c.to_uppercase().ne(c.to_lowercase()));
        !self.is_negated
            && self.categories.iter().all(|&it| "dw".contains(it))
            && self.ranges.iter().all(|&(low, high)| (low..=high).all(|it| is_word(it) || is_letter(it)))
    }

    /// What matches too, and the `regex` crate would not add.
    fn other_cases(&self) -> Vec<(u32, u32)> {
        let swapped =
            ('A'..='z').filter(|&c| c.is_ascii_alphabetic() && self.lists(c)).map(|c| c as u32 ^ 0x20);
        let codes: Vec<u32> = match self.flags {
            Flags { ignores_case: false, .. } => Vec::new(),
            Flags { is_ascii: true, .. } => swapped.collect(),
            _ if "iIİı".chars().any(|c| self.lists(c)) => "iİı".chars().map(u32::from).collect(),
            _ => Vec::new(),
        };
        codes.into_iter().map(|code| (code, code)).collect()
    }

    pub fn write(&self, out: &mut String) {
        out.push_str(if self.flags.ignores_case && !self.flags.is_ascii { "(?i:[" } else { "(?:[" });
        // The empty set, so that the brackets have something in them.
        out.push_str(if self.is_negated { "^[a&&b]" } else { "[a&&b]" });
        for &(low, high) in self.ranges.iter().chain(&self.other_cases()) {
            let unless_surrogate = |code, other| if char::from_u32(code).is_some() { code } else { other };
            let (low, high) = (unless_surrogate(low, 0xE000), unless_surrogate(high, 0xD7FF));
            if low <= high {
                _ = write!(out, r"\x{{{low:X}}}-\x{{{high:X}}}");
            }
        }
        for category in &self.categories {
            let members = match (category.to_ascii_lowercase(), self.flags.is_ascii) {
                ('d', true) => "0-9",
                ('d', false) => r"\d",
                ('s', true) => r"\t-\r ",
                ('s', false) => r"\s\x1C-\x1F",
                (_, true) => "0-9A-Za-z_",
                (_, false) => WORD,
            };
            out.extend([if category.is_ascii_uppercase() { "[^" } else { "[" }, members, "]"]);
        }
        out.push_str("])");
    }
}
