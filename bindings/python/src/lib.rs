//! The library, for Python. The package in `python/selpath` wraps this module, and is the interface.

mod document;
mod faults;
mod node;
mod notes;
mod options;
mod parse;
mod records;
mod values;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use selpath::{Error, Translation, Translator};

use crate::notes::{Note, note, notes, refusal};

/// A kind, a message, and what it fails on.
type Assumption = (&'static str, &'static str, String);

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

    /// The XPath, its warnings, its assumptions, its prefixes and its notes.
    #[expect(clippy::type_complexity, reason = "a tuple is what Python unpacks fastest")]
    fn translation(
        &self,
        selector: &str,
    ) -> PyResult<(String, Vec<Note>, Vec<Assumption>, Vec<String>, Vec<Note>)> {
        let it = self.0.translate_with_warnings(selector).map_err(|error| refusal(selector, &error))?;
        Ok((
            it.to_string(),
            notes(selector, it.warnings()),
            assumptions(it.assumptions()),
            it.prefixes().to_vec(),
            it.notes().iter().map(|it| note(selector, it)).collect(),
        ))
    }

    /// The CSS, its warnings and its assumptions.
    fn to_css(&self, xpath: &str) -> PyResult<(String, Vec<Note>, Vec<Assumption>)> {
        let it = self.0.to_css(xpath).map_err(|error| refusal(xpath, &error))?;
        Ok((it.to_string(), notes(xpath, it.warnings()), assumptions(it.assumptions())))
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

fn assumptions(all: &[selpath::Assumption]) -> Vec<Assumption> {
    all.iter().map(|it| (it.kind().as_str(), it.message(), it.fails_on().into())).collect()
}

fn with_notes(selector: &str, outcome: Result<Translation, Error>) -> PyResult<(String, Vec<Note>)> {
    let translation = outcome.map_err(|error| refusal(selector, &error))?;
    let notes = notes(selector, translation.warnings());
    Ok((translation.into_xpath(), notes))
}

/// `text` as a CSS identifier, as JavaScript's `CSS.escape` writes it.
#[pyfunction]
fn escape(text: &str) -> String {
    selpath::escape(text)
}

/// Runs the `selpath` command, and gives its exit status.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<std::ffi::OsString>) -> u8 {
    py.detach(|| selpath::cli::run(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        Core, command, escape, node::Node, node::Page, notes::Refusal, options::settings, parse::parse,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
