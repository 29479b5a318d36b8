//! The KDL Query Language, on the XML view of a KDL document that docs/kql.md defines.

mod ast;
mod literal;
mod lower;
#[cfg(feature = "documents")]
mod map;
mod parse;

#[cfg(feature = "documents")]
pub(crate) use self::map::{Shape, compile_apart};
use crate::diagnostic::{Error, Warnings};
use crate::options::Options;
use crate::xpath::{Builder, Expr};

pub(crate) fn compile(source: &str, options: &Options, x: &Builder, _: &Warnings) -> Result<Expr, Error> {
    lower::select(&parse::parse(source)?, options, x)
}
