//! What reading a file has to say besides its tree: errors and warnings.

use std::fmt;

use crate::diagnostic::{Hint, Mention, Piece, hint};

const THE_FILE: &str = "the file";

/// A place in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    line: usize,
    column: usize,
}

impl Position {
    pub(super) fn new(line: usize, column: usize) -> Self {
        Self { line, column }
    }

    /// The place of the character that follows `before`.
    pub(crate) fn after(before: &str) -> Self {
        let last_line = before.rsplit('\n').next().unwrap_or_default();
        Self { line: before.matches('\n').count() + 1, column: last_line.chars().count() + 1 }
    }

    /// The opposite of `after`.
    pub(super) fn offset_in(self, text: &str) -> usize {
        let start: usize = text.split_inclusive('\n').take(self.line - 1).map(str::len).sum();
        start + text[start..].chars().take(self.column.saturating_sub(1)).map(char::len_utf8).sum::<usize>()
    }

    /// The line, from 1.
    pub fn line(self) -> usize {
        self.line
    }

    /// The column, in characters from 1.
    pub fn column(self) -> usize {
        self.column
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Why a file cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    position: Option<Position>,
    message: String,
    /// Where the message has the words `THE_FILE`, for which `describe` puts the name.
    file_at: Option<u16>,
    hint: Option<Box<Hint>>,
    warnings: Vec<Warning>,
}

impl Error {
    pub(crate) fn whole(message: impl Into<String>) -> Self {
        Self { position: None, message: message.into(), file_at: None, hint: None, warnings: Vec::new() }
    }

    /// A message that names the file between these two parts.
    pub(crate) fn of_file(before: &'static str, after: &str) -> Self {
        Self { file_at: before.len().try_into().ok(), ..Self::whole([before, THE_FILE, after].concat()) }
    }

    pub(super) fn moved(self, to: impl FnOnce(Position) -> Position) -> Self {
        Self { position: self.position.map(to), ..self }
    }

    pub(crate) fn at(position: Position, message: impl Into<String>) -> Self {
        Self { position: Some(position), ..Self::whole(message) }
    }

    pub(crate) fn with_hint(self, hint: impl Piece) -> Self {
        Self { hint: Some(Box::new(hint!(hint))), ..self }
    }

    pub(crate) fn with_warnings(self, warnings: Vec<Warning>) -> Self {
        Self { warnings, ..self }
    }

    /// Where the fault is, unless it is one of the whole file.
    pub fn position(&self) -> Option<Position> {
        self.position
    }

    /// What is wrong, without the position or the hint.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it.
    pub fn hint(&self) -> Option<&str> {
        self.advice().map(Hint::as_str)
    }

    /// The [hint](Self::hint), with the options that it names as data.
    pub fn advice(&self) -> Option<&Hint> {
        self.hint.as_deref()
    }

    /// The warnings that came before the error.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The position and the message for a file called `name`, such as `a.xml:1:4: …`. The hint is
    /// left out.
    pub fn describe(&self, name: &str) -> String {
        match (self.position, self.file_at.map(usize::from)) {
            (Some(position), _) => format!("{name}:{position}: {}", self.message),
            (None, Some(at)) => [&self.message[..at], name, &self.message[at + THE_FILE.len()..]].concat(),
            (None, None) => self.message.clone(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_at(f, self.position, &self.message)?;
        write_hint(f, self.advice())
    }
}

impl std::error::Error for Error {}

/// Something in a file that was read, but maybe not as its author meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    position: Option<Position>,
    message: String,
    hint: Option<Box<Hint>>,
}

impl Warning {
    pub(crate) fn new(position: Option<Position>, message: impl Into<String>) -> Self {
        Self { position, message: message.into(), hint: None }
    }

    pub(super) fn moved(self, to: impl FnOnce(Position) -> Position) -> Self {
        Self { position: self.position.map(to), ..self }
    }

    #[cfg(feature = "url")]
    pub(crate) fn with_hint(self, hint: Hint) -> Self {
        Self { hint: Some(Box::new(hint)), ..self }
    }

    /// What to do about it, with the options that it names as data.
    pub fn advice(&self) -> Option<&Hint> {
        self.hint.as_deref()
    }

    /// Where it is, unless the warning is about the whole file.
    pub fn position(&self) -> Option<Position> {
        self.position
    }

    /// What is unexpected, and what was made of it.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The position and the message for a file called `name`, such as `a.xml:1:4: …`.
    pub fn describe(&self, name: &str) -> String {
        match self.position {
            Some(position) => format!("{name}:{position}: {}", self.message),
            None => format!("{name}: {}", self.message),
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_at(f, self.position, &self.message)?;
        write_hint(f, self.advice())
    }
}

/// With each option as a Rust program sets it.
fn write_hint(f: &mut fmt::Formatter<'_>, hint: Option<&Hint>) -> fmt::Result {
    let call = |option: Mention| match option.name() {
        "document" => ".kind(Kind::Html)".to_owned(),
        "base" => ".with_base(…)".to_owned(),
        _ => option.as_call(),
    };
    hint.map_or(Ok(()), |hint| write!(f, "; {}", hint.spelled(call)))
}

fn write_at(f: &mut fmt::Formatter<'_>, position: Option<Position>, message: &str) -> fmt::Result {
    f.write_str(message)?;
    position.map_or(Ok(()), |at| write!(f, " (at line {}, column {})", at.line, at.column))
}
