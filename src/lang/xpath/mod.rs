//! XPath 1.0, as a language to read.
//!
//! `read` and `check` give a valid AST, or `repair` says what to write. `lint` warns, and `lower` makes the tree.

pub(crate) mod ast;
mod check;
pub(crate) mod functions;
mod lint;
mod lower;
mod names;
#[cfg(feature = "documents")]
pub(crate) mod pattern;
mod read;
mod repair;

use self::ast::Expression;
use self::lint::Lint;
use self::lower::Lowering;
pub(crate) use self::repair::Fault;
use crate::diagnostic::{Error, Warnings, limits};
use crate::options::{Engine, Options};
use crate::xpath::{Builder, Expr};

/// Errors and warnings come with their fixes.
pub(crate) fn compile(
    source: &str,
    options: &Options,
    x: &Builder,
    warnings: &Warnings,
) -> Result<Expr, Error> {
    let is_printed = x.target.engine != Engine::Linear;
    let lower = |whole: &Expression<'_>, x: &Builder| Lowering { x, options, is_printed }.lower(whole);
    let attempt = |text: &str| Ok(lower(&valid(text, options)?, &Builder::with_options(options)).map(drop)?);
    let whole = valid(source, options).map_err(|fault| fault.into_error(source, attempt))?;
    warn(&whole, source, warnings);
    if is_printed {
        Lint { source, warnings }.in_engine(&whole, options);
    }
    lower(&whole, x)
}

/// The AST of a valid XPath. A fault has yet to look for its fix.
pub(crate) fn valid<'s>(source: &'s str, options: &Options) -> Result<Expression<'s>, Fault> {
    limits::check_length(source)?;
    let whole = read::read(source, options)?;
    check::check(&whole, false)?;
    Ok(whole)
}

/// Warns of what cannot work in any engine.
pub(crate) fn warn(whole: &Expression<'_>, source: &str, warnings: &Warnings) {
    Lint { source, warnings }.anywhere(whole);
}

/// The warning for a record's field that starts with `//`.
#[cfg(feature = "documents")]
pub(crate) fn warn_of_absolute_field(source: &str, options: &Options) -> Option<crate::diagnostic::Warning> {
    lint::absolute_field(&valid(source, options).ok()?, source)
}
