//! What a field's selector means from a row.

use super::css;
use crate::diagnostic::{Error, Warning};
use crate::document::{Node, NodeKind, Tree};
use crate::evaluate::{Evaluator, Query};
use crate::options::{Options, Scope};

pub(in crate::evaluate) struct Lookup {
    /// A row's matches are those of all of these.
    queries: Vec<Query>,
    skips_blanks: bool,
    pub warnings: Vec<Warning>,
}

/// The nodes of all the rows, and where those of each row end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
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
        let query = evaluator.field(selector)?;
        let mut warnings = query.warnings().to_vec();
        let mut lookup = Self { queries: vec![query], skips_blanks: is_css, warnings: Vec::new() };
        if let Some(parts) = is_css.then(|| css::in_row(selector, &evaluator.options)).flatten() {
            let queries = parts.iter().map(|(scope, text)| evaluator.in_scope(*scope).compile(text));
            let in_row = Self {
                queries: queries.collect::<Result<_, _>>()?,
                skips_blanks: true,
                warnings: Vec::new(),
            };
            if in_row.finds(rows)? || !lookup.finds(rows)? {
                lookup = in_row;
            } else {
                warnings.push(lookup.reaches_above(evaluator, selector, rows)?);
            }
        }
        Ok(Self { warnings, ..lookup })
    }

    pub fn of(query: Query) -> Self {
        Self { queries: vec![query], skips_blanks: false, warnings: Vec::new() }
    }

    /// The number of rows that have a match.
    pub fn count(&self, rows: &[Node<'_>]) -> Result<usize, Error> {
        rows.iter().try_fold(0, |count, &row| Ok(count + usize::from(self.first(row, false)?.is_some())))
    }

    pub fn finds(&self, rows: &[Node<'_>]) -> Result<bool, Error> {
        Ok(rows.iter().find_map(|&row| self.first(row, false).transpose()).transpose()?.is_some())
    }

    pub(super) fn take<'t>(&self, rows: &[Node<'t>], takes_all: bool) -> Result<Found<'t>, Error> {
        let mut found = Found::default();
        for &row in rows {
            match takes_all {
                true => found.nodes.append(&mut self.all(row)?),
                false => found.nodes.extend(self.first(row, self.skips_blanks)?),
            }
            found.ends.push(found.nodes.len());
        }
        Ok(found)
    }

    fn first<'t>(&self, row: Node<'t>, skips_blanks: bool) -> Result<Option<Node<'t>>, Error> {
        let is_kept =
            |node: Node<'_>| !skips_blanks || node.kind() != NodeKind::Text || !node.text().trim().is_empty();
        self.queries.iter().try_fold(None, |first, query| {
            Ok(query
                .select(row)?
                .iter()
                .find(|it| is_kept(*it))
                .into_iter()
                .chain(first)
                .min_by_key(|node| node.id()))
        })
    }

    fn all<'t>(&self, row: Node<'t>) -> Result<Vec<Node<'t>>, Error> {
        let mut nodes = Vec::new();
        for query in &self.queries {
            nodes.extend(&query.select(row)?);
        }
        nodes.sort_by_key(|node| node.id());
        nodes.dedup();
        Ok(nodes)
    }

    /// For a selector that matches only through what is above its row.
    fn reaches_above<'t>(
        &self,
        evaluator: &Evaluator<'t>,
        selector: &str,
        rows: &[Node<'t>],
    ) -> Result<Warning, Error> {
        let mut warning = Warning::new(
            0..selector.len(),
            "no row has all of this field in it, so its start was matched above the row",
            "say where the row stands, with `:scope`",
        );
        let (firsts, mut best) = (self.take(rows, false)?, None);
        for fix in css::with_scope(selector, &evaluator.options) {
            let Ok(query) = evaluator.in_scope(Scope::Within).compile(&fix) else { continue };
            let others = Self { skips_blanks: true, ..Self::of(query) }.take(rows, false)?;
            let alike = (0..rows.len())
                .filter(|&row| !firsts.row(row).is_empty() && firsts.row(row) == others.row(row));
            let alike = alike.count();
            if alike > best.as_ref().map_or(0, |(most, _)| *most) {
                best = Some((alike, fix));
            }
        }
        best.into_iter().for_each(|(_, fix)| warning.add_fix(fix));
        Ok(warning)
    }
}

impl Evaluator<'_> {
    pub(in crate::evaluate) fn in_scope(&self, scope: Scope) -> Self {
        Evaluator::with(self.tree, Options { scope: Some(scope), ..self.options.clone() })
    }

    pub(in crate::evaluate) fn with(tree: &Tree, options: Options) -> Evaluator<'_> {
        Evaluator { tree, options, words: Default::default() }
    }
}
