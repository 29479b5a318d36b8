//! Runs selectors, and the starts of them, from where the one to explain was run.

use super::outline::{Link, Outline};
use super::words::{Known, Role, Words};
use super::{css, xpath};
use crate::diagnostic::{Error, Warning};
use crate::document::Node;
use crate::evaluate::Evaluator;
use crate::evaluate::records::Lookup;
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

/// What a selector came to.
pub(super) struct Tally {
    /// The matches, or for a field the rows that have one.
    pub count: usize,
    pub warnings: Vec<Warning>,
}

impl<'o> Trial<'o, '_> {
    pub fn run(&self, selector: &str) -> Result<Tally, Error> {
        let found = match self.origin {
            Origin::Document => self.evaluator.select(selector)?,
            Origin::Node(context) => self.evaluator.select_from(context, selector)?,
            Origin::Rows(rows) => {
                let lookup = Lookup::new(self.evaluator, selector, rows)?;
                return Ok(Tally { count: lookup.count(rows)?, warnings: lookup.warnings });
            }
        };
        Ok(Tally { count: found.len(), warnings: found.warnings().to_vec() })
    }

    pub fn finds(&self, selector: &str) -> bool {
        self.run(selector).is_ok_and(|tally| tally.count > 0)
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
            _ => self.run(start).map(|tally| tally.count),
        }
        .unwrap_or(0)
    }

    /// The first stage after which nothing is left, in an outline that finds nothing.
    pub fn dead_end(&self, source: &str, outline: &Outline) -> usize {
        let all_but_last: Vec<_> = (0..outline.stages.len() - 1).collect();
        all_but_last.partition_point(|&stage| self.count_to(source, outline, stage) > 0)
    }

    pub fn outlines(&self, source: &str) -> Vec<Outline> {
        let options = &self.evaluator.options;
        let mut outlines = match options.dialect {
            Dialect::Xpath => xpath::outlines(source, options),
            _ => css::outlines(source, options),
        };
        outlines.retain(|outline| !outline.stages.is_empty());
        outlines
    }

    pub fn known(&self, role: &Role) -> Known<'o> {
        let tree = self.evaluator.tree;
        self.evaluator.words.get_or_init(|| Words::of(tree)).known(tree, role)
    }
}
