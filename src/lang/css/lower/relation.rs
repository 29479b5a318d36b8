//! Selectors with combinators, as tests on one element.

use super::{Element, Link, Lowering, Subject};
use crate::lang::css::ast::{Combinator, Selector};
use crate::xpath::{Axis, Builder, Expr, Walk};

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
