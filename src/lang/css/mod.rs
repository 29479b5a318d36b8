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
mod tool;
#[cfg(feature = "stylesheets")]
pub(crate) mod unused;

use self::read::definitions::Expansion;
pub(crate) use self::read::definitions::key as definition_key;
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
    let mut expansion = Expansion::new(source, None, options);
    let selection = valid_list(&mut expansion, options, warnings)
        .inspect(|list| tool::advise(list, false, options, warnings))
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
    Ok(inspect(source, None, options)?.iter().map(Specificity::of).collect())
}

#[cfg(feature = "cssselect")]
pub(crate) fn looks_outside(source: &str, options: &Options) -> Result<bool, Error> {
    Ok(inspect(source, None, options)?.iter().any(arrange::looks_outside))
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
    options
        .definitions
        .iter()
        .try_for_each(|(name, selectors)| inspect(selectors, Some(name), options).map(drop))
}

/// The valid list, for callers that need no warnings. `owner` is the definition that `source` is the text of.
fn inspect<'s>(
    source: &'s str,
    owner: Option<&'s str>,
    options: &'s Options,
) -> Result<Vec<ast::Selector<'s>>, Error> {
    let mut expansion = Expansion::new(source, owner, options);
    valid_list(&mut expansion, options, &Warnings::default())
        .map_err(|error| error.relocated(|span, message| expansion.relocate(span, message)))
}

fn valid_list<'s>(
    expansion: &mut Expansion<'s>,
    options: &Options,
    warnings: &Warnings,
) -> Result<Vec<ast::Selector<'s>>, Error> {
    let mut list = expansion.tree()?;
    check::check(&mut list, &expansion.text, options, warnings)?;
    Ok(list)
}
