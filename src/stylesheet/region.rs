//! A part of a document: a subtree with holes in it.

use std::ops::Range;

use crate::document::{NodeId, Tree};

/// Whole subtrees, as ranges in order that do not overlap.
#[derive(Default)]
pub(super) struct Subtrees(Vec<Range<NodeId>>);

impl Subtrees {
    pub fn new(tree: &Tree, mut tops: Vec<NodeId>) -> Self {
        tops.sort_unstable();
        let mut ranges: Vec<_> = tops.into_iter().map(|top| top..tree.end(top)).collect();
        ranges.dedup_by(|next, kept| kept.contains(&next.start));
        Self(ranges)
    }

    pub fn contains(&self, node: NodeId) -> bool {
        self.0.get(self.0.partition_point(|range| range.end <= node)).is_some_and(|it| it.contains(&node))
    }

    /// The tops of those that start in `range`.
    pub fn tops_in(&self, range: Range<NodeId>) -> impl Iterator<Item = NodeId> {
        let before = self.0.partition_point(|it| it.end <= range.start);
        self.0[before..].iter().map(|it| it.start).take_while(move |top| range.contains(top))
    }
}

/// Where the rules of an `@scope` apply for one of its roots, or else the whole document.
pub(super) struct Region {
    pub root: NodeId,
    pub holes: Subtrees,
}
