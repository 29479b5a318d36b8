//! Chains the stages, and holds what they come to.

use std::fmt;

use crate::diagnostic::{Assumption, Diagnostic, Error, Warning, Warnings, limits};
use crate::lang::css;
use crate::lang::filter;
use crate::lang::kql;
use crate::lang::{nest, xpath};
use crate::options::{Arrangement, Dialect, Options};
use crate::xpath::{Builder, Expr};

/// An XPath expression, with what there is to know about it. It displays as the expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Translation {
    pub(super) xpath: String,
    pub(super) warnings: Vec<Warning>,
    notes: Vec<Diagnostic>,
    pub(super) assumptions: Vec<Assumption>,
    pub(super) prefixes: Vec<String>,
}

/// Lowers a selector of any dialect.
pub(crate) fn compile(
    selector: &str,
    options: &Options,
    x: &Builder,
    warnings: &Warnings,
) -> Result<Expr, Error> {
    limits::check_length(selector)?;
    let compile = match options.dialect {
        Dialect::Oga | Dialect::Css | Dialect::Jquery => css::compile,
        Dialect::Nest => nest::compile,
        Dialect::Kql => kql::compile,
        Dialect::Filter => filter::compile,
        Dialect::Xpath => xpath::compile,
    };
    compile(selector, options, x, warnings)
}

impl Translation {
    /// `spliced` is the text that each path starts with, for cssselect's callers.
    pub(crate) fn new(selector: &str, options: &Options, spliced: Option<&str>) -> Result<Self, Error> {
        let attempt = |text: &str| Self::attempt(text, options, spliced);
        let mut translation = match options.dialect {
            Dialect::Xpath => super::reprint::reprint(selector, options),
            _ => css::repair::with_fixes(selector, options, attempt, |it| &mut it.warnings),
        }?;
        translation.warnings.extend(super::fit::version_warning(options, 0..selector.len()));
        Ok(translation)
    }

    fn attempt(selector: &str, options: &Options, spliced: Option<&str>) -> Result<Self, Error> {
        let (x, warnings) = (Builder::with_options(options), Warnings::default());
        let mut selection = compile(selector, options, &x, &warnings)?;
        if selection == Expr::FALSE {
            warnings.assumptions.take();
        }
        if spliced.is_none() {
            selection = x.finish(selection, options.arrangement() == Arrangement::Tables);
        }
        let (mut xpath, prefixes) = x.print(selection, selector, spliced)?;
        if let Some(row) = options.row().filter(|_| x.target.has_context_node) {
            row.fit(&mut xpath, &prefixes, 0..selector.len(), &warnings)?;
        }
        Ok(Self::of(xpath, prefixes, warnings))
    }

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
