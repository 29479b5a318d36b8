//! Diagnostics whose type says that they are errors, or warnings.

use std::fmt;
use std::ops::Range;

use super::hint::{Hint, Piece, hint};
use super::reason::{ErrorKind, Reason, Severity};
use super::report::{Diagnostic, Span};

/// A refused selector: the reason, the place and, where there is one, the way out.
///
/// ```
/// let error = selpath::css_to_xpath("li:frist-child").unwrap_err();
/// assert_eq!(error.kind(), selpath::ErrorKind::Syntax);
/// assert_eq!(error.span(), 2..14);
/// assert_eq!(error.hint(), Some("did you mean `:first-child`?"));
/// assert_eq!(error.fixes(), ["li:first-child"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Diagnostic>);

/// A part of a selector that was translated, but may not select what its author expects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning(Box<Diagnostic>);

macro_rules! holds_diagnostic {
    ($($holder:ident),+) => {$(
        impl $holder {
            pub(crate) fn because(mut self, reason: Reason) -> Self {
                self.0.reason = reason;
                self
            }

            /// The same, for another text than the one that it was found in.
            pub(crate) fn relocated(mut self, relocate: impl Fn(&mut Span, &mut String)) -> Self {
                relocate(&mut self.0.span, &mut self.0.message);
                self
            }

            /// The value that errors, warnings and notes have in common.
            pub fn diagnostic(&self) -> &Diagnostic {
                &self.0
            }

            /// What it is about.
            pub fn reason(&self) -> Reason {
                self.0.reason
            }

            /// The bytes of the selector that it is about. Empty where something is missing at its end.
            pub fn span(&self) -> Range<usize> {
                self.0.span()
            }

            /// What is wrong or unexpected, without the position or the hint.
            pub fn message(&self) -> &str {
                self.0.message()
            }

            /// What to write or set instead. Options are spelled as the command's flags; `Display` has
            /// Rust's calls.
            pub fn hint(&self) -> Option<&str> {
                self.0.hint()
            }

            /// The [hint](Self::hint), with the options that it names as data.
            pub fn advice(&self) -> Option<&Hint> {
                self.0.advice()
            }

            /// Whole selectors that may have been meant, the likeliest first. Each is accepted under the same options.
            pub fn fixes(&self) -> &[String] {
                self.0.fixes()
            }
        }

        impl From<$holder> for Diagnostic {
            fn from(holder: $holder) -> Self {
                *holder.0
            }
        }

        impl fmt::Display for $holder {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    )+};
}
holds_diagnostic!(Error, Warning);

impl Error {
    fn new(kind: ErrorKind, reason: Reason, span: Span, message: String) -> Self {
        Self(Box::new(Diagnostic::new(Severity::Error(kind), reason, span, message)))
    }

    pub(crate) fn syntax(span: Span, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Syntax, Reason::Malformed, span, message.into())
    }

    pub(crate) fn not_expressible(span: Span, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::NotExpressible, Reason::NoExactForm, span, message.into())
    }

    pub(crate) fn limit(span: Span, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, Reason::TooLarge, span, message.into())
    }

    pub(crate) fn shifted(self, by: usize) -> Self {
        self.relocated(|span, _| *span = span.start + by..span.end + by)
    }

    pub(crate) fn with_kind(mut self, kind: ErrorKind) -> Self {
        self.0.severity = Severity::Error(kind);
        self
    }

    pub(crate) fn with_hint(self, hint: impl Piece) -> Self {
        self.with_any_hint(Some(hint))
    }

    pub(crate) fn with_any_hint(mut self, hint: Option<impl Piece>) -> Self {
        self.0.hint = hint.map(|hint| hint!(hint));
        self
    }

    /// The first one's `reason` takes the place of the hint, which knew only the first fault.
    pub(crate) fn add_fix(&mut self, fix: String, reason: Option<&'static str>) {
        if let Some(reason) = reason.filter(|_| self.0.fixes.is_empty()) {
            self.0.hint = Some(hint!(reason));
        }
        self.0.fixes.push(fix);
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind().unwrap_or(ErrorKind::Syntax)
    }
}

impl std::error::Error for Error {}

impl Warning {
    pub(crate) fn new(span: Span, message: impl Into<String>, hint: impl Piece) -> Self {
        Self(Box::new(Diagnostic::new(Severity::Warning, Reason::LikelySlip, span, message).advising(hint)))
    }

    pub(crate) fn is_about_ignored_part(&self) -> bool {
        self.reason() == Reason::IgnoredMember
    }

    pub(crate) fn with_fixes(mut self, fixes: impl IntoIterator<Item = String>) -> Self {
        self.0.fixes = fixes.into_iter().collect();
        self
    }

    pub(crate) fn add_fix(&mut self, fix: String) {
        self.0.fixes.push(fix);
    }
}
