//! Chains of nodes joined by combinators, which most selector languages are made of.

use super::tree::{Axis, Builder, Expr, NodeTest};
use super::walk::{Combinator, Link, Walk};
use crate::options::Scope;

/// The test on one node of a chain, and the combinator to its left. The first one's is ignored.
pub(crate) type Chain = Vec<(Combinator, Expr)>;

/// Walks chains whose nodes all pass one node test.
struct Uniform<'u> {
    x: &'u Builder,
    nodes: NodeTest,
}

impl Walk<Expr> for Uniform<'_> {
    fn builder(&self) -> &Builder {
        self.x
    }

    fn step_to(&self, from: Expr, axis: Axis, test: &Expr) -> Expr {
        self.x.filter(self.x.step(from, axis, self.nodes), *test)
    }

    fn siblings(&self) -> NodeTest {
        self.nodes
    }
}

impl Builder {
    /// The `nodes` in `scope` that match one of `chains`.
    pub fn select(&self, scope: Scope, nodes: NodeTest, chains: &[Chain]) -> Expr {
        let walk = Uniform { x: self, nodes };
        let first = |test| {
            walk.step_to(
                scope.origin(),
                if self.target.has_context_node { scope.axis() } else { Axis::Child },
                &test,
            )
        };
        // In the whole document both are exact, and people read steps more easily.
        if matches!(scope, Scope::Query | Scope::SelfNode) || (scope == Scope::Document && !self.is_plain) {
            return first(self.any(chains.iter().map(|chain| self.matches(nodes, chain))));
        }
        let step = |from, (combinator, test): &(Combinator, Expr)| walk.step_right(from, *combinator, test);
        self.union_of(chains.iter().map(|chain| chain[1..].iter().fold(first(chain[0].1), step)))
    }

    /// Whether the context node is a node, where the root element may be only a wrapper around those.
    pub fn is_below_wrapper(&self, has_wrapper: bool) -> Expr {
        if has_wrapper { self.axis(Axis::Parent, NodeTest::Any) } else { Expr::TRUE }
    }

    /// Whether the context node is the last node of `chain`.
    pub fn matches(&self, nodes: NodeTest, chain: &Chain) -> Expr {
        let Some((&(combinator, test), left)) = chain.split_last() else { return Expr::TRUE };
        let left: Vec<_> = left.iter().map(|&(combinator, element)| Link { combinator, element }).collect();
        self.and(test, Uniform { x: self, nodes }.is_right_of(&left, combinator))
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
