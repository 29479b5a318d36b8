//! Equivalent forms that engines run at very different speeds.

use super::tree::{Builder, Expr};
use crate::target::Engine;

impl Builder {
    /// For a path that only has to exist. libxml2 stops at `[1]`; without it, `not()` collects
    /// and sorts the whole axis. Chromium walks the whole axis either way.
    pub fn first_of(&self, path: Expr) -> Expr {
        if self.engine == Engine::Chromium { path } else { self.nth(path, 1) }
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
        self.engine != Engine::Chromium
    }
}
