//! An element as HTML, as `outerHTML` gives it.

use crate::document::escape::Escapes;
use crate::document::names::{HTML_NAMESPACE, NodeKind};
use crate::document::sniff::is_void;
use crate::document::tree::{NodeId, Tree};

pub(in crate::document) fn write(tree: &Tree, element: NodeId, out: &mut String) {
    // For each open element: its name, the sibling after it, and whether its parent's text is raw.
    let mut open = Vec::new();
    let (mut next, mut is_raw) = (Some(element), false);
    loop {
        let Some(node) = next else {
            let Some((name, after, was_raw)) = open.pop() else { return };
            out.extend(["</", name, ">"]);
            (next, is_raw) = (after, was_raw);
            continue;
        };
        next = tree.next_sibling(node).filter(|_| node != element);
        let name = tree.name(node);
        match name.kind {
            NodeKind::Text if is_raw => out.push_str(tree.string_value(node)),
            NodeKind::Text => Escapes::HTML_TEXT.write(tree.string_value(node), out),
            NodeKind::Comment => out.extend(["<!--", tree.string_value(node), "-->"]),
            NodeKind::Instruction => {
                out.extend(["<?", tree.resolve(name.local), " ", tree.string_value(node), "?>"])
            }
            _ => {
                let local = tree.resolve(name.local);
                let is_html = || tree.resolve(name.namespace) == HTML_NAMESPACE;
                start_tag(tree, node, local, out);
                if !(is_void(local) && is_html()) {
                    open.push((local, next, is_raw));
                    is_raw = holds_raw_text(tree, local) && is_html();
                    next = tree.first_child(node).or_else(|| tree.first_child(*tree.templates.get(&node)?));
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

fn holds_raw_text(tree: &Tree, name: &str) -> bool {
    match name {
        "style" | "script" | "xmp" | "iframe" | "noembed" | "noframes" | "plaintext" => true,
        "noscript" => !tree.parses_noscript,
        _ => false,
    }
}
