//! Walks an axis from one node, by the index where that pays.

use std::iter::successors;
use std::ops::Range;

use super::state::Run;
use crate::document::index::Key;
use crate::document::{NodeId, NodeKind, Symbol, Tree};
use crate::evaluate::plan::{NameTest, Step, Word};
use crate::xpath::Axis;

/// Up to this many nodes, a scan is faster than a look-up.
pub(super) const FEW: usize = 24;

/// To test this many elements for an attribute costs less than to index those.
const CHEAPER_THAN_AN_INDEX: usize = 512;

/// A name test in one document's symbols.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    kind: Option<NodeKind>,
    local: Option<Symbol>,
    namespace: Option<Symbol>,
}

impl Wanted {
    #[inline(always)]
    pub fn holds(self, tree: &Tree, node: NodeId) -> bool {
        let name = tree.name(node);
        self.local.is_none_or(|it| it == name.local)
            && self.kind.is_none_or(|it| it == name.kind)
            && self.namespace.is_none_or(|it| it == name.namespace)
    }
}

impl<'r> Run<'r> {
    /// `None` if the document has no such name.
    #[inline]
    pub(super) fn wanted(&self, NameTest { kind, local, namespace }: NameTest) -> Option<Wanted> {
        let symbol = |word: Option<Word>| word.map_or(Some(None), |word| self.memory.symbols[word].map(Some));
        Some(Wanted { kind, local: symbol(local)?, namespace: symbol(namespace)? })
    }

    /// Gives `stop` the nodes on the step's axis that have its name, the nearest first, until it says so.
    /// Returns whether it did, and how many nodes were looked at.
    pub(super) fn walk(
        &self,
        step: &Step,
        node: NodeId,
        stop: &mut dyn FnMut(NodeId) -> bool,
    ) -> (bool, usize) {
        let (tree, mut work) = (self.tree, 0);
        let Some(wanted) = self.wanted(step.test) else { return (false, 0) };
        let mut look = |it| {
            work += 1;
            wanted.holds(tree, it) && stop(it)
        };
        let up = |first| successors(first, |&it| tree.parent(it));
        let stopped = match step.axis {
            Axis::Itself => look(node),
            Axis::Parent => tree.parent(node).is_some_and(look),
            Axis::Ancestor => up(tree.parent(node)).any(look),
            Axis::AncestorOrSelf => up(Some(node)).any(look),
            Axis::Attribute => tree.attributes(node).any(look),
            Axis::Child => siblings_in(tree, tree.content(node)).any(look),
            Axis::FollowingSibling => tree
                .next_sibling(node)
                .zip(tree.parent(node))
                .is_some_and(|(next, parent)| siblings_in(tree, next..tree.end(parent)).any(look)),
            Axis::PrecedingSibling => {
                let mut at = node;
                // Not `successors`, which would look for one more than is asked for.
                std::iter::from_fn(|| tree.previous_sibling(at).inspect(|&it| at = it)).any(look)
            }
            Axis::Descendant => self.scan(step, tree.content(node), look),
            Axis::DescendantOrSelf => look(node) || self.scan(step, tree.content(node), look),
            Axis::Following => self.scan(step, tree.end(node)..tree.end(Tree::ROOT), look),
            Axis::Preceding => {
                let before = |it| tree.end(it) <= node && look(it);
                match self.candidates(&step.keys, Tree::ROOT..node) {
                    Some(candidates) => candidates.iter().rev().copied().any(before),
                    None => (Tree::ROOT..node)
                        .rev()
                        .filter(|&it| tree.node_kind(it) != NodeKind::Attribute)
                        .any(before),
                }
            }
        };
        (stopped, work)
    }

    /// Gives `look` at least those nodes in `range` that pass the step, but no attribute.
    #[inline]
    pub(super) fn scan(
        &self,
        step: &Step,
        range: Range<NodeId>,
        mut look: impl FnMut(NodeId) -> bool,
    ) -> bool {
        if range.len() > FEW
            && let Some(all) = self.fewest(&step.keys)
        {
            let rest = &all[all.partition_point(|&it| it < range.start)..];
            return rest.iter().copied().take_while(|&it| it < range.end).any(look);
        }
        let mut node = range.start;
        while node < range.end && self.tree.node_kind(node) == NodeKind::Attribute {
            node += 1;
        }
        while node < range.end {
            if look(node) {
                return true;
            }
            node = self.tree.content(node).start;
        }
        false
    }

    /// The fewest elements in a long `range` that one of `keys` leads to.
    #[inline]
    pub(super) fn candidates(&self, keys: &[Key<Word>], range: Range<NodeId>) -> Option<&'r [NodeId]> {
        if range.len() <= FEW {
            return None;
        }
        let all = self.fewest(keys)?;
        let rest = &all[all.partition_point(|&it| it < range.start)..];
        Some(&rest[..rest.partition_point(|&it| it < range.end)])
    }

    pub(super) fn fewest(&self, keys: &[Key<Word>]) -> Option<&'r [NodeId]> {
        let find = |key: &Key<Word>| {
            key.with(|word| self.memory.symbols[word]).map_or(&[][..], |it| self.tree.find(it))
        };
        let (is_of_attribute, by_size) =
            (|key: &&Key<Word>| matches!(key, Key::Attribute(_)), |found: &&[NodeId]| found.len());
        match keys.iter().filter(|key| !is_of_attribute(key)).map(find).min_by_key(by_size) {
            Some(found) if found.len() <= CHEAPER_THAN_AN_INDEX => Some(found),
            found => keys.iter().filter(is_of_attribute).map(find).chain(found).min_by_key(by_size),
        }
    }
}

/// `range` starts at a node, and ends where its last sibling does.
#[inline]
fn siblings_in(tree: &Tree, range: Range<NodeId>) -> impl Iterator<Item = NodeId> {
    let inside = move |node| Some(node).filter(|&it| it < range.end);
    successors(inside(range.start), move |&node| inside(tree.end(node)))
}
