//! What a program can ask of a node.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::kind::Kind;
use super::names::{NodeKind, Symbol};
use super::problem::Error;
use super::tree::{NodeId, Tree};
use super::{html, json, kdl, text, xml};

/// A node of a [`Tree`]: an element, an attribute, a text, or the document itself.
///
/// Two are equal if they are the same node of the same document.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub(crate) tree: &'t Tree,
    pub(crate) id: NodeId,
}

/// Stands for a [`Node`] without borrowing its tree. Those of one tree are in document order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id {
    tree: usize,
    node: NodeId,
}

impl Tree {
    /// The node that has this [id](Node::id), unless it is one of another document.
    pub fn get(&self, id: Id) -> Option<Node<'_>> {
        (id.tree == self.serial).then(|| self.node(id.node))
    }

    /// The document itself, which is the parent of the outermost element.
    pub fn root(&self) -> Node<'_> {
        self.node(Self::ROOT)
    }

    pub(crate) fn node(&self, id: NodeId) -> Node<'_> {
        Node { tree: self, id }
    }

    /// The XML view of a KDL or JSON document, indented.
    ///
    /// # Errors
    ///
    /// If the document is neither, or has a name or a character that XML cannot hold.
    pub fn xml_view(&self) -> Result<String, Error> {
        match self.first_child(Self::ROOT) {
            Some(document) if self.kind == Kind::Kdl => xml::view(self, document),
            _ if self.kind == Kind::Json => json::view(self),
            _ => Err(Error::whole("only KDL and JSON have an XML view, and this file is HTML or XML")),
        }
    }
}

impl<'t> Node<'t> {
    /// What [`Tree::get`] takes to find it again.
    pub fn id(self) -> Id {
        Id { tree: self.tree.serial, node: self.id }
    }

    /// What it is.
    pub fn kind(self) -> NodeKind {
        self.tree.node_kind(self.id)
    }

    /// The element or the document that holds it. An attribute's is its element.
    pub fn parent(self) -> Option<Self> {
        self.tree.parent(self.id).map(|parent| self.tree.node(parent))
    }

    /// The node after it among its parent's [children](Self::children), which may be a text or a comment.
    ///
    /// ```
    /// let tree = selpath::document::Tree::parse("<r><a/> <b/></r>")?;
    /// let a = tree.root().children().flat_map(|r| r.children()).next().unwrap();
    /// assert_eq!(a.next_sibling().unwrap().text(), " ");
    /// let mut later = std::iter::successors(a.next_sibling(), |it| it.next_sibling());
    /// assert_eq!(later.find(|it| it.is_element()).unwrap().name(), "b");
    /// # Ok::<(), selpath::document::Error>(())
    /// ```
    pub fn next_sibling(self) -> Option<Self> {
        self.tree.next_sibling(self.id).map(|sibling| self.tree.node(sibling))
    }

    /// The node before it among its parent's [children](Self::children), which may be a text or a comment.
    pub fn previous_sibling(self) -> Option<Self> {
        self.tree.previous_sibling(self.id).map(|sibling| self.tree.node(sibling))
    }

    /// Whether this is an element, or a node of KDL or JSON.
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

    /// The text as a reader sees it, on one line. White space is collapsed and trimmed, line breaks,
    /// blocks and cells part words, and what is hidden inside the node is left out, such as a script.
    ///
    /// ```
    /// let tree = selpath::document::Reader::new().read(b"<p> Mint<br>lea<b>ves</b><script>x()</script>")?;
    /// assert_eq!(tree.root().plain_text(), "Mint leaves");
    /// # Ok::<(), selpath::document::Error>(())
    /// ```
    pub fn plain_text(self) -> Cow<'t, str> {
        text::plain(self.tree, self.id)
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
    /// declared, KDL as it was written, JSON on one line. For an attribute or a text, this is its [text](Self::text).
    /// For the document, it is the markup of its elements.
    pub fn markup(self) -> String {
        let mut markup = String::new();
        self.write_markup(&mut markup);
        markup
    }

    /// Appends the [markup](Self::markup) to `out`.
    pub fn write_markup(self, out: &mut String) {
        let Self { tree, id } = self;
        match (tree.node_kind(id), tree.span(id)) {
            (NodeKind::Root, _) => {
                self.children().filter(|it| it.is_element()).for_each(|it| it.write_markup(out))
            }
            (_, Some(span)) if tree.kind == Kind::Json => json::write(&tree.source, span, out),
            (_, Some(span)) => kdl::write(&tree.source, span, out),
            (NodeKind::Element, None) if tree.kind == Kind::Html => html::write(tree, id, out),
            (NodeKind::Element, None) => xml::write(tree, id, out),
            _ => out.push_str(self.text()),
        }
    }

    /// The markup of the children: for HTML, `innerHTML`. Nodes of KDL and JSON each get a line.
    pub(crate) fn inner_markup(self) -> String {
        let mut markup = String::new();
        match self.kind() {
            NodeKind::Element if self.tree.span(self.id).is_some() => {
                let nodes = self.children().filter(|child| self.tree.span(child.id).is_some());
                markup = nodes.map(Self::markup).collect::<Vec<_>>().join("\n");
            }
            NodeKind::Element if self.tree.kind == Kind::Html => {
                html::write_inner(self.tree, self.id, &mut markup)
            }
            NodeKind::Element => {
                self.children().for_each(|child| xml::write(self.tree, child.id, &mut markup))
            }
            _ => self.write_markup(&mut markup),
        }
        markup
    }
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id()
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id().hash(state);
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Node").field("name", &self.name()).field("line", &self.line()).finish()
    }
}
