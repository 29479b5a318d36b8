//! What a selector found.

use std::fmt;

use crate::diagnostic::Warning;
use crate::document::{Node, NodeId, Scalar, Tree};
use crate::lang::kql::Shape;

/// The nodes that a selector matched, in document order, and the warnings that it drew.
#[derive(Clone)]
pub struct Selection<'t> {
    pub(super) tree: &'t Tree,
    pub(super) nodes: Vec<NodeId>,
    pub(super) map: Option<Box<Mapped>>,
    pub(super) warnings: Vec<Warning>,
}

/// What each accessor of a KDL query's map reads from each matched node.
#[derive(Clone)]
pub(super) struct Mapped {
    pub fields: Vec<(Shape, Vec<Vec<NodeId>>)>,
    pub is_tuple: bool,
}

/// What a KDL query's `=>` makes of a node. It has the shapes of JSON.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value<'t> {
    /// `null`, or something that the node lacks.
    Null,
    /// `true` or `false`.
    Boolean(bool),
    /// A number in JSON's syntax, with all its digits.
    Number(&'t str),
    /// A string or a name. Also `Infinity`, `-Infinity` and `NaN`, which JSON has no number for.
    String(&'t str),
    /// `values()`, or a tuple.
    List(Vec<Value<'t>>),
    /// `props()`, in the order written.
    Properties(Vec<(&'t str, Value<'t>)>),
}

impl<'t> Selection<'t> {
    /// The number of matches.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Whether nothing matched.
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// The matches: elements, or the texts and attributes of `::text` and `::attr()`.
    pub fn iter(&self) -> Iter<'_, 't> {
        Iter { tree: self.tree, nodes: self.nodes.iter() }
    }

    /// The first match.
    pub fn first(&self) -> Option<Node<'t>> {
        self.iter().next()
    }

    /// For a KDL query with `=>`, one value for each match.
    pub fn values(&self) -> Option<impl ExactSizeIterator<Item = Value<'t>>> {
        let map = self.map.as_ref()?;
        Some((0..self.len()).map(|index| {
            let mut fields = map.fields.iter().map(|(shape, sets)| self.field(*shape, &sets[index]));
            if map.is_tuple { Value::List(fields.collect()) } else { fields.next().unwrap_or(Value::Null) }
        }))
    }

    /// Where the result may surprise, at most sixteen.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    fn field(&self, shape: Shape, items: &[NodeId]) -> Value<'t> {
        let mut values = items.iter().map(|&item| self.value(item));
        let keys = items.iter().map(|&item| self.tree.node(item).attribute("name").unwrap_or_default());
        match shape {
            Shape::Single => values.next().unwrap_or(Value::Null),
            Shape::Values => Value::List(values.collect()),
            Shape::Properties => Value::Properties(keys.zip(values).collect()),
        }
    }

    fn value(&self, item: NodeId) -> Value<'t> {
        match self.tree.scalar(item) {
            Some(Scalar::Null) => Value::Null,
            Some(Scalar::Boolean(truth)) => Value::Boolean(truth),
            Some(Scalar::Number(digits)) => Value::Number(digits),
            Some(Scalar::String(text)) => Value::String(text),
            None => Value::String(self.tree.string_value(item)),
        }
    }
}

/// The nodes of a [`Selection`], in document order.
#[derive(Clone, Debug)]
pub struct Iter<'s, 't> {
    tree: &'t Tree,
    nodes: std::slice::Iter<'s, NodeId>,
}

impl<'t> Iterator for Iter<'_, 't> {
    type Item = Node<'t>;

    fn next(&mut self) -> Option<Node<'t>> {
        self.nodes.next().map(|&node| self.tree.node(node))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.nodes.size_hint()
    }
}

impl DoubleEndedIterator for Iter<'_, '_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.nodes.next_back().map(|&node| self.tree.node(node))
    }
}

impl ExactSizeIterator for Iter<'_, '_> {}

impl<'s, 't> IntoIterator for &'s Selection<'t> {
    type Item = Node<'t>;
    type IntoIter = Iter<'s, 't>;

    fn into_iter(self) -> Iter<'s, 't> {
        self.iter()
    }
}

/// The nodes of a [`Selection`] that was given up, in document order.
#[derive(Clone, Debug)]
pub struct IntoIter<'t> {
    tree: &'t Tree,
    nodes: std::vec::IntoIter<NodeId>,
}

impl<'t> Iterator for IntoIter<'t> {
    type Item = Node<'t>;

    fn next(&mut self) -> Option<Node<'t>> {
        self.nodes.next().map(|node| self.tree.node(node))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.nodes.size_hint()
    }
}

impl DoubleEndedIterator for IntoIter<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.nodes.next_back().map(|node| self.tree.node(node))
    }
}

impl ExactSizeIterator for IntoIter<'_> {}

impl<'t> IntoIterator for Selection<'t> {
    type Item = Node<'t>;
    type IntoIter = IntoIter<'t>;

    fn into_iter(self) -> IntoIter<'t> {
        IntoIter { tree: self.tree, nodes: self.nodes.into_iter() }
    }
}

impl fmt::Debug for Selection<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
