//! An element as HTML, as `outerHTML` gives it.

use crate::document::escape::Escapes;
use crate::document::names::{HTML_NAMESPACE, NodeKind};
use crate::document::sniff::{is_raw, is_void};
use crate::document::tree::{NodeId, Tree};

pub(in crate::document) fn write(tree: &Tree, element: NodeId, out: &mut String) {
    write_nodes(tree, Some(element), tree.next_sibling(element), false, out);
}

pub(in crate::document) fn write_inner(tree: &Tree, parent: NodeId, out: &mut String) {
    write_nodes(tree, first_child(tree, parent), None, holds_raw_text(tree, parent), out);
}

/// Writes the siblings from `next` on, up to `end`.
fn write_nodes(
    tree: &Tree,
    mut next: Option<NodeId>,
    end: Option<NodeId>,
    mut is_in_raw: bool,
    out: &mut String,
) {
    // For each open element: its name, the sibling after it, and whether its parent's text is raw.
    let mut open = Vec::new();
    loop {
        let Some(node) = next else {
            let Some((name, after, was_raw)) = open.pop() else { return };
            out.extend(["</", name, ">"]);
            (next, is_in_raw) = (after, was_raw);
            continue;
        };
        next = tree.next_sibling(node).filter(|&it| Some(it) != end);
        let name = tree.name(node);
        match name.kind {
            NodeKind::Text if is_in_raw => out.push_str(tree.string_value(node)),
            NodeKind::Text => Escapes::HTML_TEXT.write(tree.string_value(node), out),
            NodeKind::Comment => out.extend(["<!--", tree.string_value(node), "-->"]),
            NodeKind::Instruction => {
                out.extend(["<?", tree.resolve(name.local), " ", tree.string_value(node), "?>"])
            }
            _ => {
                let local = tree.resolve(name.local);
                start_tag(tree, node, local, out);
                if !(is_void(local) && is_html(tree, node)) {
                    open.push((local, next, is_in_raw));
                    (next, is_in_raw) = (first_child(tree, node), holds_raw_text(tree, node));
                }
            }
        }
    }
}

fn start_tag(tree: &Tree, element: NodeId, name: &str, out: &mut String) {
    out.push('<');
    out.push_str(name);
    for attribute in tree.attributes(element) {
        out.push(' ');
        tree.write_name(tree.name(attribute), out);
        out.push_str("=\"");
        Escapes::HTML_ATTRIBUTE.write(tree.string_value(attribute), out);
        out.push('"');
    }
    out.push('>');
}

fn first_child(tree: &Tree, parent: NodeId) -> Option<NodeId> {
    tree.first_child(parent).or_else(|| tree.first_child(*tree.templates.get(&parent)?))
}

fn is_html(tree: &Tree, element: NodeId) -> bool {
    tree.resolve(tree.name(element).namespace) == HTML_NAMESPACE
}

fn holds_raw_text(tree: &Tree, element: NodeId) -> bool {
    let name = tree.local_name(element);
    is_raw(name) && is_html(tree, element) && !(tree.parses_noscript && name == "noscript")
}
