//! The library, for Python. The package in `python/selpath` wraps this module, and is the interface.

mod options;

use std::ops::Range;

use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use selpath::{Error, Hint, Translation, Translator};

pyo3::create_exception!(selpath._native, Refusal, PyException, "Its arguments are a kind and a note.");

/// A message, a hint, whether that names an option, and the start and end of a span in characters.
type Note = (String, Option<String>, bool, usize, usize);

/// A translator.
#[pyclass(frozen, module = "selpath._native")]
struct Core(Translator);

#[pymethods]
impl Core {
    #[new]
    fn new(options: &Bound<'_, PyDict>) -> PyResult<Self> {
        options::translator(options).map(Self)
    }

    fn translate(&self, selector: &str) -> PyResult<(String, Vec<Note>)> {
        with_notes(selector, self.0.translate_with_warnings(selector))
    }

    fn pattern(&self, selector: &str) -> PyResult<(String, Vec<Note>)> {
        with_notes(selector, self.0.pattern_with_warnings(selector))
    }

    fn paths(&self, selector: &str, prefix: &str) -> PyResult<(String, Vec<Note>)> {
        with_notes(selector, self.0.paths(selector, prefix))
    }

    fn looks_outside(&self, selector: &str) -> PyResult<bool> {
        self.0.looks_outside(selector).map_err(|error| refusal(selector, &error))
    }

    fn specificity(&self, selector: &str) -> PyResult<Vec<(u32, u32, u32)>> {
        let weights = self.0.specificity(selector).map_err(|error| refusal(selector, &error))?;
        Ok(weights.into_iter().map(|weight| (weight.ids(), weight.classes(), weight.types())).collect())
    }

    fn ast(&self, selector: &str, positions: bool) -> PyResult<String> {
        self.0.ast(selector, positions).map_err(|error| refusal(selector, &error))
    }
}

fn with_notes(selector: &str, outcome: Result<Translation, Error>) -> PyResult<(String, Vec<Note>)> {
    let translation = outcome.map_err(|error| refusal(selector, &error))?;
    let notes = translation
        .warnings()
        .iter()
        .map(|it| note(selector, it.message(), it.advice(), it.span()))
        .collect();
    Ok((translation.into_xpath(), notes))
}

fn refusal(selector: &str, error: &Error) -> PyErr {
    Refusal::new_err((error.kind().as_str(), note(selector, error.message(), error.advice(), error.span())))
}

fn note(selector: &str, message: &str, hint: Option<&Hint>, span: Range<usize>) -> Note {
    let characters_before = |byte| selector.char_indices().take_while(|(at, _)| *at < byte).count();
    let names_option = hint.is_some_and(|hint| hint.mentions().next().is_some());
    let hint = hint.map(|hint| hint.spelled(options::keyword));
    (message.to_owned(), hint, names_option, characters_before(span.start), characters_before(span.end))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Core, Refusal, options::settings};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
