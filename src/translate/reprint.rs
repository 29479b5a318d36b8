//! Checks an XPath, and prints it again for a tool.

use super::Translation;
use crate::diagnostic::Error;
use crate::options::Options;

pub(super) fn reprint(source: &str, _: &Options) -> Result<Translation, Error> {
    Err(Error::not_expressible(0..source.len(), "XPath cannot be read yet"))
}
