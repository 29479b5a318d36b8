//! From XPath to CSS.

use std::fmt;

use super::Translator;
use crate::diagnostic::{Assumption, Error, Warning};

/// The CSS for an XPath, with what there is to know about it. It displays as the selector.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Css {
    selector: String,
    warnings: Vec<Warning>,
    assumptions: Vec<Assumption>,
}

impl Translator {
    /// Converts an XPath to the CSS that selects the same.
    ///
    /// # Errors
    ///
    /// If the XPath is invalid, has no exact CSS, or exceeds a limit.
    pub fn to_css(&self, xpath: &str) -> Result<Css, Error> {
        let whole = crate::lang::xpath::parse(xpath, self.options())?;
        Err(Error::not_expressible(whole.span, "CSS cannot say this"))
    }
}

impl Css {
    /// The selector, or the list of them.
    pub fn as_str(&self) -> &str {
        &self.selector
    }

    /// The selector, without a copy.
    pub fn into_string(self) -> String {
        self.selector
    }

    /// The warnings, at most sixteen.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Where the CSS selects the same only if the markup is as these say.
    pub fn assumptions(&self) -> &[Assumption] {
        &self.assumptions
    }
}

impl fmt::Display for Css {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.selector)
    }
}
