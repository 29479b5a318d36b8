//! What its attributes change in the look of an element of a page.

use super::look::{Case, Content, Display, Look, Spacing};
use super::style::Style;
use crate::document::tree::{NodeId, Tree};

/// Whether an attribute of this name can change any element's look.
pub(super) fn matters(attribute: &str) -> bool {
    matches!(attribute, "align" | "hidden" | "nowrap" | "popover" | "style")
}

/// Whether an element of this name needs `apply` even without such an attribute.
pub(super) fn has_own_rule(element: &str) -> bool {
    matches!(
        element,
        "audio" | "button" | "dialog" | "input" | "math" | "object" | "select" | "textarea" | "title"
    )
}

pub(super) fn apply(tree: &Tree, element: NodeId, look: &mut Look) {
    let value = |name: &str| {
        tree.attributes(element).find(|&it| tree.local_name(it) == name).map(|it| tree.string_value(it))
    };
    let is = |name, wanted| value(name).is_some_and(|it| it.eq_ignore_ascii_case(wanted));
    let name = tree.local_name(element);
    let is_closed = match name {
        "dialog" => value("open").is_none(),
        "audio" => value("controls").is_none(),
        "input" => is("type", "hidden"),
        // One in the head is hidden with it, and is the head's own text.
        "title" => tree.parent(element).is_none_or(|parent| tree.local_name(parent) != "head"),
        _ => value("popover").is_some(),
    };
    match name {
        "button" | "select" | "textarea" => look.case = Case::AsWritten,
        "math" if is("display", "block") => look.display = Display::Block,
        "td" | "th" if value("nowrap").is_some() => look.spacing = Spacing::Collapse,
        // With nothing to load, it shows what it holds.
        "object" if value("data").is_none() => {
            (look.display, look.content) = (Display::Inline, Content::Flow)
        }
        _ => {}
    }
    let mut style = value("style").map(Style::parse).unwrap_or_default();
    if is_closed || value("hidden").is_some() && !is("hidden", "until-found") {
        style.display.get_or_insert((Display::None, look.content));
    }
    if matches!(name, "embed" | "iframe" | "img" | "object" | "table") {
        style.floats.get_or_insert(is("align", "left") || is("align", "right"));
    }
    if look.display != Display::None {
        style.apply(look);
    }
}
