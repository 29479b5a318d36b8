//! The plain style: what a careful person would write. Steps go from left to right where the
//! scope allows, and each test is made once, in the order written.

use crate::lang::css::ast::{Combinator, Part};
use crate::lang::css::lower::{Element, Link, Lowering, Progression, Spelling, Subject};
use crate::lang::css::member::Member;
use crate::options::{Engine, Scope};
use crate::xpath::{Axis, Builder, Expr, Walk};

pub(super) struct Plain;

impl Spelling for Plain {
    fn position_after(&self, x: &Builder, passed: Expr, progression: Progression) -> Option<Expr> {
        (progression.single() == Some(1)).then(|| x.not(x.first_of(passed)))
    }

    fn add_tests<'p>(
        &self,
        lowering: &Lowering<'_>,
        element: &mut Element<'p>,
        parts: &'p [Part<'_>],
        mut subject: Subject<'_, '_>,
    ) {
        if let Some(name) = lowering.name_in_html(parts, subject).filter(|_| element.local_name.is_some()) {
            (element.name, subject.is_html) = (name, true);
        }
        for part in parts {
            let test = match lowering.position(part, subject) {
                Some(position) => lowering.combine_positions(&mut element.position, position),
                None => lowering.test(part, subject),
            };
            element.filters = lowering.x.and(element.filters, test);
        }
    }
}

pub(super) fn select(lowering: &Lowering<'_>, members: &[Member<'_>]) -> Expr {
    lowering.x.union_of(members.iter().map(|member| lowering.output(path(lowering, member), &member.output)))
}

fn path(lowering: &Lowering<'_>, member: &Member<'_>) -> Expr {
    let (anchor, chain) = lowering.member_chain(member);
    let steps = |from, chain: &[Link<'_>]| {
        chain.iter().fold(from, |from, Link { combinator, element }| match combinator {
            Combinator::Descendant => descend(lowering, from, element),
            _ => lowering.step_right(from, *combinator, element),
        })
    };
    if let Some(anchor) = anchor {
        return steps(anchor, &chain);
    }
    let (scope, last) = (lowering.scope, chain.len() - 1);
    // Ancestors that may be anywhere can only be tested for, from the last compound.
    let start = if matches!(scope, Scope::Query | Scope::SelfNode) { last } else { 0 };
    let Link { combinator, element } = &chain[start];
    let first = match scope.axis() {
        Axis::Descendant => descend(lowering, scope.origin(), element),
        Axis::Child => lowering.step_to_children(scope.origin(), element),
        axis => lowering.step_to(scope.origin(), axis, element),
    };
    steps(lowering.x.filter(first, lowering.is_right_of(&chain[..start], *combinator)), &chain[start + 1..])
}

/// `//li[2]` where it is exact, and else a count of the siblings.
fn descend(lowering: &Lowering<'_>, from: Expr, element: &Element<'_>) -> Expr {
    // An engine that counts in linear time need not visit every parent.
    let counts_slowly = lowering.x.target.engine != Engine::Linear;
    if element.position.is_some() && counts_slowly && !lowering.x.may_be_fragment(from) {
        lowering.x.children_at_or_below(from, |parents| lowering.step_to_children(parents, element))
    } else {
        lowering.step_to(from, Axis::Descendant, element)
    }
}
