//! jQuery's positions cut a chain. Up to the first, it is arranged as any other.

use super::Select;
use crate::diagnostic::hint;
use crate::lang::css::ast::{Kind, Name, Part, Selector};
use crate::lang::css::lower::Lowering;
use crate::lang::css::member::{Member, Output};
use crate::options::Scope;
use crate::xpath::Expr;

/// Each member counts its own matches.
pub(super) fn select(lowering: &Lowering<'_>, members: &[Member<'_>], arrange: Select) -> Expr {
    lowering.x.union_of(members.iter().map(
        |member| match member.selector.parts.iter().position(Part::picks) {
            Some(first) => lowering.output(path(lowering, member, first, arrange), &member.output),
            None => arrange(lowering, std::slice::from_ref(member)),
        },
    ))
}

fn path(lowering: &Lowering<'_>, member: &Member<'_>, first: usize, arrange: Select) -> Expr {
    let (mut head, span) = (member.selector.parts[..first].to_vec(), &member.selector.parts[first].span);
    if head.last().is_none_or(|part| part.combinator().is_some()) {
        head.push(Part::new(Kind::Type(Name::unprefixed(None, span.clone())), span.clone()));
    }
    let (head, compounds) = (Selector { parts: head }, member.selector.compounds().collect::<Vec<_>>());
    let (own, later) = compounds.split_at(head.compounds().count());
    if matches!(lowering.scope, Scope::Query | Scope::SelfNode) && !later.is_empty() {
        let reason = "counts the matches so far, and in this scope those may be outside the context node";
        return lowering.refuse(span, reason, hint!("use ", Scope::Within, ", which is jQuery's"));
    }
    let matches = arrange(lowering, &[Member { selector: head, output: Output::Elements }]);
    let ends_in_text = matches!(member.output, Output::AllText);
    lowering.steps_that_pick(lowering.pick(matches, own[own.len() - 1]), later, ends_in_text)
}
