//! A selector that is compiled once, and run from many nodes.

use std::fmt;

use super::compiled::{Compiled, Lowered, Purpose, Request, TARGET};
use super::outcome::Outcome;
use super::plan::{Path, Typed, Variable};
use super::run::{Focus, Run};
use super::selection::{Mapped, Selection};
use super::session::Sessions;
use crate::diagnostic::{Error, Warning};
use crate::document::{Node, NodeId};
use crate::options::{Dialect, Options};
use crate::translate::Translator;

/// A compiled selector or XPath, to be run on any node of any document. It borrows nothing, and threads can
/// share it.
///
/// ```
/// use selpath::document::Tree;
/// use selpath::evaluate::Query;
///
/// let title = Query::css("h1, title")?;
/// for (html, expected) in [("<h1>Tea</h1>", "Tea"), ("<title>Cocoa</title><h1>Hot</h1>", "Cocoa")] {
///     let page = Tree::parse(html)?;
///     assert_eq!(title.first(page.root())?.map(|it| it.text()), Some(expected));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Query {
    request: Request,
    sessions: Sessions,
    warnings: Vec<Warning>,
}

/// The options of `translator`, with the evaluator as their target.
pub(super) fn options_of(translator: &Translator) -> Options {
    Options { target: Some(TARGET), tool: None, ..translator.options().clone() }
}

impl Query {
    /// Compiles a CSS selector. It selects what `querySelectorAll` does.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new).
    pub fn css(selector: &str) -> Result<Self, Error> {
        Self::new(selector, &Translator::new().dialect(Dialect::Css))
    }

    /// Compiles an XPath 1.0 expression.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new).
    pub fn xpath(expression: &str) -> Result<Self, Error> {
        Self::new(expression, &Translator::new().dialect(Dialect::Xpath))
    }

    /// Takes the dialect, the scope and the namespaces from `translator`, and the rest from each document
    /// [as an evaluator does](super::Evaluator::new).
    ///
    /// # Errors
    ///
    /// If the selector is invalid or exceeds a limit. What depends on the document, such as a prefix that
    /// nothing binds, is an error where it is run.
    pub fn new(selector: &str, translator: &Translator) -> Result<Self, Error> {
        let request = Request {
            selector: selector.into(),
            options: options_of(translator),
            purpose: Purpose::Selection,
        };
        Ok(Self { warnings: request.check()?, request, sessions: Sessions::default() })
    }

    pub(super) fn compiled(request: Request, compiled: Compiled) -> Self {
        Self {
            warnings: compiled.lowered.warnings.clone(),
            request,
            sessions: Sessions::starting_with(compiled),
        }
    }

    /// What the selector matches, seen from `context`.
    ///
    /// # Errors
    ///
    /// As [`evaluate`](Self::evaluate), and for an XPath whose result is no node-set.
    pub fn select<'t>(&self, context: Node<'t>) -> Result<Selection<'t>, Error> {
        self.sessions
            .run(&self.request, context.tree, &[], |run, lowered| self.selection(run, lowered, context))
    }

    /// The first match in document order. It looks no further than that.
    ///
    /// # Errors
    ///
    /// As [`select`](Self::select).
    pub fn first<'t>(&self, context: Node<'t>) -> Result<Option<Node<'t>>, Error> {
        self.sessions.run(&self.request, context.tree, &[], |run, _| {
            Ok(run.first(self.paths(run, 0)?, Focus::on(context.id)).map(|node| context.tree.node(node)))
        })
    }

    /// The result of any type, with a value for each of an XPath's variables.
    ///
    /// ```
    /// use selpath::evaluate::{Outcome, Query};
    ///
    /// let page = selpath::document::Tree::parse("<ul><li>4<li>12<li>30</ul>")?;
    /// let total = Query::xpath("sum(//li[. > $least])")?.evaluate(page.root(), &[("least", 10.into())])?;
    /// assert!(matches!(total, Outcome::Number(42.0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the selector has no exact meaning on this document, a variable has no value, or a pattern runs away.
    pub fn evaluate<'t>(
        &self,
        context: Node<'t>,
        variables: &[(&str, Variable)],
    ) -> Result<Outcome<'t>, Error> {
        let focus = Focus::on(context.id);
        self.sessions.run(&self.request, context.tree, variables, |run, lowered| {
            Ok(match &run.plan.roots[0] {
                Typed::Nodes(_) => Outcome::Nodes(self.selection(run, lowered, context)?),
                Typed::Condition(test) => Outcome::Boolean(run.holds(test, focus)),
                Typed::Number(number) => Outcome::Number(run.number(number, focus)),
                Typed::Text(text) => Outcome::String(run.text(text, focus).into_owned()),
            })
        })
    }

    /// For each of `rows`, the first match seen from it.
    ///
    /// # Errors
    ///
    /// As [`select`](Self::select).
    pub fn first_in<'t>(&self, rows: &Selection<'t>) -> Result<Vec<Option<Node<'t>>>, Error> {
        self.each(rows, |run, paths, row| run.first(paths, row).map(|node| rows.tree.node(node)))
    }

    /// For each of `rows`, all the matches seen from it.
    ///
    /// # Errors
    ///
    /// As [`select`](Self::select).
    pub fn all_in<'t>(&self, rows: &Selection<'t>) -> Result<Vec<Vec<Node<'t>>>, Error> {
        self.each(rows, |run, paths, row| {
            run.select(paths, row).into_iter().map(|node| rows.tree.node(node)).collect()
        })
    }

    /// What the selector drew whatever it is run from.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// This field, without the texts that have nothing but white space.
    pub(super) fn without_blank_texts(&self) -> Self {
        let request = Request { purpose: Purpose::FieldWithoutBlanks, ..self.request.clone() };
        Self { request, sessions: Sessions::default(), warnings: self.warnings.clone() }
    }

    /// A warning for each of Oga's rules by which some row has another first match than in a browser, or
    /// with `takes_all` other matches.
    pub(super) fn differences_in(
        &self,
        rows: &Selection<'_>,
        takes_all: bool,
    ) -> Result<Vec<Warning>, Error> {
        self.sessions.run(&self.request, rows.tree, &[], |run, lowered| {
            self.differences(run, lowered, &rows.nodes, takes_all)
        })
    }

    fn differences(
        &self,
        run: &Run<'_>,
        lowered: &Lowered,
        rows: &[NodeId],
        takes_all: bool,
    ) -> Result<Vec<Warning>, Error> {
        let mut warnings = Vec::new();
        for (warning, root) in lowered.in_browser.iter().zip(1..) {
            let (own, other) = (self.paths(run, 0)?, self.paths(run, root)?);
            let differs = |row| match takes_all {
                true => run.select(own, row) != run.select(other, row),
                false => run.first(own, row) != run.first(other, row),
            };
            warnings.extend(rows.iter().copied().map(Focus::on).any(differs).then(|| warning.clone()));
        }
        Ok(warnings)
    }

    fn selection<'t>(
        &self,
        run: &Run<'_>,
        lowered: &Lowered,
        context: Node<'t>,
    ) -> Result<Selection<'t>, Error> {
        let nodes = run.select(self.paths(run, 0)?, Focus::on(context.id));
        let mut selection =
            Selection { tree: context.tree, nodes, map: None, warnings: lowered.warnings.clone() };
        if !lowered.in_browser.is_empty() {
            selection.warnings.extend(self.differences(run, lowered, &[context.id], true)?);
        }
        if let Some((shapes, is_tuple)) = &lowered.map {
            let mut mapped = Mapped { fields: Vec::new(), is_tuple: *is_tuple };
            for (&shape, root) in shapes.iter().zip(1 + lowered.in_browser.len()..) {
                let paths = self.paths(run, root)?;
                mapped.fields.push((
                    shape,
                    selection.nodes.iter().map(|&node| run.select(paths, Focus::on(node))).collect(),
                ));
            }
            selection.map = Some(mapped.into());
        }
        Ok(selection)
    }

    fn each<T>(
        &self,
        rows: &Selection<'_>,
        take: impl Fn(&Run<'_>, &[Path], Focus) -> T,
    ) -> Result<Vec<T>, Error> {
        self.sessions.run(&self.request, rows.tree, &[], |run, _| {
            let paths = self.paths(run, 0)?;
            Ok(rows.nodes.iter().map(|&row| take(run, paths, Focus::on(row))).collect())
        })
    }

    fn paths<'r>(&self, run: &Run<'r>, root: usize) -> Result<&'r [Path], Error> {
        let found = match &run.plan.roots[root] {
            Typed::Nodes(paths) => return Ok(paths),
            Typed::Condition(_) => "a boolean",
            Typed::Number(_) => "a number",
            Typed::Text(_) => "a string",
        };
        let message = format!("this XPath gives {found}, and nodes are needed here");
        Err(Error::not_expressible(0..self.request.selector.len(), message)
            .with_hint("end it in a step, or evaluate it by itself"))
    }
}

impl fmt::Debug for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Query").field(&self.request.selector).finish()
    }
}
