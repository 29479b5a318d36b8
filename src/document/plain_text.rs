//! A node's text as a reader sees it.

use std::borrow::Cow;

use super::kind::Kind;
use super::names::NodeKind;
use super::tree::{NodeId, Tree};
use crate::base::vocabulary;

pub(super) fn of(tree: &Tree, top: NodeId) -> Cow<'_, str> {
    let is_element = |node: &NodeId| tree.node_kind(*node) == NodeKind::Element;
    let whole = tree.string_value(top);
    if !tree.content(top).any(|node| is_element(&node)) {
        return collapsed(whole.into());
    }
    let mut text = String::with_capacity(whole.len());
    // The ends of the open elements that part words.
    let (mut ends, mut node) = (Vec::new(), tree.content(top).start);
    while node < tree.end(top) {
        while ends.pop_if(|end| *end <= node).is_some() {
            text.push(' ');
        }
        let name = tree.local_name(node);
        match tree.node_kind(node) {
            NodeKind::Text => text.push_str(tree.string_value(node)),
            NodeKind::Element if is_unseen(tree, node, name) => {
                node = tree.end(node);
                continue;
            }
            NodeKind::Element if parts_words(tree, node, name) => {
                text.push(' ');
                ends.push(tree.end(node));
            }
            _ => {}
        }
        node = tree.content(node).start;
    }
    collapsed(text.into())
}

/// In XML, these names mean what they do in HTML only in the namespaces of the web.
fn is_unseen(tree: &Tree, element: NodeId, name: &str) -> bool {
    let is_raw =
        matches!(name, "iframe" | "noembed" | "noframes") || name == "noscript" && !tree.parses_noscript;
    (matches!(name, "script" | "style" | "template") || is_raw && tree.kind == Kind::Html)
        && is_of_web(tree, element)
}

fn is_of_web(tree: &Tree, element: NodeId) -> bool {
    let namespace = tree.resolve(tree.name(element).namespace);
    [crate::base::vocabulary::XHTML_NAMESPACE, vocabulary::SVG_NAMESPACE, vocabulary::MATHML_NAMESPACE]
        .contains(&namespace)
}

/// Other XML has no blocks, so there an element parts words unless it is next to text.
fn parts_words(tree: &Tree, element: NodeId, name: &str) -> bool {
    let is_text =
        |node: NodeId| tree.node_kind(node) == NodeKind::Text && tree.parent(node) == tree.parent(element);
    let is_in_text = is_text(element - 1) || tree.next_sibling(element).is_some_and(is_text);
    vocabulary::is_block(name) || !(is_in_text || is_of_web(tree, element))
}

/// A no-break space is a space too.
fn collapsed(text: Cow<'_, str>) -> Cow<'_, str> {
    let is_tidy = !text.starts_with(' ')
        && !text.ends_with(' ')
        && !text.contains("  ")
        && !text.contains(|c: char| c != ' ' && c.is_whitespace());
    if is_tidy { text } else { text.split_whitespace().collect::<Vec<_>>().join(" ").into() }
}
