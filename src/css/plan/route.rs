//! How a path reaches the elements of one compound.

use super::estimate::Habit;
use super::key::{step_through_id, step_through_key};
use super::{Planner, Size};
use crate::css::ast::Combinator;
use crate::css::lower::{Element, Key, Link};
use crate::target::Engine;
use crate::xpath::{Axis, Expr, NodeTest, Walk};

impl Planner<'_> {
    /// The matches of `chain[..=index]` below `origin`. Ancestors are tested, and may be anywhere.
    pub(super) fn scan(self, origin: Expr, chain: &[Link<'_>], index: usize) -> Expr {
        let has_left = self.lowering.is_right_of(&chain[..index], chain[index].combinator);
        // Unless the test to the left holds for all siblings alike, the first may not be the one.
        let only_first =
            precedes_later_sibling(&chain[index..]) && (index == 0 || !chain[index].combinator.is_sibling());
        let element = &chain[index].element;
        let found = if self.is_quicker_by_index(element) && !only_first {
            self.as_children(origin, element, false)
        } else {
            self.through_key(origin, Axis::Descendant, &chain[index..])
                .unwrap_or_else(|| self.descend(origin, element, only_first))
        };
        self.x.filter(found, has_left)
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
            self.through_key(origin, Axis::DescendantOrSelf, &chain[index..])
                .unwrap_or_else(|| step_through_id(self.lowering, origin, Axis::DescendantOrSelf, element))
        };
        self.x.filter(found, self.lowering.is_right_of(&chain[..index], chain[index].combinator))
    }

    fn through_key(self, from: Expr, axis: Axis, chain: &[Link<'_>]) -> Option<Expr> {
        Some(step_through_key(self.lowering, from, axis, &chain[0].element, self.usable_key(chain)?))
    }

    /// Rule *scan for the class*: a step to the attribute skips the elements that lack it, and
    /// spares a path for each of the rest. The step back is quadratic, so this is not for what
    /// may match by the thousand. It is for the first element of `chain`.
    pub(super) fn usable_key(self, chain: &[Link<'_>]) -> Option<Key> {
        let element = &chain[0].element;
        let has_other_route = element.id.is_some()
            || element.is_root
            || self.is_quicker_by_index(element)
            || self.arrives_as_child(element, precedes_later_sibling(chain));
        let key = element.key.filter(|_| !has_other_route)?;
        let are_few = match self.size {
            Size::Item => true,
            Size::Usual => !element.is_row(),
            Size::Large => false,
        };
        (are_few && self.is_for_web_pages()).then_some(key)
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
            // Merging the candidates before any test is cheap only in an item.
            Combinator::Descendant if self.size == Size::Item => self
                .through_key(from, Axis::Descendant, chain)
                .unwrap_or_else(|| self.descend(from, element, only_first)),
            Combinator::Descendant => self.descend(from, element, only_first),
            Combinator::Child if only_first => self.lowering.step_to_first_children(from, element),
            Combinator::Child => {
                let key = element.key.map(|key| Key { on_element: key.on_child, ..key });
                self.lowering.step_to_children(from, &Element { key, ..*element })
            }
            Combinator::LaterSibling if only_first => {
                self.x.nearest(self.lowering.step_right(from, *combinator, element))
            }
            _ => self.lowering.step_right(from, *combinator, element),
        }
    }

    /// Rule *sort the starts*: Chromium sorts the final result, slowly, unless each step began
    /// from nodes that it knew to be in order. A predicate on the few `starts` sorts just those.
    pub(super) fn in_order(self, starts: Expr, element: &Element<'_>) -> Expr {
        if self.engine == Engine::Chromium && element.habit() == Habit::Frame {
            self.x.sorted(starts)
        } else {
            starts
        }
    }

    fn descend(self, from: Expr, element: &Element<'_>, only_first: bool) -> Expr {
        // Rule *the root is a child*: of the document, so it needs no scan.
        if element.is_root {
            return self.lowering.step_to(from, Axis::Child, element);
        }
        if !self.arrives_as_child(element, only_first) {
            return step_through_id(self.lowering, from, Axis::Descendant, element);
        }
        self.as_children(from, element, only_first)
    }

    /// Rule *position on the child axis*: one pass over a parent's children numbers them all.
    pub(super) fn arrives_as_child(self, element: &Element<'_>, only_first: bool) -> bool {
        element.id.is_none() && (only_first || self.counts_all_siblings(element))
    }

    /// libxml2 picks every parent's third child faster than it tests a common element for being one.
    fn is_quicker_by_index(self, element: &Element<'_>) -> bool {
        self.engine == Engine::Libxml2
            && element.id.is_none()
            && element.has_many_parents()
            && element.position.is_some_and(|position| position.is_index_from_first)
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

    /// The matches below `from`, each reached from its parent.
    fn as_children(self, from: Expr, element: &Element<'_>, only_first: bool) -> Expr {
        let x = self.x;
        let children = |parents| match only_first {
            true => self.lowering.step_to_first_children(parents, element),
            false => self.lowering.step_to_children(parents, element),
        };
        // Rule *parents of the candidates*: only they have their children counted. libxml2
        // gathers parents in quadratic time, so there it is for names that are not everywhere.
        let (tests, is_narrowed) = match self.engine {
            Engine::Chromium => {
                let tests = self.lowering.tests_besides_position(element);
                (tests, element.name.test != NodeTest::Any || tests != Expr::TRUE)
            }
            _ => (element.name.check, !only_first && !element.has_many_parents()),
        };
        if is_narrowed {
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
