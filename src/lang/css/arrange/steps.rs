//! Paths for the callers of cssselect, who put text before and after them.
//!
//! Each member is one path, and each compound one step on cssselect's own axis, so that an
//! appended `[1]` counts among the same nodes.

use crate::lang::css::ast::{Combinator, Kind, Name, Prefix, Selector};
use crate::lang::css::lower::{Link, Lowering};
use crate::lang::css::member::Member;
use crate::xpath::{Axis, Expr, NodeTest, Walk};

pub(super) fn select(lowering: &Lowering<'_>, members: &[Member<'_>]) -> Expr {
    let (x, scope) = (lowering.x, lowering.scope);
    x.union_of(members.iter().map(|member| match lowering.output(path(lowering, member), &member.output) {
        // Left out, it would pass what is appended on to the member before it.
        Expr::FALSE => x.spelled_predicate(x.step(scope.origin(), scope.axis(), NodeTest::Any), Expr::FALSE),
        path => path,
    }))
}

fn path(lowering: &Lowering<'_>, member: &Member<'_>) -> Expr {
    let (anchor, chain) = lowering.member_chain(member);
    let (start, rest) = match (anchor, &chain[..]) {
        (None, [first, rest @ ..]) => {
            (lowering.step_to(Expr::CONTEXT, Axis::DescendantOrSelf, &first.element), rest)
        }
        (anchor, chain) => (anchor.unwrap_or(Expr::FALSE), chain),
    };
    rest.iter().fold(start, |from, Link { combinator, element }| match combinator {
        Combinator::Child => lowering.step_to(from, Axis::Child, element),
        Combinator::Descendant
            if element.name.test == NodeTest::Any && lowering.tests(element) == Expr::TRUE =>
        {
            lowering.step_to(
                lowering.x.step(from, Axis::DescendantOrSelf, NodeTest::Any),
                Axis::Child,
                element,
            )
        }
        _ => lowering.step_right(from, *combinator, element),
    })
}

/// Whether an element that is not at or below the context node can change what the selector matches.
pub(in crate::lang::css) fn looks_outside(selector: &Selector<'_>) -> bool {
    selector.parts.iter().any(|part| match &part.kind {
        Kind::Combinator(combinator) => combinator.is_sibling(),
        // The context node's siblings may have its name in another namespace.
        Kind::Type(Name { prefix: Prefix::Any, .. }) => true,
        Kind::PseudoClass(_, argument) if !argument.selectors().is_empty() => true,
        _ => part.is_scope(),
    })
}
