//! What a translation comes to.

use std::fmt;

use crate::diagnostic::{Assumption, Diagnostic, Warning, Warnings};

/// An XPath expression, with what there is to know about it. It displays as the expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Translation {
    xpath: String,
    pub(super) warnings: Vec<Warning>,
    notes: Vec<Diagnostic>,
    assumptions: Vec<Assumption>,
    prefixes: Vec<String>,
}

impl Translation {
    pub(super) fn of(xpath: String, prefixes: Vec<String>, reported: Warnings) -> Self {
        let (notes, assumptions) = (reported.notes.take(), reported.assumptions.take());
        Self { xpath, prefixes, notes, assumptions, warnings: reported.into_vec() }
    }

    /// The XPath expression.
    pub fn xpath(&self) -> &str {
        &self.xpath
    }

    /// The XPath expression, without a copy.
    pub fn into_xpath(self) -> String {
        self.xpath
    }

    /// The warnings, at most sixteen.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// What there is to know about the page or the [tool](crate::Translator::tool), though nothing is wrong.
    ///
    /// ```
    /// let translator = selpath::Translator::new().tool(selpath::Tool::Lxml);
    /// let translation = translator.translate_with_warnings("table > tbody > tr")?;
    /// assert_eq!(translation.notes()[0].reason(), selpath::Reason::ImpliedElement);
    /// # Ok::<(), selpath::Error>(())
    /// ```
    pub fn notes(&self) -> &[Diagnostic] {
        &self.notes
    }

    /// What [`Style::Short`](crate::Style::Short) assumed about the markup. Empty in the other styles.
    pub fn assumptions(&self) -> &[Assumption] {
        &self.assumptions
    }

    /// The namespace prefixes in the expression, sorted. The engine has to bind each.
    ///
    /// ```
    /// let translator = selpath::Translator::new().namespace("a", "urn:a");
    /// assert_eq!(translator.translate_with_warnings("a|entry > dc|title")?.prefixes(), ["dc"]);
    /// # Ok::<(), selpath::Error>(())
    /// ```
    pub fn prefixes(&self) -> &[String] {
        &self.prefixes
    }
}

impl fmt::Display for Translation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.xpath)
    }
}
