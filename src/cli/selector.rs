//! A selector, where it came from, and what there is to say about it.

use std::ops::Range;
use std::sync::Arc;

use crate::{Error, ErrorKind, Specificity, Translator, Warning};

use super::json::Json;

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
    pub fixes: Vec<String>,
}

impl Diagnostic {
    /// An error leaves out the hint that it lacks.
    pub fn to_json(&self) -> Json {
        let kind = self.kind.map(|kind| ("kind", kind.as_str().into()));
        let hint = self.hint.as_deref().map(|hint| ("hint", hint.into()));
        let (early, late) = if kind.is_some() { (None, hint) } else { (hint, None) };
        let place = [("start", self.span.start.into()), ("end", self.span.end.into())];
        let fixes =
            (!self.fixes.is_empty()).then(|| ("fixes", self.fixes.iter().map(String::as_str).collect()));
        let message = [("message", self.message.as_str().into())];
        Json::object(kind.into_iter().chain(message).chain(early).chain(place).chain(late).chain(fixes))
    }

    pub fn error(kind: ErrorKind, span: Range<usize>, message: &str, hint: &str) -> Self {
        Self { kind: Some(kind), ..Self::warning(span, message, hint) }
    }

    pub fn warning(span: Range<usize>, message: &str, hint: &str) -> Self {
        Self { kind: None, span, message: message.to_owned(), hint: Some(hint.to_owned()), fixes: Vec::new() }
    }
}

impl From<Error> for Diagnostic {
    fn from(error: Error) -> Self {
        Self {
            kind: Some(error.kind()),
            span: error.span(),
            message: error.message().to_owned(),
            hint: error.hint().map(str::to_owned),
            fixes: error.fixes().to_vec(),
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
            fixes: warning.fixes().to_vec(),
        }
    }
}
