//! A selector that is compiled once, and run from many nodes.

use std::fmt;

use super::focus::Focus;
use super::oga::QUIRKS;
use super::run::{Run, select};
use super::selection::{Mapped, Selection};
use crate::diagnostic::{Error, Warning, Warnings, limits};
use crate::document::{Kind, Node, NodeId, Tree};
use crate::lang::css;
use crate::lang::kql;
use crate::options::{Dialect, Options};
use crate::translate::compile;
use crate::xpath::{Builder, Expr, View};

/// A selector that an [`Evaluator`](super::Evaluator) has compiled for its document. It borrows
/// nothing, and threads can share it.
///
/// ```
/// use selpath::evaluate::Evaluator;
///
/// let tree = selpath::document::Reader::new().read(b"<ul><li><b>Tea</b> 4<li>Cocoa</ul>")?;
/// let evaluator = Evaluator::new(&tree, &selpath::Translator::new());
/// let names = evaluator.field("b")?.first_in(&evaluator.select("li")?)?;
/// assert_eq!(names.iter().map(|name| name.map(|it| it.text())).collect::<Vec<_>>(), [Some("Tea"), None]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Query {
    tree: usize,
    source: String,
    view: View,
    nodes: Expr,
    map: Option<kql::Map>,
    pub(super) warnings: Vec<Warning>,
    /// What a browser would select in place of `nodes`, with the warning for where that differs.
    in_browser: Vec<(Expr, Warning)>,
}

impl Query {
    /// With `maps`, a KDL query's `=>` gives values, and else the nodes that hold those.
    pub(super) fn new(tree: &Tree, selector: &str, options: &Options, maps: bool) -> Result<Self, Error> {
        css::repair::with_fixes(
            selector,
            options,
            |text| Self::attempt(tree, text, options, maps),
            |it| &mut it.warnings,
        )
    }

    fn attempt(tree: &Tree, selector: &str, options: &Options, maps: bool) -> Result<Self, Error> {
        let (x, warnings) = (Builder::with_options(options), Warnings::default());
        let (nodes, map) = match options.dialect {
            Dialect::Kql if maps => {
                limits::check_length(selector).and_then(|()| kql::compile_apart(selector, options, &x))?
            }
            _ => (compile(selector, options, &x, &warnings)?, None),
        };
        if map.is_some() && tree.kind() != Kind::Kdl {
            return Err(Error::not_expressible(
                0..selector.len(),
                "`=>` needs the KDL file, not its XML view",
            ));
        }
        let mut in_browser = Vec::new();
        for (quirk, message) in QUIRKS {
            let Some(span) = warnings.place_of(quirk) else { continue };
            let options = Options { reading: options.reading.without(quirk), ..options.clone() };
            let other = compile(selector, &options, &x, &Warnings::default())?;
            in_browser.push((other, Warning::new(span, message, css::use_css())));
        }
        let view = x.view();
        view.check(nodes)?;
        Ok(Self {
            tree: tree.serial,
            source: selector.to_owned(),
            view,
            nodes,
            map,
            warnings: warnings.into_vec(),
            in_browser,
        })
    }

    /// What the selector matches, seen from `context`.
    ///
    /// # Errors
    ///
    /// If `context` belongs to another document, or a pattern runs away.
    pub fn select<'t>(&self, context: Node<'t>) -> Result<Selection<'t>, Error> {
        let tree = self.own(context.tree)?;
        let run = |nodes| select(tree, &self.view, nodes, context.id, &self.source);
        let (focus, mut warnings) = (Focus::of(run(self.nodes)?), self.warnings.clone());
        for (other, warning) in &self.in_browser {
            warnings.extend((run(*other)? != focus.nodes).then(|| warning.clone()));
        }
        let map = self.map.as_ref().map(|map| {
            let run = Run::new(tree, &self.view, &self.source);
            let fields = map.fields.iter().map(|&(shape, path)| (shape, run.sets(path, &focus))).collect();
            Mapped { fields, is_tuple: map.is_tuple }
        });
        Ok(Selection { tree, nodes: focus.nodes, map, warnings })
    }

    /// For each of `rows`, the first match seen from it. All the rows are taken in one pass.
    ///
    /// # Errors
    ///
    /// As [`select`](Self::select).
    pub fn first_in<'t>(&self, rows: &Selection<'t>) -> Result<Vec<Option<Node<'t>>>, Error> {
        self.each(rows, |found| found.first().map(|&node| rows.tree.node(node)))
    }

    /// For each of `rows`, all the matches seen from it.
    ///
    /// # Errors
    ///
    /// As [`select`](Self::select).
    pub fn all_in<'t>(&self, rows: &Selection<'t>) -> Result<Vec<Vec<Node<'t>>>, Error> {
        self.each(rows, |found| found.iter().map(|&node| rows.tree.node(node)).collect())
    }

    /// What the selector drew whatever it is run from.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    fn each<T>(&self, rows: &Selection<'_>, take: impl Fn(&[NodeId]) -> T) -> Result<Vec<T>, Error> {
        let (run, mut taken) = (Run::new(self.own(rows.tree)?, &self.view, &self.source), Vec::new());
        // Rows that nest share their matches, and a few batches keep less of those in memory.
        for batch in rows.nodes.chunks(rows.len() / 16 + 256) {
            let sets = run.sets(self.nodes, &Focus::of(batch.to_vec()));
            taken.extend((0..batch.len()).map(|row| take(sets.get(row))));
            run.verdicts.take();
        }
        run.finish(taken)
    }

    fn own<'t>(&self, tree: &'t Tree) -> Result<&'t Tree, Error> {
        let message = "the context node belongs to another document";
        (tree.serial == self.tree)
            .then_some(tree)
            .ok_or_else(|| Error::not_expressible(0..self.source.len(), message))
    }
}

impl fmt::Debug for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Query").field(&self.source).finish()
    }
}
