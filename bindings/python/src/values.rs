//! Values between Rust and Python, and how a node is shown.

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBool, PyDict};
use selpath::document::{Node, NodeKind};
use selpath::evaluate::{Value, Variable};

/// What a KDL query's `=>` gave.
pub fn value<'py>(py: Python<'py>, given: Value<'_>) -> PyResult<Bound<'py, PyAny>> {
    match given {
        Value::Boolean(truth) => truth.into_bound_py_any(py),
        Value::Number(digits) => py.import("json")?.call_method1("loads", (digits,)),
        Value::String(text) => text.into_bound_py_any(py),
        Value::List(items) => {
            items.into_iter().map(|it| value(py, it)).collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
        }
        Value::Properties(properties) => {
            let pairs: PyResult<Vec<_>> =
                properties.into_iter().map(|(key, it)| Ok((key, value(py, it)?))).collect();
            Ok(pairs?.into_py_dict(py)?.into_any())
        }
        _ => Ok(py.None().into_bound(py)),
    }
}

/// An XPath's variables, from keywords.
pub fn variables(given: Option<&Bound<'_, PyDict>>) -> PyResult<Vec<(String, Variable)>> {
    let variable = |(name, value): (Bound<'_, PyAny>, Bound<'_, PyAny>)| {
        let variable = match value.cast::<PyBool>() {
            Ok(truth) => Ok(truth.is_true().into()),
            Err(_) => value
                .extract::<String>()
                .map(Variable::from)
                .or_else(|_| value.extract::<f64>().map(Variable::from)),
        };
        let refused =
            |_| PyTypeError::new_err(format!("{name}: expected a str, a number or a bool, found {value:?}"));
        Ok((name.extract()?, variable.map_err(refused)?))
    };
    given.into_iter().flatten().map(variable).collect()
}

/// For any node but the document.
pub fn repr(node: Node<'_>) -> String {
    let text: String = node.text().chars().take(40).collect();
    let marked = |mark, name| {
        node.attribute(name)
            .into_iter()
            .flat_map(str::split_ascii_whitespace)
            .map(move |it| format!("{mark}{it}"))
    };
    let what = match node.kind() {
        NodeKind::Element => {
            node.name().into_owned()
                + &marked('#', "id").chain(marked('.', "class")).take(4).collect::<String>()
        }
        NodeKind::Attribute => format!("{}={text:?}", node.name()),
        _ => format!("{text:?}"),
    };
    format!("<Node {what} at line {}>", node.line())
}
