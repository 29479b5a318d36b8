//! A dict for each row.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use selpath::evaluate::{Cell, Field, Selection};

use crate::document::{Document, Mode};
use crate::faults;
use crate::notes::{raised, warn};

/// A selector, whether it is an XPath, whether it takes all its matches, and the name of a form.
type Parts = (String, bool, bool, String);

/// A selector that is a `str` or an `XPath`.
pub fn selector<'py>(given: &Bound<'py, PyAny>) -> PyResult<(Bound<'py, pyo3::types::PyString>, Mode)> {
    let (text, is_xpath) =
        given.py().import("selpath._fields")?.call_method1("selector", (given,))?.extract()?;
    Ok((text, mode(is_xpath)))
}

fn mode(is_xpath: bool) -> Mode {
    if is_xpath { Mode::Xpath } else { Mode::Css }
}

pub fn records<'py>(
    py: Python<'py>,
    document: &Document,
    rows: &Selection<'_>,
    fields: Option<&Bound<'py, PyDict>>,
) -> PyResult<Vec<Bound<'py, PyDict>>> {
    let records: Vec<_> = rows.iter().map(|_| PyDict::new(py)).collect();
    for (name, given) in fields.into_iter().flatten() {
        let (selector, is_xpath, takes_all, form): Parts =
            py.import("selpath._fields")?.call_method1("parts", (&name, given))?.extract()?;
        let form = form.parse().map_err(|error| PyValueError::new_err(format!("{name}: form: {error}")))?;
        let field = if takes_all { Field::all(&selector) } else { Field::first(&selector) }.form(form);
        let column = py.detach(|| document.evaluator(mode(is_xpath), &[]).column(rows, &field));
        let column = column.map_err(|error| raised(py, &selector, &error))?;
        warn(py, &selector, column.warnings())?;
        for (row, record) in records.iter().enumerate() {
            match column.cell(row) {
                Cell::One(text) => record.set_item(&name, text),
                Cell::All(texts) => record.set_item(&name, texts),
                _ => record.set_item(&name, py.None()),
            }?;
        }
    }
    faults::warn_of_links(py, &document.tree).map(|()| records)
}
