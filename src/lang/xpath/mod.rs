//! XPath 1.0, as a language to read.

use crate::diagnostic::{Error, Warnings};
use crate::options::Options;
use crate::xpath::{Builder, Expr};

pub(crate) fn compile(source: &str, _: &Options, _: &Builder, _: &Warnings) -> Result<Expr, Error> {
    Err(Error::not_expressible(0..source.len(), "XPath cannot be read yet"))
}
