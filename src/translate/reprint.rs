//! Checks an XPath, and prints it again for a tool.

use super::Translation;
use crate::diagnostic::{Error, Warnings};
use crate::lang::xpath;
use crate::options::{Options, XPathVersion};
use crate::xpath::Builder;

pub(super) fn reprint(source: &str, options: &Options) -> Result<Translation, Error> {
    if !options.target().has_context_node {
        return Err(Error::not_expressible(0..source.len(), "an XPath is not made into a pattern")
            .with_hint("give its CSS, or write the pattern yourself"));
    }
    // `re:test()` is the user's own choice, so it stays unless the engine is known to lack it.
    let is_browser = options.model().is_browsers;
    let may_have_exslt = !is_browser && options.target().may_have(XPathVersion::Exslt);
    let version = if may_have_exslt { XPathVersion::Exslt } else { options.version };
    let options = Options { version, ..options.clone() };
    let (x, warnings) = (Builder::with_options(&options), Warnings::default());
    let whole = xpath::compile(source, &options, &x, &warnings)?;
    let (mut xpath, prefixes) = x.print_as_written(whole, source)?;
    if let Some(row) = options.row() {
        // A browser's prefixes have had their warnings, each in its place.
        row.fit(&mut xpath, if is_browser { &[] } else { &prefixes }, 0..source.len(), &warnings)?;
    }
    Ok(Translation::of(xpath, prefixes, warnings))
}
