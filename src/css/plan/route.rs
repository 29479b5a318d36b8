//! How a path reaches the elements of one compound.

use super::Planner;
use super::estimate::Habit;
use super::spelling::step_through_id;
use crate::css::ast::Combinator;
use crate::css::lower::{Element, Link};
use crate::target::Engine;
use crate::xpath::{Axis, Expr, Function, NodeTest, Op, Walk};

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
            self.descend(origin, element, only_first)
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
            step_through_id(self.lowering, origin, Axis::DescendantOrSelf, element)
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
                self.x.nearest(self.lowering.step_right(from, *combinator, element))
            }
            _ => self.lowering.step_right(from, *combinator, element),
        }
    }

    /// Rule *count the starts*: libxml2 merges the descendants of many nodes in quadratic time,
    /// but testing the ancestors of every candidate loses where there are few. A class does
    /// not tell which it will be, so the path looks: this is for the step to `chain[index]`.
    pub(super) fn may_have_many_starts(self, chain: &[Link<'_>], index: usize) -> bool {
        let (left, right) = (&chain[index - 1].element, &chain[index]);
        self.engine == Engine::Libxml2
            && right.combinator == Combinator::Descendant
            && right.element.is_everywhere()
            && left.filters != Expr::TRUE
            && !matches!(left.habit(), Habit::Frame | Habit::Landmark)
            // The ancestor test has to be cheap, and the filter after the step must see all matches.
            && index == 1
            && left.position.is_none()
            && !precedes_later_sibling(&chain[index..])
    }

    /// `starts` if they are few, and else `origin`, which is above them all and sorts first.
    pub(super) fn unless_many(self, starts: Expr, origin: Expr) -> Expr {
        const MANY: i64 = 500;
        let x = self.x;
        if starts == Expr::FALSE {
            return starts;
        }
        let is_origin = x.position_is(x.integer(1));
        let are_many = x.binary(x.call(Function::Last, []), Op::Greater, x.integer(MANY));
        x.predicate(x.union(origin, starts), x.equal(is_origin, are_many))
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
            Engine::Libxml2 | Engine::Linear | Engine::Any => {
                (element.name.check, !only_first && !element.has_many_parents())
            }
        };
        if is_narrowed {
            children(
                x.parents_within(from, x.filter(x.step(from, Axis::Descendant, element.name.test), tests)),
            )
        } else {
            x.children_at_or_below(from, children)
        }
    }
}

fn precedes_later_sibling(chain: &[Link<'_>]) -> bool {
    chain.get(1).is_some_and(|next| next.combinator == Combinator::LaterSibling)
        && !chain[0].element.has_few_siblings()
}
