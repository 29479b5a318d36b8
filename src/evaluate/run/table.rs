//! Some nodes of a document, arranged so that those on an axis from any node are found without a walk.

use std::iter::successors;
use std::ops::Range;

use crate::document::{NodeId, NodeKind, Tree};
use crate::xpath::Axis;

/// Keeps nodes apart that are asked for apart, such as those with one name.
pub(super) type Group = u64;

/// A group, the parent for the axes that stay under one, and a node.
type Entry = (Group, NodeId, NodeId);

const NONE: NodeId = NodeId::MAX;

pub(super) enum Table {
    /// The nodes on an axis are one slice of this.
    Sorted(Vec<Entry>),
    /// For each node of the document, the nearest one at or above it.
    Nearest(Vec<NodeId>),
}

impl Table {
    pub fn new(tree: &Tree, axis: Axis, nodes: impl Iterator<Item = (Group, NodeId)>) -> Self {
        if matches!(axis, Axis::Ancestor | Axis::AncestorOrSelf) {
            let mut nearest = vec![NONE; tree.end(Tree::ROOT) as usize];
            nodes.for_each(|(_, node)| nearest[node as usize] = node);
            for node in 0..nearest.len() {
                if let Some(parent) = tree.parent(node as NodeId).filter(|_| nearest[node] == NONE) {
                    nearest[node] = nearest[parent as usize];
                }
            }
            return Self::Nearest(nearest);
        }
        let has_families = matches!(axis, Axis::Child | Axis::FollowingSibling | Axis::PrecedingSibling);
        let family = |node| tree.parent(node).filter(|_| has_families).unwrap_or(NONE);
        let mut entries: Vec<_> = nodes.map(|(group, node)| (group, family(node), node)).collect();
        entries.sort_unstable();
        entries.dedup();
        Self::Sorted(entries)
    }

    /// Gives `stop` the nodes on `axis` from `node` until it says so: the nearest first, or with
    /// `from_far_end` the farthest.
    pub fn any(&self, row: Row<'_>, from_far_end: bool, stop: &mut dyn FnMut(NodeId) -> bool) -> bool {
        let Row { tree, axis, node, .. } = row;
        match self {
            Self::Sorted(entries) => {
                let is_on_axis = |&it: &NodeId| axis != Axis::Preceding || tree.end(it) <= node;
                let mut nodes = row.slice_of(entries).iter().map(|entry| entry.2).filter(is_on_axis);
                let is_backward = matches!(axis, Axis::Preceding | Axis::PrecedingSibling);
                if is_backward == from_far_end { nodes.any(stop) } else { nodes.rev().any(stop) }
            }
            Self::Nearest(nearest) => {
                let at_or_above =
                    |node: Option<NodeId>| Some(nearest[node? as usize]).filter(|&it| it != NONE);
                let first = at_or_above(if axis == Axis::Ancestor { tree.parent(node) } else { Some(node) });
                let mut nodes = successors(first, |&it| at_or_above(tree.parent(it)));
                if from_far_end {
                    nodes.collect::<Vec<_>>().into_iter().rev().any(stop)
                } else {
                    nodes.any(stop)
                }
            }
        }
    }

    pub fn count(&self, row: Row<'_>) -> usize {
        let Self::Sorted(entries) = self else {
            let mut count = 0;
            self.any(row, false, &mut |_| {
                count += 1;
                false
            });
            return count;
        };
        let (slice, tree) = (row.slice_of(entries), row.tree);
        let above =
            successors(tree.parent(row.node).filter(|_| row.axis == Axis::Preceding), |&it| tree.parent(it));
        slice.len() - above.filter(|node| slice.binary_search_by_key(node, |entry| entry.2).is_ok()).count()
    }
}

/// The nodes of one group that are on an axis from one node.
#[derive(Clone, Copy)]
pub(super) struct Row<'t> {
    pub tree: &'t Tree,
    pub axis: Axis,
    pub node: NodeId,
    pub group: Group,
}

impl Row<'_> {
    /// For `preceding`, the ancestors are among them.
    fn slice_of(self, entries: &[Entry]) -> &[Entry] {
        let Self { tree, axis, node, group } = self;
        let parent = tree.parent(node);
        let of_siblings = parent.filter(|_| tree.node_kind(node) != NodeKind::Attribute);
        let (family, Range { start, end }) = match (axis, parent, of_siblings) {
            (Axis::Itself, ..) => (NONE, node..node + 1),
            (Axis::Parent, Some(parent), _) => (NONE, parent..parent + 1),
            (Axis::Attribute, ..) => (NONE, tree.attributes(node)),
            (Axis::Descendant, ..) => (NONE, tree.content(node)),
            (Axis::DescendantOrSelf, ..) => (NONE, node..tree.end(node)),
            (Axis::Following, ..) => (NONE, tree.end(node)..NONE),
            (Axis::Preceding, ..) => (NONE, Tree::ROOT..node),
            (Axis::Child, ..) => (node, tree.content(node)),
            (Axis::FollowingSibling, _, Some(parent)) => (parent, tree.end(node)..NONE),
            (Axis::PrecedingSibling, _, Some(parent)) => (parent, Tree::ROOT..node),
            (
                Axis::Parent
                | Axis::FollowingSibling
                | Axis::PrecedingSibling
                | Axis::Ancestor
                | Axis::AncestorOrSelf,
                ..,
            ) => return &[],
        };
        let rest = &entries[entries.partition_point(|&entry| entry < (group, family, start))..];
        &rest[..rest.partition_point(|&entry| entry < (group, family, end))]
    }
}
