//! Node-sets: all of one, its first node, its size, or whether it has any.
//!
//! A set is a list in document order without repetition.

use std::borrow::Cow;
use std::iter::successors;

use rustc_hash::FxHashSet;

use super::state::{Focus, Run};
use super::walk::FEW;
use crate::document::index::Key;
use crate::document::{NodeId, NodeKind, Tree};
use crate::evaluate::plan::{Path, Start, Step, Window};
use crate::evaluate::text;
use crate::xpath::Axis;

/// Finding some match of a path takes time in the square of its length.
const LONGEST_SHORTCUT: usize = 16;

/// Where a path starts. One node needs no allocation.
pub(super) enum Origin<'r> {
    One([NodeId; 1]),
    Set(Cow<'r, [NodeId]>),
}

impl Origin<'_> {
    pub fn nodes(&self) -> &[NodeId] {
        match self {
            Self::One(node) => node,
            Self::Set(nodes) => nodes,
        }
    }
}

impl<'r> Run<'r> {
    pub fn select(&self, paths: &[Path], focus: Focus) -> Vec<NodeId> {
        let select = |path: &Path| {
            let origin = self.origin(&path.start, focus);
            match self.up_to_rarest(&path.steps, origin.nodes()) {
                Some((found, [])) => found,
                Some((reached, rest)) => self.follow(rest, &reached),
                None => self.follow(&path.steps, origin.nodes()),
            }
        };
        match paths {
            [only] => select(only),
            _ => self.union(paths.iter().map(select)),
        }
    }

    pub(super) fn exists(&self, paths: &[Path], focus: Focus) -> bool {
        paths.iter().any(|path| match &path.start {
            Start::Ranked(nodes, ranks) if path.steps.is_empty() && ranks.leave_some() => {
                self.exists(nodes, focus)
            }
            start => self.origin(start, focus).nodes().iter().any(|&node| self.leads_on(&path.steps, node)),
        })
    }

    pub(super) fn count(&self, paths: &[Path], focus: Focus) -> usize {
        if let [Path { start, steps }] = paths
            && let Some((last @ Step { ranks: None, .. }, before)) = steps.split_last()
        {
            return match self.reach(start, before, focus).nodes() {
                &[only] => self.count_step(last, only),
                from => self.follow(std::slice::from_ref(last), from).len(),
            };
        }
        self.select(paths, focus).len()
    }

    /// In document order. It looks no further than it has to.
    pub fn first(&self, paths: &[Path], focus: Focus) -> Option<NodeId> {
        paths.iter().filter_map(|path| self.first_of_path(path, focus)).min()
    }

    fn first_of_path(&self, path: &Path, focus: Focus) -> Option<NodeId> {
        let Path { start, steps } = path;
        let (before, forward) =
            steps.split_at(steps.iter().rposition(Step::is_backward).map_or(0, |at| at + 1));
        if let ([before @ .., last @ Step { ranks: None, .. }], []) = (before, forward) {
            let mut farthest = Vec::new();
            for &node in self.reach(start, before, focus).nodes() {
                self.add_some(last, node, true, 1, &mut farthest);
            }
            return farthest.into_iter().min();
        }
        match (self.reach(start, before, focus).nodes(), forward) {
            (from, []) => from.first().copied(),
            (&[node], [only]) => self.nearest(only, &[], node),
            (from, _)
                if let Some((reached, rest)) = self.up_to_rarest(forward, from)
                    && (rest.is_empty() || reached.is_empty()) =>
            {
                reached.first().copied()
            }
            (&[node], _) if self.may_stop_early(forward, node) => {
                self.at_least(1, forward, node).first().copied()
            }
            (from, _) => self.follow(forward, from).first().copied(),
        }
    }

    fn may_stop_early(&self, steps: &[Step], node: NodeId) -> bool {
        steps.len() <= LONGEST_SHORTCUT
            && !steps.iter().any(Step::is_backward)
            && (self.tree.content(node).len() > FEW || steps.iter().any(Step::is_sideways))
    }

    /// The start of the set that `steps` reach, with `count` nodes or more if it has them. Steps that go forwards
    /// reach a node through none that comes after it, so they can stop at some match, and then twice as far.
    fn at_least(&self, count: usize, steps: &[Step], node: NodeId) -> Vec<NodeId> {
        let each = || steps.iter().enumerate().map(|(at, step)| (step, &steps[at + 1..]));
        let some = each().try_fold(node, |node, (step, rest)| self.nearest(step, rest, node));
        let mut found = Vec::new();
        for last in successors(some, |&last| (last < self.size as NodeId).then(|| last + (last - node) + 1)) {
            found =
                each().fold(vec![node], |from, (step, rest)| self.step(step, rest, &from, last, Vec::new()));
            // A step with ranks may have gone further, past matches that were not looked for.
            found.truncate(found.partition_point(|&it| it <= last));
            if found.len() >= count {
                break;
            }
        }
        found
    }

    pub(super) fn reach(&self, start: &Start, steps: &[Step], focus: Focus) -> Origin<'r> {
        let origin = self.origin(start, focus);
        if steps.is_empty() { origin } else { Origin::Set(self.follow(steps, origin.nodes()).into()) }
    }

    #[inline]
    fn origin(&self, start: &Start, focus: Focus) -> Origin<'r> {
        match start {
            Start::Context => Origin::One([focus.node]),
            Start::Root => Origin::One([Tree::ROOT]),
            _ => Origin::Set(self.computed_origin(start, focus)),
        }
    }

    fn computed_origin(&self, start: &Start, focus: Focus) -> Cow<'r, [NodeId]> {
        Cow::Owned(match start {
            Start::Context => vec![focus.node],
            Start::Root => vec![Tree::ROOT],
            &Start::Bound(binding) => vec![self.bound(binding)],
            Start::Constant(slot, nodes) => {
                return self.memory.constants[*slot].nodes.get_or_init(|| self.select(nodes, focus)).into();
            }
            Start::Ranked(nodes, ranks) => {
                let mut found = match (ranks.window, &nodes[..]) {
                    (Window::First(1), _) => self.first(nodes, focus).into_iter().collect(),
                    (Window::First(count), [Path { start: Start::Context, steps }])
                        if self.may_stop_early(steps, focus.node) =>
                    {
                        self.at_least(count, steps, focus.node)
                    }
                    _ => self.select(nodes, focus),
                };
                match ranks.window {
                    Window::All => {}
                    Window::First(most) => found.truncate(most),
                    Window::Last(most) => _ = found.drain(..found.len().saturating_sub(most)),
                }
                self.sift(&ranks.sieves, &mut found, 0);
                found
            }
            Start::For(binding, value, body) => {
                self.union(self.select(value, focus).into_iter().map(|node| {
                    self.bind(*binding, node);
                    self.select(body, focus)
                }))
            }
            Start::Id(ids) => {
                let mut found = Vec::new();
                self.any_text(ids, focus, &mut |ids| {
                    found.extend(text::words(ids).filter_map(|id| self.element_with_id(id)));
                    false
                });
                into_set(&mut found);
                found
            }
        })
    }

    fn element_with_id(&self, id: &str) -> Option<NodeId> {
        self.tree
            .find(Key::id(id))
            .iter()
            .copied()
            .find(|&element| self.tree.ids(element).any(|own| own == id))
    }

    pub(super) fn follow(&self, steps: &[Step], from: &[NodeId]) -> Vec<NodeId> {
        let Some((first, rest)) = steps.split_first() else { return from.to_vec() };
        let (mut found, mut spare) = (self.step(first, &[], from, NodeId::MAX, Vec::new()), Vec::new());
        for step in rest {
            if found.is_empty() {
                break;
            }
            (found, spare) = (self.step(step, &[], &found, NodeId::MAX, spare), found);
        }
        found
    }

    /// The set that `step` reaches from the set `from`. No node is visited twice, however many lead to it. It
    /// may leave out the nodes after `last`, and those from which `rest` does not lead on. `spare` lends its memory.
    fn step(
        &self,
        step: &Step,
        rest: &[Step],
        from: &[NodeId],
        last: NodeId,
        spare: Vec<NodeId>,
    ) -> Vec<NodeId> {
        let (tree, mut found) = (self.tree, spare);
        found.clear();
        let mut add = |node, first| {
            self.any(step, rest, node, &mut |it| {
                let is_wanted = (first..=last).contains(&it);
                if is_wanted {
                    found.push(it);
                }
                !is_wanted
            });
        };
        let is_attribute = |node| tree.node_kind(node) == NodeKind::Attribute;
        let each = from.iter().copied();
        match (&step.ranks, from, step.axis) {
            (Some(ranks), ..) => each.for_each(|node| {
                self.add_ranked(step, ranks, node, &mut found);
                self.keep_small(&mut found);
            }),
            (_, &[only], _) => add(only, Tree::ROOT),
            (.., Axis::Itself | Axis::Parent | Axis::Child | Axis::Attribute) => {
                each.for_each(|node| add(node, Tree::ROOT))
            }
            // An ancestor that starts before the previous node is that node's ancestor too.
            (.., Axis::Ancestor | Axis::AncestorOrSelf) => {
                each.clone()
                    .zip([Tree::ROOT].into_iter().chain(each))
                    .for_each(|(node, previous)| add(node, previous));
            }
            (.., Axis::Descendant | Axis::DescendantOrSelf) => {
                let mut covered = Tree::ROOT;
                for node in each {
                    if node >= covered || is_attribute(node) {
                        add(node, Tree::ROOT);
                        covered = covered.max(tree.end(node));
                    }
                }
            }
            (.., Axis::Following) => {
                each.min_by_key(|&node| tree.end(node)).into_iter().for_each(|node| add(node, Tree::ROOT))
            }
            (.., Axis::Preceding) => from.last().into_iter().for_each(|&node| add(node, Tree::ROOT)),
            // Of the nodes under one parent, the outermost has all the siblings that the others have.
            (.., Axis::FollowingSibling | Axis::PrecedingSibling) => {
                let mut parents = FxHashSet::default();
                let add_if_first = |node| {
                    if !is_attribute(node) && parents.insert(tree.parent(node)) {
                        add(node, Tree::ROOT);
                    }
                };
                if step.is_backward() {
                    each.rev().for_each(add_if_first)
                } else {
                    each.for_each(add_if_first)
                }
            }
        }
        into_set(&mut found);
        found
    }

    fn union(&self, sets: impl Iterator<Item = Vec<NodeId>>) -> Vec<NodeId> {
        let mut all = Vec::new();
        for set in sets {
            all.extend(set);
            self.keep_small(&mut all);
        }
        into_set(&mut all);
        all
    }

    /// Lists can overlap, and all of them together need not fit in memory.
    fn keep_small(&self, nodes: &mut Vec<NodeId>) {
        if nodes.len() > 2 * self.size {
            into_set(nodes);
        }
    }
}

#[inline]
fn into_set(nodes: &mut Vec<NodeId>) {
    if !nodes.is_sorted_by(|a, b| a < b) {
        // The stable sort merges runs that are in order already.
        nodes.sort();
        nodes.dedup();
    }
}
