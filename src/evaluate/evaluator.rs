//! The front door: it lowers a selector for this document, and runs the tree.

use std::fmt;
use std::sync::OnceLock;

#[cfg(feature = "stylesheets")]
use super::compiled::{Compiled, Lowered, Shape};
use super::compiled::{Purpose, Request};
use super::query::{Query, options_of};
use super::selection::Selection;
use super::suggest::Words;
use crate::diagnostic::Error;
use crate::document::{Node, Tree};
use crate::lang::css;
use crate::options::{Dialect, Options, Scope};
use crate::translate::Translator;
#[cfg(feature = "stylesheets")]
use crate::xpath::{Builder, Expr};

/// Runs selectors on one document. The document's names, ids and classes are indexed when a selector
/// first needs them.
#[derive(Clone)]
pub struct Evaluator<'t> {
    pub(super) tree: &'t Tree,
    pub(super) options: Options,
    pub(super) words: OnceLock<Words>,
}

impl<'t> Evaluator<'t> {
    /// Takes the dialect, the scope and the namespaces from `translator`. The document supplies its
    /// kind, its element names and the prefixes that `translator` does not bind, and a name without a
    /// prefix matches in any namespace. Nothing is refused for the limits of an XPath version.
    pub fn new(tree: &'t Tree, translator: &Translator) -> Self {
        Self::with(tree, options_of(translator))
    }

    pub(super) fn with(tree: &'t Tree, options: Options) -> Self {
        Self { tree, options, words: OnceLock::new() }
    }

    pub(super) fn in_scope(&self, scope: Scope) -> Self {
        Self::with(self.tree, Options { scope: Some(scope), ..self.options.clone() })
    }

    /// What `selector` matches, seen from the document node.
    ///
    /// # Errors
    ///
    /// If the selector is invalid, has no exact meaning on a parsed document, or exceeds a limit, or if a
    /// pattern in it runs away.
    pub fn select(&self, selector: &str) -> Result<Selection<'t>, Error> {
        self.query(selector, self.options(), Purpose::Selection)?.select(self.tree.root())
    }

    /// What `selector` matches, seen from `context` under the translator's [`Scope`].
    ///
    /// # Errors
    ///
    /// As [`select`](Self::select), and if `context` belongs to another document.
    pub fn select_from(&self, context: Node<'t>, selector: &str) -> Result<Selection<'t>, Error> {
        if context.tree.serial != self.tree.serial {
            return Err(Error::not_expressible(
                0..selector.len(),
                "the context node belongs to another document",
            ));
        }
        self.compile(selector)?.select(context)
    }

    /// Compiles `selector` once, to be run from any node of this or another document under the translator's [`Scope`].
    ///
    /// # Errors
    ///
    /// If the selector is invalid, has no exact meaning on a parsed document, or exceeds a limit.
    pub fn compile(&self, selector: &str) -> Result<Query, Error> {
        self.query(selector, self.options.clone(), Purpose::Selection)
    }

    /// Compiles a field of a record. It looks below its row, in the dialect's own scope. `:scope` alone
    /// is the row, and may have `::attr()` or `::text` after it.
    ///
    /// # Errors
    ///
    /// As [`compile`](Self::compile).
    pub fn field(&self, selector: &str) -> Result<Query, Error> {
        let is_row = self.options.dialect.is_css() && css::is_only_scope(selector, &self.options);
        let options = Options { scope: is_row.then_some(Scope::SelfNode), ..self.options.clone() };
        self.query(selector, options, Purpose::Field)
    }

    /// The options for selecting from the document node. There `query` selects the same as `document`,
    /// which can say more.
    pub(super) fn options(&self) -> Options {
        let scope = self.options.scope.or((self.options.dialect != Dialect::Oga).then_some(Scope::Document));
        Options { scope, ..self.options.clone() }
    }

    fn query(&self, selector: &str, options: Options, purpose: Purpose) -> Result<Query, Error> {
        let request = Request { selector: selector.into(), options, purpose };
        request.compile(self.tree).map(|compiled| Query::compiled(request, compiled))
    }

    /// Compiles what `lower` makes of `source` for this document, in place of what that says.
    #[cfg(feature = "stylesheets")]
    pub(crate) fn compile_with(
        &self,
        source: &str,
        options: &Options,
        lower: impl FnOnce(&Options, &Builder) -> Option<Expr>,
    ) -> Option<Query> {
        let shape = Shape::of(self.tree, options.dialect);
        let Options { document, target, .. } = shape.apply(&self.options);
        let options = Options { document, target, ..options.clone() };
        let x = Builder::with_options(&options);
        let lowered = lower(&options, &x).map(|root| Lowered::of(&x, root))?;
        let request = Request { selector: source.into(), options, purpose: Purpose::Selection };
        Compiled::new(&request, shape, lowered).ok().map(|compiled| Query::compiled(request, compiled))
    }
}

impl Tree {
    /// What a CSS selector matches in the document, as with `querySelectorAll`.
    ///
    /// ```
    /// let page = selpath::document::Tree::parse("<nav><a href=/tea>Tea</a></nav>")?;
    /// let links: Vec<_> = page.select("nav a")?.into_iter().filter_map(|it| it.attribute("href")).collect();
    /// assert_eq!(links, ["/tea"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Evaluator::select`].
    pub fn select(&self, selector: &str) -> Result<Selection<'_>, Error> {
        Evaluator::new(self, &Translator::new().dialect(Dialect::Css)).select(selector)
    }

    /// The nodes that an XPath selects from the document node.
    ///
    /// # Errors
    ///
    /// As [`Node::xpath`].
    pub fn xpath(&self, expression: &str) -> Result<Selection<'_>, Error> {
        self.root().xpath(expression)
    }
}

impl<'t> Node<'t> {
    /// What a CSS selector matches below this node, as with `querySelectorAll`. It is compiled for each call,
    /// and a [`Query`] only once.
    ///
    /// # Errors
    ///
    /// As [`Evaluator::select`].
    pub fn select(self, selector: &str) -> Result<Selection<'t>, Error> {
        Evaluator::new(self.tree, &Translator::new().dialect(Dialect::Css)).select_from(self, selector)
    }

    /// The nodes that an XPath selects from this node. For other results and for variables, see
    /// [`Query::evaluate`].
    ///
    /// # Errors
    ///
    /// As [`Query::select`].
    pub fn xpath(self, expression: &str) -> Result<Selection<'t>, Error> {
        Evaluator::new(self.tree, &Translator::new().dialect(Dialect::Xpath)).select_from(self, expression)
    }
}

impl fmt::Debug for Evaluator<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Evaluator").field("tree", self.tree).finish_non_exhaustive()
    }
}
