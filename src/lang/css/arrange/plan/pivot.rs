//! Chooses the compound to scan for. Any choice is exact, so these rules are about speed alone.

use super::Planner;
use super::estimate::Habit;
use crate::lang::css::ast::Combinator;
use crate::lang::css::lower::Link;
use crate::options::{Engine, Scope, Size};

/// In `query` scope each step after the pivot repeats the compounds to its left.
const MOST_STEPS: usize = 6;

impl Planner<'_> {
    /// Starts at the subject, and moves left while a step beats a test.
    pub(super) fn pivot(self, chain: &[Link<'_>]) -> usize {
        let last = chain.len() - 1;
        let lowest = last.saturating_sub(MOST_STEPS);
        let required = (lowest..last).find(|&index| self.is_quadratic_as_test(chain, index));
        let mut pivot = required.unwrap_or(last);
        while pivot > lowest && self.step_beats_test(chain, pivot) {
            pivot -= 1;
        }
        if required.is_none() && self.parents_beat_unions(&chain[pivot..]) { last } else { pivot }
    }

    /// Rule *test for the parents*: in `query` scope a second child step needs a union, and
    /// Chromium sorts one slowly. Testing two parents of a named subject costs less.
    fn parents_beat_unions(self, steps: &[Link<'_>]) -> bool {
        let subject = &steps[steps.len() - 1].element;
        self.engine == Engine::Chromium
            && self.lowering.scope == Scope::Query
            && steps.len() > 2
            && steps[1..].iter().all(|link| link.combinator == Combinator::Child)
            && steps.iter().all(|link| link.element.habit() != Habit::Landmark)
            && subject.habit() != Habit::Unnamed
            && subject.is_bare()
    }

    /// Rule *no sibling walks in a test*: a test runs once for each candidate, so one that
    /// walks all the siblings is quadratic. libxml2 can stop a walk early; Chromium cannot.
    fn is_quadratic_as_test(self, chain: &[Link<'_>], index: usize) -> bool {
        let (left, right) = (&chain[index].element, &chain[index + 1]);
        let walks_to_left = match right.combinator {
            // In `a ~ a` each candidate ends the walk of the next.
            Combinator::LaterSibling => {
                self.engine == Engine::Chromium
                    || left.local_name != right.element.local_name
                    || !self.is_only_a_name(left)
            }
            Combinator::NextSibling => self.engine == Engine::Chromium,
            Combinator::Child | Combinator::Descendant => false,
        };
        walks_to_left || self.counts_all_siblings(left)
    }

    /// Whether to reach the compound at `index` by a step from the one before it.
    fn step_beats_test(self, chain: &[Link<'_>], index: usize) -> bool {
        let (left, right) = (&chain[index - 1].element, &chain[index].element);
        match (chain[index].combinator, left.habit(), right.habit()) {
            // Nothing is rarer than an id.
            _ if right.has_id => false,
            // libxml2 merges the descendants of many nodes in quadratic time, and only these are surely few.
            (Combinator::Descendant, ..) if self.lowering.options.size == Size::Large => {
                index == 1 && (left.has_id || left.is_root)
            }
            // Only the child axis counts positions in linear time, and a sibling step is not on it.
            (Combinator::NextSibling | Combinator::LaterSibling, ..) if self.counts_all_siblings(right) => {
                false
            }
            (Combinator::Descendant, ..) if self.engine == Engine::Libxml2 => {
                !self.tests_for_ancestor(chain, index)
            }
            (_, Habit::Frame, _) => true,
            // Rule *scan for a name*: a name test is several times cheaper than a predicate.
            (Combinator::Child, left, right) => left != Habit::Unnamed || right == Habit::Unnamed,
            (_, Habit::Item, Habit::Unnamed) => true,
            // A class test on every ancestor of a very common element costs more than a scan.
            (Combinator::Descendant, ..) if left.is_filtered() && right.is_everywhere() => true,
            // Nested ancestors visit their descendants repeatedly.
            (Combinator::Descendant, habit, _) => habit != Habit::Unnamed && !left.nests(),
            (Combinator::NextSibling | Combinator::LaterSibling, ..) => false,
        }
    }

    /// Rule *test for the ancestor*: libxml2 merges the results of a step from many nodes in
    /// quadratic time, and nested ones repeat work. But a test costs as much as scanning thirty
    /// elements, so it pays only where the ancestors are everywhere or the candidates are few.
    fn tests_for_ancestor(self, chain: &[Link<'_>], index: usize) -> bool {
        let (left, right) = (&chain[index - 1].element, &chain[index].element);
        // Where little is merged, it pays only against ancestors that nest.
        if self.lowering.options.size == Size::Small {
            return chain[..index]
                .iter()
                .rev()
                .take(MOST_STEPS)
                .all(|link| link.element.nests() && link.element.is_bare());
        }
        let holds_the_page = matches!(left.habit(), Habit::Bulk | Habit::Unnamed);
        match (right.is_filtered(), left.is_filtered()) {
            (true, true) => holds_the_page && right.habit() != Habit::Unnamed,
            (true, false) => holds_the_page || left.habit() == Habit::Frame,
            (false, _) => {
                holds_the_page
                    && !chain[..index].iter().rev().take(MOST_STEPS).any(|link| link.element.is_filtered())
            }
        }
    }
}
