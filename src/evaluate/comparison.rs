//! `=`, `!=`, `<` and their kin, by section 3.4 of XPath 1.0.

use super::axis::{into_set, union};
use super::focus::{Focus, members};
use super::path::Sets;
use super::route::{Move, Route, Step};
use super::run::{Run, Type};
use super::scalar::Texts;
use super::text;
use crate::document::NodeId;
use crate::document::index::table;
use crate::xpath::{Axis, Expr, Op};

/// One side of a comparison, for each context.
enum Side<'s> {
    Nodes(Sets),
    Texts(Texts<'s>),
    Numbers(Vec<f64>),
}

#[derive(Clone, Copy)]
enum Atom<'a> {
    Text(&'a str),
    Number(f64),
}

impl Atom<'_> {
    fn number(self) -> f64 {
        match self {
            Self::Text(text) => text::number(text),
            Self::Number(number) => number,
        }
    }

    fn compare(self, op: Op, other: Self) -> bool {
        let is_equal = || match (self, other) {
            (Self::Text(own), Self::Text(other)) => own == other,
            _ => self.number() == other.number(),
        };
        match op {
            Op::Less => self.number() < other.number(),
            Op::LessOrEqual => self.number() <= other.number(),
            Op::Greater => self.number() > other.number(),
            Op::GreaterOrEqual => self.number() >= other.number(),
            Op::NotEqual => !is_equal(),
            _ => is_equal(),
        }
    }
}

impl Run<'_> {
    pub fn comparisons(&self, left: Expr, op: Op, right: Expr, focus: &Focus) -> Vec<bool> {
        let types = [self.type_of(left), self.type_of(right)];
        if (op, types) == (Op::Equal, [Type::Nodes; 2]) {
            return focus.by_set(|set| members(set, &self.join(left, right, set)));
        }
        let is_equality = matches!(op, Op::Equal | Op::TightEqual | Op::NotEqual);
        let [left, right] = [left, right].map(|side| match self.type_of(side) {
            own if types.contains(&Type::Boolean) && (is_equality || own == Type::Nodes) => {
                Side::Numbers(self.conditions(side, focus).into_iter().map(f64::from).collect())
            }
            Type::Nodes => Side::Nodes(self.sets(side, focus)),
            Type::Text => Side::Texts(self.texts(side, focus)),
            Type::Boolean | Type::Number => Side::Numbers(self.numbers(side, focus)),
        });
        let holds = |at| self.any_atom(&left, at, |a| self.any_atom(&right, at, |b| a.compare(op, b)));
        (0..focus.nodes.len()).map(holds).collect()
    }

    fn any_atom(&self, side: &Side<'_>, at: usize, holds: impl Fn(Atom<'_>) -> bool) -> bool {
        match side {
            Side::Nodes(sets) => sets.get(at).iter().any(|&it| holds(Atom::Text(self.tree.string_value(it)))),
            Side::Texts(texts) => holds(Atom::Text(&texts(at))),
            Side::Numbers(numbers) => holds(Atom::Number(numbers[at])),
        }
    }

    /// The nodes of the set for which `few = many`, as in `@name = following::input/@name`. Both sides
    /// are grouped by their value, so that no context looks at nodes that have another.
    fn join(&self, few: Expr, many: Expr, set: &[NodeId]) -> Vec<NodeId> {
        let by_value = |links: Vec<(NodeId, NodeId)>| {
            let mut groups = table(links.into_iter().map(|(from, to)| (self.tree.string_value(to), from)));
            groups.values_mut().for_each(|nodes| *nodes = into_set(std::mem::take(nodes)));
            groups
        };
        let asking = by_value(self.all_links(few, set));
        union(self.routes(many).into_iter().map(|route| {
            let (long, rest) = split_after_last_long_step(route);
            let ends = by_value(self.route_links(&rest, &self.follow(&long, set)));
            union(
                asking
                    .iter()
                    .filter_map(|(value, from)| Some(self.having(&long, from, Some(ends.get(value)?)))),
            )
        }))
    }
}

/// The first part always ends in a plain step.
fn split_after_last_long_step(mut route: Route) -> (Route, Route) {
    let is_long = |next: &Move| matches!(next, Move::Step(step) if !matches!(step.axis, Axis::Itself | Axis::Parent | Axis::Attribute));
    route.insert(0, Move::Step(Step::staying(Vec::new())));
    let rest = route.split_off(route.iter().rposition(is_long).unwrap_or(0) + 1);
    (route, rest)
}
