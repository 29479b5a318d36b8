//! Errors and warnings about a selector, as the tuples that `_errors.py` makes exceptions of.

use std::ops::Range;

use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use selpath::{Error, Hint, Warning};

use crate::options;

pyo3::create_exception!(selpath._native, Refusal, PyException, "Its arguments are a kind and a note.");

/// A message, a hint, the options that it names, a span in characters, and fixes.
pub type Note = (String, Option<String>, Vec<&'static str>, (usize, usize), Vec<String>);

pub fn notes(selector: &str, warnings: &[Warning]) -> Vec<Note> {
    warnings.iter().map(|it| note(selector, it.message(), it.advice(), it.span(), it.fixes())).collect()
}

pub fn refusal(selector: &str, error: &Error) -> PyErr {
    Refusal::new_err((
        error.kind().as_str(),
        note(selector, error.message(), error.advice(), error.span(), error.fixes()),
    ))
}

fn note(selector: &str, message: &str, hint: Option<&Hint>, span: Range<usize>, fixes: &[String]) -> Note {
    let characters_before = |byte| selector.char_indices().take_while(|(at, _)| *at < byte).count();
    let named = hint.into_iter().flat_map(Hint::mentions).map(|it| it.name()).collect();
    let span = (characters_before(span.start), characters_before(span.end));
    (message.to_owned(), hint.map(|hint| hint.spelled(options::keyword)), named, span, fixes.to_vec())
}

pub fn errors(py: Python<'_>) -> PyResult<Bound<'_, PyModule>> {
    py.import("selpath._errors")
}

/// The package's own exception, for a method that no Python wraps.
pub fn raised(py: Python<'_>, selector: &str, error: &Error) -> PyErr {
    let fault = refusal(selector, error);
    let made =
        errors(py).and_then(|module| module.call_method1("error", (selector, fault.value(py), "select()")));
    made.map_or_else(|failure| failure, PyErr::from_value)
}

pub fn warn(py: Python<'_>, selector: &str, warnings: &[Warning]) -> PyResult<()> {
    if warnings.is_empty() {
        Ok(())
    } else {
        errors(py)?.call_method1("warn", (selector, notes(selector, warnings))).map(drop)
    }
}
