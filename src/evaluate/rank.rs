//! Predicates that read `position()` or `last()`. They see each context's nodes on their own.

use super::focus::{Focus, Rank, retain};
use super::route::{Sieve, Step};
use super::rows::Rows;
use super::run::{Run, Type};
use crate::document::{NodeId, Tree};
use crate::xpath::{Axis, Expr, Function, Node, Op};

/// A context node, and a node that is reached from it.
pub(super) type Link = (NodeId, NodeId);

impl Run<'_> {
    /// Gives `sink` the links of a step from the set `from`, sorted by their context.
    pub fn ranked_step(&self, step: &Step, sieves: &[Sieve], from: &[NodeId], sink: &mut dyn FnMut(Link)) {
        let mut rows = Rows::new(self.tree, step.axis, self.step(step, from));
        let is_reverse = matches!(
            step.axis,
            Axis::Ancestor | Axis::AncestorOrSelf | Axis::PrecedingSibling | Axis::Preceding
        );
        let picked = sieves.first().filter(|_| step.axis != Axis::Preceding).and_then(|it| self.picked(it));
        let mut links = Vec::new();
        for &context in from {
            let (row, start) = (rows.of(context), links.len());
            let index = |from_end: bool, skipped: usize| match from_end == is_reverse {
                true => Some(skipped),
                false => row.len().checked_sub(skipped + 1),
            };
            match picked {
                Some((from_end, skipped)) => {
                    links.extend(index(from_end, skipped).and_then(|at| Some((context, *row.get(at)?))));
                }
                None => links.extend(row.iter().map(|&node| (context, node))),
            }
            links[start..].sort_unstable_by(|a, b| if is_reverse { b.cmp(a) } else { a.cmp(b) });
            // Rows can overlap, and all of them together need not fit in memory.
            if links.len() >= self.tree.end(Tree::ROOT) as usize || Some(&context) == from.last() {
                self.sift(std::mem::take(&mut links), sieves, picked.is_some())
                    .into_iter()
                    .for_each(&mut *sink);
            }
        }
    }

    /// For a sieve that takes one node: whether it counts from the end, and how many it skips.
    pub fn picked(&self, sieve: &[Expr]) -> Option<(bool, usize)> {
        let &[test] = sieve else { return None };
        let position = match self.node(test) {
            Node::Binary { op: Op::Equal, left, right } if self.call(left, Function::Position).is_some() => {
                right
            }
            _ => test,
        };
        match self.node(position) {
            Node::Integer(position) => Some((false, usize::try_from(position).ok()?.checked_sub(1)?)),
            _ => self.call(position, Function::Last).map(|_| (true, 0)),
        }
    }

    /// The links that pass all the sieves, or all but the first. Those of one context are together,
    /// in the order of the axis.
    pub fn sift(&self, mut links: Vec<Link>, sieves: &[Sieve], skips_first: bool) -> Vec<Link> {
        for sieve in &sieves[usize::from(skips_first)..] {
            let rank_all = |row: &[Link]| {
                let last = row.len() as u32;
                (1..=last).map(move |position| Rank { position, last })
            };
            let mut focus = Focus {
                nodes: links.iter().map(|&(_, node)| node).collect(),
                ranks: links.chunk_by(|a, b| a.0 == b.0).flat_map(rank_all).collect(),
            };
            for &test in sieve {
                let kept = if self.type_of(test) == Type::Number {
                    let positions = focus.ranks.iter().map(|rank| f64::from(rank.position));
                    positions.zip(self.numbers(test, &focus)).map(|(own, wanted)| own == wanted).collect()
                } else {
                    self.conditions(test, &focus)
                };
                retain(&mut links, &kept);
                focus.retain(&kept);
            }
        }
        links
    }
}
