//! Expressions as booleans.

use rustc_hash::FxHashMap;

use super::axis::{into_set, union};
use super::focus::{Focus, members, retain};
use super::run::{Arguments, Run, Type, complete};
use crate::document::index::table;
use crate::document::{NodeId, NodeKind};
use crate::xpath::{Expr, Function, Node, Op};

/// From this many alternatives and contexts on, the index is asked about each alternative.
const MANY: usize = 16;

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
            (_, Node::Call { function, arguments }) => {
                self.boolean_calls(function, complete(self.view.arguments(arguments)), focus)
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
        let mut operands = self.operands(chain, op);
        if op == Op::Or && operands.len().min(places.len()) >= MANY {
            let stays_open = self.try_rare(&mut operands, focus);
            open.retain(&stays_open);
            retain(&mut places, &stays_open);
        }
        for operand in operands {
            let mut stays_open = self.conditions(operand, &open);
            stays_open.iter_mut().for_each(|holds| *holds = *holds != settling);
            open.retain(&stays_open);
            retain(&mut places, &stays_open);
        }
        let mut answers = vec![settling; focus.nodes.len()];
        places.into_iter().for_each(|place| answers[place] = !settling);
        answers
    }

    /// Takes out the alternatives that the index has few candidates for, and runs each on those alone.
    /// Returns for each context whether it passed none of them.
    fn try_rare(&self, alternatives: &mut Vec<Expr>, focus: &Focus) -> Vec<bool> {
        let set = &focus.nodes;
        let mut is_open = vec![true; set.len()];
        // The index knows only elements, and no positions.
        if !focus.ranks.is_empty() || set.iter().any(|&it| self.tree.node_kind(it) != NodeKind::Element) {
            return is_open;
        }
        let span = set[0]..set[set.len() - 1] + 1;
        alternatives.retain(|&test| {
            let Some(rare) = self.candidates_for(test, &span).filter(|it| it.len() < set.len()) else {
                return true;
            };
            let mut places: Vec<_> =
                rare.iter().filter_map(|it| set.binary_search(it).ok()).filter(|&at| is_open[at]).collect();
            places.dedup();
            let passes = self.conditions(test, &Focus::of(places.iter().map(|&at| set[at]).collect()));
            places.into_iter().zip(passes).for_each(|(at, passes)| is_open[at] = !passes);
            false
        });
        is_open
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
            let name = self.tree.name(node);
            let first = *first_of_name.entry((name.namespace, name.local)).or_insert(node);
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
