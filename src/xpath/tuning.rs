//! Equivalent forms that engines run at very different speeds.

use super::Function;
use super::tree::{Axis, Builder, Expr, Node};
use crate::options::Engine;

impl Builder {
    /// A test that the next one implies, but that turns most nodes away at less cost.
    pub fn shortcut(&self, test: Expr) -> Expr {
        if self.is_plain { Expr::TRUE } else { test }
    }

    /// The context node's text. libxml2 reads `string()` faster than `.`, which is a node-set first.
    pub fn own_text(&self) -> Expr {
        self.call(Function::String, [])
    }

    /// For a path that only has to exist. libxml2 stops at `[1]`; without it, `not()` collects
    /// and sorts the whole axis, which for siblings can take minutes. Chromium walks the whole
    /// axis either way.
    pub fn first_of(&self, path: Expr) -> Expr {
        let pays = if self.is_plain {
            self.ends_among_siblings(path)
        } else {
            self.target.engine != Engine::Chromium
        };
        if pays { self.nth(path, 1) } else { path }
    }

    /// For a path whose nearest node can stand for all of them.
    pub fn narrowed(&self, path: Expr) -> Expr {
        if self.is_plain { self.first_of(path) } else { self.nearest(path) }
    }

    fn ends_among_siblings(&self, mut path: Expr) -> bool {
        while let Node::Predicate { on, .. } = self.node(path) {
            path = on;
        }
        matches!(self.node(path), Node::Step { axis: Axis::PrecedingSibling | Axis::FollowingSibling, .. })
    }

    /// `path[1]`
    pub fn nearest(&self, path: Expr) -> Expr {
        if self.takes_plain_index() {
            self.nth(path, 1)
        } else {
            self.predicate(path, self.position_is(self.integer(1)))
        }
    }

    /// Chromium builds a comparison anew for each node that a plain number is tried on, which
    /// takes three times as long as one that is written out.
    pub fn takes_plain_index(&self) -> bool {
        self.is_plain || self.target.engine != Engine::Chromium
    }
}
