//! The outermost form of an expression, which has to fit where users put it.

use super::tree::{Axis, Builder, Expr, Node, NodeTest, Op};

impl Builder {
    /// `selection` as a pattern, or as an expression that a step can be appended to, unless its
    /// spelling `is_fixed`.
    pub fn finish(&self, selection: Expr, is_fixed: bool) -> Expr {
        match self.node(selection) {
            Node::False => {
                let axis = if self.target.has_context_node { Axis::Itself } else { Axis::Child };
                self.spelled_predicate(self.axis(axis, NodeTest::Any), Expr::FALSE)
            }
            _ if !self.target.has_context_node => self.without_groups(selection),
            _ if is_fixed => selection,
            Node::Binary { .. } if self.model.is_browsers && self.may_pass_as_disjoint(selection) => {
                self.sorted(selection)
            }
            Node::Binary { .. } | Node::For { .. } => self.group(selection),
            _ => selection,
        }
    }

    /// A pattern cannot have parentheses around its alternatives.
    fn without_groups(&self, alternatives: Expr) -> Expr {
        let (mut pending, mut flat) = (vec![alternatives], Expr::FALSE);
        while let Some(next) = pending.pop() {
            match self.node(next) {
                Node::Group(inner) => pending.push(inner),
                Node::Binary { op: Op::Union, left, right } => pending.extend([right, left]),
                // In a pattern, libxslt takes `@href` to match `xlink:href` too.
                Node::Step { axis: Axis::Attribute, test: NodeTest::Name(name), .. }
                    if self.model.has_namespaces && !self.has_prefix(name) =>
                {
                    flat = self.union(flat, self.filter(next, self.namespace_is("")));
                }
                _ => flat = self.union(flat, next),
            }
        }
        flat
    }
}
