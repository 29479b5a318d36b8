//! XPath 1.0, as a language to read.
//!
//! `read` and `check` give a valid AST, or `repair` says what to write. `lower` makes the tree of it.

pub(crate) mod ast;
mod check;
pub(crate) mod functions;
mod lower;
mod names;
#[cfg(feature = "documents")]
pub(crate) mod pattern;
mod read;
mod repair;

use self::ast::Expression;
use self::lower::Lowering;
use self::repair::Fault;
use crate::diagnostic::{Error, Warnings, limits};
use crate::options::{Engine, Options};
use crate::xpath::{Builder, Expr};

/// Errors and warnings come with their fixes.
pub(crate) fn compile(source: &str, options: &Options, x: &Builder, _: &Warnings) -> Result<Expr, Error> {
    let lower = |expression: &Expression<'_>, x: &Builder| {
        Lowering { x, options, is_printed: options.target().engine != Engine::Linear }.lower(expression)
    };
    let expression = valid(source, options).map_err(|fault| {
        fault.into_error(source, |text| {
            Ok(lower(&valid(text, options)?, &Builder::with_options(options)).map(drop)?)
        })
    })?;
    lower(&expression, x)
}

/// The AST of a valid XPath.
pub(crate) fn parse<'s>(source: &'s str, options: &Options) -> Result<Expression<'s>, Error> {
    valid(source, options).map_err(|fault| fault.into_error(source, |text| valid(text, options).map(drop)))
}

fn valid<'s>(source: &'s str, options: &Options) -> Result<Expression<'s>, Fault> {
    limits::check_length(source)?;
    let expression = read::read(source, options)?;
    check::check(&expression, false)?;
    Ok(expression)
}
