//! Reads a pattern as Python's `re` does.

use super::piece::{Flags, Piece, Set};
use crate::diagnostic::Error;

const DEEPEST: usize = 32;

pub(super) fn read(source: &str, ignores_case: bool, offset: usize) -> Result<Piece, Error> {
    let flags = Flags { ignores_case, ..Flags::default() };
    let mut reader = Reader { rest: source, end: offset + source.len(), flags, depth: 0 };
    let whole = reader.alternatives()?;
    if reader.take(")") { Err(reader.invalid(reader.at() - 1, "a `)` closes nothing")) } else { Ok(whole) }
}

struct Reader<'s> {
    rest: &'s str,
    end: usize,
    flags: Flags,
    depth: usize,
}

/// What a backslash starts, in brackets or outside them.
enum Member {
    Code(u32),
    Category(char),
}

impl<'s> Reader<'s> {
    fn at(&self) -> usize {
        self.end - self.rest.len()
    }

    fn take(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    /// At most `most` characters.
    fn take_while(&mut self, most: usize, is_wanted: impl Fn(char) -> bool) -> &'s str {
        let length = self.rest.chars().take(most).take_while(|&c| is_wanted(c)).map(char::len_utf8).sum();
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn next(&mut self) -> Option<char> {
        self.take_while(1, |_| true).chars().next()
    }

    fn invalid(&self, start: usize, reason: &str) -> Error {
        Error::syntax(start..self.at(), format!("in the pattern, {reason}"))
    }

    fn refused(&self, start: usize, what: &str) -> Error {
        Error::not_expressible(start..self.at(), format!("a pattern cannot have {what} here"))
            .with_hint("join several tests with `and` and `not()`, or match in your own program")
    }

    fn alternatives(&mut self) -> Result<Piece, Error> {
        let (mut done, mut pieces) = (Vec::new(), Vec::new());
        while !self.rest.starts_with(')') {
            let start = self.at();
            if let Some((least, most)) = self.quantifier() {
                let repeat = self.repeat(pieces.pop(), least, most, start)?;
                pieces.push(repeat);
                continue;
            }
            let Some(c) = self.next() else { break };
            match c {
                '|' => done.push(std::mem::take(&mut pieces)),
                '\t'..='\r' | ' ' if self.flags.is_verbose => {}
                '#' if self.flags.is_verbose => _ = self.take_while(usize::MAX, |c| c != '\n'),
                '(' => {
                    let is_first = self.depth == 0 && done.is_empty() && pieces.is_empty();
                    pieces.extend(self.group(start, is_first)?);
                }
                _ => pieces.push(self.single(c, start)?),
            }
        }
        done.push(pieces);
        Ok(Piece::Group(done))
    }

    fn quantifier(&mut self) -> Option<(u32, Option<u32>)> {
        let before = self.rest;
        let count = |digits: &str| (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX));
        let bounds = match self.next()? {
            '*' => Some((0, None)),
            '+' => Some((1, None)),
            '?' => Some((0, Some(1))),
            '{' if !self.rest.starts_with('}') => {
                let least = count(self.take_while(usize::MAX, |c| c.is_ascii_digit()));
                let has_two = self.take(",");
                let most =
                    if has_two { count(self.take_while(usize::MAX, |c| c.is_ascii_digit())) } else { least };
                self.take("}").then_some((least.unwrap_or(0), most))
            }
            _ => None,
        };
        if bounds.is_none() {
            self.rest = before;
        }
        bounds
    }

    fn repeat(
        &mut self,
        last: Option<Piece>,
        least: u32,
        most: Option<u32>,
        start: usize,
    ) -> Result<Piece, Error> {
        match last {
            _ if most.is_some_and(|most| most < least) => {
                Err(self.invalid(start, "the counts are in the wrong order"))
            }
            None | Some(Piece::Anchor(_) | Piece::End(_) | Piece::Boundary | Piece::Repeat(..)) => {
                Err(self.invalid(start, "there is nothing to repeat"))
            }
            // Laziness does not change whether there is a match.
            _ if !self.take("?") && self.take("+") => Err(self.refused(start, "a possessive quantifier")),
            Some(piece) => Ok(Piece::Repeat(Box::new(piece), least, most)),
        }
    }

    /// After `(`. A comment and the flags of the whole pattern give no piece.
    fn group(&mut self, start: usize, is_first: bool) -> Result<Option<Piece>, Error> {
        let outer = self.flags;
        let kind = ["?#", "?=", "?<=", "?P<", "?!", "?<!", "?P=", "?(", "?>", "?"]
            .into_iter()
            .find(|it| self.take(it));
        match kind {
            Some("?#") => {
                self.take_while(usize::MAX, |c| c != ')');
                return self.close(start).map(|()| None);
            }
            Some("?!" | "?<!") => return Err(self.refused(start, "a negative lookaround")),
            Some("?P=" | "?(") => return Err(self.refused(start, "a reference to a group")),
            Some("?>") => return Err(self.refused(start, "an atomic group")),
            Some("?P<")
                if self.take_while(usize::MAX, |c| c.is_alphanumeric() || c == '_').is_empty()
                    || !self.take(">") =>
            {
                return Err(self.invalid(start, "this group has no valid name"));
            }
            Some("?") => {
                let has_any = self.switch(true);
                if has_any && is_first && self.take(")") {
                    return Ok(None);
                }
                if (self.take("-") && !self.switch(false)) || !self.take(":") {
                    return Err(self.invalid(start, "Python does not know this group; flags come first"));
                }
            }
            _ => {}
        }
        if self.depth == DEEPEST {
            return Err(Error::limit(
                start..self.at(),
                format!("the pattern is nested more than {DEEPEST} deep"),
            ));
        }
        self.depth += 1;
        let inner = self.alternatives()?;
        (self.depth, self.flags) = (self.depth - 1, outer);
        self.close(start)?;
        Ok(Some(match kind {
            Some("?=") => Piece::Ahead(Box::new(inner), start..self.at()),
            Some("?<=") => Piece::Behind(Box::new(inner), start..self.at()),
            _ => inner,
        }))
    }

    fn close(&mut self, start: usize) -> Result<(), Error> {
        if self.take(")") { Ok(()) } else { Err(self.invalid(start, "this group is not closed")) }
    }

    /// Takes the letters of flags, and tells whether there were any.
    fn switch(&mut self, is_on: bool) -> bool {
        let letters = self.take_while(usize::MAX, |c| "imsx".contains(c) || (is_on && "au".contains(c)));
        for letter in letters.chars() {
            match letter {
                'i' => self.flags.ignores_case = is_on,
                'm' => self.flags.is_multiline = is_on,
                's' => self.flags.dot_matches_all = is_on,
                'x' => self.flags.is_verbose = is_on,
                _ => self.flags.is_ascii = letter == 'a',
            }
        }
        !letters.is_empty()
    }

    /// One character's worth, or an assertion.
    fn single(&mut self, c: char, start: usize) -> Result<Piece, Error> {
        let flags = self.flags;
        let mut set = Set { flags, ..Set::default() };
        match c {
            '^' => return Ok(Piece::Anchor(if flags.is_multiline { "(?m:^)" } else { r"\A" })),
            '$' if flags.is_multiline => return Ok(Piece::Anchor("(?m:$)")),
            '$' => return Ok(Piece::End(start..self.at())),
            '\\' if self.take("A") => return Ok(Piece::Anchor(r"\A")),
            '\\' if self.take("Z") || self.take("z") => return Ok(Piece::Anchor(r"\z")),
            '\\' if self.take("B") => {
                return Ok(Piece::Anchor(if flags.is_ascii { r"(?-u:\B)" } else { r"\B" }));
            }
            '\\' if self.take("b") => {
                return Ok(if flags.is_ascii { Piece::Anchor(r"(?-u:\b)") } else { Piece::Boundary });
            }
            '.' => {
                set.is_negated = true;
                set.ranges.extend((!flags.dot_matches_all).then_some((10, 10)));
            }
            '[' => self.brackets(&mut set, start)?,
            _ => match self.member(c, false)? {
                Member::Code(code) => set.ranges.push((code, code)),
                Member::Category(letter) => set.categories.push(letter),
            },
        }
        Ok(Piece::Set(set))
    }

    fn brackets(&mut self, set: &mut Set, start: usize) -> Result<(), Error> {
        set.is_negated = self.take("^");
        let member = |reader: &mut Self| match reader.next() {
            Some(c) => reader.member(c, true),
            None => Err(reader.invalid(start, "this `[` is not closed")),
        };
        while (set.ranges.is_empty() && set.categories.is_empty()) || !self.take("]") {
            let (at, low) = (self.at(), member(self)?);
            let high =
                if !self.rest.starts_with("-]") && self.take("-") { Some(member(self)?) } else { None };
            match (low, high) {
                (Member::Category(letter), None) => set.categories.push(letter),
                (Member::Code(code), None) => set.ranges.push((code, code)),
                (Member::Code(low), Some(Member::Code(high))) if low <= high => set.ranges.push((low, high)),
                _ => return Err(self.invalid(at, "this is no range of characters")),
            }
        }
        Ok(())
    }

    /// `c` has been taken.
    fn member(&mut self, c: char, is_in_brackets: bool) -> Result<Member, Error> {
        if c != '\\' {
            return Ok(Member::Code(c.into()));
        }
        let start = self.at() - 1;
        let octal = self.take_while(3, |c| c.is_digit(8));
        if !octal.is_empty() && !is_in_brackets && octal.len() < 3 && !octal.starts_with('0') {
            return Err(self.refused(start, "a reference to a group"));
        }
        let code = match if octal.is_empty() { self.next() } else { Some('0') } {
            Some('0') => u8::from_str_radix(octal, 8).ok().map(u32::from),
            Some(letter @ ('d' | 'D' | 's' | 'S' | 'w' | 'W')) => return Ok(Member::Category(letter)),
            Some('N') => return Err(self.refused(start, "a character's name")),
            Some('x') => self.hexadecimal(2),
            Some('u') => self.hexadecimal(4),
            Some('U') => self.hexadecimal(8),
            Some(c) if c.is_ascii_alphanumeric() => "abtnvfr".find(c).map(|index| index as u32 + 7),
            other => other.map(u32::from),
        };
        code.map(Member::Code).ok_or_else(|| self.invalid(start, "Python does not know this escape"))
    }

    fn hexadecimal(&mut self, length: usize) -> Option<u32> {
        let digits = self.take_while(length, |c| c.is_ascii_hexdigit());
        u32::from_str_radix(digits, 16)
            .ok()
            .filter(|&code| digits.len() == length && code <= char::MAX.into())
    }
}
