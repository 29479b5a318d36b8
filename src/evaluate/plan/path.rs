//! Node-set expressions as flat lists of steps, so that no path is followed by recursion.

use super::facts::Reads;
use super::planner::{Planner, argument};
use super::types::{NameTest, Nodes, Path, Ranks, Start, Step, Window};
use crate::diagnostic::Error;
use crate::document::NodeKind;
use crate::document::index::Key;
use crate::xpath::{Axis, Expr, Function, Node, Op};

/// How many steps and predicates may be written out for all the members of a union.
const MOST_REPEATED: usize = 256;

/// Paths that can still grow, since their steps have no slots yet.
#[derive(Default)]
pub(super) struct Routes {
    pub paths: Vec<Path>,
    /// What their predicates read.
    pub reads: Reads,
}

impl Routes {
    /// What follows a union is repeated for each of its members.
    pub fn push(&mut self, step: Step) {
        if let Some((last, others)) = self.paths.split_last_mut() {
            others.iter_mut().for_each(|path| push(&mut path.steps, step.clone()));
            push(&mut last.steps, step);
        }
    }
}

/// Adds a step, or makes it part of the one before it where that saves a pass.
fn push(steps: &mut Vec<Step>, step: Step) {
    let stays = step.axis == Axis::Itself && step.judges_nodes_alone();
    match steps.last_mut() {
        _ if stays && step.is_bare() && step.test == NameTest::default() => {}
        Some(last) if stays && last.ranks.is_none() && step.test == NameTest::default() => {
            last.filters.extend(step.filters);
        }
        Some(last)
            if last.axis == Axis::DescendantOrSelf && last.is_bare() && last.test == NameTest::default() =>
        {
            match step.axis {
                Axis::Child if step.ranks.is_none() => {
                    return *last = Step { axis: Axis::Descendant, ..step };
                }
                // Only the parents of what has the name need their children counted.
                Axis::Child if step.test.local.is_some() => {
                    *last = Step::new(Axis::Descendant, step.test);
                    steps.push(Step::new(Axis::Parent, NameTest::default()));
                }
                Axis::Attribute => {
                    last.test.kind = Some(NodeKind::Element);
                    last.keys.extend(step.test.local.map(Key::Attribute));
                }
                _ => {}
            }
            steps.push(step);
        }
        // Such a step has no table of its own, and nested or repeated it would take exponential time.
        _ if step.ranks.as_ref().is_some_and(|it| it.window == Window::All) && step.axis != Axis::Child => {
            steps.extend([Step::new(Axis::Itself, NameTest::default()), step]);
        }
        _ => steps.push(step),
    }
}

impl Planner<'_> {
    pub(super) fn nodes(&mut self, expr: Expr) -> Result<Nodes, Error> {
        let routes = self.routes(expr)?;
        Ok(self.finish(routes))
    }

    pub(super) fn finish(&mut self, Routes { mut paths, reads }: Routes) -> Nodes {
        for step in paths.iter_mut().flat_map(|path| &mut path.steps) {
            step.slot = self.tables(2, reads);
            self.add_keys(step);
        }
        paths
    }

    pub(super) fn routes(&mut self, expr: Expr) -> Result<Routes, Error> {
        let mut all = Routes::default();
        for member in self.operands(expr, Op::Union) {
            let mut routes = self.routes_of_path(member)?;
            if self.facts.reads(expr) != Reads::DOCUMENT
                && let Some(slot) = self.constant(member)
            {
                routes = starting(Start::Constant(slot, self.finish(routes)));
            }
            all.paths.extend(routes.paths);
            all.reads = all.reads | routes.reads;
        }
        Ok(all)
    }

    fn routes_of_path(&mut self, mut path: Expr) -> Result<Routes, Error> {
        // From the end of the path to its start.
        let mut steps = Vec::new();
        let predicates = loop {
            let mut predicates = Vec::new();
            while let Node::Predicate { on, test, .. } = self.view.node(path) {
                predicates.push(test);
                path = on;
            }
            predicates.reverse();
            let Node::Step { from, axis, test } = self.view.node(path) else { break predicates };
            steps.push((axis, test, predicates));
            path = from;
        };
        let mut routes = self.start(path)?;
        let members = routes.paths.len();
        if members > 1 && members * (steps.len() + predicates.len()) > MOST_REPEATED {
            let all = Ranks { window: Window::All, sieves: Vec::new(), is_against_axis: false };
            routes = starting(Start::Ranked(self.finish(routes), all));
        }
        self.filter_whole(&mut routes, &predicates)?;
        for (axis, test, predicates) in steps.into_iter().rev() {
            let Some(test) = self.name_test(axis, test) else { return Ok(Routes::default()) };
            let step = self.step(Step::new(axis, test), &predicates, &mut routes.reads)?;
            routes.push(step);
        }
        Ok(routes)
    }

    fn start(&mut self, expr: Expr) -> Result<Routes, Error> {
        let node = self.view.node(expr);
        Ok(starting(match node {
            Node::False => return Ok(Routes::default()),
            Node::Group(inner) => return self.routes(inner),
            Node::Binary { op: Op::Union, .. } => return self.routes(expr),
            Node::Context => Start::Context,
            Node::Root => Start::Root,
            Node::Variable(_) => Start::Bound(self.facts.binding(expr).ok_or_else(|| self.refusal(node))?),
            Node::For { variable, value, body } => {
                let binding = self.facts.binding(variable).ok_or_else(|| self.refusal(node))?;
                Start::For(binding, self.nodes(value)?, self.nodes(body)?)
            }
            Node::Call { function: Function::Id, arguments } => {
                Start::Id(Box::new(self.texts(argument(self.view.arguments(arguments), 0))?))
            }
            Node::True
            | Node::Integer(_)
            | Node::Decimal(_)
            | Node::Literal(_)
            | Node::Call { .. }
            | Node::TextTest { .. }
            | Node::Binary { .. }
            | Node::Negative(_)
            | Node::Step { .. }
            | Node::Predicate { .. }
            | Node::Refusal(_) => return Err(self.refusal(node)),
        }))
    }

    /// `(routes)[predicates]`
    fn filter_whole(&mut self, routes: &mut Routes, predicates: &[Expr]) -> Result<(), Error> {
        let mut filter =
            self.step(Step::new(Axis::Itself, NameTest::default()), predicates, &mut routes.reads)?;
        let ranks = filter.ranks.take();
        routes.push(filter);
        let Some(mut ranks) = ranks else { return Ok(()) };
        if let [Path { start: Start::Context | Start::Root, steps }] = &mut routes.paths[..]
            && let [only @ Step { ranks: None, .. }] = &mut steps[..]
        {
            ranks.is_against_axis = only.is_backward();
            only.ranks = Some(ranks);
        } else {
            *routes = starting(Start::Ranked(self.finish(std::mem::take(routes)), ranks));
        }
        Ok(())
    }
}

fn starting(start: Start) -> Routes {
    Routes { paths: vec![Path { start, steps: Vec::new() }], reads: Reads::NOTHING }
}
