//! What reading a file has to say besides its tree: errors and warnings.

use std::fmt;

use crate::diagnostic::{Hint, Piece, hint};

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
    hint: Option<Box<Hint>>,
    warnings: Vec<Warning>,
}

impl Error {
    /// The message has the words "the file", for which `describe` puts the name.
    pub(crate) fn whole(message: impl Into<String>) -> Self {
        Self { position: None, message: message.into(), hint: None, warnings: Vec::new() }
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
        match self.position {
            Some(position) => format!("{name}:{position}: {}", self.message),
            None => self.message.replacen("the file", name, 1),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_at(f, self.position, &self.message)?;
        self.hint().map_or(Ok(()), |hint| write!(f, "; {hint}"))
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
        write_at(f, self.position, &self.message)
    }
}

fn write_at(f: &mut fmt::Formatter<'_>, position: Option<Position>, message: &str) -> fmt::Result {
    f.write_str(message)?;
    position.map_or(Ok(()), |at| write!(f, " (at line {}, column {})", at.line, at.column))
}
