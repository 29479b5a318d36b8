//! What code can tell diagnostics apart by. Their wording may change.

use std::fmt;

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

/// How much a [`Diagnostic`](crate::Diagnostic) weighs. It displays as `error`, `warning` or `note`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The selector was refused.
    Error(ErrorKind),
    /// It may not select what its author expects.
    Warning,
    /// It does what it says, and there is something to know about the page or the tool.
    Note,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Error(_) => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        })
    }
}

/// What a [`Diagnostic`](crate::Diagnostic) is about. A later version may give a narrower reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// The text breaks a rule of the dialect.
    Malformed,
    /// It is another tool's syntax, or another language.
    ForeignSyntax,
    /// The dialect has no such pseudo-class.
    UnknownPseudoClass,
    /// Nothing binds a namespace prefix.
    UnboundPrefix,
    /// No XPath of the chosen version says exactly this.
    NoExactForm,
    /// Something is too long or too deeply nested.
    TooLarge,
    /// It is valid, and probably not what was meant.
    LikelySlip,
    /// `:is()` or `:where()` has dropped an invalid member.
    IgnoredMember,
    /// Oga's dialect selects other elements than a browser does.
    OgaRule,
    /// The state changes on a live page, and no attribute shows that.
    LiveState,
    /// The tool, or its engine, cannot take the XPath as it is meant.
    ToolLimit,
    /// The tool has the same syntax, with other rules.
    ToolRule,
    /// A browser's parser implies an element that the tool's does not.
    ImpliedElement,
    /// Nothing matches.
    NoMatch,
}
