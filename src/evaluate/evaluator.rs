//! The front door: it lowers a selector for this document, and runs the tree.

use std::fmt;
use std::sync::OnceLock;

use super::query::Query;
use super::selection::Selection;
use super::suggest::Words;
use crate::diagnostic::{Error, Warning};
use crate::document::{Kind, Node, Tree};
use crate::lang::css;
use crate::options::{Dialect, Document, Engine, Options, Patterns, Scope, Target};
use crate::translate::Translator;

const TARGET: Target = Target {
    patterns: Patterns::JavaScript,
    orders_strings: true,
    has_variables: true,
    has_script_numbers: true,
    binds_prefixes: false,
    engine: Engine::Linear,
    ..Target::STANDARD
};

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
        let mut options = translator.options().clone();
        (options.target, options.tool) = (Some(TARGET), None);
        options.document = if tree.kind() == Kind::Html { Document::Browser } else { Document::Xml };
        options.any_namespace |= tree.kind() == Kind::Xml && tree.has_namespaces();
        options.namespaces.splice(..0, tree.prefixes().map(|(prefix, uri)| (prefix.into(), uri.into())));
        // Oga's dialect learns from them that a name is in one namespace. The others have variables.
        let is_oga = options.dialect == Dialect::Oga;
        options.element_names = is_oga.then(|| tree.element_names().into_iter().collect());
        options.has_wrapper =
            matches!(options.dialect, Dialect::Nest | Dialect::Filter) && tree.has_wrapper();
        Self { tree, options, words: OnceLock::new() }
    }

    /// What `selector` matches, seen from the document node.
    ///
    /// # Errors
    ///
    /// If the selector is invalid, has no exact meaning on a parsed document, or exceeds a limit, or if a
    /// pattern in it runs away.
    pub fn select(&self, selector: &str) -> Result<Selection<'t>, Error> {
        Query::new(self.tree, selector, &self.options(), true)?.select(self.tree.root())
    }

    /// What `selector` matches, seen from `context` under the translator's [`Scope`].
    ///
    /// # Errors
    ///
    /// As [`select`](Self::select), and if `context` belongs to another document.
    pub fn select_from(&self, context: Node<'t>, selector: &str) -> Result<Selection<'t>, Error> {
        self.compile(selector)?.select(context)
    }

    /// Compiles `selector` once, to be run from any node of this document under the translator's [`Scope`].
    ///
    /// # Errors
    ///
    /// If the selector is invalid, has no exact meaning on a parsed document, or exceeds a limit.
    pub fn compile(&self, selector: &str) -> Result<Query, Error> {
        Query::new(self.tree, selector, &self.options, true)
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
        let mut query = Query::new(self.tree, selector, &options, false)?;
        if options.dialect.is_css() && css::is_only_pseudo_element(selector, &options) {
            let hint = "put `:scope` before it for the row itself, or `*` for what is below";
            let mut warning = Warning::new(0..selector.len(), "a field looks only below its row", hint);
            [":scope", "*"].iter().for_each(|it| warning.add_fix([it, selector.trim_ascii()].concat()));
            query.warnings.push(warning);
        }
        Ok(query)
    }

    /// The options for selecting from the document node. There `query` selects the same as `document`,
    /// which can say more.
    pub(crate) fn options(&self) -> Options {
        let scope = self.options.scope.or((self.options.dialect != Dialect::Oga).then_some(Scope::Document));
        Options { scope, ..self.options.clone() }
    }
}

impl fmt::Debug for Evaluator<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Evaluator").field("tree", self.tree).finish_non_exhaustive()
    }
}
