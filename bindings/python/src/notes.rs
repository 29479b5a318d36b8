//! Errors and warnings about a selector, as the tuples that `_errors.py` makes exceptions of.

use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use selpath::{Diagnostic, Error, Hint, Warning};

use crate::options;

pyo3::create_exception!(selpath._native, Refusal, PyException, "Its arguments are a kind and a note.");

/// A message, a hint, the options that it names, a span in characters, fixes, and whether those make the hint needless.
pub type Note = (String, Option<String>, Vec<&'static str>, (usize, usize), Vec<String>, bool);

pub fn notes(selector: &str, warnings: &[Warning]) -> Vec<Note> {
    warnings.iter().map(|it| note(selector, it.diagnostic())).collect()
}

pub fn refusal(selector: &str, error: &Error) -> PyErr {
    Refusal::new_err((error.kind().as_str(), note(selector, error.diagnostic())))
}

pub fn note(selector: &str, it: &Diagnostic) -> Note {
    let (hint, span) = (it.advice().map(|hint| hint.spelled(options::keyword)), it.span_in_chars(selector));
    let named = it.advice().into_iter().flat_map(Hint::mentions).map(|it| it.name()).collect();
    let is_needless = it.advice_beside_fixes().is_none();
    (it.message().to_owned(), hint, named, (span.start, span.end), it.fixes().to_vec(), is_needless)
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
