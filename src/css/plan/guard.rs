//! Paths that look at the context node first, and take one of two forms. Both forms are exact
//! wherever they are taken.

use super::estimate::Habit;
use super::{Planner, Size};
use crate::css::ast::Combinator;
use crate::css::lower::Link;
use crate::options::{Document, Scope};
use crate::target::Engine;
use crate::xpath::{Axis, Expr, Function, NodeTest, Op, Walk};

/// In elements. Up to here, a quadratic step costs a few milliseconds at worst.
const LARGE_PAGE: i64 = 5000;
/// From here on, merging their descendants costs more than a test on each candidate.
const MANY_STARTS: i64 = 500;

impl Planner<'_> {
    /// What we expect of a page's size holds for HTML. XML is often data, by the million.
    pub(super) fn is_for_web_pages(self) -> bool {
        self.engine == Engine::Libxml2 && self.lowering.options.document != Document::Xml
    }

    /// `within` and `subtree`: a test that looks left must not see ancestors outside.
    ///
    /// Rule *guarded pivot*: it sees none if the context node is at the top of its tree. The
    /// path checks that once, and takes the plain steps otherwise.
    pub(super) fn confined(self, chain: &[Link<'_>]) -> Expr {
        let (x, pivot) = (self.x, self.pivot(chain));
        let is_subtree = self.lowering.scope == Scope::Subtree;
        let skipped = &chain[1..=pivot];
        // In `within` an earlier sibling is below the context node too.
        let top = skipped.iter().position(|link| !link.combinator.is_sibling());
        match top {
            None if !is_subtree => self.by_size(chain, pivot),
            Some(top)
                if (top == 0 || !is_subtree)
                    && self.size != Size::Item
                    && skipped.iter().any(|link| link.combinator == Combinator::Descendant) =>
            {
                let is_at_top = self.is_at_top((!is_subtree).then_some(&chain[top]));
                let context_if = |test| x.origin_if(Expr::CONTEXT, test);
                // A look at the size as well would cost more on items than it gains on pages.
                let size = if self.needs_size(&chain[pivot..]) { Size::Large } else { self.size };
                x.union(
                    Self { size, ..self }.scan_and_step(context_if(is_at_top), chain, pivot),
                    self.scan_and_step(context_if(x.not(is_at_top)), chain, 0),
                )
            }
            _ => self.by_size(chain, 0),
        }
    }

    /// Whether the context node has no ancestors for a test to see, and is not `unless` itself.
    fn is_at_top(self, unless: Option<&Link<'_>>) -> Expr {
        let x = self.x;
        let matches = unless
            .map_or(Expr::FALSE, |link| self.lowering.step_to(Expr::CONTEXT, Axis::Itself, &link.element));
        x.and(x.not(x.axis(Axis::Parent, NodeTest::Any)), x.not(matches))
    }

    /// Whether the scan for the first of `chain` may find much of the page, in quadratic time.
    fn needs_size(self, chain: &[Link<'_>]) -> bool {
        self.size == Size::Usual
            && chain[0].element.name.test == NodeTest::Any
            && self.usable_key(chain).is_some()
    }

    /// Rule *look at the size*: a large page has a branch that is linear. Looking costs two bare scans.
    pub(super) fn by_size(self, chain: &[Link<'_>], pivot: usize) -> Expr {
        let (x, scope) = (self.x, self.lowering.scope);
        if !self.needs_size(&chain[pivot..]) {
            return self.scan_and_step(scope.origin(), chain, pivot);
        }
        let origin_if = |test| x.origin_if(scope.origin(), test);
        let large = Self { size: Size::Large, ..self };
        let mut is_large = x.nth(x.axis(Axis::Descendant, NodeTest::Any), LARGE_PAGE);
        let if_large = if fans_out(&chain[pivot..]) {
            if matches!(scope, Scope::Within | Scope::Subtree) {
                is_large = x.and(self.is_at_top(Some(&chain[pivot])), is_large);
            }
            large.count_the_starts(origin_if(is_large), chain, pivot)
        } else {
            large.scan_and_step(origin_if(is_large), chain, pivot)
        };
        x.union(self.scan_and_step(origin_if(x.not(is_large)), chain, pivot), if_large)
    }

    /// Rule *count the starts*: in `.row a`, steps win if the rows are few, and tests if they are
    /// many. The origin is above them all and sorts first, so it can stand in for many.
    fn count_the_starts(self, from: Expr, chain: &[Link<'_>], pivot: usize) -> Expr {
        let x = self.x;
        let starts = self.scan(from, chain, pivot);
        let is_origin = x.position_is(x.integer(1));
        let are_many = x.binary(x.call(Function::Last, []), Op::Greater, x.integer(MANY_STARTS));
        let starts = x.predicate(x.union(self.lowering.scope.origin(), starts), x.equal(is_origin, are_many));
        let found = self.lowering.step_to(starts, Axis::Descendant, &chain[pivot + 1].element);
        self.steps(
            x.filter(found, self.lowering.is_right_of(&chain[..=pivot], Combinator::Descendant)),
            &chain[pivot + 2..],
        )
    }
}

/// Whether the chain starts with a step down to a bare name, of which each start may hold many.
fn fans_out(chain: &[Link<'_>]) -> bool {
    matches!(chain, [_, Link { combinator: Combinator::Descendant, element }, ..]
        if matches!(element.habit(), Habit::Item | Habit::Bulk) && element.is_bare())
}
