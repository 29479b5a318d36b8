//! Runs a selector on one document, and says what there is to say beside that document.

use crate::evaluate::Evaluator;
use crate::{Diagnostic, Dialect, Error, Warning};

use super::advice::{explained, has_way_out, with_fixes_that};
use super::args::{Args, Expect};
use super::documents::Page;
use super::failure::Failure;
use super::misses::{Misses, Role};
use super::output::Output;
use super::selector::{Origin, Selector};

pub struct Searcher<'s> {
    pub args: &'s Args,
    pub page: &'s Page,
    pub misses: &'s Misses,
    pub evaluator: Evaluator<'s>,
}

impl Searcher<'_> {
    /// Says what there is to say about a main selector that has run.
    pub fn review(
        &self,
        selector: &Selector,
        warnings: &[Warning],
        has_found: bool,
        output: &mut Output,
    ) -> Result<(), Failure> {
        let is_settled = self.warn(selector, warnings, output)? || has_found;
        self.note((Role::Selector, selector), is_settled, output, || self.evaluator.explain(&selector.text))
    }

    /// Prints `warnings`, with those of their fixes that find something. Tells whether there was such a fix.
    pub fn warn(
        &self,
        selector: &Selector,
        warnings: &[Warning],
        output: &mut Output,
    ) -> Result<bool, Failure> {
        warnings.iter().try_fold(false, |has_fix, warning| {
            let warning = with_fixes_that(warning.diagnostic(), |fix| self.evaluator.finds(fix));
            output.warn(selector, &warning)?;
            Ok(has_fix || !warning.fixes().is_empty())
        })
    }

    pub fn refuse(&self, selector: &Selector, error: Error, output: &mut Output) -> Result<(), Failure> {
        let error = match self.is_explained(selector) {
            true => explained(error, self.evaluator.explain(&selector.text)),
            false => with_fixes_that(error.diagnostic(), |fix| self.evaluator.finds(fix)),
        };
        output.refuse(selector, &error)
    }

    /// Whether an error in `selector` is worth an explanation here. It is printed for the first file only.
    pub fn is_explained(&self, selector: &Selector) -> bool {
        let dialect = self.args.dialect();
        is_typed(selector) && self.page.index == 0 && (dialect.is_css() || dialect == Dialect::Xpath)
    }

    /// Notes whether `selector` has found something, or has a warning that says why not.
    pub fn note<Why: Into<Diagnostic>>(
        &self,
        (role, selector): (Role, &Selector),
        is_settled: bool,
        output: &mut Output,
        explain: impl FnOnce() -> Option<Why>,
    ) -> Result<(), Failure> {
        if !is_typed(selector) || self.args.expect == Some(Expect::None) {
            return Ok(());
        }
        if is_settled {
            self.misses.settle(role, selector);
            return Ok(());
        }
        self.misses.miss((role, selector), self.page, output, || {
            let why = explain()?.into();
            let may_be_removed =
                role != Role::Removal && !self.args.removals.is_empty() && !has_way_out(&why);
            Some(if may_be_removed {
                why.with_hint("`--without` may have taken it out; try without that")
            } else {
                why
            })
        })
    }
}

/// A style sheet's selectors are not slips, and most of them find nothing.
fn is_typed(selector: &Selector) -> bool {
    !matches!(selector.origin, Origin::Sheet { .. })
}
