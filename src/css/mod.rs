//! CSS selectors, in Oga's dialect and in the standard one.
//!
//! `parse` and `check` give a valid AST. `lower` turns its compounds into tests. Then `tables`
//! (for `oga`) or `plan` (for `css`) arranges those in a path.

mod ast;
mod check;
#[cfg(feature = "ast")]
pub(crate) mod csstree;
mod hints;
mod lower;
mod member;
mod parse;
mod plan;
mod pseudo;
mod specificity;
mod tables;
mod vocabulary;

pub use self::specificity::Specificity;
use crate::error::{Error, Warnings};
use crate::options::{Dialect, Options};
use crate::xpath::{Builder, Expr};

pub(crate) const USE_CSS: &str = "`--dialect css` selects what a browser selects";

pub(crate) fn compile(
    source: &str,
    options: &Options,
    x: &Builder,
    warnings: &Warnings,
) -> Result<Expr, Error> {
    let list = valid_list(source, options, warnings)?;
    let fast = plan::Fast(options.target().engine);
    let spelling: &dyn lower::Spelling =
        if options.dialect == Dialect::Oga { &tables::Tables } else { &fast };
    let lowering = lower::Lowering::new(source, options, x, warnings, spelling);
    let members = member::members(list, source, options.scope())?;
    let selection = match options.dialect {
        Dialect::Oga => tables::select(&lowering, &members),
        _ => plan::select(&lowering, &members),
    };
    Ok(lowering.bind_scope(selection))
}

pub(crate) fn specificity(source: &str, options: &Options) -> Result<Vec<Specificity>, Error> {
    Ok(valid_list(source, options, &Warnings::default())?.iter().map(Specificity::of).collect())
}

fn valid_list<'s>(
    source: &'s str,
    options: &Options,
    warnings: &Warnings,
) -> Result<Vec<ast::Selector<'s>>, Error> {
    let mut list = parse::parse(source, options.dialect, None)?;
    check::check(&mut list, source, options, warnings)?;
    Ok(list)
}
