//! What ends the work on a file, or the whole command.

use std::{fmt, io};

#[derive(Clone)]
pub enum Failure {
    /// Whoever reads our output has seen enough.
    PipeClosed,
    /// Nothing more can be printed.
    Unwritable(String),
    /// Wrong usage, or input that cannot be read.
    Fatal(String),
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Fatal(message.into())
    }

    pub fn with_hint(message: &str, hint: Option<&str>) -> Self {
        Self::Fatal(hint.map_or_else(|| message.to_owned(), |hint| format!("{message}\n  = help: {hint}")))
    }

    pub fn reading(name: &str, error: &io::Error) -> Self {
        Self::Fatal(format!("cannot read {name}: {error}"))
    }

    pub fn writing(error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::PipeClosed,
            _ => Self::Unwritable(format!("cannot write the output: {error}")),
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::PipeClosed => Ok(()),
            Self::Unwritable(message) | Self::Fatal(message) => write!(f, "error: {message}"),
        }
    }
}
