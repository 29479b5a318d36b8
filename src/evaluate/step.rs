//! One step from a set of nodes: its axis, its node test and its filters.

use std::borrow::Cow;

use super::axis::{Walk, into_set, takes_candidates};
use super::focus::Focus;
use super::index::Key;
use super::route::Step;
use super::run::Run;
use crate::document::{Kind, NodeId, NodeKind, Symbol};
use crate::xpath::{Axis, Expr, Function, Node, NodeTest, Op, XHTML_NAMESPACE};

impl<'r> Run<'r> {
    /// The set of nodes that `step` reaches from the set `from`.
    pub fn step(&self, step: &Step, from: &[NodeId]) -> Vec<NodeId> {
        let candidates = takes_candidates(step.axis).then(|| self.candidates(step)).flatten();
        let passes = self.node_test(step.axis, step.test);
        let found =
            Walk { tree: self.tree, passes, candidates: candidates.as_deref() }.along(step.axis, from);
        step.filters.iter().fold(found, |found, &filter| self.filter(filter, found))
    }

    pub fn node_test(&self, axis: Axis, test: NodeTest) -> impl Fn(NodeId) -> bool + use<'r> {
        let tree = self.tree;
        let principal = if axis == Axis::Attribute { NodeKind::Attribute } else { NodeKind::Element };
        // As in a browser, a name test on HTML means HTML's own elements.
        let namespace = match (principal, tree.kind()) {
            (NodeKind::Element, Kind::Html) => tree.symbol(XHTML_NAMESPACE),
            _ => Some(Symbol::EMPTY),
        };
        // The target binds no prefixes, so no name test has one.
        let wanted = namespace.zip(self.tested_name(test).and_then(|local| tree.symbol(local)));
        move |node| {
            let name = tree.name(node);
            match test {
                NodeTest::Node => true,
                NodeTest::Text => name.kind == NodeKind::Text,
                NodeTest::Any => name.kind == principal,
                NodeTest::Name(_) => name.kind == principal && wanted == Some((name.namespace, name.local)),
            }
        }
    }

    fn tested_name(&self, test: NodeTest) -> Option<&'r str> {
        match test {
            NodeTest::Name(name) => Some(self.view.text(name)),
            _ => None,
        }
    }

    /// The nodes of the set that pass. A subexpression can be shared, and written out it may double
    /// at each level, so from its second use on a filter's verdicts are kept.
    fn filter(&self, filter: Expr, mut nodes: Vec<NodeId>) -> Vec<NodeId> {
        if nodes.is_empty() {
            return nodes;
        }
        let key = (filter, self.bindings.borrow().clone());
        let known = self.verdicts.borrow_mut().insert(key.clone(), Default::default());
        let Some(mut known) = known else {
            let mut focus = Focus::of(nodes);
            focus.retain(&self.conditions(filter, &focus));
            return focus.nodes;
        };
        let new = Focus::of(nodes.iter().copied().filter(|node| !known.contains_key(node)).collect());
        known.extend(new.nodes.iter().copied().zip(self.conditions(filter, &new)));
        nodes.retain(|node| known.get(node) == Some(&true));
        self.verdicts.borrow_mut().insert(key, known);
        nodes
    }

    /// The fewest elements that the index can name, among which are all that pass the step's tests.
    fn candidates(&self, step: &Step) -> Option<Cow<'r, [NodeId]>> {
        let named = match step.test {
            NodeTest::Node | NodeTest::Text => return None,
            test => {
                self.tested_name(test).map(|local| self.index.find(self.tree, Key::LocalName(local)).into())
            }
        };
        fewest(step.filters.iter().filter_map(|&filter| self.candidates_for(filter)).chain(named))
    }

    fn candidates_for(&self, test: Expr) -> Option<Cow<'r, [NodeId]>> {
        let each = |op| self.operands(test, op).into_iter().map(|operand| self.candidates_for(operand));
        match self.node(test) {
            Node::Binary { op: Op::And, .. } => fewest(each(Op::And).flatten()),
            Node::Binary { op: Op::Or, .. } => {
                Some(into_set(each(Op::Or).collect::<Option<Vec<_>>>()?.concat()).into())
            }
            _ => Some(self.index.find(self.tree, self.key(test)?).into()),
        }
    }

    /// What an element needs in order to pass `test`.
    fn key(&self, test: Expr) -> Option<Key<'r>> {
        let is_own = |name, function| self.call(name, function).is_some_and(|[of, ..]| of == Expr::CONTEXT);
        match self.node(test) {
            Node::Binary { op: Op::Equal | Op::TightEqual, left, right } => match self.own_attribute(left) {
                Some("id") => self.literal(right).map(Key::Id),
                Some(name) => self.literal(right).map(|_| Key::Attribute(name)),
                None if is_own(left, Function::LocalName) => self.literal(right).map(Key::LocalName),
                None if is_own(left, Function::NodeName) => {
                    let other = self.bound(self.call(right, Function::NodeName)?[0])?;
                    Some(Key::LocalName(self.tree.resolve(self.tree.name(other).local)))
                }
                None => None,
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
