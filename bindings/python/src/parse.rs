//! From bytes or a `str` to a page.

use std::sync::Arc;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyString};
use selpath::document::{self, Kind, Reader, Tree};
use selpath::evaluate::Base;

use crate::document::Document;
use crate::node::{Node, Page};
use crate::{faults, options};

/// The switches are `noscript`, `templates` and `recover`. `options` are a translator's.
#[pyfunction]
pub fn parse<'py>(
    data: &Bound<'py, PyAny>,
    document: Option<&str>,
    encoding: Option<&str>,
    base: Option<&str>,
    switches: [bool; 3],
    options: Option<&Bound<'py, PyDict>>,
) -> PyResult<Bound<'py, Page>> {
    let (py, [noscript, templates, recover]) = (data.py(), switches);
    let reader = Reader::new()
        .kind(document.map(kind).transpose()?)
        .noscript(noscript)
        .templates(templates)
        .recover(recover);
    let base: Option<Base> =
        base.map(str::parse).transpose().map_err(|it| PyValueError::new_err(format!("base: {it}")))?;
    let translator = options.map(options::translator).transpose()?;

    let text = data.cast::<PyString>().ok().map(|it| it.to_str()).transpose()?;
    let bytes = match text {
        Some(text) => text.as_bytes(),
        None => data.cast::<PyBytes>()?.as_bytes(),
    };
    let reader = text.and(Some("utf-8")).or(encoding).map_or(Ok(reader), |name| reader.encoding(name));
    let reader = reader.map_err(|it| PyValueError::new_err(it.to_string()))?;
    let outcome = py.detach(|| text.map_or_else(|| reader.read(bytes), |text| reader.read_str(text)));

    outcome
        .as_ref()
        .map_or_else(document::Error::warnings, Tree::warnings)
        .iter()
        .try_for_each(|it| faults::warn(py, it))?;
    let tree = base.iter().fold(outcome.map_err(|error| faults::raised(py, &error))?, Tree::with_base);
    Node::root(Arc::new(Document::new(py, tree, translator, reader, bytes))).into_page(py)
}

fn kind(name: &str) -> PyResult<Kind> {
    match name {
        "html" | "html5" | "browser" => Ok(Kind::Html),
        "xml" => Ok(Kind::Xml),
        "kdl" => Ok(Kind::Kdl),
        "json" => Ok(Kind::Json),
        _ => Err(PyValueError::new_err(format!(
            r#"document: expected "html", "xml", "kdl" or "json", found {name:?}"#
        ))),
    }
}
