//! A parsed document, and the selectors that were compiled.

use std::sync::{Arc, OnceLock};

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyString, PyTuple};
use selpath::document::{Kind, Reader, Tree};
use selpath::evaluate::{Evaluator, Query};
use selpath::{Cssselect, Dialect, Scope, Translator};

use crate::notes::raised;

/// A program may make selectors of its data.
const MOST_QUERIES: usize = 512;

pub struct Document {
    pub tree: Tree,
    /// Unless `parse` was given none of a translator's options.
    translator: Option<Translator>,
    queries: Arc<Queries>,
    json: Option<Json>,
}

/// Dicts, because a `str` knows its hash, and because the interpreter's lock is the only one that a
/// forked child is sure to find free. One for each of the first modes, and one for all others.
struct Queries([Py<PyDict>; 4]);

#[pyclass(frozen, module = "selpath._native")]
pub struct Compiled(pub Query);

/// JSON has other nodes for filters than for Nest, so it is read again for each.
struct Json {
    reader: Reader,
    text: Vec<u8>,
    views: [OnceLock<Option<Arc<Document>>>; 2],
}

/// How a selector is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// As parsel does.
    Css,
    Matches,
    Xpath,
    /// In the dialect's own scope, or from the top.
    Dialect(Dialect, bool),
}

/// Prefixes and their URIs, for one call.
pub type Prefixes<'p> = &'p [(String, String)];

impl Queries {
    fn new(py: Python<'_>) -> Arc<Self> {
        Arc::new(Self(std::array::from_fn(|_| PyDict::new(py).unbind())))
    }
}

impl Document {
    /// `source` is what `reader` made the tree of.
    pub fn new(
        py: Python<'_>,
        tree: Tree,
        translator: Option<Translator>,
        reader: Reader,
        source: &[u8],
    ) -> Self {
        // A crawler's pages share their queries.
        static SHARED: PyOnceLock<[Arc<Queries>; 2]> = PyOnceLock::new();
        let queries = match translator {
            None => SHARED.get_or_init(py, || [(); 2].map(|()| Queries::new(py)))
                [usize::from(tree.kind() == Kind::Html)]
            .clone(),
            Some(_) => Queries::new(py),
        };
        let json = (tree.kind() == Kind::Json).then(|| Json {
            reader,
            text: source.to_vec(),
            views: Default::default(),
        });
        Self { tree, translator, queries, json }
    }

    /// Another tree with the same options.
    pub fn with_tree(&self, tree: Tree) -> Arc<Self> {
        Arc::new(Self {
            tree,
            translator: self.translator.clone(),
            queries: self.queries.clone(),
            json: None,
        })
    }

    pub fn evaluator(&self, mode: Mode, prefixes: Prefixes<'_>) -> Evaluator<'_> {
        let given = self.translator.clone().unwrap_or_default();
        let given =
            prefixes.iter().fold(given, |translator, (prefix, uri)| translator.namespace(prefix, uri));
        let translator = match mode {
            Mode::Css => given.dialect(Dialect::Css).cssselect(Cssselect::new()).scope(Scope::Subtree),
            Mode::Matches => given.dialect(Dialect::Css).cssselect(Cssselect::new()).scope(Scope::SelfNode),
            Mode::Xpath => given.dialect(Dialect::Xpath),
            // From the top this scope selects the same, and can say more.
            Mode::Dialect(dialect, true) if dialect != Dialect::Oga => {
                given.dialect(dialect).scope(Scope::Document)
            }
            Mode::Dialect(dialect, _) => given.dialect(dialect),
        };
        Evaluator::new(&self.tree, &translator)
    }

    #[inline]
    pub fn query<'py>(
        &self,
        mode: Mode,
        selector: &Bound<'py, PyString>,
        prefixes: Prefixes<'_>,
    ) -> PyResult<Bound<'py, Compiled>> {
        let py = selector.py();
        let (index, key) = match mode {
            Mode::Css => (0, selector.as_any()),
            Mode::Matches => (1, selector.as_any()),
            Mode::Xpath if prefixes.is_empty() => (2, selector.as_any()),
            Mode::Xpath => (2, &(selector, PyTuple::new(py, prefixes)?).into_pyobject(py)?.into_any()),
            Mode::Dialect(dialect, is_top) => {
                (3, &(selector, dialect.as_str(), is_top).into_pyobject(py)?.into_any())
            }
        };
        let known = self.queries.0[index].bind(py);
        if let Some(query) = known.get_item(key)? {
            return Ok(query.cast_into_exact()?);
        }
        let text = selector.to_str()?;
        let query = self.evaluator(mode, prefixes).compile(text).map_err(|error| raised(py, text, &error))?;
        let query = Bound::new(py, Compiled(query))?;
        if known.len() >= MOST_QUERIES {
            known.clear();
        }
        known.set_item(key, &query).map(|()| query)
    }

    /// The same text, with the nodes that `dialect` sees in it.
    pub fn for_dialect(self: &Arc<Self>, py: Python<'_>, dialect: Dialect) -> Arc<Self> {
        let json = self.json.as_ref().filter(|_| matches!(dialect, Dialect::Filter | Dialect::Nest));
        let view = json.and_then(|json| {
            let view = &json.views[usize::from(dialect == Dialect::Nest)];
            if view.get().is_none() {
                let tree = py.detach(|| json.reader.dialect(dialect).read(&json.text).ok());
                _ = view.set(tree.map(|tree| self.with_tree(tree)));
            }
            view.get()?.clone()
        });
        view.unwrap_or_else(|| self.clone())
    }
}
