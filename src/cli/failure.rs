//! What ends the command early.

use std::{fmt, io};

pub enum Failure {
    /// Whoever reads our output has seen enough.
    PipeClosed,
    /// Wrong usage, or input that cannot be read.
    Fatal(String),
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Fatal(message.into())
    }

    pub fn reading(name: &str, error: &io::Error) -> Self {
        Self::Fatal(format!("cannot read {name}: {error}"))
    }

    pub fn writing(error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::PipeClosed,
            _ => Self::Fatal(format!("cannot write the output: {error}")),
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::PipeClosed => Ok(()),
            Self::Fatal(message) => write!(f, "error: {message}"),
        }
    }
}
