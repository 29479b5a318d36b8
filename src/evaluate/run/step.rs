//! One step from one node: by a walk, or by the step's table.

use std::cell::Ref;

use super::state::{Focus, Run};
use super::table::{Group, Row, Table};
use crate::document::{NodeId, NodeKind, Tree};
use crate::evaluate::plan::{Ranks, Step, Test, Window};
use crate::xpath::Axis;

/// Beyond this many steps on the call stack, a path is followed in a loop.
const DEEPEST: usize = 48;

impl<'r> Run<'r> {
    /// Gives `stop` the nodes that pass `step` before its ranks and from which `rest` leads on, the nearest first,
    /// until it says so. `rest` is empty, or all that follows the step in its path.
    pub(super) fn any(
        &self,
        step: &Step,
        rest: &[Step],
        node: NodeId,
        stop: &mut dyn FnMut(NodeId) -> bool,
    ) -> bool {
        if let Some(table) = self.table_of(step, rest, node) {
            return table.any(self.row(step, node), false, stop);
        }
        let (stopped, work) = self.walk(step, node, &mut |it| {
            step.namesake.is_none_or(|other| self.name_group(self.bound(other)) == self.name_group(it))
                && self.passes(step, rest, it)
                && stop(it)
        });
        self.charge(step.slot + usize::from(!rest.is_empty()), work);
        stopped
    }

    #[inline]
    pub(super) fn passes(&self, step: &Step, rest: &[Step], node: NodeId) -> bool {
        step.filters.iter().all(|filter| self.holds(filter, Focus::on(node)))
            && (rest.is_empty() || self.leads_on(rest, node))
    }

    #[inline(always)]
    fn table_of(&self, step: &Step, rest: &[Step], node: NodeId) -> Option<Ref<'r, Table>> {
        let table = self.table(step.slot + usize::from(!rest.is_empty()), || {
            let group = |node| if step.namesake.is_some() { self.name_group(node) } else { 0 };
            Table::new(
                self.tree,
                step.axis,
                self.all_passing(step, rest).into_iter().map(|it| (group(it), it)),
            )
        })?;
        let lacks_groups = step.namesake.is_some() && matches!(*table, Table::Nearest(_));
        (!lacks_groups && self.is_in_tables(step, node)).then_some(table)
    }

    /// An attribute is on the axes that start with itself, but in no table of theirs.
    pub(super) fn is_in_tables(&self, step: &Step, node: NodeId) -> bool {
        !matches!(step.axis, Axis::Itself | Axis::AncestorOrSelf | Axis::DescendantOrSelf)
            || self.tree.node_kind(node) != NodeKind::Attribute
    }

    /// In the whole document.
    #[cold]
    pub(super) fn all_passing(&self, step: &Step, rest: &[Step]) -> Vec<NodeId> {
        let (tree, mut found) = (self.tree, Vec::new());
        let Some(wanted) = self.wanted(step.test) else { return found };
        let look = |node| {
            found.extend(Some(node).filter(|&it| wanted.holds(tree, it) && self.passes(step, rest, it)));
            false
        };
        match step.axis {
            Axis::Attribute => tree.all(NodeKind::Attribute).any(look),
            _ => self.scan(step, Tree::ROOT..tree.end(Tree::ROOT), look),
        };
        found
    }

    fn row(&self, step: &Step, node: NodeId) -> Row<'r> {
        let group = step.namesake.map_or(0, |it| self.name_group(self.bound(it)));
        Row { tree: self.tree, axis: step.axis, node, group }
    }

    fn name_group(&self, node: NodeId) -> Group {
        let name = self.tree.name(node);
        (name.namespace.index() as Group) << 32 | name.local.index() as Group
    }

    /// Whether `steps`, which end their path, reach anything from `node`.
    pub(super) fn leads_on(&self, steps: &[Step], node: NodeId) -> bool {
        let Some((step, rest)) = steps.split_first() else { return true };
        if self.depth.get() > DEEPEST {
            return !self.follow(steps, &[node]).is_empty();
        }
        self.depth.update(|depth| depth + 1);
        let found = self.nearest(step, rest, node);
        self.depth.update(|depth| depth - 1);
        found.is_some()
    }

    /// The first node of the step from which `rest` leads on.
    pub(super) fn nearest(&self, step: &Step, rest: &[Step], node: NodeId) -> Option<NodeId> {
        let first = |rest| {
            let mut found = None;
            self.any(step, rest, node, &mut |it| found.replace(it).is_none());
            found
        };
        match &step.ranks {
            None => first(rest),
            Some(ranks) if ranks.take_first() && !ranks.is_against_axis => {
                first(&[]).filter(|&it| self.leads_on(rest, it))
            }
            Some(ranks) => {
                let mut found = Vec::new();
                self.add_ranked(step, ranks, node, &mut found);
                found.into_iter().find(|&it| self.leads_on(rest, it))
            }
        }
    }

    /// How many nodes pass a step that has no ranks.
    pub(super) fn count_step(&self, step: &Step, node: NodeId) -> usize {
        if let Some(table) = self.table_of(step, &[], node) {
            return table.count(self.row(step, node));
        }
        let mut count = 0;
        self.any(step, &[], node, &mut |_| {
            count += 1;
            false
        });
        count
    }

    /// Adds the nodes of the step in the order of their positions.
    pub(super) fn add_ranked(&self, step: &Step, ranks: &Ranks, node: NodeId, found: &mut Vec<NodeId>) {
        let (from_far_end, most) = match ranks.window {
            Window::All => (false, usize::MAX),
            Window::First(most) => (ranks.is_against_axis, most),
            Window::Last(most) => (!ranks.is_against_axis, most),
        };
        let start = found.len();
        self.add_some(step, node, from_far_end, most, found);
        if ranks.is_against_axis {
            found[start..].reverse();
        }
        self.sift(&ranks.sieves, found, start);
    }

    /// Adds at most `most` nodes from one end of the step's axis, in its order.
    pub(super) fn add_some(
        &self,
        step: &Step,
        node: NodeId,
        from_far_end: bool,
        most: usize,
        found: &mut Vec<NodeId>,
    ) {
        let start = found.len();
        let table = from_far_end.then(|| self.table_of(step, &[], node)).flatten();
        let enough = if from_far_end && table.is_none() { usize::MAX } else { most };
        let mut add = |it| {
            found.push(it);
            found.len() - start >= enough
        };
        match table {
            _ if most == 0 => {}
            Some(table) => {
                table.any(self.row(step, node), true, &mut add);
                found[start..].reverse();
            }
            None => {
                self.any(step, &[], node, &mut add);
                found.drain(start..found.len().saturating_sub(most).max(start));
            }
        }
    }

    /// Keeps those of `nodes` from `start` on that pass each sieve in turn.
    pub(super) fn sift(&self, sieves: &[Test], nodes: &mut Vec<NodeId>, start: usize) {
        for sieve in sieves {
            let (size, mut kept) = ((nodes.len() - start) as u32, start);
            for (at, position) in (start..nodes.len()).zip(1..) {
                nodes[kept] = nodes[at];
                kept += usize::from(self.holds(sieve, Focus { node: nodes[at], position, size }));
            }
            nodes.truncate(kept);
        }
    }
}
