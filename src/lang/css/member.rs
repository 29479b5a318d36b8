//! Rewrites the members of a selector list into a form that one path can select.

use crate::base::words::quoted;
use crate::diagnostic::{Error, Hint, hint};
use crate::lang::css::ast::{Argument, Combinator, Kind, Name, Part, Prefix, PseudoElement, Selector};
use crate::lang::css::hints;
use crate::lang::css::pseudo::Pseudo;
use crate::options::{Options, Scope};

pub(super) struct Member<'s> {
    /// Selects elements: any pseudo-element has moved to `output`.
    pub selector: Selector<'s>,
    pub output: Output<'s>,
}

/// What a member yields for the elements that it matches.
#[derive(Clone)]
pub(super) enum Output<'s> {
    Elements,
    /// `p::text`
    ChildText,
    /// `p ::text`, and `::text` alone. The selector's last compound is `*` and stands for the
    /// text nodes themselves.
    AllText,
    Attribute(Name<'s>),
    /// `p ::text` as a step from `p`, which is how cssselect's callers get it.
    TextBelow,
    /// The same for `p ::attr(a)`.
    AttributeAtOrBelow(Name<'s>),
}

pub(super) fn members<'s>(
    list: Vec<Selector<'s>>,
    source: &str,
    options: &Options,
) -> Result<Vec<Member<'s>>, Error> {
    let scope = options.scope();
    // In the other scopes the `p` of `p ::text` may be above the context node.
    let steps_below = options.reading.is_spliced && !matches!(scope, Scope::Query | Scope::SelfNode);
    let mut members = Vec::with_capacity(list.len());
    let mut add = |selector, output: &Output<'s>| {
        let mut budget = if matches!(scope, Scope::Document | Scope::SelfNode) { 0 } else { MOST_LIFTED };
        lift_scope(selector, &mut budget, &mut |selector| {
            members.push(Member { selector, output: output.clone() })
        });
    };
    for mut selector in list {
        if scope == Scope::SelfNode && selector.leading_combinator().is_some() {
            let message = "a selector that starts with a combinator cannot match the context node itself";
            return Err(Error::not_expressible(selector.parts[0].span.clone(), message)
                .with_hint(hint!("use another ", Hint::named("scope"))));
        }
        let mut output = take_output(&mut selector, source, options)?;
        if selector.parts.len() > 2 && ends_with_any_descendant(&selector.parts) {
            let above = || Selector { parts: selector.parts[..selector.parts.len() - 2].to_vec() };
            match &output {
                Output::AllText if steps_below => (selector, output) = (above(), Output::TextBelow),
                Output::Attribute(name) if steps_below => {
                    (selector, output) = (above(), Output::AttributeAtOrBelow(name.clone()))
                }
                // To parsel, `p ::attr(a)` takes in the attribute of `p` too.
                Output::Attribute(_) => add(above(), &output),
                _ => {}
            }
        }
        add(selector, &output);
    }
    Ok(members)
}

fn take_output<'s>(
    selector: &mut Selector<'s>,
    source: &str,
    options: &Options,
) -> Result<Output<'s>, Error> {
    let is_rendered = |part: &&Part<'_>| {
        matches!(
            part.kind,
            Kind::PseudoElement(PseudoElement::Rendered, _) | Kind::PseudoClass(Pseudo::OldPseudoElement, _)
        )
    };
    if let Some(part) = selector.parts.iter().find(is_rendered) {
        let message = format!(
            "{} is a pseudo-element: it is no node, so XPath cannot select it",
            quoted(&source[part.span.clone()])
        );
        return Err(Error::not_expressible(part.span.clone(), message)
            .with_hint(hints::for_pseudo_element(&source[part.span.start..part.name_end])));
    }
    let Some(Part { kind: Kind::PseudoElement(_, argument), span, .. }) =
        selector.parts.pop_if(|last| matches!(last.kind, Kind::PseudoElement(..)))
    else {
        return Ok(Output::Elements);
    };
    if let Some([text, attribute]) = options.row().and_then(|row| row.reading_calls) {
        let call = if matches!(argument, Argument::None) { text } else { attribute };
        return Err(Error::not_expressible(span, "this tool finds only elements")
            .with_hint(format!("leave this out, and read {call} of each match")));
    }
    if selector.parts.last().is_none_or(|last| last.combinator().is_some()) {
        selector.parts.push(Part::new(Kind::Type(Name::unprefixed(None, span.clone())), span));
    }
    Ok(match argument {
        Argument::AttributeName(name) => Output::Attribute(name),
        _ if options.scope() != Scope::SelfNode && ends_with_any_descendant(&selector.parts) => {
            Output::AllText
        }
        _ => Output::ChildText,
    })
}

/// Whether the selector is `*`, or ends in a space and `*`.
fn ends_with_any_descendant(parts: &[Part<'_>]) -> bool {
    let Some((last, before)) = parts.split_last() else { return false };
    matches!(last.kind, Kind::Type(Name { prefix: Prefix::Unstated, local: None, .. }))
        && before.last().is_none_or(|part| part.combinator() == Some(Combinator::Descendant))
}

/// How many selectors one member may become. Each is a copy, and lifts can multiply.
const MOST_LIFTED: usize = 16;

/// XPath 1.0 cannot name the context node inside a predicate, but it can start a path there.
/// So `:is(:scope > a, b) c` becomes `:scope > a c, :is(b) c`.
fn lift_scope<'s>(mut selector: Selector<'s>, budget: &mut usize, emit: &mut dyn FnMut(Selector<'s>)) {
    while *budget > 0
        && let Some((at, alternative)) = take_liftable(&mut selector)
    {
        *budget -= 1;
        let subject_start =
            alternative.parts.iter().rposition(|part| part.combinator().is_some()).map_or(0, |link| link + 1);
        let (ancestry, subject) = alternative.parts.split_at(subject_start);
        // Only an alternative from the first compound has an ancestry.
        let parts = [ancestry, &selector.parts[..at], subject, &selector.parts[at + 1..]];
        lift_scope(Selector { parts: parts.concat() }, budget, emit);
    }
    emit(selector);
}

/// Removes from an `:is()` an alternative that has `:scope` in it and can take its place.
fn take_liftable<'s>(selector: &mut Selector<'s>) -> Option<(usize, Selector<'s>)> {
    let mut in_first_compound = true;
    for (at, part) in selector.parts.iter_mut().enumerate() {
        in_first_compound &= part.combinator().is_none();
        if let Kind::PseudoClass(Pseudo::Is | Pseudo::Where, Argument::Selectors(list)) = &mut part.kind {
            let fits = |alternative: &Selector<'_>| in_first_compound || alternative.compounds().count() == 1;
            if let Some(index) =
                list.iter().position(|alternative| requires_scope(alternative) && fits(alternative))
            {
                return Some((at, list.remove(index)));
            }
        }
    }
    None
}

fn requires_scope(selector: &Selector<'_>) -> bool {
    selector.parts.iter().any(|part| match &part.kind {
        Kind::PseudoClass(Pseudo::Is | Pseudo::Where, argument) => {
            argument.selectors().iter().any(requires_scope)
        }
        _ => part.is_scope(),
    })
}
