//! Checks an XPath, and prints it again for a tool.

use super::Translation;
use crate::diagnostic::{Error, Warnings};
use crate::lang::xpath;
use crate::options::{Document, Options, Tool, XPathVersion};
use crate::xpath::Builder;

pub(super) fn reprint(source: &str, options: &Options) -> Result<Translation, Error> {
    if options.is_pattern {
        return Err(Error::not_expressible(0..source.len(), "an XPath is not made into a pattern")
            .with_hint("give its CSS, or write the pattern yourself"));
    }
    // `re:test()` is the user's own choice, so it stays unless the engine is known to lack it.
    let may_have_exslt = options.document != Document::Browser
        && matches!(options.tool, None | Some(Tool::Lxml | Tool::Scrapy | Tool::Xslt));
    let version = if may_have_exslt { XPathVersion::Exslt } else { options.version };
    let options = Options { version, ..options.clone() };
    let (x, warnings) = (Builder::with_options(&options), Warnings::default());
    let whole = xpath::compile(source, &options, &x, &warnings)?;
    let (mut xpath, prefixes) = x.print_as_written(whole, source)?;
    if let Some(row) = options.row() {
        row.fit(&mut xpath, &prefixes, 0..source.len(), &warnings)?;
    }
    Ok(Translation { xpath, prefixes, assumptions: Vec::new(), warnings: warnings.into_vec() })
}
