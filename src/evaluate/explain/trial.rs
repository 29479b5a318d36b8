//! Runs selectors, and the starts of them, from where the one to explain was run.

use super::outline::{Link, Outline};
use super::{css, xpath};
use crate::diagnostic::{Error, Warning};
use crate::document::Node;
use crate::evaluate::Evaluator;
use crate::evaluate::records::Lookup;
use crate::evaluate::suggest::{Known, Role, Words};
use crate::options::{Dialect, Scope};

#[derive(Clone, Copy)]
pub(super) enum Origin<'o, 't> {
    Document,
    Node(Node<'t>),
    /// The selector is a field.
    Rows(&'o [Node<'t>]),
}

#[derive(Clone, Copy)]
pub(super) struct Trial<'o, 't> {
    pub evaluator: &'o Evaluator<'t>,
    pub origin: Origin<'o, 't>,
}

impl<'o> Trial<'o, '_> {
    /// The matches, or for a field the rows that have one. An XPath's value is one match, unless it is empty.
    pub fn count(&self, selector: &str) -> Result<usize, Error> {
        let evaluator = self.evaluator;
        match self.origin {
            Origin::Rows(rows) => evaluator.rows_with_match(selector, rows),
            Origin::Document if !evaluator.gives_value(selector) => Ok(evaluator.select(selector)?.len()),
            Origin::Node(context) if !evaluator.gives_value(selector) => {
                Ok(evaluator.select_from(context, selector)?.len())
            }
            Origin::Document => evaluator.rows_with_match(selector, &[evaluator.tree.root()]),
            Origin::Node(context) => evaluator.rows_with_match(selector, &[context]),
        }
    }

    pub fn finds(&self, selector: &str) -> bool {
        self.count(selector).is_ok_and(|count| count > 0)
    }

    pub fn warnings(&self, selector: &str) -> Vec<Warning> {
        let query = match self.origin {
            Origin::Rows(_) => self.evaluator.field(selector),
            Origin::Document | Origin::Node(_) => self.evaluator.compile(selector),
        };
        query.map(|query| query.warnings().to_vec()).unwrap_or_default()
    }

    /// What `source` finds up to the end of a stage.
    pub fn count_to(&self, source: &str, outline: &Outline, stage: usize) -> usize {
        let start = outline.stages[stage].up_to(source);
        let first_step =
            outline.stages.iter().skip(1).position(|it| !matches!(it.link, Link::Among | Link::In));
        match self.origin {
            // The row may match the first compound of several.
            Origin::Rows(rows) if first_step.is_some_and(|last_before| stage <= last_before) => {
                let query = self.evaluator.in_scope(Scope::Subtree).compile(start);
                query.and_then(|query| Lookup::of(query).count(rows))
            }
            _ => self.count(start),
        }
        .unwrap_or(0)
    }

    /// The first stage after which nothing is left, in an outline that finds nothing.
    pub fn dead_end(&self, source: &str, outline: &Outline) -> usize {
        let all_but_last: Vec<_> = (0..outline.stages.len() - 1).collect();
        all_but_last.partition_point(|&stage| self.count_to(source, outline, stage) > 0)
    }

    /// Those parts of a valid `source` that find nothing.
    pub fn outlines(&self, source: &str) -> Vec<Outline> {
        let options = &self.evaluator.options;
        let mut outlines = match options.dialect {
            Dialect::Xpath => xpath::outlines(source, options),
            _ => css::outlines(source, options),
        };
        // A value may be empty although its paths find something.
        let is_value = self.evaluator.gives_value(source);
        outlines.retain(|it| !(it.stages.is_empty() || is_value && self.finds(&source[it.span.clone()])));
        outlines
    }

    pub fn words(&self) -> &'o Words {
        self.evaluator.words.get_or_init(|| Words::of(self.evaluator.tree))
    }

    pub fn known(&self, role: &Role) -> Known<'o> {
        self.words().known(self.evaluator.tree, role)
    }
}
