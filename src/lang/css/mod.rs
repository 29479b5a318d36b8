//! CSS selectors, in Oga's dialect and in the standard one.
//!
//! The folders are the stages. `read` and `check` give a valid AST, or `repair` says what to write.
//! `lower` turns its compounds into tests, and `arrange` puts those on a path.

mod arrange;
pub(crate) mod ast;
mod check;
mod hints;
mod lower;
mod member;
pub(crate) mod pseudo;
pub(crate) mod read;
pub(crate) mod repair;
mod specificity;
#[cfg(feature = "stylesheets")]
pub(crate) mod unused;

pub(crate) use self::read::definitions::key as definition_key;
use self::read::definitions::{self, Expansion};
pub use self::specificity::Specificity;
use crate::diagnostic::{Error, Hint, Warnings, hint};
use crate::options::{Dialect, Options};
use crate::xpath::{Builder, Expr};

pub(crate) fn use_css() -> Hint {
    hint!(Dialect::Css, " selects what a browser selects")
}

pub(crate) fn compile(
    source: &str,
    options: &Options,
    x: &Builder,
    warnings: &Warnings,
) -> Result<Expr, Error> {
    let expansion = Expansion::of(source, None, options)?;
    let selection = valid_list(&expansion, options, warnings)
        .and_then(|list| arrange::arrange(list, &expansion.text, options, x, warnings));
    let relocate = |span: &mut _, message: &mut _| expansion.relocate(span, message);
    x.relocate_refusals(relocate);
    warnings.relocate(relocate);
    if selection.is_ok() {
        repair::warn_of_accidents(source, options, warnings);
    }
    selection.map_err(|error| error.relocated(relocate))
}

pub(crate) fn specificity(source: &str, options: &Options) -> Result<Vec<Specificity>, Error> {
    weigh(&Expansion::of(source, None, options)?, options)
}

#[cfg(feature = "cssselect")]
pub(crate) fn looks_outside(source: &str, options: &Options) -> Result<bool, Error> {
    inspect(&Expansion::of(source, None, options)?, options, |list| list.iter().any(arrange::looks_outside))
}

/// Whether each member is `:scope` with nothing else but a pseudo-element.
#[cfg(feature = "documents")]
pub(crate) fn is_only_scope(source: &str, options: &Options) -> bool {
    let is_only_scope = |selector: &ast::Selector<'_>| {
        selector.parts[0].is_scope()
            && selector.parts[1..].iter().all(|it| matches!(it.kind, ast::Kind::PseudoElement(..)))
    };
    crate::diagnostic::limits::check_length(source).is_ok()
        && read::parse(source, options, None).is_ok_and(|list| list.iter().all(is_only_scope))
}

/// Whether the selector is one pseudo-element, which stands for that of any element.
#[cfg(feature = "documents")]
pub(crate) fn is_only_pseudo_element(source: &str, options: &Options) -> bool {
    source.trim_ascii_start().starts_with("::")
        && read::parse(source, options, None).is_ok_and(|list| list.len() == 1)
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
    let mut list = read::parse(&expansion.text, options, None)?;
    check::check(&mut list, &expansion.text, &expansion.starts, options, warnings)?;
    Ok(list)
}
