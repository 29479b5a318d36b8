//! What is kept of a style sheet.

use super::problem::Problem;

/// One selector of a style rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Selector {
    pub(super) text: String,
    pub(super) line: u32,
    pub(super) column: u32,
    /// Inside `@scope`, the text with the `:scope` that it implies.
    pub(super) scoped: Option<String>,
}

impl Selector {
    /// Any element, for an `@scope` without roots.
    pub(super) fn anywhere() -> Self {
        Self { text: "*|*".to_owned(), line: 0, column: 0, scoped: None }
    }

    /// As written, with the selectors of the style rules around it written in.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line that it starts on, from 1.
    pub fn line(&self) -> usize {
        self.line as usize
    }

    /// Where in that line it starts, from 1, in UTF-16 code units.
    pub fn column(&self) -> usize {
        self.column as usize
    }

    /// Whether it is inside `@scope`, so that its text does not say all.
    pub fn is_scoped(&self) -> bool {
        self.scoped.is_some()
    }

    pub(super) fn full_text(&self) -> &str {
        self.scoped.as_deref().unwrap_or(&self.text)
    }
}

/// A style rule or an `@scope`. They refer to each other by index.
#[derive(Clone, Debug)]
pub(super) struct Rule {
    /// Of an `@scope`, those of its roots.
    pub selectors: Vec<Selector>,
    /// Only an `@scope` has this.
    pub limits: Option<Vec<Selector>>,
    /// The rule around this one.
    pub parent: Option<usize>,
    /// The `@scope` that `selectors` match in.
    pub scope: Option<usize>,
}

/// An `@custom-selector`.
#[derive(Clone, Debug)]
pub(super) struct Definition {
    pub name: String,
    pub selectors: String,
    pub line: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Parts {
    /// Each before those inside it.
    pub rules: Vec<Rule>,
    /// Pairs of prefix and URI.
    pub namespaces: Vec<(String, String)>,
    pub definitions: Vec<Definition>,
    pub warnings: Vec<Problem>,
}
