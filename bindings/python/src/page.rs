//! A parsed document, and the selectors that were compiled for it.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use selpath::document::{self, Kind, Position, Reader, Tree};
use selpath::evaluate::{Evaluator, Query};
use selpath::{Cssselect, Dialect, Error, Scope, Translator};

use crate::node::{Node, Page};
use crate::{notes, options};

/// A program may make selectors of its data.
const MOST_QUERIES: usize = 256;

pub struct Document {
    pub tree: Tree,
    queries: Mutex<HashMap<Mode, HashMap<String, Arc<Query>>>>,
    json: Option<Json>,
}

/// JSON has other nodes for filters than for Nest, so it is read again for each.
struct Json {
    reader: Reader,
    bytes: Vec<u8>,
    views: [OnceLock<Option<Arc<Document>>>; 2],
}

/// How a selector is read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Mode {
    /// As parsel does.
    Css,
    Matches,
    Field,
    Dialect(Dialect, Option<Scope>),
}

impl Document {
    fn new(tree: Tree) -> Self {
        Self { tree, queries: Mutex::default(), json: None }
    }

    pub fn query(&self, mode: Mode, selector: &str) -> Result<Arc<Query>, Error> {
        let queries = || self.queries.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(query) = queries().get(&mode).and_then(|known| known.get(selector)) {
            return Ok(query.clone());
        }
        let parsel = || Translator::new().dialect(Dialect::Css).cssselect(Cssselect::new());
        let translator = match mode {
            Mode::Css | Mode::Field => parsel().scope(Scope::Subtree),
            Mode::Matches => parsel().scope(Scope::SelfNode),
            Mode::Dialect(dialect, None) => Translator::new().dialect(dialect),
            Mode::Dialect(dialect, Some(scope)) => Translator::new().dialect(dialect).scope(scope),
        };
        let evaluator = Evaluator::new(&self.tree, &translator);
        let query = Arc::new(if mode == Mode::Field {
            evaluator.field(selector)
        } else {
            evaluator.compile(selector)
        }?);
        let mut all = queries();
        let known = all.entry(mode).or_default();
        if known.len() == MOST_QUERIES {
            known.clear();
        }
        known.insert(selector.to_owned(), query.clone());
        Ok(query)
    }

    /// The same text, with the nodes that `dialect` sees in it.
    pub fn for_dialect(self: &Arc<Self>, dialect: Dialect) -> Arc<Self> {
        let view = self
            .json
            .as_ref()
            .filter(|_| matches!(dialect, Dialect::Filter | Dialect::Nest))
            .and_then(|json| {
                let read = || {
                    json.reader.dialect(dialect).read(&json.bytes).ok().map(|tree| Arc::new(Self::new(tree)))
                };
                json.views[usize::from(dialect == Dialect::Nest)].get_or_init(read).clone()
            });
        view.unwrap_or_else(|| self.clone())
    }
}

/// The switches are `noscript`, `templates` and `recover`.
#[pyfunction]
pub fn parse<'py>(
    py: Python<'py>,
    data: &[u8],
    document: Option<&str>,
    encoding: Option<&str>,
    switches: [bool; 3],
) -> PyResult<Bound<'py, Page>> {
    let kind = document.map(|name| match name {
        "html" | "html5" | "browser" => Ok(Kind::Html),
        "xml" => Ok(Kind::Xml),
        "kdl" => Ok(Kind::Kdl),
        "json" => Ok(Kind::Json),
        _ => Err(PyValueError::new_err(format!(
            r#"document: expected "html", "xml", "kdl" or "json", found {name:?}"#
        ))),
    });
    let reader = Reader::new()
        .kind(kind.transpose()?)
        .noscript(switches[0])
        .templates(switches[1])
        .recover(switches[2]);
    let reader = encoding
        .map_or(Ok(reader), |name| reader.encoding(name))
        .map_err(|it| PyValueError::new_err(it.to_string()))?;
    let outcome = py.detach(|| reader.read(data));

    let place = |position: Option<Position>| position.map(|it| (it.line(), it.column()));
    for warning in outcome.as_ref().map_or_else(document::Error::warnings, Tree::warnings) {
        notes::errors(py)?
            .call_method1("warn_about_document", (warning.message(), place(warning.position())))?;
    }
    let tree = match outcome {
        Ok(tree) => tree,
        Err(error) => {
            let hint = error.advice().map(|hint| hint.spelled(options::keyword));
            let made = notes::errors(py)?
                .call_method1("DocumentError", (error.message(), place(error.position()), hint))?;
            return Err(PyErr::from_value(made));
        }
    };
    let json =
        (tree.kind() == Kind::Json).then(|| Json { reader, bytes: data.to_vec(), views: Default::default() });
    Node::root(Arc::new(Document { json, ..Document::new(tree) })).into_page(py)
}
