//! Reading a finished tree, for a consumer that takes it instead of its text.

use rustc_hash::FxHashSet;

use super::tree::{Arguments, Builder, Expr, Node, Text};
use crate::diagnostic::Error;

/// A copy that cannot grow, and that threads can share.
#[derive(Clone)]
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

impl View {
    pub fn node(&self, expr: Expr) -> Node {
        self.nodes[expr.0 as usize]
    }

    pub fn arguments(&self, arguments: Arguments) -> &[Expr] {
        &self.arguments[arguments.start as usize..arguments.end as usize]
    }

    pub fn text(&self, text: Text) -> &str {
        &self.text[text.start as usize..text.end as usize]
    }

    /// `whole` and its subexpressions, each once, in the order of the text. It looks inside those
    /// that `enters` holds for.
    pub fn parts(&self, whole: Expr, enters: impl Fn(Node) -> bool) -> impl Iterator<Item = (Expr, Node)> {
        let (mut pending, mut seen) = (vec![whole], FxHashSet::default());
        std::iter::from_fn(move || {
            let expr = std::iter::from_fn(|| pending.pop()).find(|&expr| seen.insert(expr))?;
            let node = self.node(expr);
            match node {
                _ if !enters(node) => {}
                Node::Call { arguments, .. } => pending.extend(self.arguments(arguments).iter().rev()),
                Node::TextTest { subject, operand, .. } => pending.extend([operand, subject]),
                Node::Binary { left, right, .. } | Node::Predicate { on: left, test: right, .. } => {
                    pending.extend([right, left]);
                }
                Node::Negative(inner) | Node::Group(inner) | Node::Step { from: inner, .. } => {
                    pending.push(inner)
                }
                Node::For { value, body, .. } => pending.extend([body, value]),
                _ => {}
            }
            Some((expr, node))
        })
    }

    /// The first refusal that folding has left in `whole`.
    pub fn check(&self, whole: Expr) -> Result<(), Error> {
        self.parts(whole, |_| true).try_for_each(|(_, node)| match node {
            Node::Refusal(index) => Err(self.refusals[index as usize].clone()),
            _ => Ok(()),
        })
    }
}
