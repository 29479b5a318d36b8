//! Servo's matcher. It knows no scopes, so each is spelled with `:scope`.

use scraper::{ElementRef, Selector};
use selpath::Scope;

use super::model::{Complex, Simple};

/// Those of `elements` that `list` selects, unless Servo cannot tell.
pub fn select<'e>(
    list: &[Complex],
    scope: Scope,
    context: Option<ElementRef<'e>>,
    elements: &[ElementRef<'e>],
) -> Option<Vec<ElementRef<'e>>> {
    let spelled = |member: &Complex| match (scope, context) {
        (Scope::Query | Scope::SelfNode | Scope::Document, _) => Some(member.to_string()),
        _ if member.mentions_scope() => None,
        (Scope::Within, Some(_)) => Some(format!(":scope {member}")),
        (Scope::Subtree, Some(_)) => {
            Some(format!(":scope {member}, {}", member.starting_with(Simple::Scope)))
        }
        (Scope::Bare, Some(_)) => Some(format!(":scope > {member}")),
        (Scope::Bare, None) => Some(member.starting_with(Simple::Keyword(":root")).to_string()),
        _ => Some(member.to_string()),
    };
    let text = list.iter().map(spelled).collect::<Option<Vec<_>>>()?.join(", ");
    // scraper does not enable `of S`, and `:is()` would drop it silently.
    let selector = Selector::parse(&text).ok().filter(|_| !text.contains(" of "))?;
    let is_in_scope = |element: &ElementRef<'e>| match scope {
        Scope::Query => context.is_none_or(|context| element.ancestors().any(|it| it.id() == context.id())),
        Scope::SelfNode => context == Some(*element),
        _ => true,
    };
    let matches = |element: &ElementRef<'e>| {
        selector.matches_with_scope(element, context.filter(|_| scope != Scope::Document))
    };
    Some(elements.iter().copied().filter(is_in_scope).filter(matches).collect())
}
