//! What reading a style sheet has to say.

use std::fmt;

use crate::document;

/// A fault in a style sheet, a script or a glob: an error if it stopped the reading, and else a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem(Source);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Source {
    Unreadable(document::Error),
    Encoding(document::Warning),
    Rule { line: u32, message: String },
    Other(String),
}

impl Problem {
    pub(super) fn unreadable(error: document::Error) -> Self {
        Self(Source::Unreadable(error))
    }

    pub(super) fn encoding(warning: document::Warning) -> Self {
        Self(Source::Encoding(warning))
    }

    pub(super) fn at(line: u32, message: impl Into<String>) -> Self {
        Self(Source::Rule { line, message: message.into() })
    }

    pub(super) fn other(message: String) -> Self {
        Self(Source::Other(message))
    }

    /// The line, from 1, unless the fault is one of the whole file.
    pub fn line(&self) -> Option<usize> {
        match &self.0 {
            Source::Unreadable(error) => error.position().map(document::Position::line),
            Source::Encoding(warning) => warning.position().map(document::Position::line),
            Source::Rule { line, .. } => Some(*line as usize),
            Source::Other(_) => None,
        }
    }

    /// The place and the message for a file called `name`, such as `a.css:3: …`.
    pub fn describe(&self, name: &str) -> String {
        match &self.0 {
            Source::Unreadable(error) => error.describe(name),
            Source::Encoding(warning) => warning.describe(name),
            Source::Rule { line, message } => format!("{name}:{line}: {message}"),
            Source::Other(message) => format!("{name}: {message}"),
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Source::Unreadable(error) => error.fmt(f),
            Source::Encoding(warning) => warning.fmt(f),
            Source::Rule { line, message } => write!(f, "{message} (at line {line})"),
            Source::Other(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Problem {}
