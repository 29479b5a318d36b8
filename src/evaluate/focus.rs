//! The context nodes that an expression is evaluated for. Its result has one entry for each.

use super::axis::into_set;
use crate::document::NodeId;

/// What `position()` and `last()` give.
#[derive(Clone, Copy)]
pub(super) struct Rank {
    pub position: u32,
    pub last: u32,
}

#[derive(Clone, Default)]
pub(super) struct Focus {
    /// Where they have ranks, they may repeat and be in any order. Otherwise they are a set.
    pub nodes: Vec<NodeId>,
    /// Empty for an expression that reads no position.
    pub ranks: Vec<Rank>,
}

impl Focus {
    pub fn of(set: Vec<NodeId>) -> Self {
        Self { nodes: set, ranks: Vec::new() }
    }

    pub fn retain(&mut self, kept: &[bool]) {
        retain(&mut self.nodes, kept);
        retain(&mut self.ranks, kept);
    }

    /// A result for each node, from a function that takes a set.
    pub fn by_set<T: Clone>(&self, results_for: impl FnOnce(&[NodeId]) -> Vec<T>) -> Vec<T> {
        if self.ranks.is_empty() {
            return results_for(&self.nodes);
        }
        let set = into_set(self.nodes.clone());
        let results = results_for(&set);
        self.nodes.iter().map(|node| results[set.partition_point(|it| it < node)].clone()).collect()
    }
}

pub(super) fn retain<T>(items: &mut Vec<T>, kept: &[bool]) {
    let mut kept = kept.iter();
    items.retain(|_| kept.next() == Some(&true));
}

/// For each node of `set`, whether it is in `subset`.
pub(super) fn members(set: &[NodeId], subset: &[NodeId]) -> Vec<bool> {
    let mut rest = subset.iter().peekable();
    set.iter().map(|node| rest.next_if_eq(&node).is_some()).collect()
}
