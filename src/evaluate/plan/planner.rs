//! The state of one compilation, and what can be told from an expression's shape.

use rustc_hash::FxHashMap;

use super::facts::{Facts, Reads, Type};
use super::types::{Plan, Slot, Test, Typed, Word};
use super::variable::Variable;
use crate::base::words::quoted;
use crate::diagnostic::Error;
use crate::xpath::{Expr, Function, Node, Op, View};

pub struct Planner<'p> {
    pub(super) view: &'p View,
    pub(super) facts: Facts<'p>,
    pub(super) plan: Plan,
    /// The namespace of the elements that a name test finds.
    pub(super) element_namespace: &'static str,
    pub(super) tests: FxHashMap<Expr, Test>,
    words: FxHashMap<Box<str>, Word>,
    /// The selector, for the spans of errors.
    pub(super) source: &'p str,
}

impl<'p> Planner<'p> {
    pub fn new(
        view: &'p View,
        source: &'p str,
        element_namespace: &'static str,
        variables: &'p [(String, Variable)],
    ) -> Self {
        let facts = Facts::new(view, variables);
        let plan = Plan { dependents: vec![Vec::new(); facts.bindings.len()], ..Plan::default() };
        Self {
            view,
            facts,
            plan,
            element_namespace,
            tests: Default::default(),
            words: Default::default(),
            source,
        }
    }

    /// With `are_nodes`, `false()` is the empty node-set.
    pub fn plan(mut self, roots: &[Expr], are_nodes: bool) -> Result<Plan, Error> {
        for &root in roots {
            let typed = match if are_nodes { Type::Nodes } else { self.facts.type_of(root) } {
                Type::Nodes => Typed::Nodes(self.nodes(root)?),
                Type::Boolean => Typed::Condition(self.test(root)?),
                Type::Number => Typed::Number(self.number(root)?),
                Type::Text => Typed::Text(self.text(root)?),
            };
            self.plan.roots.push(typed);
        }
        Ok(self.plan)
    }

    pub(super) fn word(&mut self, text: &str) -> Word {
        *self.words.entry(text.into()).or_insert_with(|| {
            self.plan.words.push(text.into());
            self.plan.words.len() - 1
        })
    }

    /// The first of `count` new slots, for tables that depend on what `reads` has.
    pub(super) fn tables(&mut self, count: usize, reads: Reads) -> Slot {
        let slots = self.plan.tables..self.plan.tables + count;
        self.plan.tables = slots.end;
        for (index, dependents) in self.plan.dependents.iter_mut().enumerate() {
            if reads.any_of(Reads::binding(index)) {
                dependents.extend(slots.clone());
            }
        }
        slots.start
    }

    /// A new slot, if `expr` is the same from every node of a document and has to be looked for there.
    pub(super) fn constant(&mut self, expr: Expr) -> Option<Slot> {
        (self.facts.reads(expr) == Reads::DOCUMENT).then(|| {
            self.plan.constants += 1;
            self.plan.constants - 1
        })
    }

    /// The node of `expr`, inside any parentheses.
    pub(super) fn node(&self, mut expr: Expr) -> Node {
        while let Node::Group(inner) = self.view.node(expr) {
            expr = inner;
        }
        self.view.node(expr)
    }

    /// The argument of `expr`, if it calls `wanted`. One that is left out is the context node.
    pub(super) fn argument_of(&self, expr: Expr, wanted: Function) -> Option<Expr> {
        match self.node(expr) {
            Node::Call { function, arguments } if function == wanted => {
                Some(argument(self.view.arguments(arguments), 0))
            }
            _ => None,
        }
    }

    /// The operands of a chain of `op`, from the left. Anything else is its own single operand.
    pub(super) fn operands(&self, chain: Expr, op: Op) -> Vec<Expr> {
        let (mut operands, mut pending) = (Vec::new(), vec![chain]);
        while let Some(expr) = pending.pop() {
            match self.node(expr) {
                Node::Binary { op: found, left, right } if found == op => pending.extend([right, left]),
                _ => operands.push(expr),
            }
        }
        operands
    }

    /// The error for an expression that cannot be run, or not as the type that its place needs.
    pub(super) fn refusal(&self, node: Node) -> Error {
        let Node::Variable(name) = node else {
            let message = "the selector needs XPath that selpath cannot evaluate";
            return Error::not_expressible(0..self.source.len(), message);
        };
        let (name, written) = (self.view.text(name), format!("${}", self.view.text(name)));
        let span = self.source.find(&written).map_or(0..self.source.len(), |at| at..at + written.len());
        let (fault, hint) = match self.facts.given(name) {
            Some(_) => ("has to hold nodes here", "a variable holds a string, a number or a boolean"),
            None => ("has no value", "give it one where the XPath is run, or write the value in its place"),
        };
        Error::not_expressible(span, format!("the variable {} {fault}", quoted(&written))).with_hint(hint)
    }
}

/// One that is left out is the context node.
pub(super) fn argument(arguments: &[Expr], index: usize) -> Expr {
    arguments.get(index).copied().unwrap_or(Expr::CONTEXT)
}
