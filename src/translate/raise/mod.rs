//! From XPath to CSS, exactly or not at all.
//!
//! `path`, `position` and `condition` are the rules. They build a `selector`, which `print` writes for a tool.

mod condition;
mod path;
mod position;
mod print;
mod raising;
mod selector;
mod tools;

use std::cell::Cell;
use std::fmt;

use self::raising::Raising;
use self::selector::{Compound, Part};
use self::tools::Syntax;
use super::Translator;
use crate::diagnostic::{Assumption, Error, Warning, Warnings};
use crate::lang::xpath::{self, Fault};
use crate::options::{Dialect, Document, Locator, Options};
use crate::xpath::Combinator;

/// The CSS for an XPath, with what there is to know about it. It displays as the selector.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Css {
    selector: String,
    warnings: Vec<Warning>,
    assumptions: Vec<Assumption>,
}

impl Translator {
    /// Converts an XPath to the CSS that selects the same: with `querySelectorAll` on the document for an
    /// absolute path, and on the context element for a relative one. For a [tool](Self::tool), it uses
    /// only what that tool runs. Without a tool or a [document](Self::document), it assumes HTML with a
    /// doctype, in a browser. The dialect and the scope do not apply.
    ///
    /// ```
    /// let css = selpath::Translator::new().to_css("//div[@id='main']/ul/li[2]")?;
    /// assert_eq!(css.as_str(), "div#main > ul > li:nth-of-type(2)");
    /// # Ok::<(), selpath::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the XPath is invalid, has no exact CSS, or exceeds a limit.
    pub fn to_css(&self, xpath: &str) -> Result<Css, Error> {
        let document = if self.names_document() { self.options().document } else { Document::Browser };
        let options = Options { document, dialect: Dialect::Xpath, ..self.options().clone() };
        raise(xpath, &options)
            .map_err(|fault| fault.into_error(xpath, |text| raise(text, &options).map(drop)))
    }
}

fn raise(source: &str, options: &Options) -> Result<Css, Fault> {
    let whole = xpath::valid(source, options)?;
    if source.starts_with("xpath=") && whole.span.start == 0 {
        let error = Error::not_expressible(0..6, "this compares an element named `xpath`");
        return Err(Fault::mended(error, "leave out Playwright's `xpath=`", 0..6, ""));
    }
    let syntax = Syntax::of(options.tool).ok_or_else(|| {
        Error::not_expressible(whole.span.clone(), "no CSS is written for this tool")
            .with_hint("keep the XPath, or name no tool for a browser's CSS")
    })?;
    let warnings = Warnings::default();
    xpath::warn(&whole, source, &warnings);
    let (model, is_relative, parts_built) = (options.model(), Cell::default(), Cell::default());
    let raising = Raising { source, options, model, syntax, warnings: &warnings, is_relative, parts_built };
    let mut members = Vec::new();
    for selection in raising.list(&whole)? {
        for mut member in selection.elements.into_iter().flat_map(Compound::into_list) {
            // To parsel, `a *::text` has the text of `a` in it too.
            let is_any_below =
                member.name.is_none() && matches!(member.parts[..], [Part::After(_, Combinator::Descendant)]);
            if is_any_below && !selection.suffix.is_empty() {
                member = member.and(Compound::from(Part::Root).not());
            }
            members.push(raising.print(&member, &whole.span)? + &selection.suffix);
        }
    }
    if members.is_empty() {
        members.push(raising.print(&Compound::constant(false), &whole.span)?);
    }
    let mut selector = members.join(", ");
    if members[1..].iter().any(|member| member.starts_with('>')) {
        return Err(raising.lacking("`>` after a comma", &whole.span));
    }
    if options.row().is_some_and(|row| row.locator == Locator::Robot) {
        if selector.contains(" >> ") {
            return Err(raising.lacking("a way to write ` >> `", &whole.span));
        }
        selector.insert_str(0, "css:");
    }
    Ok(Css { selector, assumptions: warnings.assumptions.take(), warnings: warnings.into_vec() })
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
