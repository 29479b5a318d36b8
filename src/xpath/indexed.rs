//! Sibling steps for the command's own evaluation.
//!
//! sxd-xpath builds a whole sibling axis before it looks at `[1]`, so any test on a neighbour is
//! quadratic. For `--in`, the same steps become calls to functions that list each parent's
//! children once (src/cli/engine/siblings.rs). Output for other engines never has them.

use super::Function;
use super::tree::{Axis, Builder, Expr, Node};

/// A step along a sibling axis, with any filter on it.
struct SiblingStep {
    from: Expr,
    /// 1 for following siblings, -1 for preceding ones.
    direction: i64,
    /// The same test and filter on the child axis, as text.
    children: Expr,
}

impl Builder {
    fn sibling_step(&self, path: Expr) -> Option<SiblingStep> {
        if !self.indexes_siblings {
            return None;
        }
        let (step, filter) = match self.node(path) {
            Node::Predicate { on, test, .. } => (on, test),
            _ => (path, Expr::TRUE),
        };
        let Node::Step { from, axis, test } = self.node(step) else { return None };
        let direction = match axis {
            Axis::FollowingSibling => 1,
            Axis::PrecedingSibling => -1,
            _ => return None,
        };
        let children = self.add(Node::Quoted(self.predicate(self.axis(Axis::Child, test), filter)));
        Some(SiblingStep { from, direction, children })
    }

    pub(super) fn indexed_count(&self, path: Expr) -> Option<Expr> {
        let step = self.sibling_step(path).filter(|step| step.from == Expr::CONTEXT)?;
        Some(self.call(Function::CountSiblings, [step.children, self.integer(step.direction)]))
    }

    pub(super) fn indexed_nth(&self, path: Expr, position: i64) -> Option<Expr> {
        let step = self.sibling_step(path)?;
        Some(
            self.call(
                Function::NthSibling,
                [step.from, step.children, self.integer(step.direction * position)],
            ),
        )
    }

    /// Nodes that have the same following siblings as `nodes`.
    pub fn first_siblings(&self, nodes: Expr) -> Expr {
        let is_worth_it = self.indexes_siblings && nodes != Expr::CONTEXT && nodes != Expr::FALSE;
        if is_worth_it { self.call(Function::FirstSiblings, [nodes]) } else { nodes }
    }
}
