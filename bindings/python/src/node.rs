//! A node, which is an id and a share of its document.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::iter::successors;
use std::sync::Arc;

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyDict, PyList, PyMapping, PyString, PyType};
use selpath::document::{self, Id, Kind, NodeKind};
use selpath::evaluate::{Form, Outcome, Query, Selection, Value, Variable};
use selpath::{Dialect, Error};

use crate::document::{Document, Mode, Prefixes};
use crate::notes::{self, raised};
use crate::{faults, records, values};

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

    fn beside(&self, node: document::Node<'_>) -> Self {
        Self { document: self.document.clone(), id: node.id() }
    }

    fn list<'py, 't>(
        &self,
        py: Python<'py>,
        nodes: impl Iterator<Item = document::Node<'t>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let list = empty_list(py)?;
        for node in nodes {
            list.append(self.beside(node))?;
        }
        Ok(list.into_any())
    }

    /// As in parsel, an XPath on a page starts at the root element.
    fn start(&self, mode: Mode) -> document::Node<'_> {
        let node = self.node();
        let is_moved = mode == Mode::Xpath && node.kind() == NodeKind::Root;
        is_moved.then(|| node.children().find(|it| it.is_element())).flatten().unwrap_or(node)
    }

    /// What `work` makes of the compiled selector and its context, without the GIL if it may take long.
    #[inline]
    fn run<'t, T: Send>(
        &'t self,
        mode: Mode,
        selector: &Bound<'_, PyString>,
        prefixes: Prefixes<'_>,
        work: impl FnOnce(&Query, document::Node<'t>) -> Result<T, Error> + Send,
        warnings: impl for<'w> FnOnce(&'w T, &'w Query) -> &'w [selpath::Warning],
    ) -> PyResult<T> {
        let (py, node, compiled) =
            (selector.py(), self.start(mode), self.document.query(mode, selector, prefixes)?);
        let query = &compiled.get().0;
        let is_long =
            node.text().len() > LONG_TEXT || node.parent().and_then(document::Node::parent).is_none();
        let outcome = if is_long { py.detach(|| work(query, node)) } else { work(query, node) };
        let found = outcome.map_err(|error| raised(py, &selector.to_string_lossy(), &error))?;
        match warnings(&found, query) {
            [] => Ok(found),
            warnings => notes::warn(py, selector.to_str()?, warnings).map(|()| found),
        }
    }

    fn find(&self, mode: Mode, selector: &Bound<'_, PyString>) -> PyResult<Selection<'_>> {
        self.run(mode, selector, &[], Query::select, |found, _| found.warnings())
    }

    fn evaluate<'py>(
        &self,
        mode: Mode,
        selector: &Bound<'py, PyString>,
        prefixes: Prefixes<'_>,
        variables: &[(&str, Variable)],
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = selector.py();
        let outcome = self.run(
            mode,
            selector,
            prefixes,
            |query, node| query.evaluate(node, variables),
            |it, query| {
                if let Outcome::Nodes(found) = it { found.warnings() } else { query.warnings() }
            },
        )?;
        let scalar = match outcome {
            Outcome::Nodes(ref found) if let Some(values) = found.values().map(Iterator::collect) => {
                return values::value(py, Value::List(values));
            }
            // As in parsel, the document itself is never in a list.
            Outcome::Nodes(found) => {
                return self.list(py, found.into_iter().filter(|it| it.kind() != NodeKind::Root));
            }
            Outcome::Number(number) => number.into_bound_py_any(py)?,
            Outcome::Boolean(truth) => truth.into_bound_py_any(py)?,
            text => text.to_string().into_bound_py_any(py)?,
        };
        static SCALAR: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        let list = empty_list(py)?;
        list.append(SCALAR.import(py, "selpath._nodes", "Scalar")?.call1((scalar,))?)
            .map(|()| list.into_any())
    }

    /// The node that `dialect` starts at, and how it is read.
    fn in_dialect(&self, py: Python<'_>, dialect: &str) -> PyResult<(Self, Mode)> {
        let dialect: Dialect =
            dialect.parse().map_err(|error| PyValueError::new_err(format!("dialect: {error}")))?;
        if dialect == Dialect::Kql && !matches!(self.document.tree.kind(), Kind::Kdl | Kind::Xml) {
            return Err(PyValueError::new_err(
                r#"a KDL query takes a page that was parsed with document="kdl""#,
            ));
        }
        let is_top = self.node().kind() == NodeKind::Root;
        let start = if is_top {
            Self::root(self.document.for_dialect(py, dialect))
        } else {
            self.beside(self.node())
        };
        Ok((start, Mode::Dialect(dialect, is_top)))
    }

    fn sibling<'t>(&'t self, next: fn(document::Node<'t>) -> Option<document::Node<'t>>) -> Option<Self> {
        successors(next(self.node()), |&it| next(it)).find(|it| it.is_element()).map(|it| self.beside(it))
    }
}

fn empty_list(py: Python<'_>) -> PyResult<Bound<'_, PyList>> {
    static LIST: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    Ok(LIST.import(py, "selpath._nodes", "NodeList")?.call0()?.cast_into()?)
}

#[pymethods]
impl Node {
    /// What a CSS selector matches at or below this node, as in parsel.
    fn css<'py>(&self, selector: &Bound<'py, PyString>) -> PyResult<Bound<'py, PyAny>> {
        self.list(selector.py(), self.find(Mode::Css, selector)?.into_iter())
    }

    /// The first of those, or `None`. It looks no further.
    fn css_first(&self, selector: &Bound<'_, PyString>) -> PyResult<Option<Self>> {
        Ok(self
            .run(Mode::Css, selector, &[], Query::first, |_, query| query.warnings())?
            .map(|it| self.beside(it)))
    }

    /// What an XPath 1.0 gives, as in parsel. The keywords are its variables.
    #[pyo3(signature = (query, namespaces = None, **variables))]
    fn xpath<'py>(
        &self,
        query: &Bound<'py, PyString>,
        namespaces: Option<&Bound<'py, PyMapping>>,
        variables: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let prefixes: Vec<(String, String)> =
            namespaces.map_or(Ok(Vec::new()), |it| it.items()?.extract())?;
        let variables = values::variables(variables)?;
        let variables: Vec<_> = variables.iter().map(|(name, value)| (&**name, value.clone())).collect();
        self.evaluate(Mode::Xpath, query, &prefixes, &variables)
    }

    /// What a selector of any dialect matches below this node. A KDL query with `=>` gives values.
    #[pyo3(signature = (selector, dialect = "css"))]
    fn select<'py>(&self, selector: &Bound<'py, PyString>, dialect: &str) -> PyResult<Bound<'py, PyAny>> {
        let (start, mode) = self.in_dialect(selector.py(), dialect)?;
        start.evaluate(mode, selector, &[], &[])
    }

    /// Whether this element matches a CSS selector.
    fn matches(&self, selector: &Bound<'_, PyString>) -> PyResult<bool> {
        Ok(!self.find(Mode::Matches, selector)?.is_empty())
    }

    /// The nearest element at or above this node that matches a CSS selector, or `None`.
    fn closest(&self, selector: &Bound<'_, PyString>) -> PyResult<Option<Self>> {
        let nearest = |query: &Query, node| {
            for element in successors(Some(node), |&it| document::Node::parent(it)) {
                if element.is_element() && query.first(element)?.is_some() {
                    return Ok(Some(self.beside(element)));
                }
            }
            Ok(None)
        };
        self.run(Mode::Matches, selector, &[], nearest, |_, query| query.warnings())
    }

    /// Why `css()`, or for an `XPath` why `xpath()`, finds nothing. `None` if it finds something.
    fn explain<'py>(&self, selector: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let (py, (selector, mode)) = (selector.py(), records::selector(selector)?);
        let text = selector.to_str()?;
        let why = py.detach(|| self.document.evaluator(mode, &[]).explain_from(self.start(mode), text));
        why.map(|it| {
            notes::errors(py)?.call_method1("as_warnings", (text, notes::notes(text, &[it])))?.get_item(0)
        })
        .transpose()
    }

    /// A new page, which lacks what a selector or an `XPath` finds from this node.
    fn without<'py>(&self, selector: &Bound<'py, PyAny>) -> PyResult<Bound<'py, Page>> {
        let (py, (selector, mode)) = (selector.py(), records::selector(selector)?);
        let found = self.find(mode, &selector)?;
        let tree =
            py.detach(|| self.document.tree.without(&found)).map_err(|error| faults::raised(py, &error))?;
        Self::root(self.document.with_tree(tree)).into_page(py)
    }

    /// A dict for each match. A field is the text of its selector's first match in the row, or `None`. A
    /// selector may be an `XPath`, or a `Field` with a form. In a list, it takes all its matches.
    #[pyo3(signature = (selector, /, **fields))]
    fn records<'py>(
        &self,
        selector: &Bound<'py, PyAny>,
        fields: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Vec<Bound<'py, PyDict>>> {
        let (selector, mode) = records::selector(selector)?;
        records::records(selector.py(), &self.document, &self.find(mode, &selector)?, fields)
    }

    /// As in parsel: an element's markup, or the text of a text or an attribute.
    fn get(&self) -> Cow<'_, str> {
        let node = self.node();
        match node.kind() {
            NodeKind::Text | NodeKind::Attribute => node.text().into(),
            NodeKind::Comment => format!("<!--{}-->", node.text()).into(),
            NodeKind::Instruction => format!("<?{} {}?>", node.name(), node.text()).into(),
            _ => node.markup().into(),
        }
    }

    fn __str__(&self) -> Cow<'_, str> {
        self.get()
    }

    /// What a pattern of Python's `re` finds in `get()`, as in parsel.
    #[pyo3(signature = (regex, replace_entities = true))]
    fn re<'py>(&self, regex: &Bound<'py, PyAny>, replace_entities: bool) -> PyResult<Bound<'py, PyAny>> {
        static FIND_ALL: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let find_all = FIND_ALL.import(regex.py(), "selpath._patterns", "find_all")?;
        find_all.call1((regex, self.get(), replace_entities))
    }

    /// The first of those, or `default`.
    #[pyo3(signature = (regex, default = None, replace_entities = true))]
    fn re_first<'py>(
        &self,
        regex: &Bound<'py, PyAny>,
        default: Option<Bound<'py, PyAny>>,
        replace_entities: bool,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        Ok(self.re(regex, replace_entities)?.try_iter()?.next().transpose()?.or(default))
    }

    /// parsel's older name for `get`.
    fn extract(&self) -> Cow<'_, str> {
        self.get()
    }

    fn getall(&self) -> [Cow<'_, str>; 1] {
        [self.get()]
    }

    /// An element's or an attribute's name, with its prefix. Empty for a text.
    #[getter]
    fn name(&self) -> Cow<'_, str> {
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
    fn plain_text(&self) -> Cow<'_, str> {
        self.node().plain_text()
    }

    /// For HTML, as `outerHTML` gives it.
    #[getter]
    fn markup(&self) -> String {
        self.node().markup()
    }

    /// For HTML, as `innerHTML` gives it.
    #[getter]
    fn inner(&self) -> Option<Cow<'_, str>> {
        self.node().extract(Form::Inner)
    }

    /// The text with its line breaks, as `innerText` without style sheets.
    #[getter]
    fn lines(&self) -> Option<Cow<'_, str>> {
        self.node().extract(Form::Lines)
    }

    /// The form's name for `text`.
    #[getter]
    fn raw(&self) -> &str {
        self.text()
    }

    /// An attribute's value or an element's link, as an absolute URL. `None` if it has none.
    #[getter]
    fn url(&self, py: Python<'_>) -> PyResult<Option<Cow<'_, str>>> {
        let url = self.node().extract(Form::Url);
        faults::warn_of_links(py, &self.document.tree).map(|()| url)
    }

    /// A short CSS selector that finds this element and no other, in the page as it was parsed.
    #[getter]
    fn path(&self) -> Option<Cow<'_, str>> {
        self.node().extract(Form::Path)
    }

    /// The next element under the same parent, or `None`.
    #[getter]
    fn next_sibling(&self) -> Option<Self> {
        self.sibling(document::Node::next_sibling)
    }

    /// The previous element under the same parent, or `None`.
    #[getter]
    fn previous_sibling(&self) -> Option<Self> {
        self.sibling(document::Node::previous_sibling)
    }

    #[getter]
    fn line(&self) -> usize {
        self.node().line()
    }

    #[getter]
    fn parent<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let Some(parent) = self.node().parent() else { return Ok(None) };
        let node = self.beside(parent);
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
        match self.node().kind() {
            NodeKind::Root => {
                format!("<Page of {}>", format!("{:?}", self.document.tree.kind()).to_uppercase())
            }
            _ => values::repr(self.node()),
        }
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
