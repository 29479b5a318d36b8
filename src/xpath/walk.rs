//! Combinators: as steps to the right, and as tests that look to the left.

use super::tree::{Axis, Builder, Expr, NodeTest};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Combinator {
    Descendant,
    Child,
    NextSibling,
    LaterSibling,
}

impl Combinator {
    pub fn is_sibling(self) -> bool {
        matches!(self, Self::NextSibling | Self::LaterSibling)
    }

    /// Going left over this combinator, whether the nearest match can stand for all: it has every
    /// ancestor, or every earlier sibling, that `further` could reach from a farther one.
    fn nearest_suffices(self, further: Self) -> bool {
        match self {
            Self::Descendant => further == Self::Descendant,
            Self::LaterSibling => further != Self::NextSibling,
            Self::Child | Self::NextSibling => false,
        }
    }
}

/// A node of a chain, and the combinator to its left.
#[derive(Clone, Copy)]
pub(crate) struct Link<Node> {
    /// For a first node that has none, the descendant combinator.
    pub combinator: Combinator,
    pub element: Node,
}

/// The walk over combinators, for any language that can step to one node of its chains.
pub(crate) trait Walk<Node> {
    fn builder(&self) -> &Builder;

    /// The nodes on `axis` that match `node`.
    fn step_to(&self, from: Expr, axis: Axis, node: &Node) -> Expr;

    /// The nodes that count as siblings.
    fn siblings(&self) -> NodeTest {
        NodeTest::Any
    }

    fn step_to_children(&self, from: Expr, node: &Node) -> Expr {
        self.step_to(from, Axis::Child, node)
    }

    fn step_right(&self, from: Expr, combinator: Combinator, node: &Node) -> Expr {
        let (from, axis) = match combinator {
            Combinator::Descendant => (from, Axis::Descendant),
            Combinator::Child => return self.step_to_children(from, node),
            Combinator::NextSibling => (self.neighbour(from, Axis::FollowingSibling), Axis::Itself),
            Combinator::LaterSibling => (from, Axis::FollowingSibling),
        };
        self.step_to(from, axis, node)
    }

    /// The nearest node on a sibling axis. libxml2 stops there only if `[1]` is the step's one
    /// predicate, so further tests go on a `self::` step.
    fn neighbour(&self, from: Expr, axis: Axis) -> Expr {
        let x = self.builder();
        x.nearest(x.step(from, axis, self.siblings()))
    }

    /// Whether `combinator` leads to the context node from the last node of `chain`.
    fn is_right_of(&self, chain: &[Link<Node>], mut combinator: Combinator) -> Expr {
        if chain.is_empty() {
            return Expr::TRUE;
        }
        let (x, mut path, mut held) = (self.builder(), Expr::CONTEXT, None);
        for (index, Link { combinator: further, element: node }) in chain.iter().enumerate().rev() {
            // In a pattern, the JDK counts `[1]` over the siblings of all the ancestors at once. So
            // siblings go in a predicate, and the path goes on to the parent that they share.
            if !combinator.is_sibling() {
                path = held.take().map_or(path, |held| x.filter(held, path));
            } else if x.target.confuses_predicates && held.is_none() && path != Expr::CONTEXT {
                held = Some(std::mem::replace(&mut path, Expr::CONTEXT));
            }
            path = match combinator {
                Combinator::Child => self.step_to(path, Axis::Parent, node),
                Combinator::NextSibling => {
                    self.step_to(self.neighbour(path, Axis::PrecedingSibling), Axis::Itself, node)
                }
                Combinator::Descendant | Combinator::LaterSibling => {
                    let axis = if combinator.is_sibling() { Axis::PrecedingSibling } else { Axis::Ancestor };
                    match self.step_to(path, axis, node) {
                        matches if index == 0 => x.first_of(matches),
                        // Rule *nearest match*: it keeps a chain of tests linear in the depth.
                        matches if combinator.nearest_suffices(*further) => x.narrowed(matches),
                        matches => matches,
                    }
                }
            };
            combinator = *further;
        }
        held.map_or(path, |held| x.filter(held, path))
    }
}
