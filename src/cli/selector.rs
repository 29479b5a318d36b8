//! A selector, where it came from, and what there is to say about it.

use std::ops::Range;
use std::sync::Arc;

use selpath::{Error, ErrorKind, Specificity, Translator, Warning};

pub struct Selector {
    pub text: String,
    pub origin: Origin,
    /// What was found on reading it. An error among these refuses it.
    pub notes: Vec<Diagnostic>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Origin {
    Argument,
    /// Of standard input.
    Line(usize),
    /// A line of a style sheet, and for JSON the selector's specificity if it is valid.
    Sheet {
        name: Arc<str>,
        line: usize,
        specificity: Option<Specificity>,
    },
}

/// Selectors that are read with the same options: those of one style sheet, or all the others.
pub struct Batch {
    /// The style sheet's name, if there are several to tell apart.
    pub label: Option<String>,
    pub translator: Translator,
    pub selectors: Vec<Selector>,
}

#[derive(Clone)]
pub struct Diagnostic {
    /// `None` for a warning.
    pub kind: Option<ErrorKind>,
    pub span: Range<usize>,
    pub message: String,
    pub hint: Option<String>,
}

impl Diagnostic {
    pub fn error(kind: ErrorKind, span: Range<usize>, message: &str, hint: &str) -> Self {
        Self { kind: Some(kind), ..Self::warning(span, message, hint) }
    }

    pub fn warning(span: Range<usize>, message: &str, hint: &str) -> Self {
        Self { kind: None, span, message: message.to_owned(), hint: Some(hint.to_owned()) }
    }
}

impl From<Error> for Diagnostic {
    fn from(error: Error) -> Self {
        Self {
            kind: Some(error.kind()),
            span: error.span(),
            message: error.message().to_owned(),
            hint: error.hint().map(str::to_owned),
        }
    }
}

impl From<&Warning> for Diagnostic {
    fn from(warning: &Warning) -> Self {
        Self {
            kind: None,
            span: warning.span(),
            message: warning.message().to_owned(),
            hint: warning.hint().map(str::to_owned),
        }
    }
}
