//! Regular expressions.

use super::focus::Focus;
use super::run::Run;
use crate::xpath::Expr;

impl Run<'_> {
    /// `matches(subject, source, flags)` for each context. A pattern that fails voids the run.
    pub fn matches(&self, subject: Expr, source: Expr, flags: Expr, focus: &Focus) -> Vec<bool> {
        let [source, flags] =
            [source, flags].map(|it| self.literal(it).unwrap_or_else(|| self.unsupported()));
        let pattern = fancy_regex::Regex::new(&format!("(?{flags}){source}"));
        let fail = |error: &fancy_regex::Error| {
            _ = self.failure.set(crate::Error::not_expressible(0..0, format!("the pattern failed: {error}")));
            false
        };
        self.map_texts(subject, focus, |text| match &pattern {
            _ if self.failure.get().is_some() => false,
            Ok(pattern) => pattern.is_match(text).unwrap_or_else(|error| fail(&error)),
            Err(error) => fail(error),
        })
    }
}
