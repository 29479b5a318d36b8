//! Which nodes of a set lie on an axis from one node.
//!
//! The set is arranged so that they are always one slice of it, a *row*. Counting them, or taking
//! the third, then costs a binary search and no walk.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::axis::{between, parent_of_row};
use crate::document::{NodeId, Tree};
use crate::xpath::Axis;

pub(super) struct Rows<'t> {
    tree: &'t Tree,
    axis: Axis,
    /// Sorted by their parent for the axes that stay under one, by their end for `preceding`, and
    /// otherwise in document order.
    targets: Vec<NodeId>,
    /// For the axes that stay under one parent: where its children are among the targets.
    families: FxHashMap<Option<NodeId>, Range<usize>>,
    /// For the ancestor axes: the targets that hold the latest node, and how many were looked at.
    open: Vec<NodeId>,
    passed: usize,
}

impl<'t> Rows<'t> {
    /// `targets` is a set of nodes that the axis can yield.
    pub fn new(tree: &'t Tree, axis: Axis, mut targets: Vec<NodeId>) -> Self {
        let mut families = FxHashMap::default();
        match axis {
            Axis::Child | Axis::FollowingSibling | Axis::PrecedingSibling => {
                targets.sort_by_key(|&node| tree.parent(node));
                for (index, &node) in targets.iter().enumerate() {
                    families.entry(tree.parent(node)).or_insert(index..index).end += 1;
                }
            }
            Axis::Preceding => targets.sort_by_key(|&node| tree.end(node)),
            _ => {}
        }
        Self { tree, axis, targets, families, open: Vec::new(), passed: 0 }
    }

    /// The targets on the axis from `node`, in document order on all axes but `preceding`. The
    /// nodes have to be asked for in document order.
    pub fn of(&mut self, node: NodeId) -> &[NodeId] {
        let (tree, targets) = (self.tree, &self.targets[..]);
        let children_of = |parent| &targets[self.families.get(&parent).cloned().unwrap_or_default()];
        let only = |node: NodeId| between(targets, node..node + 1);
        match self.axis {
            Axis::Itself => only(node),
            Axis::Parent => tree.parent(node).map_or(&[], only),
            Axis::Attribute => between(targets, tree.attributes(node)),
            Axis::Descendant => between(targets, tree.content(node)),
            Axis::DescendantOrSelf => between(targets, node..tree.end(node)),
            Axis::Following => between(targets, tree.end(node)..NodeId::MAX),
            Axis::Preceding => &targets[..targets.partition_point(|&it| tree.end(it) <= node)],
            Axis::Child => children_of(Some(node)),
            Axis::FollowingSibling => {
                between(children_of(parent_of_row(tree, node)), tree.end(node)..NodeId::MAX)
            }
            Axis::PrecedingSibling => between(children_of(parent_of_row(tree, node)), Tree::ROOT..node),
            Axis::Ancestor | Axis::AncestorOrSelf => {
                let holds_node = |target: &NodeId| tree.end(*target) > node;
                let limit = if self.axis == Axis::Ancestor { node } else { node + 1 };
                let new = between(&targets[self.passed..], Tree::ROOT..limit);
                self.open.truncate(self.open.partition_point(holds_node));
                self.open.extend(new.iter().copied().filter(holds_node));
                self.passed += new.len();
                &self.open
            }
        }
    }
}
