//! What a field's selector means from a row.

use super::css;
use crate::diagnostic::{Error, Warning};
use crate::document::{Node, NodeKind};
use crate::evaluate::{Evaluator, Query, Selection};
use crate::lang::xpath::{self, functions::Type};
use crate::options::{Dialect, Scope};

pub(in crate::evaluate) struct Lookup {
    /// A row's matches are those of all of these. The first has the field's own text.
    queries: Vec<Query>,
    skips_blanks: bool,
    /// Whether no row has a match in it, and the field's start matches above the row.
    pub(super) reaches_above: bool,
}

/// The nodes of all the rows, and where those of each row end.
#[derive(Clone, Debug, Default)]
pub(super) struct Found<'t> {
    pub nodes: Vec<Node<'t>>,
    ends: Vec<usize>,
}

impl<'t> Found<'t> {
    pub fn row(&self, row: usize) -> &[Node<'t>] {
        let start = row.checked_sub(1).and_then(|before| self.ends.get(before)).unwrap_or(&0);
        self.ends.get(row).map_or(&[], |end| &self.nodes[*start..*end])
    }
}

impl Lookup {
    pub fn new<'t>(evaluator: &Evaluator<'t>, selector: &str, rows: &[Node<'t>]) -> Result<Self, Error> {
        let is_css = evaluator.options.dialect.is_css();
        let anywhere = Self { skips_blanks: is_css, ..Self::of(evaluator.field(selector)?) };
        let Some(parts) = is_css.then(|| css::in_row(selector, &evaluator.options)).flatten() else {
            return Ok(anywhere);
        };
        let queries = parts.iter().map(|(scope, text)| evaluator.in_scope(*scope).compile(text));
        // An error in a text of ours would have no place in the user's.
        let queries = queries
            .collect::<Result<_, _>>()
            .map_err(|it| it.relocated(|span, _| *span = 0..selector.len()))?;
        let in_row = Self { queries, ..anywhere };
        let reaches_above = !in_row.finds(rows)? && anywhere.finds(rows)?;
        Ok(if reaches_above { Self { reaches_above, ..anywhere } } else { in_row })
    }

    pub fn of(query: Query) -> Self {
        Self { queries: vec![query], skips_blanks: false, reaches_above: false }
    }

    /// What the selector draws whatever the rows.
    pub fn warnings(&self) -> &[Warning] {
        self.queries[0].warnings()
    }

    /// The number of rows that have a match.
    pub fn count(&self, rows: &[Node<'_>]) -> Result<usize, Error> {
        rows.iter().try_fold(0, |count, &row| Ok(count + usize::from(first(&self.queries, row)?.is_some())))
    }

    pub(super) fn finds(&self, rows: &[Node<'_>]) -> Result<bool, Error> {
        Ok(rows.iter().find_map(|&row| first(&self.queries, row).transpose()).transpose()?.is_some())
    }

    pub(super) fn take<'t>(&self, rows: &[Node<'t>], takes_all: bool) -> Result<Found<'t>, Error> {
        let without_blanks: Vec<_> = self.queries.iter().map(Query::without_blank_texts).collect();
        let is_skipped = |node: Node<'_>| {
            self.skips_blanks && node.kind() == NodeKind::Text && node.text().trim().is_empty()
        };
        let mut found = Found::default();
        for &row in rows {
            if takes_all {
                found.nodes.append(&mut all(&self.queries, row)?);
            } else if let Some(node) = first(&self.queries, row)? {
                found.nodes.extend(if is_skipped(node) { first(&without_blanks, row)? } else { Some(node) });
            }
            found.ends.push(found.nodes.len());
        }
        Ok(found)
    }

    /// Where Oga's rules give some row other matches than a browser's.
    pub(super) fn differences(
        &self,
        selector: &str,
        rows: &Selection<'_>,
        takes_all: bool,
    ) -> Result<Vec<Warning>, Error> {
        let mut warnings = self.queries[0].differences_in(rows, takes_all)?;
        for query in &self.queries[1..] {
            for other in query.differences_in(rows, takes_all)? {
                if warnings.is_empty() {
                    warnings.push(other.relocated(|span, _| *span = 0..selector.len()));
                }
            }
        }
        Ok(warnings)
    }

    /// For a field that [reaches above](Self::reaches_above). Its fix keeps the most of what it takes now.
    pub(super) fn ask_for_scope<'t>(
        &self,
        evaluator: &Evaluator<'t>,
        selector: &str,
        rows: &[Node<'t>],
    ) -> Result<Warning, Error> {
        let (firsts, mut best) = (self.take(rows, false)?, (0, None));
        for fix in css::with_scope(selector, &evaluator.options) {
            let Ok(query) = evaluator.in_scope(Scope::Within).compile(&fix) else { continue };
            let others = Self { skips_blanks: true, ..Self::of(query) }.take(rows, false)?;
            let is_alike = |row: &usize| !firsts.row(*row).is_empty() && firsts.row(*row) == others.row(*row);
            let alike = (0..rows.len()).filter(is_alike).count();
            if alike > best.0 {
                best = (alike, Some(fix));
            }
        }
        let message = "no row has all of this field in it, so its start was matched outside the row";
        Ok(Warning::new(0..selector.len(), message, "say where the row stands, with `:scope`")
            .with_fixes(best.1))
    }
}

fn first<'t>(queries: &[Query], row: Node<'t>) -> Result<Option<Node<'t>>, Error> {
    queries.iter().try_fold(None, |first, query| {
        Ok(query.first(row)?.into_iter().chain(first).min_by_key(|it| it.id()))
    })
}

fn all<'t>(queries: &[Query], row: Node<'t>) -> Result<Vec<Node<'t>>, Error> {
    let mut nodes = Vec::new();
    for query in queries {
        nodes.extend(query.select(row)?);
    }
    nodes.sort_by_key(|node| node.id());
    nodes.dedup();
    Ok(nodes)
}

impl Evaluator<'_> {
    /// Whether `selector` is an XPath that gives a string, a number or a boolean.
    pub(in crate::evaluate) fn gives_value(&self, selector: &str) -> bool {
        self.options.dialect == Dialect::Xpath
            && xpath::valid(selector, &self.options).is_ok_and(|whole| whole.result() != Type::Nodes)
    }
}
