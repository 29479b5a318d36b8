//! What to try in place of a selector that finds nothing.

use super::Evaluator;
pub(super) use super::explain::Words;
use crate::diagnostic::Warning;

impl Evaluator<'_> {
    /// What [`explain`](Self::explain) gives, if that has [fixes](Warning::fixes).
    pub fn suggest(&self, selector: &str) -> Option<Warning> {
        self.explain(selector).filter(|warning| !warning.fixes().is_empty())
    }
}
