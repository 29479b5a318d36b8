//! An element as XML that stands alone: it declares the namespaces that it uses.

use rustc_hash::{FxHashMap, FxHashSet};
use xmlparser::XmlCharExt;

use crate::base::words::quoted;
use crate::document::escape::Escapes;
use crate::document::names::{Name, NodeKind, Symbol};
use crate::document::problem::Error;
use crate::document::tree::{NodeId, Tree};

pub(in crate::document) fn write(tree: &Tree, element: NodeId, out: &mut String) {
    Writer::new(tree, out, false).write(element);
}

/// With each child on a line of its own, for a tree in which no text stands beside an element.
pub(in crate::document) fn view(tree: &Tree, element: NodeId) -> Result<String, Error> {
    let names = (element..tree.end(element)).filter(|&it| tree.node_kind(it) == NodeKind::Attribute);
    if let Some(name) = names.map(|it| tree.local_name(it)).find(|name| !is_name(name)) {
        return Err(Error::whole(format!(
            "the document has the key {}, which XML cannot hold",
            quoted(name)
        )));
    }
    let mut view = String::new();
    Writer::new(tree, &mut view, true).write(element);
    match view.chars().find(|c| !c.is_xml_char()) {
        Some(c) => Err(Error::whole(format!(
            "the document has the character U+{:04X}, which XML cannot hold",
            u32::from(c)
        ))),
        None => Ok(view),
    }
}

fn is_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_xml_name_start() && c != ':')
        && name.chars().all(|c| c.is_xml_name())
        && name != "xmlns"
}

struct Writer<'w> {
    tree: &'w Tree,
    out: &'w mut String,
    indents: bool,
    open: Vec<NodeId>,
    /// The namespace of each prefix. One that is missing has none.
    bound: FxHashMap<Symbol, Symbol>,
    /// For each declaration in scope: its element, its prefix, and what that was bound to before.
    shadowed: Vec<(NodeId, Symbol, Symbol)>,
}

impl<'w> Writer<'w> {
    fn new(tree: &'w Tree, out: &'w mut String, indents: bool) -> Self {
        Self { tree, out, indents, open: Vec::new(), bound: FxHashMap::default(), shadowed: Vec::new() }
    }

    fn write(&mut self, element: NodeId) {
        let tree = self.tree;
        let mut node = element;
        while node < tree.end(element) {
            let (name, value) = (tree.name(node), tree.string_value(node));
            match name.kind {
                NodeKind::Text => Escapes::XML_TEXT.write(value, self.out),
                NodeKind::Comment => self.out.extend(["<!--", value, "-->"]),
                NodeKind::Instruction => {
                    let gap = if value.is_empty() { "" } else { " " };
                    self.out.extend(["<?", tree.resolve(name.local), gap, value, "?>"]);
                }
                _ => self.start_tag(node, name),
            }
            node = tree.content(node).start;
            while let Some(ended) = self.open.pop_if(|open| tree.end(*open) == node) {
                self.end_tag(ended);
            }
        }
    }

    fn start_tag(&mut self, element: NodeId, name: Name) {
        if !self.open.is_empty() {
            self.new_line();
        }
        self.out.push('<');
        self.tree.write_name(name, self.out);
        self.declare(element, name);
        let mut written = FxHashSet::default();
        for attribute in self.tree.attributes(element) {
            let name = self.tree.name(attribute);
            if name.prefix != Symbol::EMPTY {
                self.declare(element, name);
            }
            if self.indents {
                // A view declares no prefix. A filter takes a dot for the colon, and the first with a name.
                let dotted = self.tree.resolve(name.local).replace(':', ".");
                if !written.insert(dotted.clone()) {
                    continue;
                }
                self.out.extend([" ", &dotted]);
            } else {
                self.out.push(' ');
                self.tree.write_name(name, self.out);
            }
            self.value(self.tree.string_value(attribute));
        }
        self.out.push_str(if self.tree.content(element).is_empty() { "/>" } else { ">" });
        self.open.push(element);
    }

    fn end_tag(&mut self, element: NodeId) {
        if let Some(first) = self.tree.first_child(element) {
            if self.tree.node_kind(first) == NodeKind::Element {
                self.new_line();
            }
            self.out.push_str("</");
            self.tree.write_name(self.tree.name(element), self.out);
            self.out.push('>');
        }
        while let Some((_, prefix, before)) = self.shadowed.pop_if(|(owner, ..)| *owner == element) {
            self.bound.insert(prefix, before);
        }
    }

    fn new_line(&mut self) {
        if self.indents {
            self.out.extend(["\n", &"  ".repeat(self.open.len())]);
        }
    }

    fn declare(&mut self, element: NodeId, name: Name) {
        let before = self.bound.get(&name.prefix).copied().unwrap_or(Symbol::EMPTY);
        let prefix = self.tree.resolve(name.prefix);
        if before != name.namespace && prefix != "xml" {
            self.bound.insert(name.prefix, name.namespace);
            self.shadowed.push((element, name.prefix, before));
            self.out.extend([" xmlns", if prefix.is_empty() { "" } else { ":" }, prefix]);
            self.value(self.tree.resolve(name.namespace));
        }
    }

    fn value(&mut self, value: &str) {
        self.out.push_str("=\"");
        Escapes::XML_ATTRIBUTE.write(value, self.out);
        self.out.push('"');
    }
}
