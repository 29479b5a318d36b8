//! Selectors with combinators, as tests on one element and as steps.

use super::position::Among;
use super::{Element, Link, Lowering, NameMatch, Subject};
use crate::lang::css::ast::{Combinator, Selector};
use crate::xpath::{Axis, Builder, Expr, NodeTest, Walk};

impl Lowering<'_> {
    /// Whether the context node matches one of `list`, as in `:is()`.
    pub(super) fn matches_any(&self, list: &[Selector<'_>], subject: Subject<'_, '_>) -> Expr {
        self.x.any(list.iter().map(|selector| {
            let mut compounds = selector.compounds();
            let Some(last) = compounds.next_back() else { return Expr::FALSE };
            let is_subject = self.is(&self.element(last, subject, true));
            let Some(combinator) = last.link else { return is_subject };
            let left = self.chain_ending_at(compounds, subject.whereabouts.left_of(combinator));
            self.x.and(is_subject, self.is_right_of(&left, combinator))
        }))
    }

    /// `:has(selector)`
    pub(super) fn has(&self, selector: &Selector<'_>, subject: Subject<'_, '_>) -> Expr {
        if selector.picks() {
            return self.x.exists(self.steps_that_pick(
                Expr::CONTEXT,
                &selector.compounds().collect::<Vec<_>>(),
                false,
            ));
        }
        let chain = self.chain_leaving(selector.compounds(), subject.whereabouts, true);
        let found = chain
            .iter()
            .fold(Expr::CONTEXT, |from, link| self.step_right(from, link.combinator, &link.element));
        match chain.last() {
            Some(last) if last.combinator != Combinator::NextSibling && last.element.position.is_none() => {
                self.x.first_of(found)
            }
            _ => found,
        }
    }

    /// Whether the context node matches the whole of `chain`.
    pub fn matches_chain(&self, chain: &[Link<'_>]) -> Expr {
        let Some((last, left)) = chain.split_last() else { return Expr::TRUE };
        self.x.and(self.is(&last.element), self.is_right_of(left, last.combinator))
    }

    /// The first child of each parent that matches `element`.
    pub fn step_to_first_children(&self, parents: Expr, element: &Element<'_>) -> Expr {
        self.x.nearest(self.positioned_children(parents, element, true))
    }

    fn positioned_children(&self, parents: Expr, element: &Element<'_>, in_one_step: bool) -> Expr {
        let x = self.x;
        let Some(position) = element.position else { return self.step_to(parents, Axis::Child, element) };
        let counted = self.step_to_name(parents, Axis::Child, position.siblings);
        let index = position.index.filter(|_| x.takes_plain_index());
        let placed = x.predicate(counted, index.unwrap_or(position.by_position));
        let mut rest = Element { position: None, ..*element };
        if position.among == Among::SameType {
            rest.name = NameMatch::ANY;
        }
        // libxml2 stops at an index only if it is the step's last predicate.
        let tests = self.tests(&rest);
        if in_one_step || (rest.name.test == NodeTest::Any && (index.is_none() || tests == Expr::TRUE)) {
            x.filter(placed, self.is(&rest))
        } else {
            x.filter(x.step(placed, Axis::Itself, rest.name.test), tests)
        }
    }
}

impl Walk<Element<'_>> for Lowering<'_> {
    fn builder(&self) -> &Builder {
        self.x
    }

    fn step_to(&self, from: Expr, axis: Axis, element: &Element<'_>) -> Expr {
        self.x.filter(self.x.step(from, axis, element.name.test), self.tests(element))
    }

    fn step_to_children(&self, from: Expr, element: &Element<'_>) -> Expr {
        self.positioned_children(from, element, false)
    }
}
