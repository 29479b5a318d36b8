//! Expressions as booleans.

use rustc_hash::FxHashMap;

use super::axis::{into_set, union};
use super::focus::{Focus, members, retain};
use super::run::{Arguments, Run, Type, complete};
use crate::document::NodeId;
use crate::document::index::table;
use crate::xpath::{Expr, Function, Node, Op};

impl Run<'_> {
    /// Whether `test` holds, for each context.
    pub fn conditions(&self, test: Expr, focus: &Focus) -> Vec<bool> {
        let count = focus.nodes.len();
        if count == 0 {
            return Vec::new();
        }
        match (self.type_of(test), self.node(test)) {
            (Type::Nodes, _) => focus.by_set(|set| {
                members(set, &union(self.routes(test).iter().map(|route| self.having(route, set, None))))
            }),
            (Type::Number, _) => self.numbers(test, focus).into_iter().map(|it| it.abs() > 0.0).collect(),
            (Type::Text, _) => self.map_texts(test, focus, |text| !text.is_empty()),
            (_, Node::Binary { op: op @ (Op::And | Op::Or), .. }) => self.chain(test, op, focus),
            (_, Node::Binary { op, left, right }) => self.comparisons(left, op, right, focus),
            (_, Node::Call { function, count, arguments }) => {
                self.boolean_calls(function, complete(&arguments, count), focus)
            }
            (_, Node::For { variable, value, body }) => {
                focus.by_set(|set| members(set, &self.satisfying(variable, value, body, set)))
            }
            _ => vec![test == Expr::TRUE; count],
        }
    }

    /// Each operand runs only where those before it have not settled the answer.
    fn chain(&self, chain: Expr, op: Op, focus: &Focus) -> Vec<bool> {
        let settling = op == Op::Or;
        let (mut open, mut places): (Focus, Vec<usize>) = (focus.clone(), (0..focus.nodes.len()).collect());
        for operand in self.operands(chain, op) {
            let mut stays_open = self.conditions(operand, &open);
            stays_open.iter_mut().for_each(|holds| *holds = *holds != settling);
            open.retain(&stays_open);
            retain(&mut places, &stays_open);
        }
        let mut answers = vec![settling; focus.nodes.len()];
        places.into_iter().for_each(|place| answers[place] = !settling);
        answers
    }

    fn boolean_calls(&self, function: Function, [a, b, c, d]: Arguments, focus: &Focus) -> Vec<bool> {
        match function {
            Function::Not => self.conditions(a, focus).into_iter().map(|holds| !holds).collect(),
            Function::Contains => self.zip_texts(a, b, focus, |text, part| text.contains(part)),
            Function::StartsWith => self.zip_texts(a, b, focus, |text, part| text.starts_with(part)),
            Function::Matches | Function::RegexTest => self.matches(a, [b, c, d], focus),
            _ => self.conditions(a, focus),
        }
    }

    /// The nodes of the set for which `for variable in value return body` holds. Where the body reads
    /// only the variable's name, it runs once for each name.
    fn satisfying(&self, variable: Expr, value: Expr, body: Expr, set: &[NodeId]) -> Vec<NodeId> {
        let reads_name = |node| matches!(node, Node::Call { function: Function::NodeName, .. });
        let reads_more =
            self.view.parts(body, |it| !reads_name(it)).any(|(_, it)| matches!(it, Node::Variable(_)));
        let mut first_of_name = FxHashMap::default();
        let groups = table(self.all_links(value, set).into_iter().map(|(context, node)| {
            let first = *first_of_name.entry(self.tree.name_id(node)).or_insert(node);
            (if reads_more { node } else { first }, context)
        }));
        union(groups.into_iter().map(|(node, contexts)| {
            let mut focus = Focus::of(into_set(contexts));
            let holds = self.with_binding(variable, node, || self.conditions(body, &focus));
            focus.retain(&holds);
            focus.nodes
        }))
    }
}
