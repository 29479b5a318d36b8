//! Puts the tests of a selector's compounds on a path. Each arrangement selects the same nodes.

mod pattern;
mod plain;
mod plan;
mod segments;
#[cfg(feature = "cssselect")]
mod steps;
mod tables;

#[cfg(feature = "cssselect")]
pub(super) use self::steps::looks_outside;
use super::ast::Selector;
use super::lower::{Lowering, Spelling, names_in_foreign};
use super::member;
use crate::diagnostic::{Error, Warnings};
use crate::options::{Arrangement, Options};
use crate::xpath::{Builder, Expr};

type Select = fn(&Lowering<'_>, &[member::Member<'_>]) -> Expr;

pub(super) fn arrange(
    list: Vec<Selector<'_>>,
    source: &str,
    options: &Options,
    x: &Builder,
    warnings: &Warnings,
) -> Result<Expr, Error> {
    let fast = plan::Fast(x.target.engine);
    let (spelling, select): (&dyn Spelling, Select) = match options.arrangement() {
        Arrangement::Tables => (&tables::Tables, tables::select),
        Arrangement::Plan => (&fast, plan::select),
        #[cfg(feature = "cssselect")]
        Arrangement::Steps if options.scope() == crate::options::Scope::Subtree => (&fast, steps::select),
        Arrangement::Plain | Arrangement::Steps => (&plain::Plain, plain::select),
    };
    let select = if x.target.has_context_node { select } else { pattern::select };
    let mut lowering = Lowering::new(source, options, x, warnings, spelling);
    if lowering.may_assume {
        lowering.in_foreign = names_in_foreign(&list);
    }
    let picks =
        options.reading.has_jquery_selectors && x.target.has_context_node && list.iter().any(Selector::picks);
    let members = member::members(list, source, options)?;
    Ok(lowering.bind_scope(if picks {
        segments::select(&lowering, &members, select)
    } else {
        select(&lowering, &members)
    }))
}
