//! Errors and warnings about a document.

use pyo3::prelude::*;
use selpath::Hint;
use selpath::document::{Error, Position, Tree, Warning};

use crate::{notes, options};

pub fn raised(py: Python<'_>, error: &Error) -> PyErr {
    made(py, "DocumentError", error.message(), error.position(), error.advice())
        .map_or_else(|failure| failure, PyErr::from_value)
}

pub fn warn(py: Python<'_>, warning: &Warning) -> PyResult<()> {
    let warning = made(py, "DocumentWarning", warning.message(), warning.position(), warning.advice())?;
    notes::errors(py)?.call_method1("warn_caller", (warning,)).map(drop)
}

/// Of those links that were taken as URLs since the last call.
pub fn warn_of_links(py: Python<'_>, tree: &Tree) -> PyResult<()> {
    std::iter::from_fn(|| tree.take_link_warning()).try_for_each(|it| warn(py, &it))
}

fn made<'py>(
    py: Python<'py>,
    class: &str,
    message: &str,
    position: Option<Position>,
    hint: Option<&Hint>,
) -> PyResult<Bound<'py, PyAny>> {
    let (place, hint) =
        (position.map(|it| (it.line(), it.column())), hint.map(|it| it.spelled(options::keyword)));
    notes::errors(py)?.call_method1(class, (message, place, hint))
}
