//! Collects what one translation has to report.

use std::cell::RefCell;

use super::assumption::{Assumption, AssumptionKind};
use super::error::Warning;
use super::hint::Piece;
use super::reason::{Reason, Severity};
use super::report::{Diagnostic, Span};
use crate::options::Quirk;

#[derive(Default)]
pub(crate) struct Warnings {
    warnings: RefCell<Vec<Warning>>,
    /// Where each quirk of the reading was first used.
    quirks: RefCell<Vec<(Quirk, Span)>>,
    pub notes: RefCell<Vec<Diagnostic>>,
    pub assumptions: RefCell<Vec<Assumption>>,
}

impl Warnings {
    /// A generated selector can repeat one fault thousands of times.
    const MOST: usize = 16;

    /// Warns of a [`Reason::LikelySlip`].
    pub fn add(&self, span: Span, message: impl Into<String>, hint: impl Piece) {
        self.push(Warning::new(span, message, hint));
    }

    pub fn add_for(&self, reason: Reason, span: Span, message: impl Into<String>, hint: impl Piece) {
        self.push(Warning::new(span, message, hint).because(reason));
    }

    pub fn push(&self, warning: Warning) {
        let mut warnings = self.warnings.borrow_mut();
        if warnings.len() < Self::MOST && !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    /// A note is given once, at its first place.
    pub fn note(&self, reason: Reason, span: Span, message: &str, hint: impl Piece) {
        let mut notes = self.notes.borrow_mut();
        if notes.iter().all(|known| known.message != message) {
            notes.push(Diagnostic::new(Severity::Note, reason, span, message).advising(hint));
        }
    }

    /// Of each kind, the first example is kept.
    pub fn note_assumption(&self, kind: AssumptionKind, fails_on: impl FnOnce() -> String) {
        let mut assumptions = self.assumptions.borrow_mut();
        if assumptions.iter().all(|known| known.kind != kind) {
            assumptions.push(Assumption { kind, fails_on: fails_on() });
        }
    }

    pub fn note_quirk(&self, quirk: Quirk, span: Span) {
        if self.place_of(quirk).is_none() {
            self.quirks.borrow_mut().push((quirk, span));
        }
    }

    pub fn place_of(&self, quirk: Quirk) -> Option<Span> {
        self.quirks.borrow().iter().find(|(used, _)| *used == quirk).map(|(_, span)| span.clone())
    }

    /// As [`Warning::relocated`].
    pub fn relocate(&self, relocate: impl Fn(&mut Span, &mut String)) {
        self.warnings.replace(self.warnings.take().into_iter().map(|it| it.relocated(&relocate)).collect());
        self.notes.borrow_mut().iter_mut().for_each(|it| relocate(&mut it.span, &mut it.message));
        self.quirks.borrow_mut().iter_mut().for_each(|(_, span)| relocate(span, &mut String::new()));
    }

    pub fn into_vec(self) -> Vec<Warning> {
        self.warnings.into_inner()
    }
}
