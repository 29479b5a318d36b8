//! Splits KDL of either version into names, entries and punctuation.

use std::borrow::Cow;

/// A byte offset and a message.
pub(super) type Fault = (usize, String);

pub(super) const DEEPEST: usize = 1000;
const MOST_MARKS_IN_COMMENT: usize = 100_000;

const NEWLINES: [char; 7] = ['\n', '\r', '\u{B}', '\u{C}', '\u{85}', '\u{2028}', '\u{2029}'];

pub(super) enum Token<'t> {
    /// A node's name or one entry, with its annotation. Comments inside it are blanked.
    Word(Cow<'t, str>),
    Slashdash,
    Open,
    Close,
    Semicolon,
    /// With the comment before it.
    Newline,
    End,
}

pub(super) struct Tokens<'t> {
    text: &'t str,
    pub at: usize,
}

pub(super) fn malformed(at: usize, message: &str) -> Fault {
    (at, format!("this is not KDL 1 or 2: {message}"))
}

pub(super) fn too_deep(limit: usize) -> String {
    format!("nested more than {limit} deep, which is the limit")
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, at: 0 }
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    /// The next token, and where it starts.
    pub fn next(&mut self) -> Result<(usize, Token<'t>), Fault> {
        self.skip_gap()?;
        let start = self.at;
        let token = match self.punctuation() {
            Some((token, length)) => {
                self.at += length;
                token
            }
            None => Token::Word(self.word()?),
        };
        Ok((start, token))
    }

    fn punctuation(&self) -> Option<(Token<'t>, usize)> {
        Some(match self.rest().as_bytes() {
            [] => (Token::End, 0),
            [b'/', b'-', ..] => (Token::Slashdash, 2),
            [b'{', ..] => (Token::Open, 1),
            [b'}', ..] => (Token::Close, 1),
            [b';', ..] => (Token::Semicolon, 1),
            _ => (Token::Newline, self.line_end()?),
        })
    }

    /// The length of the line break that follows, with a comment before it.
    fn line_end(&self) -> Option<usize> {
        let rest = self.rest();
        let after =
            if rest.starts_with("//") { rest.trim_start_matches(|c| !NEWLINES.contains(&c)) } else { rest };
        let next_line =
            after.strip_prefix("\r\n").or(after.strip_prefix(NEWLINES)).or(after.is_empty().then_some(""));
        Some(rest.len() - next_line?.len())
    }

    /// Skips blank space that does not end a node.
    fn skip_gap(&mut self) -> Result<(), Fault> {
        self.skip_spaces()?;
        while self.rest().starts_with('\\') {
            let backslash = self.at;
            self.at += 1;
            self.skip_spaces()?;
            self.at +=
                self.line_end().ok_or_else(|| malformed(backslash, "Expected a line break after `\\`"))?;
            self.skip_spaces()?;
        }
        Ok(())
    }

    fn skip_spaces(&mut self) -> Result<(), Fault> {
        loop {
            self.at = self.text.len() - self.rest().trim_start_matches(is_space).len();
            if !self.rest().starts_with("/*") {
                return Ok(());
            }
            self.at += comment_length(self.rest()).map_err(|message| (self.at, message))?;
        }
    }

    /// Version 2 allows gaps around `=` and the parentheses of an annotation.
    fn word(&mut self) -> Result<Cow<'t, str>, Fault> {
        let mut word = Cow::Borrowed(self.run()?);
        loop {
            let end = self.at;
            self.skip_gap()?;
            let goes_on = word.ends_with(['=', '(', ')']) || self.rest().starts_with(['=', ')']);
            if !goes_on || self.punctuation().is_some() {
                self.at = end;
                return Ok(word);
            }
            word.to_mut().extend([" ".repeat(self.at - end).as_str(), self.run()?]);
        }
    }

    /// Reads up to the next gap or punctuation outside a string.
    fn run(&mut self) -> Result<&'t str, Fault> {
        let start = self.at;
        while let Some(c) = self.rest().chars().next() {
            self.at += match c {
                '"' => string_length(&self.text[start..self.at], self.rest())
                    .ok_or_else(|| malformed(self.at + 3, "Expected a line break after `\"\"\"`"))?,
                '/' if matches!(self.rest().as_bytes().get(1), Some(b'/' | b'*' | b'-')) => break,
                '{' | '}' | ';' | '\\' | '\u{FEFF}' => break,
                _ if c.is_whitespace() => break,
                _ => c.len_utf8(),
            };
        }
        Ok(&self.text[start..self.at])
    }
}

fn is_space(c: char) -> bool {
    c.is_whitespace() && !NEWLINES.contains(&c) || c == '\u{FEFF}'
}

/// `comment` starts at its `/*`.
fn comment_length(comment: &str) -> Result<usize, String> {
    let (mut at, mut depth) = (2, 1);
    for _ in 0..=MOST_MARKS_IN_COMMENT {
        at += comment[at..].find(['*', '/']).ok_or("this comment has no closing `*/`")?;
        match comment.as_bytes()[at..] {
            [b'*', b'/', ..] if depth == 1 => return Ok(at + 2),
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            [b'/', b'*', ..] if depth == DEEPEST => return Err(too_deep(DEEPEST)),
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            _ => at += 1,
        }
    }
    Err(format!("this comment has more than {MOST_MARKS_IN_COMMENT} `*` and `/`, which is the limit"))
}

/// `string` starts at the opening quote. What stands `before` it makes it raw: `r`, or `#`s.
/// `None` for three quotes that no line break follows.
pub(super) fn string_length(before: &str, string: &str) -> Option<usize> {
    let (word, hashes) = before.split_at(before.trim_end_matches('#').len());
    let is_raw_of_version_1 = word.ends_with('r');
    let quote = if string.starts_with("\"\"\"") && !is_raw_of_version_1 { "\"\"\"" } else { "\"" };
    if quote.len() == 3 && !string[3..].starts_with(NEWLINES) {
        return None;
    }
    let is_raw = is_raw_of_version_1 || !hashes.is_empty();
    let (bytes, mut at) = (string.as_bytes(), quote.len());
    while let [first, ..] = bytes.get(at..).unwrap_or_default() {
        if let Some(after) = bytes[at..].strip_prefix(quote.as_bytes())
            && let Some(after) = after.strip_prefix(hashes.as_bytes())
        {
            return Some(bytes.len() - after.len());
        }
        at += if *first == b'\\' && !is_raw { 2 } else { 1 };
    }
    Some(string.len())
}
