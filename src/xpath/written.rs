//! Constructors for an XPath that the user wrote. They fold nothing, and work around no engine.

use super::tree::{Axis, Builder, Expr, Node, NodeTest};

impl Builder {
    /// `digits` may have a point. Up to 15 of them are the same as an integer and as a double.
    pub fn written_number(&self, digits: &str) -> Expr {
        match digits.parse() {
            Ok(value) if digits.len() <= 15 => self.integer(value),
            _ => self.add(Node::Decimal(self.store(&[digits]))),
        }
    }

    /// The context node, printed as `.` even where a step follows.
    pub fn written_dot(&self) -> Expr {
        self.add(Node::Context)
    }

    /// `name` has passed XPath's grammar.
    pub fn written_name(&self, name: &str) -> NodeTest {
        NodeTest::Name(self.store(&[name]))
    }

    pub fn instruction(&self, target: Option<&str>) -> NodeTest {
        NodeTest::Instruction(target.map(|target| self.store(&[target])))
    }

    pub fn written_step(&self, from: Expr, axis: Axis, test: NodeTest) -> Expr {
        self.add(Node::Step { from, axis, test })
    }

    pub fn written_predicate(&self, on: Expr, test: Expr) -> Expr {
        self.add(Node::Predicate { on, test, split: false })
    }
}
