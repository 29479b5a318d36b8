//! How a path reaches the elements of one compound.

use super::Planner;
use crate::lang::css::ast::Combinator;
use crate::lang::css::lower::{Element, Link};
use crate::options::Engine;
use crate::xpath::{Axis, Expr, NodeTest, Walk};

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
        let found = if element.is_root || self.arrives_as_child(element, false) {
            self.x.union(
                self.lowering.step_to(origin, Axis::Itself, element),
                self.descend(origin, element, false),
            )
        } else {
            self.lowering.step_to(origin, Axis::DescendantOrSelf, element)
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
            // libxml2 tests a few siblings of each candidate faster than it numbers all the children.
            Combinator::Child
                if self.engine == Engine::Libxml2 && element.position.is_some_and(|it| it.is_range()) =>
            {
                self.lowering.step_to(from, Axis::Child, element)
            }
            Combinator::LaterSibling if only_first => {
                self.x.nearest(self.lowering.step_right(from, *combinator, element))
            }
            _ => self.lowering.step_right(from, *combinator, element),
        }
    }

    fn descend(self, from: Expr, element: &Element<'_>, only_first: bool) -> Expr {
        // Rule *the root is a child*: of the document, so it needs no scan.
        if element.is_root {
            return self.lowering.step_to(from, Axis::Child, element);
        }
        if !self.arrives_as_child(element, only_first) {
            return self.lowering.step_to(from, Axis::Descendant, element);
        }
        self.as_children(from, element, only_first)
    }

    /// Rule *position on the child axis*: one pass over a parent's children numbers them all.
    pub(super) fn arrives_as_child(self, element: &Element<'_>, only_first: bool) -> bool {
        !element.has_id && (only_first || self.counts_all_siblings(element))
    }

    /// Whether the element's position, as a test, would walk a long row of siblings.
    pub(super) fn counts_all_siblings(self, element: &Element<'_>) -> bool {
        let walks_all = |is_periodic| is_periodic || self.engine == Engine::Chromium;
        !element.has_id
            && element.position.is_some_and(|position| walks_all(position.is_periodic))
            && !element.has_few_siblings()
    }

    pub(super) fn is_only_a_name(self, element: &Element<'_>) -> bool {
        element.name.test != NodeTest::Any && self.lowering.tests(element) == Expr::TRUE
    }

    /// The matches below `from`, each reached from its parent.
    fn as_children(self, from: Expr, element: &Element<'_>, only_first: bool) -> Expr {
        let x = self.x;
        let children = |parents| match only_first {
            true => self.lowering.step_to_first_children(parents, element),
            false => self.lowering.step_to_children(parents, element),
        };
        // Rule *parents of the candidates*: only they have their children counted. libxml2 would
        // gather them in quadratic time.
        let tests = self.lowering.tests_besides_position(element);
        if self.engine == Engine::Chromium && (element.name.test != NodeTest::Any || tests != Expr::TRUE) {
            children(
                x.parents_within(from, x.filter(x.step(from, Axis::Descendant, element.name.test), tests)),
            )
        } else if x.may_be_origin(from) {
            x.children_at_or_below(from, children)
        } else {
            children(x.step(from, Axis::DescendantOrSelf, NodeTest::Any))
        }
    }
}

fn precedes_later_sibling(chain: &[Link<'_>]) -> bool {
    chain.get(1).is_some_and(|next| next.combinator == Combinator::LaterSibling)
        && !chain[0].element.has_few_siblings()
}
