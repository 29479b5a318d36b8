//! Selector lists: a union of paths, or one scan that tests for several members.

use super::Planner;
use super::estimate::Habit;
use crate::lang::css::lower::Link;
use crate::lang::css::member::{Member, Output};
use crate::options::{Engine, Scope};
use crate::xpath::{Expr, NodeTest};

/// One member, planned as far as it can be without the others.
pub(super) enum Selection<'m> {
    Path(Expr),
    Chain(Vec<Link<'m>>),
}

impl Planner<'_> {
    /// Rule *shared scan*: members that would each test every element share one pass.
    pub(super) fn list(self, members: &[Member<'_>]) -> Expr {
        let (x, lowering) = (self.x, self.lowering);
        let mut shared = Vec::new();
        let mut paths = Vec::new();
        for member in members {
            match self.selection(member) {
                Selection::Chain(chain)
                    if matches!(member.output, Output::Elements) && self.can_share_scan(&chain) =>
                {
                    shared.push(chain)
                }
                selection => paths.push(lowering.output(self.path(selection), &member.output)),
            }
        }
        paths.push(match <[_; 1]>::try_from(shared) {
            Ok([only]) => self.path(Selection::Chain(only)),
            Err(shared) => x.filter(
                x.step(lowering.scope.origin(), lowering.scope.axis(), NodeTest::Any),
                x.any(shared.iter().map(|chain| lowering.matches_chain(chain))),
            ),
        });
        x.union_of(paths)
    }

    /// Exact where the scope lets the whole member be a test on its subject.
    fn can_share_scan(self, chain: &[Link<'_>]) -> bool {
        let subject = &chain[chain.len() - 1].element;
        let is_a_test = match self.lowering.scope {
            Scope::SelfNode => return true,
            Scope::Query | Scope::Document => self.pivot(chain) == chain.len() - 1,
            Scope::Within | Scope::Subtree | Scope::Bare => chain.len() == 1,
        };
        let gains = match self.engine {
            _ if subject.has_id || subject.is_root => false,
            Engine::Chromium => subject.name.test == NodeTest::Any,
            _ => subject.habit() == Habit::Unnamed,
        };
        is_a_test && gains && !self.arrives_as_child(subject, false)
    }
}
