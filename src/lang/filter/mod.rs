//! Node filter expressions. A node is any element, and its attributes are the element's.

mod ast;
mod lower;
mod parse;
mod pattern;
mod script;

#[cfg(feature = "documents")]
pub(crate) use self::pattern::{Flags, Pattern};
use crate::diagnostic::{Error, Warnings};
use crate::options::Options;
use crate::xpath::{Builder, Combinator, Expr, NodeTest};

pub(crate) fn compile(
    source: &str,
    options: &Options,
    x: &Builder,
    warnings: &Warnings,
) -> Result<Expr, Error> {
    let test = lower::Lowering { x, source, options, warnings }.filter(&parse::parse(source, warnings)?)?;
    let test = x.and(x.is_below_wrapper(options.has_wrapper), test);
    Ok(x.select(options.scope(), NodeTest::Any, &[vec![(Combinator::Descendant, test)]]))
}
