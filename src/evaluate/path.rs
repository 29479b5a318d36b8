//! Node-set expressions, for a set of context nodes at once.

use rustc_hash::FxHashSet;

use super::axis::{into_set, union};
use super::focus::Focus;
use super::rank::Link;
use super::route::Move;
use super::rows::Rows;
use super::run::Run;
use crate::document::NodeId;
use crate::xpath::{Axis, Expr, Node};

/// The set that an expression gives for each of several contexts.
#[derive(Clone)]
pub(super) struct Sets {
    nodes: Vec<NodeId>,
    /// Where each set starts in `nodes`, and where the last one ends.
    bounds: Vec<usize>,
}

impl Sets {
    fn new<S: Iterator<Item = NodeId>>(sets: impl Iterator<Item = S>) -> Self {
        let (mut nodes, mut bounds) = (Vec::new(), vec![0]);
        for set in sets {
            nodes.extend(set);
            bounds.push(nodes.len());
        }
        Self { nodes, bounds }
    }

    pub fn get(&self, index: usize) -> &[NodeId] {
        &self.nodes[self.bounds[index]..self.bounds[index + 1]]
    }
}

/// How a move went, so that it can be taken back.
enum Trace {
    Along(Axis, Vec<NodeId>),
    Links(Vec<Link>),
}

impl Run<'_> {
    /// The set of all that `nodes` selects from any of the set `from`.
    pub fn select(&self, nodes: Expr, from: &[NodeId]) -> Vec<NodeId> {
        union(self.routes(nodes).iter().map(|route| self.follow(route, from)))
    }

    pub fn follow(&self, route: &[Move], from: &[NodeId]) -> Vec<NodeId> {
        route.iter().fold(from.to_vec(), |from, next| match next {
            _ if from.is_empty() => from,
            Move::Step(step) => self.step(step, &from),
            _ => {
                let mut reached = FxHashSet::default();
                self.for_each_link(next, &from, &mut |(_, node)| _ = reached.insert(node));
                into_set(reached.into_iter().collect())
            }
        })
    }

    /// The nodes of the set `from` from which `route` reaches anything. It goes forwards, and then
    /// backwards from what it found. `ends` can narrow that, if the last move is a plain step: it has
    /// to be a set of nodes that pass the step's tests.
    pub fn having(&self, route: &[Move], from: &[NodeId], ends: Option<&[NodeId]>) -> Vec<NodeId> {
        let (mut traces, mut reached) = (Vec::new(), from.to_vec());
        for (next, remaining) in route.iter().zip((0..route.len()).rev()) {
            if reached.is_empty() {
                return reached;
            }
            if let Move::Step(step) = next {
                let found = match (ends, remaining) {
                    (Some(ends), 0) => ends.to_vec(),
                    (Some(ends), 1) if route.last().and_then(Move::downward).is_some() => {
                        self.step_among(step, &reached, &self.at_or_above(ends))
                    }
                    _ => self.step(step, &reached),
                };
                traces.push(Trace::Along(step.axis, std::mem::replace(&mut reached, found)));
            } else {
                let links = self.links(next, &reached);
                reached = targets(&links);
                traces.push(Trace::Links(links));
            }
        }
        traces.into_iter().rfold(reached, |reached, trace| match trace {
            Trace::Along(axis, mut from) => {
                let mut rows = Rows::new(self.tree, axis, reached);
                from.retain(|&node| !rows.of(node).is_empty());
                from
            }
            Trace::Links(links) => {
                let leads_on = |&(_, node): &Link| reached.binary_search(&node).is_ok();
                into_set(links.into_iter().filter(leads_on).map(|(context, _)| context).collect())
            }
        })
    }

    /// What `nodes` selects from each context. This is as large as all the sets together.
    pub fn sets(&self, nodes: Expr, focus: &Focus) -> Sets {
        let contexts = focus.nodes.iter().copied();
        match self.node(nodes) {
            Node::Context => Sets::new(contexts.map(std::iter::once)),
            Node::Step { from: Expr::CONTEXT, axis: Axis::Attribute, test } => {
                let passes = self.node_test(Axis::Attribute, test);
                Sets::new(contexts.map(|owner| self.tree.attributes(owner).filter(|&it| passes(it))))
            }
            _ => {
                let links = self.all_links(nodes, &into_set(focus.nodes.clone()));
                Sets::new(contexts.map(|context| leaving(&links, context)))
            }
        }
    }

    /// `count(nodes)` for each node of the set `from`.
    pub fn counts(&self, nodes: Expr, from: &[NodeId]) -> Vec<f64> {
        if let [route] = &self.routes(nodes)[..]
            && let [Move::Step(step)] = &route[..]
        {
            let mut rows = Rows::new(self.tree, step.axis, self.step(step, from));
            return from.iter().map(|&node| rows.of(node).len() as f64).collect();
        }
        let links = self.all_links(nodes, from);
        from.iter().map(|&node| leaving(&links, node).count() as f64).collect()
    }

    /// Each node of the set `from` with each node that `nodes` selects from it, sorted.
    pub fn all_links(&self, nodes: Expr, from: &[NodeId]) -> Vec<Link> {
        if let &[only] = from {
            return self.select(nodes, from).into_iter().map(|node| (only, node)).collect();
        }
        sorted(self.routes(nodes).iter().flat_map(|route| self.route_links(route, from)).collect())
    }

    pub fn route_links(&self, route: &[Move], from: &[NodeId]) -> Vec<Link> {
        route.iter().fold(from.iter().map(|&node| (node, node)).collect(), |so_far: Vec<Link>, next| {
            let onward = self.links(next, &targets(&so_far));
            let extend = |(context, node)| leaving(&onward, node).map(move |end| (context, end));
            sorted(so_far.into_iter().flat_map(extend).collect())
        })
    }

    fn links(&self, next: &Move, from: &[NodeId]) -> Vec<Link> {
        let mut links = Vec::new();
        self.for_each_link(next, from, &mut |link| links.push(link));
        links
    }

    /// In the order of their contexts.
    fn for_each_link(&self, next: &Move, from: &[NodeId], sink: &mut dyn FnMut(Link)) {
        match next {
            Move::Step(step) => self.ranked_step(step, &[], from, sink),
            Move::Ranked(step, sieves) => self.ranked_step(step, sieves, from, sink),
            Move::RankedGroup(nodes, sieves) => {
                self.sift(self.all_links(*nodes, from), sieves, false).into_iter().for_each(sink);
            }
            Move::Jump(node) => from.iter().for_each(|&context| sink((context, *node))),
            &Move::For { variable, value, body } => {
                for (context, bound) in self.all_links(value, from) {
                    let found = self.with_binding(variable, bound, || self.select(body, &[context]));
                    found.into_iter().for_each(|node| sink((context, node)));
                }
            }
        }
    }
}

fn sorted(mut links: Vec<Link>) -> Vec<Link> {
    links.sort();
    links.dedup();
    links
}

fn targets(links: &[Link]) -> Vec<NodeId> {
    into_set(links.iter().map(|&(_, node)| node).collect())
}

/// What `context` is linked to. `links` are sorted by their contexts.
fn leaving(links: &[Link], context: NodeId) -> impl Iterator<Item = NodeId> {
    let rest = &links[links.partition_point(|link| link.0 < context)..];
    rest.iter().take_while(move |link| link.0 == context).map(|link| link.1)
}
