//! One step from a set of nodes: its axis, its node test and its filters.

use super::axis::{Walk, span};
use super::focus::Focus;
use super::route::Step;
use super::run::Run;
use crate::base::vocabulary::XHTML_NAMESPACE;
use crate::document::{Kind, NodeId, NodeKind, Symbol, Tree};
use crate::xpath::{Axis, Expr, NodeTest};

impl<'r> Run<'r> {
    /// The set of nodes that `step` reaches from the set `from`.
    pub fn step(&self, step: &Step, from: &[NodeId]) -> Vec<NodeId> {
        let candidates = span(self.tree, step.axis, from).and_then(|span| self.candidates(step, &span));
        self.walk(step, from, candidates.as_deref())
    }

    /// What `step` reaches of the set `among`, without a walk along its axis. It may give more.
    pub fn step_among(&self, step: &Step, from: &[NodeId], among: &[NodeId]) -> Vec<NodeId> {
        if step.axis != Axis::Child {
            return self.walk(step, from, Some(among));
        }
        let is_child =
            |node: &NodeId| self.tree.parent(*node).is_some_and(|it| from.binary_search(&it).is_ok());
        let children: Vec<_> = among.iter().copied().filter(is_child).collect();
        self.walk(&Step { axis: Axis::Itself, ..step.clone() }, &children, None)
    }

    /// The set of `nodes` and their ancestors: all that a way down to them can pass through.
    pub fn at_or_above(&self, nodes: &[NodeId]) -> Vec<NodeId> {
        let passes = |node| node != Tree::ROOT;
        Walk { tree: self.tree, passes, candidates: None }.along(Axis::AncestorOrSelf, nodes)
    }

    fn walk(&self, step: &Step, from: &[NodeId], candidates: Option<&[NodeId]>) -> Vec<NodeId> {
        let passes = self.node_test(step.axis, step.test);
        let found = Walk { tree: self.tree, passes, candidates }.along(step.axis, from);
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
                NodeTest::Comment | NodeTest::Instruction(_) => false,
                NodeTest::Any => name.kind == principal,
                NodeTest::Name(_) => name.kind == principal && wanted == Some((name.namespace, name.local)),
            }
        }
    }

    pub fn tested_name(&self, test: NodeTest) -> Option<&'r str> {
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
}
