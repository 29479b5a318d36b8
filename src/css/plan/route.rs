//! How a path reaches the elements of one compound.

use super::Planner;
use crate::css::ast::Combinator;
use crate::css::lower::{Element, Engine, Link};
use crate::xpath::{Axis, Expr, NodeTest};

impl Planner<'_> {
    /// The matches of `chain[..=index]` below `origin`. Ancestors are tested, and may be anywhere.
    pub(super) fn scan(self, origin: Expr, chain: &[Link<'_>], index: usize) -> Expr {
        let has_left = self.lowering.is_right_of(&chain[..index], chain[index].combinator);
        // Unless the test to the left holds for all siblings alike, the first may not be the one.
        let only_first =
            precedes_later_sibling(&chain[index..]) && (index == 0 || !chain[index].combinator.is_sibling());
        self.x.filter(self.descend(origin, &chain[index].element, only_first), has_left)
    }

    /// The same, and `origin` itself if it matches.
    pub(super) fn scan_including(self, origin: Expr, chain: &[Link<'_>], index: usize) -> Expr {
        let element = &chain[index].element;
        let found = if self.arrives_as_child(element, false) {
            self.x.union(
                self.lowering.step_to(origin, Axis::Itself, element),
                self.descend(origin, element, false),
            )
        } else {
            self.lowering.step_through_id(origin, Axis::DescendantOrSelf, element)
        };
        self.x.filter(found, self.lowering.is_right_of(&chain[..index], chain[index].combinator))
    }

    pub(super) fn steps(self, from: Expr, chain: &[Link<'_>]) -> Expr {
        (0..chain.len()).fold(from, |from, index| self.step(from, &chain[index..]))
    }

    /// Steps to the first element of `chain`.
    ///
    /// Rule *first sibling only*: before `~`, the first match under each parent has all the
    /// later siblings that the other matches have.
    pub(super) fn step(self, from: Expr, chain: &[Link<'_>]) -> Expr {
        let Link { combinator, element } = &chain[0];
        let only_first = precedes_later_sibling(chain);
        match combinator {
            Combinator::Descendant => self.descend(from, element, only_first),
            Combinator::Child if only_first => self.lowering.step_to_first_children(from, element),
            Combinator::LaterSibling if only_first => {
                self.x.nth(self.lowering.step_right(from, *combinator, element), 1)
            }
            _ => self.lowering.step_right(from, *combinator, element),
        }
    }

    fn descend(self, from: Expr, element: &Element<'_>, only_first: bool) -> Expr {
        if !self.arrives_as_child(element, only_first) {
            return self.lowering.step_through_id(from, Axis::Descendant, element);
        }
        let parents = self.parents(from, element, only_first);
        if only_first {
            self.lowering.step_to_first_children(parents, element)
        } else {
            self.lowering.step_to_children(parents, element)
        }
    }

    /// Rule *position on the child axis*: one pass over a parent's children numbers them all.
    pub(super) fn arrives_as_child(self, element: &Element<'_>, only_first: bool) -> bool {
        element.id.is_none() && (only_first || self.counts_all_siblings(element))
    }

    /// Whether the element's position, as a test, would walk a long row of siblings.
    pub(super) fn counts_all_siblings(self, element: &Element<'_>) -> bool {
        let walks_all = |is_periodic| is_periodic || self.engine == Engine::Chromium;
        element.id.is_none()
            && element.position.is_some_and(|position| walks_all(position.is_periodic))
            && !element.has_few_siblings()
    }

    pub(super) fn is_only_a_name(self, element: &Element<'_>) -> bool {
        element.name.test != NodeTest::Any && self.lowering.tests(element) == Expr::TRUE
    }

    /// A superset of the nodes, at or below `from`, that have a child matching `element`.
    fn parents(self, from: Expr, element: &Element<'_>, only_first: bool) -> Expr {
        let x = self.x;
        let tests = self.lowering.tests_besides_position(element);
        if self.engine == Engine::Chromium && (element.name.test != NodeTest::Any || tests != Expr::TRUE) {
            // Rule *parents of the candidates*: Chromium's steps cost most for each node they start from.
            return x.parent(x.filter(x.step(from, Axis::Descendant, element.name.test), tests));
        }
        // The root element is a child of the document, but has no later siblings.
        let may_be_root = !only_first && element.position.is_none_or(|position| position.admits_root);
        let all =
            x.step(from, Axis::DescendantOrSelf, if may_be_root { NodeTest::Node } else { NodeTest::Any });
        match element.name.test {
            NodeTest::Name(_) if element.position.is_some() => {
                x.parent(x.nth(x.step(all, Axis::Child, element.name.test), 1))
            }
            _ => all,
        }
    }
}

fn precedes_later_sibling(chain: &[Link<'_>]) -> bool {
    chain.get(1).is_some_and(|next| next.combinator == Combinator::LaterSibling)
}
