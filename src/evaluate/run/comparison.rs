//! Comparisons with a node-set.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::state::{Focus, Run};
use super::table::{Row, Table};
use super::values::{Atom, Values};
use crate::evaluate::plan::{Comparison, Join, Path, Pool, Side};
use crate::evaluate::text;

impl Run<'_> {
    pub(super) fn compare_sets(&self, side: &Side, how: Comparison, pool: &Pool, focus: Focus) -> bool {
        let make = || Values::new(self.tree, self.select(&pool.nodes, focus), pool.as_numbers);
        let values = match pool.constant {
            Some(slot) => self.memory.constants[slot].values.get_or_init(make),
            None => &make(),
        };
        match side {
            Side::Number(number) => values.has(self.tree, Atom::Number(self.number(number, focus)), how),
            Side::Nodes(_) | Side::Text(_) => {
                self.any_text(side, focus, &mut |it| values.has(self.tree, Atom::Text(it), how))
            }
        }
    }

    /// Gives `stop` each of the side's values, until it says so.
    pub(super) fn any_text(&self, side: &Side, focus: Focus, stop: &mut dyn FnMut(&str) -> bool) -> bool {
        match side {
            Side::Nodes(nodes) => {
                self.select(nodes, focus).into_iter().any(|it| stop(self.tree.string_value(it)))
            }
            Side::Text(text) => stop(&self.text(text, focus)),
            Side::Number(number) => stop(&text::of_number(self.number(number, focus))),
        }
    }

    pub(super) fn reaches_text(&self, join: &Join, text: &str, focus: Focus) -> bool {
        let (tree, Path { start, steps }) = (self.tree, &join.path);
        let has_text = |nodes: &[_]| nodes.iter().any(|&node| tree.string_value(node) == text);
        let Some((before, [step, rest @ ..])) = join.long_step.map(|at| steps.split_at(at)) else {
            return has_text(self.reach(start, steps, focus).nodes());
        };
        let make = || {
            let groups = self.all_passing(step, &[]).into_iter().flat_map(|node| {
                self.follow(rest, &[node])
                    .into_iter()
                    .map(move |end| (FxBuildHasher.hash_one(tree.string_value(end)), node))
            });
            Table::new(tree, step.axis, groups)
        };
        let mut leads_to_text = |node| {
            let ends = self.follow(rest, &[node]);
            self.charge(join.slot, 1 + ends.len());
            has_text(&ends)
        };
        self.reach(start, before, focus).nodes().iter().any(|&node| {
            match self.table(join.slot, make).filter(|_| self.is_in_tables(step, node)) {
                Some(table) => {
                    let row = Row { tree, axis: step.axis, node, group: FxBuildHasher.hash_one(text) };
                    table.any(row, false, &mut leads_to_text)
                }
                None => self.any(step, &[], node, &mut leads_to_text),
            }
        })
    }
}
