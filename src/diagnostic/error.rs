//! What a translation has to say besides its XPath: errors and warnings.

use std::cell::RefCell;
use std::fmt;
use std::ops::Range;

use crate::diagnostic::{Assumption, AssumptionKind, Hint, Piece, hint};
use crate::options::Quirk;

/// A byte range in the selector's text.
pub(crate) type Span = Range<usize>;

/// Why a selector was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not a selector of the dialect.
    Syntax,
    /// The selector is valid, but no XPath of the chosen version selects exactly what it means.
    NotExpressible,
    /// The selector, or its XPath, is too long or too deeply nested.
    Limit,
}

impl ErrorKind {
    /// The name that the command's JSON uses: `syntax`, `not-expressible` or `limit`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::NotExpressible => "not-expressible",
            Self::Limit => "limit",
        }
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// A refused selector: the reason, the place and, where there is one, the way out.
///
/// ```
/// let error = selpath::css_to_xpath("li:frist-child").unwrap_err();
/// assert_eq!(error.kind(), selpath::ErrorKind::Syntax);
/// assert_eq!(error.span(), 2..14);
/// assert_eq!(error.hint(), Some("did you mean `:first-child`?"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    span: Span,
    message: String,
    hint: Option<Hint>,
    fixes: Vec<String>,
}

impl Error {
    fn new(kind: ErrorKind, span: Span, message: String) -> Self {
        Self(Box::new(Details { kind, span, message, hint: None, fixes: Vec::new() }))
    }

    pub(crate) fn syntax(span: Span, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Syntax, span, message.into())
    }

    pub(crate) fn not_expressible(span: Span, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::NotExpressible, span, message.into())
    }

    pub(crate) fn limit(span: Span, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, span, message.into())
    }

    pub(crate) fn with_hint(self, hint: impl Piece) -> Self {
        self.with_any_hint(Some(hint))
    }

    pub(crate) fn with_any_hint(mut self, hint: Option<impl Piece>) -> Self {
        self.0.hint = hint.map(|hint| hint!(hint));
        self
    }

    /// The same error, for another text than the one that it was found in.
    pub(crate) fn relocated(mut self, relocate: impl Fn(&mut Span, &mut String)) -> Self {
        relocate(&mut self.0.span, &mut self.0.message);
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
        self.0.kind
    }

    /// The bytes of the selector at fault. Empty where something is missing at its end.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// What is wrong, without the position or the hint.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to write or set instead. Options are spelled as the command's flags.
    pub fn hint(&self) -> Option<&str> {
        self.advice().map(Hint::as_str)
    }

    /// The [hint](Self::hint), with the options that it names as data.
    pub fn advice(&self) -> Option<&Hint> {
        self.0.hint.as_ref()
    }

    /// Whole selectors that may have been meant, the likeliest first. Each is accepted under the same options.
    ///
    /// ```
    /// assert_eq!(selpath::css_to_xpath("a.w-1/2[href=^'https']").unwrap_err().fixes(), [r"a.w-1\/2[href^='https']"]);
    /// ```
    pub fn fixes(&self) -> &[String] {
        &self.0.fixes
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (at byte {})", self.message(), self.0.span.start)?;
        self.hint().map_or(Ok(()), |hint| write!(f, "; {hint}"))
    }
}

impl std::error::Error for Error {}

/// A part of a selector that was translated, but may not select what its author expects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    span: Span,
    message: String,
    hint: Hint,
    fixes: Vec<String>,
}

impl Warning {
    pub(crate) fn new(span: Span, message: impl Into<String>, hint: impl Piece) -> Self {
        Self { span, message: message.into(), hint: hint!(hint), fixes: Vec::new() }
    }

    pub(crate) const IGNORED: &str = "ignored: ";

    pub(crate) fn is_about_ignored_part(&self) -> bool {
        self.message.starts_with(Self::IGNORED)
    }

    pub(crate) fn add_fix(&mut self, fix: String) {
        self.fixes.push(fix);
    }

    /// As [`Error::fixes`].
    pub fn fixes(&self) -> &[String] {
        &self.fixes
    }

    /// The bytes of the selector that the warning is about.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What is unexpected.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to write or set instead. Options are spelled as the command's flags.
    pub fn hint(&self) -> Option<&str> {
        self.advice().map(Hint::as_str)
    }

    /// The [hint](Self::hint), with the options that it names as data.
    pub fn advice(&self) -> Option<&Hint> {
        Some(&self.hint)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (at byte {}); {}", self.message, self.span.start, self.hint.as_str())
    }
}

/// Collects what one translation has to report.
#[derive(Default)]
pub(crate) struct Warnings {
    warnings: RefCell<Vec<Warning>>,
    /// Where each quirk of the reading was first used.
    quirks: RefCell<Vec<(Quirk, Span)>>,
    pub assumptions: RefCell<Vec<Assumption>>,
}

impl Warnings {
    /// A generated selector can repeat one fault thousands of times.
    const MOST: usize = 16;

    pub fn add(&self, span: Span, message: impl Into<String>, hint: impl Piece) {
        let mut warnings = self.warnings.borrow_mut();
        let warning = Warning::new(span, message, hint);
        if warnings.len() < Self::MOST && !warnings.contains(&warning) {
            warnings.push(warning);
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

    /// As [`Error::relocated`].
    pub fn relocate(&self, relocate: impl Fn(&mut Span, &mut String)) {
        self.warnings.borrow_mut().iter_mut().for_each(|it| relocate(&mut it.span, &mut it.message));
        self.quirks.borrow_mut().iter_mut().for_each(|(_, span)| relocate(span, &mut String::new()));
    }

    pub fn into_vec(self) -> Vec<Warning> {
        self.warnings.into_inner()
    }
}
