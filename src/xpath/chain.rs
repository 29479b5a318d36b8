//! Chains of nodes joined by combinators, which most selector languages are made of.

use super::tree::{Axis, Builder, Expr, NodeTest};
use crate::options::Scope;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Combinator {
    Descendant,
    Child,
    NextSibling,
    LaterSibling,
}

/// The test on one node of a chain, and the combinator to its left. The first one's is ignored.
pub(crate) type Chain = Vec<(Combinator, Expr)>;

impl Combinator {
    pub fn is_sibling(self) -> bool {
        matches!(self, Self::NextSibling | Self::LaterSibling)
    }

    /// Going left over this combinator, whether the nearest match can stand for all: it has every
    /// ancestor, or every earlier sibling, that `further` could reach from a farther one.
    pub fn nearest_suffices(self, further: Self) -> bool {
        match self {
            Self::Descendant => further == Self::Descendant,
            Self::LaterSibling => further != Self::NextSibling,
            Self::Child | Self::NextSibling => false,
        }
    }
}

impl Builder {
    /// The `nodes` in `scope` that match one of `chains`.
    pub fn select(&self, scope: Scope, nodes: NodeTest, chains: &[Chain]) -> Expr {
        let first = self.step(scope.origin(), scope.axis(), nodes);
        if matches!(scope, Scope::Query | Scope::Document | Scope::SelfNode) {
            return self.filter(first, self.any(chains.iter().map(|chain| self.matches(nodes, chain))));
        }
        let step = |from, &(combinator, test): &(Combinator, Expr)| {
            let candidates = match combinator {
                Combinator::Descendant => self.step(from, Axis::Descendant, nodes),
                Combinator::Child => self.step(from, Axis::Child, nodes),
                Combinator::NextSibling => self.adjacent(from, Axis::FollowingSibling, nodes),
                Combinator::LaterSibling => {
                    self.step(self.first_siblings(from), Axis::FollowingSibling, nodes)
                }
            };
            self.filter(candidates, test)
        };
        self.union_of(chains.iter().map(|chain| chain[1..].iter().fold(self.filter(first, chain[0].1), step)))
    }

    /// Whether the context node is the last node of `chain`.
    pub fn matches(&self, nodes: NodeTest, chain: &Chain) -> Expr {
        let mut path = Expr::CONTEXT;
        for index in (1..chain.len()).rev() {
            let ((further, test), combinator) = (chain[index - 1], chain[index].0);
            let candidates = match combinator {
                Combinator::Descendant => self.step(path, Axis::Ancestor, nodes),
                Combinator::Child => self.step(path, Axis::Parent, nodes),
                Combinator::NextSibling => self.adjacent(path, Axis::PrecedingSibling, nodes),
                Combinator::LaterSibling => self.step(path, Axis::PrecedingSibling, nodes),
            };
            path = self.filter(candidates, test);
            if combinator.nearest_suffices(if index == 1 { combinator } else { further }) {
                path = self.nth(path, 1);
            }
        }
        self.and(chain[chain.len() - 1].1, if chain.len() > 1 { path } else { Expr::TRUE })
    }

    fn adjacent(&self, from: Expr, axis: Axis, nodes: NodeTest) -> Expr {
        self.step(self.nth(self.step(from, axis, nodes), 1), Axis::Itself, nodes)
    }
}

impl Scope {
    /// Where paths start.
    pub(crate) fn origin(self) -> Expr {
        if self == Self::Document { Expr::ROOT } else { Expr::CONTEXT }
    }

    /// The axis of their first step.
    pub(crate) fn axis(self) -> Axis {
        match self {
            Self::Within | Self::Query | Self::Document => Axis::Descendant,
            Self::Subtree => Axis::DescendantOrSelf,
            Self::SelfNode => Axis::Itself,
            Self::Bare => Axis::Child,
        }
    }
}
