//! The `css` spelling: among equivalent paths, the one that the engine runs fastest.
//!
//! A plan scans the tree once, for one compound: the pivot. Compounds to its left become a test
//! on it, and compounds to its right become steps from it. `pivot` chooses it, `route` builds
//! the path, and `list` joins the members of a list. docs/performance.md lists the rules.

mod estimate;
mod list;
mod pivot;
mod route;

use self::list::Selection;
use super::ast::Combinator;
use super::lower::{Element, Engine, Link, Lowering, Whereabouts};
use super::member::{Member, Output};
use crate::options::Scope;
use crate::xpath::{Axis, Builder, Expr};

#[derive(Clone, Copy)]
struct Planner<'p> {
    lowering: &'p Lowering<'p>,
    x: &'p Builder,
    engine: Engine,
}

pub(super) fn select(lowering: &Lowering<'_>, members: &[Member<'_>]) -> Expr {
    let planner = Planner { lowering, x: lowering.x, engine: lowering.engine };
    match members {
        [only] => lowering.output(planner.path(planner.selection(only)), &only.output),
        _ => planner.list(members),
    }
}

impl Planner<'_> {
    fn selection<'m>(self, member: &'m Member<'_>) -> Selection<'m> {
        let (lowering, compounds) = (self.lowering, member.selector.compounds());
        let anchor = lowering.anchor(&member.selector);
        let mut chain = match (&anchor, lowering.scope) {
            (Some(anchor), _) => {
                lowering.chain_leaving(compounds.skip(anchor.compounds), Whereabouts::AtScope, false)
            }
            (None, Scope::Query) => lowering.chain_ending_at(compounds, Whereabouts::Below),
            (None, Scope::SelfNode) => lowering.chain_ending_at(compounds, Whereabouts::AtScope),
            (None, Scope::Subtree) => lowering.chain_from_context(compounds),
            (None, _) => lowering.chain_leaving(compounds, Whereabouts::AtScope, false),
        };
        if let (Output::AllText, Some(last)) = (&member.output, chain.last_mut()) {
            last.element = Element::TEXT;
        }
        match anchor {
            Some(anchor) => Selection::Path(self.steps(anchor.path, &chain)),
            None => Selection::Chain(chain),
        }
    }

    fn path(self, selection: Selection<'_>) -> Expr {
        let mut chain = match selection {
            Selection::Path(path) => return path,
            Selection::Chain(chain) => chain,
        };
        match self.lowering.scope {
            Scope::SelfNode => self.test_and_keep(Axis::Itself, &chain),
            Scope::Bare => {
                chain[0].combinator = Combinator::Child;
                self.steps(Expr::CONTEXT, &chain)
            }
            Scope::Document => self.contained(Expr::ROOT, &chain, self.pivot(&chain)),
            Scope::Query => self.query(&chain, self.pivot(&chain)),
            Scope::Within | Scope::Subtree => self.confined(&chain),
        }
    }

    /// The nodes on `axis` from the context node that match the whole chain.
    fn test_and_keep(self, axis: Axis, chain: &[Link<'_>]) -> Expr {
        let Some((last, left)) = chain.split_last() else { return Expr::FALSE };
        self.x.filter(
            self.lowering.step_to(Expr::CONTEXT, axis, &last.element),
            self.lowering.is_right_of(left, last.combinator),
        )
    }

    /// Scans for the pivot below `origin`, then steps. Exact where no compound can match at or
    /// above `origin`.
    fn contained(self, origin: Expr, chain: &[Link<'_>], pivot: usize) -> Expr {
        self.steps(self.scan(origin, chain, pivot), &chain[pivot + 1..])
    }

    /// `query`: the subject is below the context node, and its ancestors may be anywhere.
    ///
    /// Each downward step after the pivot may also start at the context node, if that matches
    /// what stands to the left, or is below something that does.
    fn query(self, chain: &[Link<'_>], pivot: usize) -> Expr {
        let x = self.x;
        let mut found = Expr::FALSE;
        for index in pivot..chain.len() {
            let next = chain.get(index + 1).map(|link| link.combinator);
            if index == pivot && next == Some(Combinator::Child) {
                found = self.scan_including(Expr::CONTEXT, chain, pivot);
                continue;
            }
            found = if index == pivot {
                self.scan(Expr::CONTEXT, chain, pivot)
            } else {
                self.step(found, &chain[index..])
            };
            let context = match next {
                Some(Combinator::Child) => self.test_and_keep(Axis::Itself, &chain[..=index]),
                Some(Combinator::Descendant) => {
                    x.filter(Expr::CONTEXT, self.test_and_keep(Axis::AncestorOrSelf, &chain[..=index]))
                }
                _ => Expr::FALSE,
            };
            found = x.union(context, found);
        }
        found
    }

    /// `within` and `subtree`: a test that looks left must not see ancestors outside.
    ///
    /// Rule *guarded pivot*: it sees none if nothing at or above the context node matches the
    /// topmost compound. The path checks that once, and takes the plain steps otherwise.
    fn confined(self, chain: &[Link<'_>]) -> Expr {
        let (x, pivot) = (self.x, self.pivot(chain));
        let is_subtree = self.lowering.scope == Scope::Subtree;
        let plain = |origin| {
            let first =
                if is_subtree { self.scan_including(origin, chain, 0) } else { self.scan(origin, chain, 0) };
            self.steps(first, &chain[1..])
        };
        let skipped = &chain[1..=pivot];
        match skipped.iter().position(|link| !link.combinator.is_sibling()) {
            None if pivot > 0 && !is_subtree => self.contained(Expr::CONTEXT, chain, pivot),
            Some(top)
                if (top == 0 || !is_subtree)
                    && skipped.iter().any(|link| link.combinator == Combinator::Descendant) =>
            {
                let reaches_outside =
                    self.lowering.step_to(Expr::CONTEXT, Axis::AncestorOrSelf, &chain[top].element);
                let context_if = |test| x.filter(Expr::CONTEXT, test);
                x.union(
                    self.contained(context_if(x.not(reaches_outside)), chain, pivot),
                    plain(context_if(reaches_outside)),
                )
            }
            _ => plain(Expr::CONTEXT),
        }
    }
}
