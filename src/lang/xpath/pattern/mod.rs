//! Python's regular expressions, for the `regex` crate.
//!
//! The two look alike, and differ in what `$`, `\s`, `\w`, `{,2}`, `[[]` and more mean. So a pattern is
//! read by Python's rules, and written anew. The result only tells whether there is a match.

mod piece;
mod read;
mod write;

use regex::{Regex, RegexBuilder};

use crate::diagnostic::Error;

/// Of `flags` only `i` counts, as in lxml.
pub(crate) fn compile(source: &str, flags: &str) -> Result<Regex, String> {
    compile_at(source, flags, 0).map_err(|error| error.message().to_owned())
}

/// For a pattern that stands at `offset` in an XPath.
pub(super) fn compile_at(source: &str, flags: &str, offset: usize) -> Result<Regex, Error> {
    let written = write::write(&read::read(source, flags.contains('i'), offset)?)?;
    // Each repetition of `\w` takes 50 kB.
    RegexBuilder::new(&written).size_limit(64 << 20).build().map_err(|_| {
        Error::limit(offset..offset + source.len(), "the pattern is too large").with_hint("repeat less often")
    })
}
