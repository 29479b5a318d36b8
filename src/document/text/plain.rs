//! The text on one line.

use std::borrow::Cow;

use super::layout::Layout;
use super::rules::{Rules, is_of_web};
use super::walk::{Event, Reach, walk};
use crate::document::names::NodeKind;
use crate::document::tree::{NodeId, Tree};

pub(crate) fn plain(tree: &Tree, top: NodeId) -> Cow<'_, str> {
    let whole = tree.string_value(top);
    let rules = Rules::of(tree);
    let layout = (rules.may_change_case && !tree.content(top).is_empty()).then(|| Layout::of(tree));
    let holds_elements = || tree.content(top).any(|node| tree.node_kind(node) == NodeKind::Element);
    if whole.is_empty() || layout.is_none() && !rules.may_hold_fallback(tree, top) && !holds_elements() {
        return if is_tidy(whole.trim()) { whole.trim().into() } else { collapsed(whole).into() };
    }
    let mut text = String::with_capacity(whole.len());
    walk(tree, top, Reach::Shown, |event, node, look| match event {
        Event::Text => layout
            .map(|it| it.0[node as usize].case)
            .unwrap_or_default()
            .write(tree.string_value(node), &mut text),
        Event::Open | Event::Close if look.parts_words() => text.push(' '),
        Event::Open | Event::Close => {}
    });
    if is_tidy(&text) { text } else { collapsed(&text) }.into()
}

/// Whether this is a script or a style, or the text of one.
pub(crate) fn is_code(tree: &Tree, node: NodeId) -> bool {
    let element = tree.parent(node).filter(|_| tree.node_kind(node) == NodeKind::Text).unwrap_or(node);
    let name = tree.name(element);
    name.kind == NodeKind::Element
        && matches!(tree.resolve(name.local), "script" | "style")
        && is_of_web(tree, name)
}

/// A no-break space is a space too.
fn is_tidy(text: &str) -> bool {
    text.split(' ').all(|word| !word.is_empty() && !word.contains(char::is_whitespace)) || text.is_empty()
}

fn collapsed(text: &str) -> String {
    let mut out = String::with_capacity(text.len() + 1);
    text.split_whitespace().for_each(|word| out.extend([word, " "]));
    out.pop();
    out
}
