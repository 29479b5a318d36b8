//! A node-set expression as flat lists of moves, so that no path is followed by recursion.

use super::run::Run;
use crate::document::{NodeId, Tree};
use crate::xpath::{Axis, Expr, Node, NodeTest, Op};

/// A path without unions.
pub(super) type Route = Vec<Move>;

/// The conditions of one predicate, which see the same positions.
pub(super) type Sieve = Vec<Expr>;

#[derive(Clone)]
pub(super) enum Move {
    Step(Step),
    /// A step whose predicates go on to read positions.
    Ranked(Step, Vec<Sieve>),
    /// The same for `(nodes)[…]`.
    RankedGroup(Expr, Vec<Sieve>),
    /// To the document, or to a variable's node.
    Jump(NodeId),
    For {
        variable: Expr,
        value: Expr,
        body: Expr,
    },
}

#[derive(Clone)]
pub(super) struct Step {
    pub axis: Axis,
    pub test: NodeTest,
    /// Conditions that read no position.
    pub filters: Vec<Expr>,
}

impl Step {
    pub fn staying(filters: Vec<Expr>) -> Self {
        Self { axis: Axis::Itself, test: NodeTest::Node, filters }
    }
}

impl Move {
    /// The step, if it is a plain one that stays in the subtree where it starts.
    pub fn downward(&self) -> Option<&Step> {
        let is_down =
            |axis| matches!(axis, Axis::Itself | Axis::Child | Axis::Descendant | Axis::DescendantOrSelf);
        match self {
            Self::Step(step) if is_down(step.axis) => Some(step),
            _ => None,
        }
    }
}

impl Run<'_> {
    /// The routes whose union is `nodes`. What follows a union is repeated for each of its members.
    pub fn routes(&self, nodes: Expr) -> Vec<Route> {
        self.operands(nodes, Op::Union).into_iter().flat_map(|path| self.routes_of_path(path)).collect()
    }

    fn routes_of_path(&self, mut path: Expr) -> Vec<Route> {
        // From the end of the path to its start.
        let mut moves = Vec::new();
        let mut routes = loop {
            let mut predicates = Vec::new();
            while let Node::Predicate { on, test, .. } = self.view.node(path) {
                predicates.push(test);
                path = on;
            }
            predicates.reverse();
            let (filters, sieves, afterwards) = self.sort_predicates(&predicates);
            moves.extend(Some(afterwards).filter(|it| !it.is_empty()).map(Step::staying).map(Move::Step));
            let start = match self.view.node(path) {
                Node::Step { from, axis, test } => {
                    let step = Step { axis, test, filters };
                    moves.push(if sieves.is_empty() { Move::Step(step) } else { Move::Ranked(step, sieves) });
                    path = from;
                    continue;
                }
                _ if !sieves.is_empty() => {
                    let before = filters.into_iter().map(|filter| vec![filter]);
                    break vec![vec![Move::RankedGroup(path, before.chain(sieves).collect())]];
                }
                start => start,
            };
            moves.extend(Some(filters).filter(|it| !it.is_empty()).map(Step::staying).map(Move::Step));
            break match start {
                Node::False => Vec::new(),
                Node::Context => vec![Vec::new()],
                Node::Root => vec![vec![Move::Jump(Tree::ROOT)]],
                Node::Variable(_) => {
                    self.bound(path).map(|node| vec![Move::Jump(node)]).into_iter().collect()
                }
                Node::For { variable, value, body } => vec![vec![Move::For { variable, value, body }]],
                Node::Group(inner) => self.routes(inner),
                Node::Binary { op: Op::Union, .. } => self.routes(path),
                _ => self.unsupported(),
            };
        };
        routes.iter_mut().for_each(|route| route.extend(moves.iter().rev().cloned()));
        routes
    }

    /// The conditions before the first that reads a position, the predicates from there to the last
    /// that does, and the conditions after that. Only the middle part runs once for each context.
    fn sort_predicates(&self, predicates: &[Expr]) -> (Vec<Expr>, Vec<Sieve>, Vec<Expr>) {
        let (mut before, mut sieves, mut free) = (Vec::new(), Vec::new(), Vec::new());
        for &predicate in predicates {
            // No lowering puts a number beside `and`, since the printer may split a predicate there.
            let conditions = self.operands(predicate, Op::And);
            let (positional, others): (Vec<Expr>, Vec<Expr>) =
                conditions.into_iter().partition(|&condition| self.is_positional(condition));
            if !positional.is_empty() {
                if sieves.is_empty() {
                    before = std::mem::take(&mut free);
                }
                sieves.extend(free.drain(..).map(|condition| vec![condition]));
                sieves.push(positional);
            }
            free.extend(others);
        }
        if sieves.is_empty() { (free, sieves, before) } else { (before, sieves, free) }
    }
}
