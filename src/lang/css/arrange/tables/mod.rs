//! The `oga` spelling: paths as the tables of Oga's specification write them.
//!
//! This spelling is a promise to users, so nothing here is tuned for speed.

mod position;
mod spelling;

pub(super) use self::spelling::Tables;
use crate::lang::css::ast::{Combinator, Compound, Kind, Part};
use crate::lang::css::lower::{Element, Lowering, Subject, Whereabouts};
use crate::lang::css::member::{Member, Output};
use crate::lang::css::pseudo::{Pseudo, Siblings};
use crate::options::Scope;
use crate::xpath::{Axis, Expr, Walk};

pub(super) fn select(lowering: &Lowering<'_>, members: &[Member<'_>]) -> Expr {
    lowering.x.union_of(members.iter().map(|member| lowering.output(path(lowering, member), &member.output)))
}

fn path(lowering: &Lowering<'_>, member: &Member<'_>) -> Expr {
    let mut compounds: Vec<Compound<'_, '_>> = member.selector.compounds().collect();
    let ends_in_text = matches!(member.output, Output::AllText);
    let (mut path, mut whereabouts, matched) = match lowering.anchor(&member.selector) {
        Some(anchor) => (anchor.path, Whereabouts::AtScope, anchor.compounds),
        None => {
            let whereabouts = match lowering.scope {
                Scope::Subtree => Whereabouts::AtOrBelow,
                Scope::SelfNode => Whereabouts::AtScope,
                _ => Whereabouts::Below,
            };
            // Ancestors that may be anywhere can only be tested for, from the last compound.
            let looks_left = matches!(lowering.scope, Scope::Query | Scope::SelfNode);
            let left: Vec<_> = compounds.drain(..if looks_left { compounds.len() - 1 } else { 0 }).collect();
            let first = step(
                lowering,
                lowering.scope.origin(),
                lowering.scope.axis(),
                compounds[0],
                whereabouts,
                ends_in_text && compounds.len() == 1,
            );
            let has_left = compounds[0].link.map_or(Expr::TRUE, |combinator| {
                lowering.is_right_of(
                    &lowering.chain_ending_at(left.into_iter(), whereabouts.left_of(combinator)),
                    combinator,
                )
            });
            (lowering.x.spelled_predicate(first, has_left), whereabouts, 1)
        }
    };
    for (index, &compound) in compounds.iter().enumerate().skip(matched) {
        let combinator = compound.link.unwrap_or(Combinator::Descendant);
        whereabouts = whereabouts.right_of(combinator);
        let (from, axis) = match combinator {
            Combinator::Descendant => (path, Axis::Descendant),
            Combinator::Child => (path, Axis::Child),
            Combinator::NextSibling => (lowering.neighbour(path, Axis::FollowingSibling), Axis::Itself),
            Combinator::LaterSibling => (path, Axis::FollowingSibling),
        };
        path =
            step(lowering, from, axis, compound, whereabouts, ends_in_text && index + 1 == compounds.len());
    }
    path
}

/// One step, with all of the compound's tests in one predicate, so that each sees the same
/// `position()`.
fn step(
    lowering: &Lowering<'_>,
    from: Expr,
    axis: Axis,
    compound: Compound<'_, '_>,
    whereabouts: Whereabouts,
    is_text: bool,
) -> Expr {
    let x = lowering.x;
    if is_text {
        return lowering.step_to(from, axis, &Element::TEXT);
    }
    let subject = Subject { has_position: true, ..Subject::unknown(whereabouts) }.within(compound);
    let name = lowering.element_name(compound.type_selector());
    let parts = &compound.parts[usize::from(compound.type_selector().is_some())..];

    // The of-type tables read `position()`, which counts siblings only on the child axis.
    // `descendant::` can be rewritten to end on it, unless `:nth()` needs the axis as it is.
    let is_of_type = |pseudo| matches!(pseudo, Pseudo::Nth(Siblings::OfType, _));
    let needs_child_axis =
        parts.iter().any(|part| matches!(part.kind, Kind::PseudoClass(pseudo, _) if is_of_type(pseudo)));
    let goes_by_children = axis == Axis::Descendant && needs_child_axis && !counts_along_axis(parts);
    let axis = if goes_by_children { Axis::Child } else { axis };
    let tests = x.all(parts.iter().map(|part| match &part.kind {
        Kind::PseudoClass(pseudo, argument) if axis == Axis::Child && is_of_type(*pseudo) => {
            position::siblings_of_type(lowering, &part.span, subject);
            position::child_axis_position(lowering, *pseudo, argument, &part.span)
        }
        _ => lowering.test(part, subject),
    }));
    let step =
        |from| x.spelled_predicate(x.spelled_predicate(x.step(from, axis, name.test), name.check), tests);
    if goes_by_children { x.children_at_or_below(from, step) } else { step(from) }
}

fn counts_along_axis(parts: &[Part<'_>]) -> bool {
    parts.iter().any(|part| match &part.kind {
        Kind::PseudoClass(Pseudo::OnAxis, _) => true,
        Kind::PseudoClass(_, argument) => {
            argument.selectors().iter().any(|selector| counts_along_axis(&selector.parts))
        }
        _ => false,
    })
}
