//! Beside a document, only the fixes that find something in it are offered.

use crate::{Diagnostic, Error, Warning};

pub fn with_fixes_that(diagnostic: &Diagnostic, find: impl Fn(&str) -> bool) -> Diagnostic {
    diagnostic.clone().with_fixes(diagnostic.fixes().iter().filter(|fix| find(fix)).cloned())
}

/// The error, with the fixes of its explanation in place of its own.
pub fn explained(error: Error, explanation: Option<Warning>) -> Diagnostic {
    let why = explanation.filter(|why| why.span() == error.span() && !why.fixes().is_empty());
    let new_hint = why.as_ref().and_then(Warning::hint).filter(|&hint| Some(hint) != error.hint());
    let error = new_hint.into_iter().fold(Diagnostic::from(error), Diagnostic::with_hint);
    error.with_fixes(why.iter().flat_map(Warning::fixes).cloned())
}

/// Whether it has a fix, or names an option to set.
pub fn has_way_out(diagnostic: &Diagnostic) -> bool {
    !diagnostic.fixes().is_empty() || diagnostic.advice().is_some_and(|hint| hint.mentions().next().is_some())
}
