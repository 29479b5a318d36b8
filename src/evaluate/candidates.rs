//! Looks a step's tests up in the index, so that it need not visit every node on its axis.

use std::borrow::Cow;
use std::ops::Range;

use super::axis::{between, union};
use super::route::Step;
use super::run::Run;
use crate::document::index::{Key, table};
use crate::document::{NodeId, NodeKind, Symbol};
use crate::xpath::{Axis, Expr, Function, Node, NodeTest, Op};

/// A run indexes the namespaces once it has asked for this many, since that takes a pass over the tree.
const FEW_NAMESPACES: usize = 16;

impl<'r> Run<'r> {
    /// The fewest elements in `span` that the index can name, among which are all that pass the step's tests.
    pub fn candidates(&self, step: &Step, span: &Range<NodeId>) -> Option<Cow<'_, [NodeId]>> {
        let named = match step.test {
            NodeTest::Node | NodeTest::Text => return None,
            test => self.tested_name(test).map(|local| self.look_up(Key::LocalName(local), span)),
        };
        fewest(step.filters.iter().filter_map(|&filter| self.candidates_for(filter, span)).chain(named))
    }

    /// The same for one test.
    pub fn candidates_for(&self, test: Expr, span: &Range<NodeId>) -> Option<Cow<'_, [NodeId]>> {
        let each = |op| self.operands(test, op).into_iter().map(|operand| self.candidates_for(operand, span));
        match self.node(test) {
            Node::Binary { op: Op::And, .. } => fewest(each(Op::And).flatten()),
            Node::Binary { op: Op::Or, .. } => {
                let lists: Vec<_> = each(Op::Or).collect::<Option<_>>()?;
                Some(union(lists.into_iter().map(Cow::into_owned)).into())
            }
            _ => {
                let by_key = self.key(test).map(|key| self.look_up(key, span));
                let by_namespace = self.namespace(test).and_then(|it| self.in_namespace(it));
                fewest(by_key.into_iter().chain(by_namespace.map(|all| between(all, span.clone()).into())))
            }
        }
    }

    fn in_namespace(&self, namespace: Symbol) -> Option<&[NodeId]> {
        let tree = self.tree;
        if self.namespaces_asked.borrow().len() < FEW_NAMESPACES {
            self.namespaces_asked.borrow_mut().insert(namespace);
            return None;
        }
        let elements = tree.all(NodeKind::Element);
        let index = self.namespaces.get_or_init(|| table(elements.map(|it| (tree.name(it).namespace, it))));
        Some(index.get(&namespace).map_or(&[], Vec::as_slice))
    }

    /// The namespace that an element needs in order to pass `test`.
    fn namespace(&self, test: Expr) -> Option<Symbol> {
        let Node::Binary { op: Op::Equal | Op::TightEqual, left, right } = self.node(test) else {
            return None;
        };
        if self.is_own(left, Function::NamespaceUri) {
            return self.tree.symbol(self.literal(right)?);
        }
        self.namesake(left, right).map(|other| self.tree.name(other).namespace)
    }

    /// The node of the variable in `node-name(.) = node-name($other)`.
    fn namesake(&self, left: Expr, right: Expr) -> Option<NodeId> {
        self.bound(self.call(right, Function::NodeName)?[0]).filter(|_| self.is_own(left, Function::NodeName))
    }

    /// Whether `expr` calls `function` on the context node.
    fn is_own(&self, expr: Expr, function: Function) -> bool {
        self.call(expr, function).is_some_and(|[of, ..]| of == Expr::CONTEXT)
    }

    fn look_up(&self, key: Key<'_>, span: &Range<NodeId>) -> Cow<'r, [NodeId]> {
        between(self.tree.find(key), span.clone()).into()
    }

    /// What an element needs in order to pass `test`.
    fn key(&self, test: Expr) -> Option<Key<'r>> {
        match self.node(test) {
            Node::Binary { op: Op::Equal | Op::TightEqual, left, right } => match self.own_attribute(left) {
                Some("id") => self.literal(right).map(Key::Id),
                Some(name) => self.literal(right).map(|_| Key::Attribute(name)),
                None if self.is_own(left, Function::LocalName) => self.literal(right).map(Key::LocalName),
                None => Some(Key::LocalName(self.tree.local_name(self.namesake(left, right)?))),
            },
            Node::Step { from: Expr::CONTEXT, axis: Axis::Itself, test } => {
                self.tested_name(test).map(Key::LocalName)
            }
            _ => self.own_attribute(test).map(Key::Attribute).or_else(|| self.class(test).map(Key::Class)),
        }
    }

    /// The name in `@name`.
    fn own_attribute(&self, expr: Expr) -> Option<&'r str> {
        match self.node(expr) {
            Node::Step { from: Expr::CONTEXT, axis: Axis::Attribute, test } => self.tested_name(test),
            _ => None,
        }
    }

    /// The word in `contains(concat(" ", normalize-space(@class), " "), " word ")`.
    fn class(&self, test: Expr) -> Option<&'r str> {
        let [padded, wanted, ..] = self.call(test, Function::Contains)?;
        let [before, words, after, unused] = self.call(padded, Function::Concat)?;
        let [read, ..] = self.call(words, Function::NormalizeSpace)?;
        let word = self.literal(wanted)?.strip_prefix(' ')?.strip_suffix(' ')?;
        let shape = (self.literal(before)?, self.own_attribute(read)?, self.literal(after)?, unused);
        Some(word).filter(|_| shape == (" ", "class", " ", Expr::CONTEXT))
    }
}

fn fewest<'c>(lists: impl Iterator<Item = Cow<'c, [NodeId]>>) -> Option<Cow<'c, [NodeId]>> {
    lists.min_by_key(|list| list.len())
}
