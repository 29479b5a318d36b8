//! Reading a finished tree, for a consumer that takes it instead of its text.

use super::tree::{Arguments, Builder, Expr, Node, Text};
use crate::diagnostic::Error;

/// A copy that cannot grow, and that threads can share.
pub(crate) struct View {
    nodes: Vec<Node>,
    arguments: Vec<Expr>,
    text: String,
    refusals: Vec<Error>,
}

impl Builder {
    pub fn view(&self) -> View {
        View {
            nodes: self.nodes.borrow().clone(),
            arguments: self.arguments.borrow().clone(),
            text: self.text.borrow().clone(),
            refusals: self.refusals.borrow().clone(),
        }
    }
}

impl Expr {
    /// Its place among [`View::nodes`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl View {
    /// Each comes after its operands.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn node(&self, expr: Expr) -> Node {
        self.nodes[expr.0 as usize]
    }

    pub fn arguments(&self, arguments: Arguments) -> &[Expr] {
        &self.arguments[arguments.start as usize..arguments.end as usize]
    }

    pub fn text(&self, text: Text) -> &str {
        &self.text[text.start as usize..text.end as usize]
    }

    pub fn variable_name(&self, node: Node) -> Option<&str> {
        if let Node::Variable(name) = node { Some(self.text(name)) } else { None }
    }

    /// The distinct names that a `for` binds.
    pub fn bound_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for &node in &self.nodes {
            if let Node::For { variable, .. } = node {
                names.extend(self.variable_name(self.node(variable)).filter(|name| !names.contains(name)));
            }
        }
        names
    }

    /// The first refusal that folding has left in `whole`.
    pub fn check(&self, whole: Expr) -> Result<(), Error> {
        if self.refusals.is_empty() {
            return Ok(());
        }
        let (mut pending, mut is_seen) = (vec![whole], vec![false; self.nodes.len()]);
        while let Some(expr) = pending.pop() {
            match self.node(expr) {
                _ if std::mem::replace(&mut is_seen[expr.index()], true) => {}
                Node::Refusal(index) => return Err(self.refusals[index as usize].clone()),
                Node::Call { arguments, .. } => pending.extend(self.arguments(arguments).iter().rev()),
                Node::Binary { left, right, .. }
                | Node::Predicate { on: left, test: right, .. }
                | Node::TextTest { subject: left, operand: right, .. }
                | Node::For { value: left, body: right, .. } => pending.extend([right, left]),
                Node::Negative(inner) | Node::Group(inner) | Node::Step { from: inner, .. } => {
                    pending.push(inner)
                }
                Node::True
                | Node::False
                | Node::Context
                | Node::Root
                | Node::Integer(_)
                | Node::Decimal(_)
                | Node::Literal(_)
                | Node::Variable(_) => {}
            }
        }
        Ok(())
    }
}
