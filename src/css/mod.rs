//! CSS selectors, in Oga's dialect and in the standard one.
//!
//! `parse` and `check` give a valid AST. `lower` turns its compounds into tests. Then one of four
//! arrangements puts those on a path: `tables`, `plan`, `plain` or `pattern`.

mod ast;
#[cfg(feature = "stylesheets")]
pub(crate) mod browser;
mod check;
#[cfg(feature = "ast")]
pub(crate) mod csstree;
mod definitions;
mod hints;
mod lower;
mod member;
mod parse;
mod pattern;
mod plain;
mod plan;
mod pseudo;
#[cfg(feature = "stylesheets")]
pub(crate) mod relax;
mod specificity;
#[cfg(feature = "cssselect")]
mod steps;
mod tables;
mod vocabulary;

use self::definitions::Expansion;
pub(crate) use self::definitions::key as definition_key;
pub use self::specificity::Specificity;
use crate::error::{Error, Warnings};
use crate::options::{Dialect, Options};
use crate::target::Engine;
use crate::xpath::{Builder, Expr};

pub(crate) const USE_CSS: &str = "`--dialect css` selects what a browser selects";

pub(crate) fn compile(
    source: &str,
    options: &Options,
    x: &Builder,
    warnings: &Warnings,
) -> Result<Expr, Error> {
    let expansion = Expansion::of(source, None, options)?;
    let selection = valid_list(&expansion, options, warnings)
        .and_then(|list| arrange(list, &expansion.text, options, x, warnings));
    let relocate = |span: &mut _, message: &mut _| expansion.relocate(span, message);
    x.relocate_refusals(relocate);
    warnings.relocate(relocate);
    selection.map_err(|error| error.relocated(relocate))
}

fn arrange(
    list: Vec<ast::Selector<'_>>,
    source: &str,
    options: &Options,
    x: &Builder,
    warnings: &Warnings,
) -> Result<Expr, Error> {
    type Select = fn(&lower::Lowering<'_>, &[member::Member<'_>]) -> Expr;
    let engine = options.target().engine;
    let (spelling, select): (&dyn lower::Spelling, Select) = match (options.dialect, engine) {
        (Dialect::Oga, _) => (&tables::Tables, tables::select),
        #[cfg(feature = "cssselect")]
        _ if options.is_stepwise() && options.scope() == crate::Scope::Subtree => {
            (&plan::Fast(engine), steps::select)
        }
        _ if options.is_stepwise() => (&plain::Plain, plain::select),
        (_, Engine::Any | Engine::Linear) => (&plain::Plain, plain::select),
        (_, Engine::Libxml2 | Engine::Chromium) => (&plan::Fast(engine), plan::select),
    };
    let select = if options.is_pattern { pattern::select } else { select };
    let lowering = lower::Lowering::new(source, options, x, warnings, spelling);
    Ok(lowering.bind_scope(select(&lowering, &member::members(list, source, options)?)))
}

pub(crate) fn specificity(source: &str, options: &Options) -> Result<Vec<Specificity>, Error> {
    weigh(&Expansion::of(source, None, options)?, options)
}

#[cfg(feature = "cssselect")]
pub(crate) fn looks_outside(source: &str, options: &Options) -> Result<bool, Error> {
    inspect(&Expansion::of(source, None, options)?, options, |list| list.iter().any(steps::looks_outside))
}

pub(crate) fn check_definitions(options: &Options) -> Result<(), Error> {
    options.definitions.iter().try_for_each(|(name, selectors)| {
        let outcome =
            Expansion::of(selectors, Some(name), options).and_then(|expansion| weigh(&expansion, options));
        let named =
            |_: &mut _, message: &mut String| definitions::in_definition(&format!(":{name}"), message);
        outcome.map(drop).map_err(|error| error.relocated(named))
    })
}

fn weigh(expansion: &Expansion<'_>, options: &Options) -> Result<Vec<Specificity>, Error> {
    inspect(expansion, options, |list| list.iter().map(Specificity::of).collect())
}

fn inspect<T>(
    expansion: &Expansion<'_>,
    options: &Options,
    read: fn(&[ast::Selector<'_>]) -> T,
) -> Result<T, Error> {
    match valid_list(expansion, options, &Warnings::default()) {
        Ok(list) => Ok(read(&list)),
        Err(error) => Err(error.relocated(|span, message| expansion.relocate(span, message))),
    }
}

fn valid_list<'e>(
    expansion: &'e Expansion<'_>,
    options: &Options,
    warnings: &Warnings,
) -> Result<Vec<ast::Selector<'e>>, Error> {
    let mut list = parse::parse(&expansion.text, options, None)?;
    check::check(&mut list, &expansion.text, &expansion.starts, options, warnings)?;
    Ok(list)
}
