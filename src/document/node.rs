//! What a program can ask of a node.

use std::borrow::Cow;
use std::fmt;

use super::kind::Kind;
use super::names::{NodeKind, Symbol};
use super::problem::Error;
use super::tree::{NodeId, Tree};
use super::{html, kdl, xml};

/// A node of a [`Tree`]: an element, an attribute, a text, or the document itself.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub(crate) tree: &'t Tree,
    pub(crate) id: NodeId,
}

impl Tree {
    /// The document itself, which is the parent of the outermost element.
    pub fn root(&self) -> Node<'_> {
        self.node(Self::ROOT)
    }

    pub(crate) fn node(&self, id: NodeId) -> Node<'_> {
        Node { tree: self, id }
    }

    /// The XML view of a KDL document, indented.
    ///
    /// # Errors
    ///
    /// If the document is not KDL, or has a character that XML cannot hold.
    pub fn xml_view(&self) -> Result<String, Error> {
        match self.first_child(Self::ROOT) {
            Some(document) if self.kind == Kind::Kdl => xml::view(self, document),
            _ => Err(Error::whole("`--emit xml` is for KDL, and this file is HTML or XML")),
        }
    }
}

impl<'t> Node<'t> {
    /// Whether this is an element, or a node of KDL.
    pub fn is_element(self) -> bool {
        self.tree.node_kind(self.id) == NodeKind::Element
    }

    /// An element's or an attribute's name, with the prefix that it was written with. Empty for text.
    pub fn name(self) -> Cow<'t, str> {
        let name = self.tree.name(self.id);
        let local = self.tree.resolve(name.local);
        match name.prefix {
            Symbol::EMPTY => local.into(),
            prefix => format!("{}:{local}", self.tree.resolve(prefix)).into(),
        }
    }

    /// All the text inside an element, or an attribute's value.
    pub fn text(self) -> &'t str {
        self.tree.string_value(self.id)
    }

    /// The names and values of an element's attributes, in the order written. In XML, the
    /// declarations of namespaces are not among them.
    pub fn attributes(self) -> impl Iterator<Item = (Cow<'t, str>, &'t str)> {
        self.tree.attributes(self.id).map(|id| self.tree.node(id)).map(|it| (it.name(), it.text()))
    }

    /// The value of the attribute with this [name](Self::name).
    pub fn attribute(self, name: &str) -> Option<&'t str> {
        self.attributes().find(|(written, _)| written == name).map(|(_, value)| value)
    }

    /// The elements, texts, comments and processing instructions directly inside this node.
    pub fn children(self) -> impl Iterator<Item = Node<'t>> {
        self.tree.children(self.id).map(|id| self.tree.node(id))
    }

    /// The line on which the node starts, from 1. An attribute has its element's line.
    pub fn line(self) -> usize {
        self.tree.record(self.id).line as usize
    }

    /// An element's markup: HTML as `outerHTML` gives it, XML with the namespaces that it uses
    /// declared, KDL as it was written. For an attribute or a text, this is its [text](Self::text).
    pub fn markup(self) -> String {
        let mut markup = String::new();
        self.write_markup(&mut markup);
        markup
    }

    /// Appends the [markup](Self::markup) to `out`.
    pub fn write_markup(self, out: &mut String) {
        let Self { tree, id } = self;
        match tree.node_kind(id) {
            NodeKind::Root => self.children().for_each(|child| child.write_markup(out)),
            NodeKind::Element if tree.kind == Kind::Html => html::write(tree, id, out),
            NodeKind::Element => match tree.spans.binary_search_by_key(&id, |(node, _)| *node) {
                Ok(index) => kdl::write(&tree.source, tree.spans[index].1.clone(), self.text(), out),
                Err(_) => xml::write(tree, id, out),
            },
            _ => out.push_str(self.text()),
        }
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Node").field("name", &self.name()).field("line", &self.line()).finish()
    }
}
