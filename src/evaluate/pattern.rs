//! Regular expressions.

use super::focus::Focus;
use super::run::Run;
use crate::lang::filter::{Flags, Pattern};
use crate::xpath::{Expr, Node};

impl Run<'_> {
    /// Tests `subject` for each context. `offset` is where the pattern's `source` stands in the
    /// filter. A pattern that fails voids the run.
    pub fn matches(&self, subject: Expr, [source, offset, flags]: [Expr; 3], focus: &Focus) -> Vec<bool> {
        let source = self.literal(source).unwrap_or_else(|| self.unsupported());
        let offset = if let Node::Integer(offset) = self.node(offset) { offset } else { self.unsupported() };
        let pattern = Pattern::new(source, Flags(self.literal(flags).unwrap_or_default()), offset as usize);
        self.map_texts(subject, focus, |text| {
            let test = || pattern.as_ref().map_err(Clone::clone)?.is_match(text);
            self.failure.get().is_none() && test().map_err(|error| self.failure.set(error)) == Ok(true)
        })
    }
}
