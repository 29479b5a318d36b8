//! The tree: one array of nodes in document order, and two buffers for all their text.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::iter::successors;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::buckets::Index;
use super::derived::Derived;
use super::kind::Kind;
use super::names::{Name, NameId, Names, NodeKind, Symbol};
use super::problem::Warning;

/// A node's place in document order. An element's attributes follow it, and then its children.
pub(crate) type NodeId = u32;

pub(super) const NONE: NodeId = NodeId::MAX;

#[derive(Clone)]
pub(super) struct Record {
    pub name: NameId,
    pub parent: NodeId,
    /// The first node after the attributes.
    pub content: NodeId,
    /// The first node after the subtree.
    pub end: NodeId,
    /// The string value: in `Tree::text` for the root, elements and text, or else in `Tree::values`.
    pub value: Range<u32>,
    pub line: u32,
}

/// A document that was read. [`Reader`](super::Reader) makes one.
#[derive(Clone)]
pub struct Tree {
    pub(super) kind: Kind,
    /// Tells this document from others. A clone has the same nodes, and keeps it.
    pub(crate) serial: usize,
    pub(super) index: Index,
    pub(crate) derived: Derived,
    pub(super) origin: Option<Origin>,
    /// The absolute URL that the document came from.
    pub(crate) base: Option<Box<str>>,
    pub(super) records: Vec<Record>,
    pub(super) names: Names,
    /// The text nodes in document order, so that an element's text is one slice.
    pub(super) text: String,
    pub(super) values: String,
    /// `None` for a prefix that the document binds to more than one namespace.
    pub(super) prefixes: BTreeMap<String, Option<String>>,
    /// Each `<template>` whose content is outside the tree, and the root of that content.
    pub(super) templates: FxHashMap<NodeId, NodeId>,
    /// Whether HTML was parsed with scripting off.
    pub(super) parses_noscript: bool,
    /// Whether a browser would match classes and ids in any case, for want of a modern doctype.
    pub(crate) is_in_quirks_mode: bool,
    /// KDL or JSON as it was written.
    pub(super) source: String,
    /// Where in `source` each `node` is, in document order.
    pub(super) spans: Vec<(NodeId, Range<u32>)>,
    /// The JSON of each KDL number for which that differs from its text, in document order.
    pub(super) numbers: Vec<(NodeId, Box<str>)>,
    pub(super) warnings: Vec<Warning>,
}

/// The document that was read, for one that lacks some of its nodes.
#[derive(Clone)]
pub(super) struct Origin {
    pub tree: Arc<Tree>,
    /// What each node is in that.
    pub nodes: Vec<NodeId>,
}

/// A value of a KDL document, as JSON has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scalar<'t> {
    /// Also an infinity or NaN, which JSON lacks.
    String(&'t str),
    /// In JSON's syntax, with all its digits.
    Number(&'t str),
    Boolean(bool),
    Null,
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tree").field("kind", &self.kind).finish_non_exhaustive()
    }
}

impl Tree {
    /// What the document was read as.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// What was unexpected in the document.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Whether some `<template>` has content that selectors do not reach. See
    /// [`Reader::templates`](super::Reader::templates).
    pub fn hides_template_content(&self) -> bool {
        !self.templates.is_empty()
    }

    /// Whether some `<noscript>` has markup that was read as text. See
    /// [`Reader::noscript`](super::Reader::noscript).
    pub fn hides_noscript_content(&self) -> bool {
        let noscript = self.symbol("noscript").filter(|_| self.kind == Kind::Html && !self.parses_noscript);
        let is_noscript = |node: &NodeId| {
            Some(self.name(*node).local) == noscript && self.node_kind(*node) == NodeKind::Element
        };
        (0..self.end(Self::ROOT)).filter(is_noscript).any(|node| self.string_value(node).contains('<'))
    }
}

impl Tree {
    pub(crate) const ROOT: NodeId = 0;

    #[inline]
    pub(super) fn record(&self, node: NodeId) -> &Record {
        &self.records[node as usize]
    }

    #[inline]
    pub(crate) fn name_id(&self, node: NodeId) -> NameId {
        self.record(node).name
    }

    #[inline]
    pub(crate) fn name(&self, node: NodeId) -> Name {
        self.names.all[self.name_id(node) as usize]
    }

    #[inline]
    pub(crate) fn local_name(&self, node: NodeId) -> &str {
        self.resolve(self.name(node).local)
    }

    /// All the document's nodes of one kind, in document order.
    pub(crate) fn all(&self, kind: NodeKind) -> impl Iterator<Item = NodeId> {
        (Self::ROOT..self.end(Self::ROOT)).filter(move |&node| self.node_kind(node) == kind)
    }

    #[inline]
    pub(crate) fn node_kind(&self, node: NodeId) -> NodeKind {
        self.name(node).kind
    }

    /// The distinct names, by `NameId`.
    pub(crate) fn names(&self) -> &[Name] {
        &self.names.all
    }

    /// `None` if no name has this text as a part.
    pub(crate) fn symbol(&self, text: &str) -> Option<Symbol> {
        self.names.symbol(text)
    }

    #[inline]
    pub(crate) fn resolve(&self, symbol: Symbol) -> &str {
        self.names.resolve(symbol)
    }

    pub(crate) fn symbol_count(&self) -> usize {
        self.names.symbol_count()
    }

    /// Appends the name as it was written.
    #[inline]
    pub(super) fn write_name(&self, name: Name, out: &mut String) {
        if name.prefix != Symbol::EMPTY {
            out.extend([self.resolve(name.prefix), ":"]);
        }
        out.push_str(self.resolve(name.local));
    }

    /// An attribute's parent is its element.
    #[inline]
    pub(crate) fn parent(&self, node: NodeId) -> Option<NodeId> {
        Some(self.record(node).parent).filter(|&parent| parent != NONE)
    }

    /// The first number after the node's subtree.
    #[inline]
    pub(crate) fn end(&self, node: NodeId) -> NodeId {
        self.record(node).end
    }

    #[inline]
    pub(crate) fn attributes(&self, node: NodeId) -> Range<NodeId> {
        node + 1..self.record(node).content
    }

    /// The descendants, with their attributes among them.
    #[inline]
    pub(crate) fn content(&self, node: NodeId) -> Range<NodeId> {
        self.record(node).content..self.end(node)
    }

    #[inline]
    pub(crate) fn first_child(&self, node: NodeId) -> Option<NodeId> {
        self.content(node).next()
    }

    pub(crate) fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        successors(self.first_child(node), |&child| self.next_sibling(child))
    }

    #[inline]
    pub(crate) fn next_sibling(&self, node: NodeId) -> Option<NodeId> {
        let (siblings, next) = (self.content(self.parent(node)?), self.end(node));
        (siblings.contains(&node) && siblings.contains(&next)).then_some(next)
    }

    /// Climbs from the last node of that sibling, so asking it of all nodes is linear.
    #[inline]
    pub(crate) fn previous_sibling(&self, node: NodeId) -> Option<NodeId> {
        let parent = self.parent(node).filter(|&parent| self.content(parent).start < node)?;
        successors(Some(node - 1), |&it| self.parent(it)).find(|&it| self.record(it).parent == parent)
    }

    /// XPath's string value.
    #[inline]
    pub(crate) fn string_value(&self, node: NodeId) -> &str {
        let Range { start, end } = self.record(node).value;
        let buffer = match self.node_kind(node) {
            NodeKind::Root | NodeKind::Element | NodeKind::Text => &self.text,
            NodeKind::Attribute | NodeKind::Comment | NodeKind::Instruction => &self.values,
        };
        &buffer[start as usize..end as usize]
    }

    /// The value of the attribute that has this local name and no namespace.
    #[inline]
    pub(crate) fn attribute(&self, node: NodeId, local: Symbol) -> Option<&str> {
        let is_it = |name: Name| name.local == local && name.namespace == Symbol::EMPTY;
        let attributes = &self.records[node as usize + 1..self.record(node).content as usize];
        let Range { start, end } =
            attributes.iter().find(|it| is_it(self.names.all[it.name as usize]))?.value;
        Some(&self.values[start as usize..end as usize])
    }

    /// The names of its elements, as [`Translator::element_names`](crate::Translator::element_names) takes
    /// them. KDL and JSON have none to give.
    pub fn element_names(&self) -> BTreeSet<String> {
        let written = |name: &Name| match self.kind {
            Kind::Html => Some(self.resolve(name.local).to_ascii_lowercase()),
            Kind::Xml => Some(format!("{{{}}}{}", self.resolve(name.namespace), self.resolve(name.local))),
            Kind::Kdl | Kind::Json => None,
        };
        self.names().iter().filter(|name| name.kind == NodeKind::Element).filter_map(written).collect()
    }

    /// For Nest and filters: whether the root element only holds the nodes, and is none itself.
    pub(crate) fn has_wrapper(&self) -> bool {
        let elements_in =
            |parent| self.children(parent).filter(|&it| self.node_kind(it) == NodeKind::Element);
        let is_name = |attribute| self.local_name(attribute).eq_ignore_ascii_case("name");
        let mut tops = elements_in(Self::ROOT);
        let only = tops.next().filter(|_| tops.next().is_none() && self.kind != Kind::Json);
        only.is_some_and(|root| !self.attributes(root).any(is_name) && elements_in(root).next().is_some())
    }

    /// Whether some element is in a namespace.
    pub(crate) fn has_namespaces(&self) -> bool {
        self.names().iter().any(|name| name.kind == NodeKind::Element && name.namespace != Symbol::EMPTY)
    }

    /// The prefixes that the document binds to one namespace only, with that namespace.
    pub fn prefixes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.prefixes.iter().filter_map(|(prefix, uri)| Some((prefix.as_str(), uri.as_deref()?)))
    }

    /// The node in the document as it was read.
    pub(crate) fn original(&self, node: NodeId) -> (&Self, NodeId) {
        self.origin.as_ref().map_or((self, node), |origin| (&origin.tree, origin.nodes[node as usize]))
    }

    /// Where in `source` a node of KDL or JSON is.
    pub(super) fn span(&self, node: NodeId) -> Option<Range<u32>> {
        let index = self.spans.binary_search_by_key(&node, |(node, _)| *node).ok()?;
        Some(self.spans[index].1.clone())
    }

    /// What a `value` or a `prop` of a KDL document stands for.
    pub(crate) fn scalar(&self, node: NodeId) -> Option<Scalar<'_>> {
        let kind = self.attribute(node, self.symbol("type").filter(|_| self.kind == Kind::Kdl)?)?;
        let text = self.string_value(node);
        Some(match kind {
            "null" => Scalar::Null,
            "boolean" => Scalar::Boolean(text == "true"),
            "number" if text.ends_with(|c: char| c.is_ascii_digit()) => {
                let found = self.numbers.binary_search_by_key(&node, |(id, _)| *id);
                Scalar::Number(found.map_or(text, |index| &self.numbers[index].1))
            }
            _ => Scalar::String(text),
        })
    }
}
