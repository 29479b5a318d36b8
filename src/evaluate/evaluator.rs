//! The front door: it lowers a selector for this document, and runs the tree.

use std::fmt;

use super::focus::Focus;
use super::index::Index;
use super::oga::QUIRKS;
use super::run::Run;
use super::selection::{Mapped, Selection};
use crate::document::{Kind, Node, NodeId, Tree};
use crate::error::{Error, Warnings};
use crate::options::{Dialect, Document, Options, Scope};
use crate::target::{Engine, Patterns, Target};
use crate::translation::compile;
use crate::translator::Translator;
use crate::xpath::{Builder, Expr};
use crate::{css, kql, limits};

const TARGET: Target = Target {
    patterns: Patterns::JavaScript,
    orders_strings: true,
    has_variables: true,
    has_script_numbers: true,
    binds_prefixes: false,
    engine: Engine::Linear,
};

/// Runs selectors on one document. Keep it for all of them: it indexes the document's names, ids
/// and classes when a selector first needs them.
pub struct Evaluator<'t> {
    tree: &'t Tree,
    index: Index,
    /// For selecting from the document node, and from any node.
    options: Options,
    relative: Options,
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
        // From the document node `query` selects the same, and this scope can say more.
        let scope = options.scope.or((!is_oga).then_some(Scope::Document));
        Self {
            tree,
            index: Index::default(),
            options: Options { scope, ..options.clone() },
            relative: options,
        }
    }

    /// What `selector` matches, seen from the document node.
    ///
    /// # Errors
    ///
    /// If the selector is invalid, has no exact meaning on a parsed document, or exceeds a limit, or if a
    /// pattern in it runs away.
    pub fn select(&self, selector: &str) -> Result<Selection<'t>, Error> {
        self.select_at(Tree::ROOT, selector, self.options())
    }

    /// What `selector` matches, seen from `context` under the translator's [`Scope`].
    ///
    /// # Errors
    ///
    /// As [`select`](Self::select), and if `context` belongs to another document.
    pub fn select_from(&self, context: Node<'t>, selector: &str) -> Result<Selection<'t>, Error> {
        if !std::ptr::eq(context.tree, self.tree) {
            return Err(refusal(selector, "the context node belongs to another document"));
        }
        self.select_at(context.id, selector, &self.relative)
    }

    /// The options that a tree for [`run`](Self::run) has to be lowered with.
    pub(crate) fn options(&self) -> &Options {
        &self.options
    }

    fn select_at(&self, context: NodeId, selector: &str, options: &Options) -> Result<Selection<'t>, Error> {
        let (x, warnings) = (Builder::with_options(options), Warnings::default());
        if options.dialect == Dialect::Kql {
            return self.query(context, selector, options, &x);
        }
        let lowered = compile(selector, options, &x, &warnings)?;
        let nodes = self.run(&x, lowered, context, selector)?;
        for (quirk, message) in QUIRKS {
            let Some(span) = warnings.place_of(quirk) else { continue };
            let options = Options { reading: options.reading.without(quirk), ..options.clone() };
            if self.run(&x, compile(selector, &options, &x, &warnings)?, context, selector)? != nodes {
                warnings.add(span, message, css::use_css());
            }
        }
        Ok(Selection { tree: self.tree, nodes, map: None, warnings: warnings.into_vec() })
    }

    fn query(
        &self,
        context: NodeId,
        query: &str,
        options: &Options,
        x: &Builder,
    ) -> Result<Selection<'t>, Error> {
        limits::check_length(query)?;
        let (lowered, map) = kql::compile_apart(query, options, x)?;
        if map.is_some() && self.tree.kind() != Kind::Kdl {
            return Err(refusal(query, "`=>` needs the KDL file, not its XML view"));
        }
        let (focus, view) = (Focus::of(self.run(x, lowered, context, query)?), x.view());
        let run = Run::new(self.tree, &self.index, &view, query);
        let map = map.map(|map| Mapped {
            fields: map.fields.iter().map(|&(shape, path)| (shape, run.sets(path, &focus))).collect(),
            is_tuple: map.is_tuple,
        });
        Ok(Selection { tree: self.tree, nodes: focus.nodes, map, warnings: Vec::new() })
    }

    /// The set that `nodes` selects from `context`. `source` is the selector, for the spans of errors.
    pub(crate) fn run(
        &self,
        x: &Builder,
        nodes: Expr,
        context: NodeId,
        source: &str,
    ) -> Result<Vec<NodeId>, Error> {
        let view = x.view();
        view.check(nodes)?;
        let run = Run::new(self.tree, &self.index, &view, source);
        let found = run.select(nodes, &[context]);
        run.failure.get().cloned().map_or(Ok(found), Err)
    }
}

fn refusal(selector: &str, message: &str) -> Error {
    Error::not_expressible(0..selector.len(), message)
}

impl fmt::Debug for Evaluator<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Evaluator").field("tree", self.tree).finish_non_exhaustive()
    }
}
