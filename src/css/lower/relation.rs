//! Combinators: as steps to the right, and as tests that look to the left.

use super::{Element, Engine, Link, Lowering, Subject};
use crate::css::ast::{Combinator, Selector};
use crate::xpath::{Axis, Expr, NodeTest};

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
        let chain = self.chain_leaving(selector.compounds(), subject.whereabouts, true);
        let found = chain
            .iter()
            .fold(Expr::CONTEXT, |from, link| self.step_right(from, link.combinator, &link.element));
        match chain.last() {
            Some(last) if last.combinator != Combinator::NextSibling && last.element.position.is_none() => {
                self.first_of(found)
            }
            _ => found,
        }
    }

    /// For a path that only has to exist. libxml2 stops at `[1]`; without it, `not()` collects
    /// and sorts the whole axis. Chromium walks the whole axis either way.
    pub fn first_of(&self, path: Expr) -> Expr {
        if self.engine != Engine::Chromium { self.x.nth(path, 1) } else { path }
    }

    /// `path[1]`. Chromium builds a comparison anew for each node that a plain number is tried
    /// on, which takes three times as long as one that is written out.
    pub fn nearest(&self, path: Expr) -> Expr {
        let x = self.x;
        match self.engine {
            Engine::Libxml2 | Engine::Linear => x.nth(path, 1),
            Engine::Chromium => x.predicate(path, x.position_is(x.integer(1))),
        }
    }

    pub fn step_right(&self, from: Expr, combinator: Combinator, element: &Element<'_>) -> Expr {
        match combinator {
            Combinator::Descendant => self.step_to(from, Axis::Descendant, element),
            Combinator::Child => self.step_to_children(from, element),
            Combinator::NextSibling => {
                self.step_to(self.neighbour(from, Axis::FollowingSibling), Axis::Itself, element)
            }
            Combinator::LaterSibling => {
                self.step_to(self.x.first_siblings(from), Axis::FollowingSibling, element)
            }
        }
    }

    /// The nearest element on a sibling axis. libxml2 stops there only if `[1]` is the step's
    /// one predicate, so further tests go on a `self::` step.
    pub fn neighbour(&self, from: Expr, axis: Axis) -> Expr {
        self.nearest(self.x.step(from, axis, NodeTest::Any))
    }

    /// Whether the context node matches the whole of `chain`.
    pub fn matches_chain(&self, chain: &[Link<'_>]) -> Expr {
        let Some((last, left)) = chain.split_last() else { return Expr::TRUE };
        self.x.and(self.is(&last.element), self.is_right_of(left, last.combinator))
    }

    /// Whether `combinator` leads to the context node from an element that matches `chain`.
    pub fn is_right_of(&self, chain: &[Link<'_>], mut combinator: Combinator) -> Expr {
        if chain.is_empty() {
            return Expr::TRUE;
        }
        let mut path = Expr::CONTEXT;
        for (index, link) in chain.iter().enumerate().rev() {
            let further = (index > 0).then_some(link.combinator);
            path = self.step_left(path, combinator, &link.element, further);
            combinator = link.combinator;
        }
        path
    }

    /// `further` is the combinator that the path will follow next.
    fn step_left(
        &self,
        from: Expr,
        combinator: Combinator,
        element: &Element<'_>,
        further: Option<Combinator>,
    ) -> Expr {
        let axis = match combinator {
            Combinator::Child => return self.step_to(from, Axis::Parent, element),
            Combinator::NextSibling => {
                return self.step_to(self.neighbour(from, Axis::PrecedingSibling), Axis::Itself, element);
            }
            Combinator::Descendant => Axis::Ancestor,
            Combinator::LaterSibling => Axis::PrecedingSibling,
        };
        if element.id.is_some() && !self.tables {
            return self.step_through_id(from, axis, element);
        }
        let matches = self.step_to(from, axis, element);
        match further {
            None => self.first_of(matches),
            // Rule *nearest match*: it keeps a chain of tests linear in the depth.
            Some(further) if combinator.nearest_suffices(further) => self.nearest(matches),
            Some(_) => matches,
        }
    }

    /// `axis::*/@id[. = "x"]/..` tests only the elements that have an id, where a predicate runs
    /// on all. libxml2's parent step is quadratic in its result, so this is for ids alone.
    pub fn step_through_id(&self, from: Expr, axis: Axis, element: &Element<'_>) -> Expr {
        let x = self.x;
        let Some(id) = element.id else { return self.step_to(from, axis, element) };
        let ids = x.step(x.step(from, axis, element.name.test), Axis::Attribute, x.known_name("id"));
        let owners = x.parent(x.predicate(ids, x.equals_text(Expr::CONTEXT, id)));
        x.filter(owners, self.tests(&Element { id: None, ..*element }))
    }
}
