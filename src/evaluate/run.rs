//! The state of one evaluation, and what can be told from an expression's shape.

use std::cell::{OnceCell, RefCell};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::Error;
use crate::document::{NodeId, Symbol, Tree};
use crate::xpath::{Expr, Function, Node, Op, View};

pub(super) struct Run<'r> {
    pub tree: &'r Tree,
    pub view: &'r View,
    /// The variables in scope, the innermost last.
    pub bindings: RefCell<Vec<Binding<'r>>>,
    /// What is known of the filters that have run before, under each set of bindings.
    pub verdicts: RefCell<FxHashMap<(Expr, Vec<Binding<'r>>), Verdicts>>,
    /// The first namespaces that were looked up, and then the elements of each.
    pub namespaces_asked: RefCell<FxHashSet<Symbol>>,
    pub namespaces: OnceCell<FxHashMap<Symbol, Vec<NodeId>>>,
    /// Why the result is void.
    pub failure: OnceCell<Error>,
    /// The selector, for the spans of errors.
    source: &'r str,
}

pub(super) type Binding<'r> = (&'r str, NodeId);
pub(super) type Verdicts = FxHashMap<NodeId, bool>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type {
    Nodes,
    Boolean,
    Number,
    Text,
}

/// The arguments of a call. Those that it lacks are the context node.
pub(super) type Arguments = [Expr; 4];

pub(super) fn complete(arguments: &[Expr]) -> Arguments {
    std::array::from_fn(|index| arguments.get(index).copied().unwrap_or(Expr::CONTEXT))
}

impl<'r> Run<'r> {
    pub fn new(tree: &'r Tree, view: &'r View, source: &'r str) -> Self {
        let (bindings, verdicts, namespaces_asked, namespaces, failure) = Default::default();
        Self { tree, view, bindings, verdicts, namespaces_asked, namespaces, failure, source }
    }

    /// What the run has `found`, unless a failure has made that void.
    pub fn finish<T>(self, found: T) -> Result<T, Error> {
        self.failure.into_inner().map_or(Ok(found), Err)
    }

    /// The node of `expr`, inside any parentheses.
    pub fn node(&self, mut expr: Expr) -> Node {
        while let Node::Group(inner) | Node::TextTest { spelled: inner, .. } = self.view.node(expr) {
            expr = inner;
        }
        self.view.node(expr)
    }

    pub fn literal(&self, expr: Expr) -> Option<&'r str> {
        match self.node(expr) {
            Node::Literal(text) => Some(self.view.text(text)),
            _ => None,
        }
    }

    /// The arguments of `expr`, if it calls `wanted`.
    pub fn call(&self, expr: Expr, wanted: Function) -> Option<Arguments> {
        match self.node(expr) {
            Node::Call { function, arguments } if function == wanted => {
                Some(complete(self.view.arguments(arguments)))
            }
            _ => None,
        }
    }

    /// The operands of a chain of `op`, from the left. Anything else is its own single operand.
    pub fn operands(&self, chain: Expr, op: Op) -> Vec<Expr> {
        let (mut operands, mut pending) = (Vec::new(), vec![chain]);
        while let Some(expr) = pending.pop() {
            match self.node(expr) {
                Node::Binary { op: found, left, right } if found == op => pending.extend([right, left]),
                _ => operands.push(expr),
            }
        }
        operands
    }

    pub fn type_of(&self, expr: Expr) -> Type {
        use Function::*;
        match self.view.node(expr) {
            Node::Group(inner) | Node::TextTest { spelled: inner, .. } | Node::For { body: inner, .. } => {
                self.type_of(inner)
            }
            Node::Context | Node::Root | Node::Variable(_) | Node::Step { .. } | Node::Predicate { .. } => {
                Type::Nodes
            }
            Node::True | Node::False | Node::Refusal(_) => Type::Boolean,
            Node::Integer(_) | Node::Decimal(_) | Node::Negative(_) => Type::Number,
            Node::Literal(_) => Type::Text,
            Node::Binary { op: Op::Union, .. } => Type::Nodes,
            Node::Binary { op: Op::Add | Op::TightAdd | Op::Subtract | Op::Modulo, .. } => Type::Number,
            Node::Binary { .. } => Type::Boolean,
            Node::Call { function, .. } => match function {
                Id => Type::Nodes,
                Boolean | Lang | Contains | Matches | Not | RegexTest | StartsWith => Type::Boolean,
                Ceiling | Floor | Round | Sum | Compare | Count | Last | Number | Position | ScriptLength
                | ScriptNumber | StringLength => Type::Number,
                Concat | LocalName | Name | NamespaceUri | NodeName | NormalizeSpace | Replace | String
                | RegexReplace | Substring | SubstringAfter | SubstringBefore | Translate | LowerCase
                | UpperCase | ScriptTrim | ScriptUnit => Type::Text,
            },
        }
    }

    /// Whether the predicate `test` depends on the context's position.
    pub fn is_positional(&self, test: Expr) -> bool {
        // A predicate inside this one has positions of its own.
        let mut parts = self.view.parts(test, |node| !matches!(node, Node::Predicate { .. }));
        self.type_of(test) == Type::Number
            || parts
                .any(|(_, it)| matches!(it, Node::Call { function: Function::Position | Function::Last, .. }))
    }

    /// The node that `expr` stands for, if it is a variable.
    pub fn bound(&self, expr: Expr) -> Option<NodeId> {
        let name = self.variable_name(expr)?;
        self.bindings.borrow().iter().rfind(|(bound, _)| *bound == name).map(|&(_, node)| node)
    }

    fn variable_name(&self, expr: Expr) -> Option<&'r str> {
        match self.node(expr) {
            Node::Variable(name) => Some(self.view.text(name)),
            _ => None,
        }
    }

    pub fn with_binding<T>(&self, variable: Expr, node: NodeId, work: impl FnOnce() -> T) -> T {
        self.bindings.borrow_mut().push((self.variable_name(variable).unwrap_or_default(), node));
        let result = work();
        self.bindings.borrow_mut().pop();
        result
    }

    /// For an expression that the evaluator's target rules out.
    pub fn unsupported<T: Default>(&self) -> T {
        let message = "the selector needs XPath that selpath cannot evaluate";
        _ = self.failure.set(Error::not_expressible(0..self.source.len(), message));
        T::default()
    }
}

/// The set that `nodes` selects from `context`. `source` is the selector, for the spans of errors.
pub(super) fn select(
    tree: &Tree,
    view: &View,
    nodes: Expr,
    context: NodeId,
    source: &str,
) -> Result<Vec<NodeId>, Error> {
    let run = Run::new(tree, view, source);
    let found = run.select(nodes, &[context]);
    run.finish(found)
}
