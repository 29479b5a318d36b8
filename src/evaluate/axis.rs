//! The nodes on an axis from a set of nodes. Each is visited once, however many lead to it.
//!
//! A set is a list in document order without repetition.

use std::iter::successors;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::document::{NodeId, NodeKind, Tree};
use crate::xpath::Axis;

pub(super) fn into_set(mut nodes: Vec<NodeId>) -> Vec<NodeId> {
    // The stable sort merges runs that are in order already.
    nodes.sort();
    nodes.dedup();
    nodes
}

/// Merges whenever the list has doubled, because the sets of a long union can all be the same.
pub(super) fn union(sets: impl Iterator<Item = Vec<NodeId>>) -> Vec<NodeId> {
    let (mut merged, mut pending) = (Vec::new(), Vec::new());
    for set in sets {
        pending.extend(set);
        if pending.len() > merged.len() {
            pending.append(&mut merged);
            merged = into_set(std::mem::take(&mut pending));
        }
    }
    merged.append(&mut pending);
    into_set(merged)
}

/// The part of `set` that is in `range`.
pub(super) fn between(set: &[NodeId], range: Range<NodeId>) -> &[NodeId] {
    let rest = &set[set.partition_point(|&node| node < range.start)..];
    &rest[..rest.partition_point(|&node| node < range.end)]
}

/// The parent, if `node` is among its children. An attribute has no siblings.
pub(super) fn parent_of_row(tree: &Tree, node: NodeId) -> Option<NodeId> {
    tree.parent(node).filter(|_| tree.node_kind(node) != NodeKind::Attribute)
}

/// For the axes that can be long: a range that holds all that is on them from the set `from`.
pub(super) fn span(tree: &Tree, axis: Axis, from: &[NodeId]) -> Option<Range<NodeId>> {
    let top = |node| match axis {
        Axis::Descendant | Axis::DescendantOrSelf => Some(node),
        Axis::FollowingSibling | Axis::PrecedingSibling => tree.parent(node),
        Axis::Following | Axis::Preceding => Some(Tree::ROOT),
        _ => None,
    };
    let subtrees = from.iter().filter_map(|&node| top(node)).map(|top| top..tree.end(top));
    subtrees.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
}

pub(super) struct Walk<'w, F> {
    pub tree: &'w Tree,
    /// The step's node test.
    pub passes: F,
    /// If known, some elements in document order, among which are all the wanted ones.
    pub candidates: Option<&'w [NodeId]>,
}

impl<F: Fn(NodeId) -> bool> Walk<'_, F> {
    /// The set of nodes on `axis` from any of `from` that pass.
    pub fn along(&self, axis: Axis, from: &[NodeId]) -> Vec<NodeId> {
        let (tree, each) = (self.tree, from.iter().copied());
        let Some(&last) = from.last() else { return Vec::new() };
        let mut found = Vec::new();
        if matches!(axis, Axis::Itself | Axis::AncestorOrSelf | Axis::DescendantOrSelf) {
            self.add(&mut found, each.clone());
        }
        match axis {
            Axis::Itself => {}
            Axis::Parent => self.add(&mut found, each.filter_map(|node| tree.parent(node))),
            Axis::Child => self.add(&mut found, each.flat_map(|node| tree.children(node))),
            Axis::Attribute => self.add(&mut found, each.flat_map(|node| tree.attributes(node))),
            Axis::Ancestor | Axis::AncestorOrSelf => {
                // An ancestor that starts before the previous node is that node's ancestor too.
                let mut previous = Tree::ROOT;
                for node in each {
                    let ancestors = successors(tree.parent(node), |&it| tree.parent(it));
                    self.add(&mut found, ancestors.take_while(|&it| it >= previous));
                    previous = node;
                }
            }
            Axis::Descendant | Axis::DescendantOrSelf => {
                let mut covered = Tree::ROOT;
                for node in each {
                    if node >= covered {
                        self.add_range(&mut found, tree.content(node));
                        covered = tree.content(node).end;
                    }
                }
            }
            Axis::Following => {
                let start = each.fold(NodeId::MAX, |start, node| start.min(tree.end(node)));
                self.add_range(&mut found, start..tree.end(Tree::ROOT));
            }
            Axis::Preceding => {
                self.add_range(&mut found, Tree::ROOT..last);
                found.retain(|&node| tree.end(node) <= last);
            }
            Axis::FollowingSibling => {
                self.add_siblings(&mut found, each.rev(), |parent, first| tree.end(first)..tree.end(parent));
            }
            Axis::PrecedingSibling => {
                self.add_siblings(&mut found, each, |parent, last| tree.content(parent).start..last);
            }
        }
        into_set(found)
    }

    fn add(&self, found: &mut Vec<NodeId>, nodes: impl Iterator<Item = NodeId>) {
        found.extend(nodes.filter(|&node| (self.passes)(node)));
    }

    fn add_range(&self, found: &mut Vec<NodeId>, range: Range<NodeId>) {
        match self.candidates {
            Some(candidates) => self.add(found, between(candidates, range).iter().copied()),
            None => self.add(found, range.filter(|&node| self.tree.node_kind(node) != NodeKind::Attribute)),
        }
    }

    /// Of the nodes of `from` under one parent, the last has all the siblings that the others have.
    /// `stretch` tells, for a parent and that child, where they lie.
    fn add_siblings(
        &self,
        found: &mut Vec<NodeId>,
        from: impl Iterator<Item = NodeId>,
        stretch: impl Fn(NodeId, NodeId) -> Range<NodeId>,
    ) {
        let tree = self.tree;
        let rows: FxHashMap<NodeId, Range<NodeId>> = from
            .filter_map(|node| parent_of_row(tree, node).map(|parent| (parent, stretch(parent, node))))
            .collect();
        let Some(candidates) = self.candidates else {
            for row in rows.values() {
                let siblings = successors(Some(row.start), |&it| tree.next_sibling(it));
                if !row.is_empty() {
                    self.add(found, siblings.take_while(|it| row.contains(it)));
                }
            }
            return;
        };
        let is_in_a_row = |node: &NodeId| {
            tree.parent(*node).and_then(|parent| rows.get(&parent)).is_some_and(|row| row.contains(node))
        };
        self.add(found, candidates.iter().copied().filter(is_in_a_row));
    }
}
