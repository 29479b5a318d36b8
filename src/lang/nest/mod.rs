//! Nest's selectors. A node is any element, with its name in `name` and its classes in `class`.

mod ast;
mod lower;
mod parse;

use crate::diagnostic::{Error, Warnings};
use crate::options::Options;
use crate::xpath::{Builder, Expr};

pub(crate) fn compile(
    source: &str,
    options: &Options,
    x: &Builder,
    warnings: &Warnings,
) -> Result<Expr, Error> {
    Ok(lower::select(&parse::parse(source, warnings)?, options, x))
}
