//! Chains the stages, from a selector to its XPath.

use super::Translation;
use crate::diagnostic::{Error, Warnings, limits};
use crate::lang::css;
use crate::lang::filter;
use crate::lang::kql;
use crate::lang::{nest, xpath};
use crate::options::{Arrangement, Dialect, Options};
use crate::xpath::{Builder, Expr};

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
}
