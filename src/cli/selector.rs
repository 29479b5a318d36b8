//! A selector, where it came from, and what there is to say about it.

use std::ops::Range;
use std::sync::Arc;

use crate::{Diagnostic, ErrorKind, Json, Reason, Severity, Specificity, Translator};

#[derive(Clone)]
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

/// `None` where the selectors are answered as they come.
pub type Batches = Option<Vec<Batch>>;

/// Selectors that are read with the same options: those of one style sheet, or all the others.
pub struct Batch {
    /// The style sheet's name, if there are several to tell apart.
    pub label: Option<String>,
    pub translator: Translator,
    pub selectors: Vec<Selector>,
}

impl Selector {
    pub fn argument(text: &str) -> Self {
        Self { text: text.to_owned(), origin: Origin::Argument, notes: Vec::new() }
    }
}

/// An error of the command's own.
pub fn error(kind: ErrorKind, span: Range<usize>, message: &str, hint: &str) -> Diagnostic {
    let reason = if kind == ErrorKind::Syntax { Reason::Malformed } else { Reason::NoExactForm };
    Diagnostic::new(Severity::Error(kind), reason, span, message).with_hint(hint)
}

pub fn warning(span: Range<usize>, message: &str, hint: &str) -> Diagnostic {
    Diagnostic::new(Severity::Warning, Reason::LikelySlip, span, message).with_hint(hint)
}

impl From<Specificity> for Json {
    fn from(weight: Specificity) -> Self {
        Self::raw(format!("[{weight}]"))
    }
}
