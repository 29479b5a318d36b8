//! XSLT patterns. Each member is one step to its subject, with all to the left of it as a test:
//! processors differ in how far they backtrack over `/` and `//`, but agree on predicates.

use crate::diagnostic::Error;
use crate::lang::css::ast::Part;
use crate::lang::css::lower::{Element, Lowering, Whereabouts};
use crate::lang::css::member::{Member, Output};
use crate::xpath::{Axis, Expr, Walk};

pub(super) fn select(lowering: &Lowering<'_>, members: &[Member<'_>]) -> Expr {
    lowering
        .x
        .union_of(members.iter().map(|member| lowering.output(alternative(lowering, member), &member.output)))
}

fn alternative(lowering: &Lowering<'_>, Member { selector, output }: &Member<'_>) -> Expr {
    let x = lowering.x;
    if let (Some(_), Part { span, .. }) = (selector.leading_combinator(), &selector.parts[0]) {
        let message = "a pattern has no context node for a combinator to start from";
        return x
            .refusal(Error::not_expressible(span.clone(), message).with_hint("name the element before it"));
    }
    let chain = lowering.chain_ending_at(selector.compounds(), Whereabouts::Unknown);
    let Some((last, left)) = chain.split_last() else { return Expr::FALSE };
    let subject = if matches!(output, Output::AllText) { &Element::TEXT } else { &last.element };
    x.filter(
        lowering.step_to(Expr::CONTEXT, Axis::Child, subject),
        lowering.is_right_of(left, last.combinator),
    )
}
