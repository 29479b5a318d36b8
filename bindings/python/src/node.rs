//! A node, which is an id and a share of its document.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyDict, PyList, PyString, PyType};
use selpath::document::{self, Id, Kind, NodeKind};
use selpath::evaluate::{Selection, Value};
use selpath::{Dialect, Error, Scope};

use crate::notes::{raised, warn};
use crate::page::{Document, Mode};

/// Below this much text, handing the GIL over costs more than the selection.
const LONG_TEXT: usize = 4096;

/// An element, a text or an attribute of a page. It keeps the page alive, and cannot be changed.
#[pyclass(frozen, subclass, eq, hash, module = "selpath")]
pub struct Node {
    document: Arc<Document>,
    id: Id,
}

/// A parsed document. It is the parent of its outermost element.
#[pyclass(frozen, extends = Node, module = "selpath")]
pub struct Page;

impl Node {
    pub fn root(document: Arc<Document>) -> Self {
        Self { id: document.tree.root().id(), document }
    }

    pub fn into_page(self, py: Python<'_>) -> PyResult<Bound<'_, Page>> {
        Bound::new(py, PyClassInitializer::from(self).add_subclass(Page))
    }

    fn node(&self) -> document::Node<'_> {
        self.document.tree.get(self.id).unwrap_or_else(|| self.document.tree.root())
    }

    fn list<'py, 't>(
        &self,
        py: Python<'py>,
        nodes: impl Iterator<Item = document::Node<'t>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        static LIST: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        let list = LIST.import(py, "selpath._page", "NodeList")?.call0()?.cast_into::<PyList>()?;
        for node in nodes {
            list.append(Self { document: self.document.clone(), id: node.id() })?;
        }
        Ok(list.into_any())
    }

    /// Runs `work`, without the GIL if it may take long.
    fn run<T: Send>(
        &self,
        py: Python<'_>,
        selector: &str,
        work: impl FnOnce() -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let node = self.node();
        let is_long =
            node.parent().and_then(document::Node::parent).is_none() || node.text().len() > LONG_TEXT;
        if is_long { py.detach(work) } else { work() }.map_err(|error| raised(py, selector, &error))
    }

    fn find(&self, py: Python<'_>, mode: Mode, selector: &str) -> PyResult<Selection<'_>> {
        let found = self.run(py, selector, || self.document.query(mode, selector)?.select(self.node()))?;
        warn(py, selector, found.warnings()).map(|()| found)
    }
}

#[pymethods]
impl Node {
    /// What a CSS selector matches at or below this node, as in parsel.
    fn css<'py>(&self, py: Python<'py>, selector: &str) -> PyResult<Bound<'py, PyAny>> {
        self.list(py, self.find(py, Mode::Css, selector)?.iter())
    }

    /// What a selector of any dialect matches below this node. A KDL query with `=>` gives values.
    #[pyo3(signature = (selector, dialect = "css"))]
    fn select<'py>(&self, py: Python<'py>, selector: &str, dialect: &str) -> PyResult<Bound<'py, PyAny>> {
        let dialect: Dialect =
            dialect.parse().map_err(|error| PyValueError::new_err(format!("dialect: {error}")))?;
        if dialect == Dialect::Kql && !matches!(self.document.tree.kind(), Kind::Kdl | Kind::Xml) {
            return Err(PyValueError::new_err(
                r#"a KDL query takes a page that was parsed with document="kdl""#,
            ));
        }
        let (start, scope) = match self.node().kind() {
            // From the top this scope selects the same, and can say more.
            NodeKind::Root => {
                (&Self::root(py.detach(|| self.document.for_dialect(dialect))), Some(Scope::Document))
            }
            _ => (self, None),
        };
        let found =
            start.find(py, Mode::Dialect(dialect, scope.filter(|_| dialect != Dialect::Oga)), selector)?;
        match found.values() {
            Some(values) => value(py, Value::List(values.collect())),
            None => start.list(py, found.iter()),
        }
    }

    /// Whether this element matches a CSS selector.
    fn matches(&self, py: Python<'_>, selector: &str) -> PyResult<bool> {
        Ok(!self.find(py, Mode::Matches, selector)?.is_empty())
    }

    /// A dict for each match. A field is the text of its selector's first match below the row, or `None`.
    /// With the selector in a list, it is the texts of all.
    #[pyo3(signature = (selector, /, **fields))]
    fn records<'py>(
        &self,
        py: Python<'py>,
        selector: &str,
        fields: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Vec<Bound<'py, PyDict>>> {
        let rows = self.find(py, Mode::Css, selector)?;
        let records: Vec<_> = rows.iter().map(|_| PyDict::new(py)).collect();
        let text = |node: document::Node<'_>| PyString::new(py, &node.plain_text());
        for (name, field) in fields.into_iter().flatten() {
            let (selector, takes_all) = match (field.extract::<String>(), field.extract::<[String; 1]>()) {
                (Ok(selector), _) => (selector, false),
                (_, Ok([selector])) => (selector, true),
                _ => {
                    return Err(PyTypeError::new_err(format!(
                        "{name}: expected a selector, or a list of one"
                    )));
                }
            };
            let query = self.run(py, &selector, || self.document.query(Mode::Field, &selector))?;
            warn(py, &selector, query.warnings())?;
            if takes_all {
                for (record, nodes) in records.iter().zip(self.run(py, &selector, || query.all_in(&rows))?) {
                    record.set_item(&name, nodes.into_iter().map(text).collect::<Vec<_>>())?;
                }
            } else {
                for (record, node) in records.iter().zip(self.run(py, &selector, || query.first_in(&rows))?) {
                    record.set_item(&name, node.map(text))?;
                }
            }
        }
        Ok(records)
    }

    /// As in parsel: an element's markup, or the text of a text or an attribute.
    fn get<'py>(&self, py: Python<'py>) -> Bound<'py, PyString> {
        match self.node().kind() {
            NodeKind::Text | NodeKind::Attribute => PyString::new(py, self.node().text()),
            _ => PyString::new(py, &self.node().markup()),
        }
    }

    /// parsel's older name for `get`.
    fn extract<'py>(&self, py: Python<'py>) -> Bound<'py, PyString> {
        self.get(py)
    }

    fn getall<'py>(&self, py: Python<'py>) -> [Bound<'py, PyString>; 1] {
        [self.get(py)]
    }

    /// An element's or an attribute's name, with its prefix. Empty for a text.
    #[getter]
    fn name(&self) -> std::borrow::Cow<'_, str> {
        self.node().name()
    }

    #[getter]
    fn attributes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.node().attributes().into_py_dict(py)
    }

    /// parsel's name for `attributes`.
    #[getter]
    fn attrib<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.attributes(py)
    }

    /// All the text inside, as it is.
    #[getter]
    fn text(&self) -> &str {
        self.node().text()
    }

    /// The text as a reader sees it, on one line.
    #[getter]
    fn plain_text(&self) -> std::borrow::Cow<'_, str> {
        self.node().plain_text()
    }

    /// For HTML, as `outerHTML` gives it.
    #[getter]
    fn markup(&self) -> String {
        self.node().markup()
    }

    #[getter]
    fn line(&self) -> usize {
        self.node().line()
    }

    #[getter]
    fn parent<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let Some(parent) = self.node().parent() else { return Ok(None) };
        let node = Self { document: self.document.clone(), id: parent.id() };
        Ok(Some(if parent.is_element() {
            Bound::new(py, node)?.into_any()
        } else {
            node.into_page(py)?.into_any()
        }))
    }

    /// The elements directly inside.
    #[getter]
    fn children<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.list(py, self.node().children().filter(|child| child.is_element()))
    }

    fn __repr__(&self) -> String {
        let node = self.node();
        let text: String = node.text().chars().take(40).collect();
        let marked = |mark, name| {
            node.attribute(name)
                .into_iter()
                .flat_map(str::split_ascii_whitespace)
                .map(move |it| format!("{mark}{it}"))
        };
        let what = match node.kind() {
            NodeKind::Root => {
                return format!("<Page of {}>", format!("{:?}", self.document.tree.kind()).to_uppercase());
            }
            NodeKind::Element => {
                node.name().into_owned()
                    + &marked('#', "id").chain(marked('.', "class")).take(4).collect::<String>()
            }
            NodeKind::Attribute => format!("{}={text:?}", node.name()),
            _ => format!("{text:?}"),
        };
        format!("<Node {what} at line {}>", node.line())
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Hash for Node {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

fn value<'py>(py: Python<'py>, given: Value<'_>) -> PyResult<Bound<'py, PyAny>> {
    use pyo3::IntoPyObjectExt;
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
