//! Follows a path only where it leads to its rarest step, as in `div p.rare`.

use std::borrow::Cow;
use std::iter::successors;
use std::ops::Range;

use super::state::Run;
use crate::document::NodeId;
use crate::evaluate::plan::Step;
use crate::xpath::Axis;

/// About how many nodes lie on the way down to one that no other shares.
const COST_OF_ASCENT: usize = 8;
/// In a smaller subtree, to find the rarest step costs more than it saves.
const LEAST_NODES: usize = 256;

impl Run<'_> {
    /// The set that the first of `steps` reach from `from`, and the steps that are left. `None` unless that
    /// is less work than to take one step after another.
    #[inline]
    pub(super) fn up_to_rarest<'s>(
        &self,
        steps: &'s [Step],
        from: &[NodeId],
    ) -> Option<(Vec<NodeId>, &'s [Step])> {
        let (tree, &[top]) = (self.tree, from) else { return None };
        let subtree = top..tree.end(top);
        let first =
            steps.first().filter(|it| matches!(it.axis, Axis::Descendant | Axis::DescendantOrSelf))?;
        if subtree.len() <= LEAST_NODES || steps.len() == 1 && first.alternatives.is_empty() {
            return None;
        }
        self.by_rarest(steps, first, subtree)
    }

    fn by_rarest<'s>(
        &self,
        steps: &'s [Step],
        first: &Step,
        subtree: Range<NodeId>,
    ) -> Option<(Vec<NodeId>, &'s [Step])> {
        let top = subtree.start;
        let goes_down = |step: &&Step| {
            matches!(step.axis, Axis::Itself | Axis::Child | Axis::Descendant | Axis::DescendantOrSelf)
                && step.judges_nodes_alone()
        };
        let candidates = |keys| self.candidates(keys, subtree.clone());
        let lists_of = |step: &'s Step| {
            let of_each: Vec<_> = step.alternatives.iter().filter_map(|keys| candidates(keys)).collect();
            candidates(&step.keys)
                .map(|it| vec![it])
                .into_iter()
                .chain(Some(of_each).filter(|it| !it.is_empty()))
        };
        let size = |lists: &[&[NodeId]]| lists.iter().map(|it| it.len()).sum::<usize>();
        let each = steps.iter().take_while(goes_down).enumerate();
        let (at, rarest) = each
            .flat_map(|(at, step)| lists_of(step).map(move |it| (at, it)))
            .min_by_key(|it| size(&it.1))?;
        if size(&rarest) * COST_OF_ASCENT > candidates(&first.keys).map_or(subtree.len(), <[_]>::len) {
            return None;
        }
        let mut among = Cow::Borrowed(rarest[0]);
        if rarest.len() > 1 {
            among = rarest.concat().into();
            among.to_mut().sort();
            among.to_mut().dedup();
        }
        if at > 0 {
            among = self.at_or_above(&among, top).into();
        }
        let reached = steps[..=at].iter().fold(vec![top], |from, step| self.step_among(step, &from, &among));
        Some((reached, &steps[at + 1..]))
    }

    /// The set of `nodes` and their ancestors up to `top`.
    fn at_or_above(&self, nodes: &[NodeId], top: NodeId) -> Vec<NodeId> {
        let mut all: Vec<NodeId> = Vec::new();
        for &node in nodes {
            // An ancestor that starts before the previous node is that node's ancestor too.
            let (start, first_new) = (all.len(), all.last().map_or(top, |previous| previous + 1));
            all.extend(successors(Some(node), |&it| self.tree.parent(it)).take_while(|&it| it >= first_new));
            all[start..].reverse();
        }
        all
    }

    /// What a downward step reaches of the set `among`, from the set `from`.
    fn step_among(&self, step: &Step, from: &[NodeId], among: &[NodeId]) -> Vec<NodeId> {
        let (tree, Some(wanted)) = (self.tree, self.wanted(step.test)) else { return Vec::new() };
        let (mut earlier, mut covered) = (from.iter().peekable(), 0);
        let mut is_on_axis = |node: NodeId| {
            while let Some(&above) = earlier.next_if(|&&it| it < node) {
                covered = tree.end(above).max(covered);
            }
            match step.axis {
                Axis::Child => tree.parent(node).is_some_and(|parent| from.binary_search(&parent).is_ok()),
                Axis::Descendant => node < covered,
                axis => earlier.peek() == Some(&&node) || axis == Axis::DescendantOrSelf && node < covered,
            }
        };
        among
            .iter()
            .copied()
            .filter(|&it| wanted.holds(tree, it) && is_on_axis(it) && self.passes(step, &[], it))
            .collect()
    }
}
