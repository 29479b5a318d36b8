//! The one value that errors, warnings and notes are.

use std::fmt;
use std::ops::Range;

use super::hint::{Hint, Mention, Piece, hint};
use super::reason::{ErrorKind, Reason, Severity};

/// A byte range in the selector's text.
pub(crate) type Span = Range<usize>;

/// An error, a warning or a note about a selector. [`Error`](crate::Error) and [`Warning`](crate::Warning)
/// each hold one. It displays with options spelled as Rust's calls.
///
/// ```
/// use selpath::{Diagnostic, Reason};
///
/// let error = Diagnostic::from(selpath::css_to_xpath("é:first").unwrap_err());
/// assert_eq!(error.reason(), Reason::UnknownPseudoClass);
/// assert_eq!((error.span(), error.span_in_chars("é:first")), (2..8, 1..7));
/// assert!(error.to_string().ends_with("use `.dialect(Dialect::Jquery)`"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub(super) severity: Severity,
    pub(super) reason: Reason,
    pub(super) span: Span,
    pub(super) message: String,
    pub(super) hint: Option<Hint>,
    pub(super) fixes: Vec<String>,
}

impl Diagnostic {
    /// One of a front end's own. `span` is in bytes.
    pub fn new(severity: Severity, reason: Reason, span: Range<usize>, message: impl Into<String>) -> Self {
        Self { severity, reason, span, message: message.into(), hint: None, fixes: Vec::new() }
    }

    /// The same, with this hint.
    #[must_use]
    pub fn with_hint(self, hint: &str) -> Self {
        self.advising(hint)
    }

    /// The same, with these fixes.
    #[must_use]
    pub fn with_fixes(self, fixes: impl IntoIterator<Item = String>) -> Self {
        Self { fixes: fixes.into_iter().collect(), ..self }
    }

    pub(crate) fn advising(self, hint: impl Piece) -> Self {
        Self { hint: Some(hint!(hint)), ..self }
    }

    /// Whether it is an error, a warning or a note.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The class of an error.
    pub fn kind(&self) -> Option<ErrorKind> {
        if let Severity::Error(kind) = self.severity { Some(kind) } else { None }
    }

    /// What it is about.
    pub fn reason(&self) -> Reason {
        self.reason
    }

    /// The bytes of the selector that it is about. Empty where something is missing at its end.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The span in the characters of `selector`, as Python counts.
    pub fn span_in_chars(&self, selector: &str) -> Range<usize> {
        self.span_in(selector, |_| 1)
    }

    /// The span in the UTF-16 units of `selector`, as JavaScript counts.
    pub fn span_in_utf16(&self, selector: &str) -> Range<usize> {
        self.span_in(selector, char::len_utf16)
    }

    fn span_in(&self, selector: &str, units: fn(char) -> usize) -> Range<usize> {
        let before = |byte| selector.char_indices().take_while(|it| it.0 < byte).map(|it| units(it.1)).sum();
        before(self.span.start)..before(self.span.end)
    }

    /// What is wrong or unexpected, without the position or the hint.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to write or set instead. Options are spelled as the command's flags.
    pub fn hint(&self) -> Option<&str> {
        self.advice().map(Hint::as_str)
    }

    /// The [hint](Self::hint), with the options that it names as data.
    pub fn advice(&self) -> Option<&Hint> {
        self.hint.as_ref()
    }

    /// The advice to show together with the fixes: none if it only guesses at a name, as they say more.
    pub fn advice_beside_fixes(&self) -> Option<&Hint> {
        self.advice().filter(|hint| self.fixes.is_empty() || !hint.is_guess)
    }

    /// Whole selectors that may have been meant, the likeliest first. Each is accepted under the same options.
    pub fn fixes(&self) -> &[String] {
        &self.fixes
    }

    /// The line that it displays as, with each option as `spell` writes it.
    pub fn spelled(&self, spell: impl FnMut(Mention) -> String) -> String {
        let hint = self.advice().map(|hint| format!("; {}", hint.spelled(spell)));
        format!("{} (at byte {}){}", self.message, self.span.start, hint.unwrap_or_default())
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(Mention::as_call))
    }
}
