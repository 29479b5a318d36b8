//! Follows a path only where it leads to its rarest step.
//!
//! This asks the index about every step. That pays where thousands of selectors run on one tree.

use super::axis::{into_set, union};
use super::route::Move;
use super::run::Run;
use crate::diagnostic::Error;
use crate::document::{NodeId, Tree};
use crate::xpath::{Expr, View};

impl Run<'_> {
    fn follow_by_rarest(&self, route: &[Move], mut from: NodeId) -> Vec<NodeId> {
        let mut route = route;
        while let [Move::Jump(node), rest @ ..] = route {
            (from, route) = (*node, rest);
        }
        let (steps, span) = (route.iter().map_while(Move::downward), from..self.tree.end(from));
        let each =
            steps.clone().enumerate().filter_map(|(at, step)| Some((at, self.candidates(step, &span)?)));
        let Some((at, rarest)) = each.min_by_key(|(_, it)| it.len()).filter(|(at, _)| *at > 0) else {
            return self.follow(route, &[from]);
        };
        let among = self.at_or_above(&into_set(rarest.into_owned()));
        let reached = steps.take(at + 1).fold(vec![from], |from, step| self.step_among(step, &from, &among));
        self.follow(&route[at + 1..], &reached)
    }
}

/// The set that `nodes` selects from `context`. `source` is the selector, for the spans of errors.
pub(crate) fn select_by_rarest(
    tree: &Tree,
    view: &View,
    nodes: Expr,
    context: NodeId,
    source: &str,
) -> Result<Vec<NodeId>, Error> {
    let run = Run::new(tree, view, source);
    let found = union(run.routes(nodes).iter().map(|route| run.follow_by_rarest(route, context)));
    run.finish(found)
}
