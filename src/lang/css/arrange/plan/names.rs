//! Name tests that a browser runs faster than `local-name()`.

use super::Planner;
use crate::base::vocabulary;
use crate::lang::css::ast::Combinator;
use crate::lang::css::lower::{Link, NameMatch};
use crate::lang::css::read::lower_case;
use crate::xpath::NodeTest;

impl Planner<'_> {
    /// Rule *plain names*: in a browser, the parser gives the parent, the children and the
    /// siblings of an HTML element HTML's namespace too, but for the names where it switches.
    /// For those neighbours a name test is exact, and several times faster than `local-name()`.
    pub(super) fn use_plain_names(self, chain: &mut [Link<'_>]) {
        if !self.x.model.is_browsers || !self.lowering.options.namespaces.is_empty() {
            return;
        }
        let pairs = (1..chain.len()).map(|right| (right - 1, right));
        for (known, neighbour) in pairs.clone().chain(pairs.rev().map(|(left, right)| (right, left))) {
            let is_adjacent = chain[known.max(neighbour)].combinator != Combinator::Descendant;
            let is_html = chain[known].element.is_unprefixed
                && matches!(chain[known].element.name.test, NodeTest::Name(_));
            let element = &mut chain[neighbour].element;
            if let Some(name) =
                element.local_name.map(lower_case).filter(|_| is_adjacent && is_html && element.is_unprefixed)
                && !vocabulary::switches_namespace(&name)
                && let Some(test) = self.x.name_test(&name)
            {
                element.name = NameMatch::testing(test);
            }
        }
    }
}
