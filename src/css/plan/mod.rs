//! The `css` spelling: among equivalent paths, the one that the engine runs fastest.
//!
//! A plan scans the tree once, for one compound: the pivot. Compounds to its left become a test
//! on it, and compounds to its right become steps from it. `pivot` chooses it, `route` builds
//! the path, and `list` joins the members of a list. docs/performance.md lists the rules.

mod estimate;
mod list;
mod names;
mod pivot;
mod route;
mod spelling;

use self::list::Selection;
pub(super) use self::spelling::Fast;
use super::ast::Combinator;
use super::lower::{Link, Lowering};
use super::member::Member;
use crate::options::Scope;
use crate::target::Engine;
use crate::xpath::{Axis, Builder, Expr, Walk};

#[derive(Clone, Copy)]
struct Planner<'p> {
    lowering: &'p Lowering<'p>,
    x: &'p Builder,
    engine: Engine,
}

pub(super) fn select(lowering: &Lowering<'_>, members: &[Member<'_>]) -> Expr {
    let planner = Planner { lowering, x: lowering.x, engine: lowering.options.target().engine };
    match members {
        [only] => lowering.output(planner.path(planner.selection(only)), &only.output),
        _ => planner.list(members),
    }
}

impl Planner<'_> {
    fn selection<'m>(self, member: &'m Member<'_>) -> Selection<'m> {
        let (anchor, mut chain) = self.lowering.member_chain(member);
        self.use_plain_names(&mut chain);
        match anchor {
            Some(anchor) => Selection::Path(self.steps(anchor, &chain)),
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
            Scope::Document => self.scan_and_step(Expr::ROOT, &chain, self.pivot(&chain), false),
            Scope::Query => self.scan_and_step(Expr::CONTEXT, &chain, self.pivot(&chain), true),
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

    /// Scans for the pivot below `origin`, then steps. With `from_outside`, each downward step
    /// also starts at the context node, if that matches what stands to the left or is below
    /// something that does. Without, the path is exact only where neither can be.
    fn scan_and_step(self, origin: Expr, chain: &[Link<'_>], pivot: usize, from_outside: bool) -> Expr {
        let x = self.x;
        let includes_origin =
            from_outside && chain.get(pivot + 1).is_some_and(|next| next.combinator == Combinator::Child);
        let mut found = if includes_origin {
            self.scan_including(origin, chain, pivot)
        } else {
            self.scan(origin, chain, pivot)
        };
        for index in pivot + 1..chain.len() {
            let (left, combinator) = (&chain[..index], chain[index].combinator);
            let context = match combinator {
                _ if !from_outside || (includes_origin && index == pivot + 1) => Expr::FALSE,
                Combinator::Child => self.test_and_keep(Axis::Itself, left),
                Combinator::Descendant => {
                    x.filter(Expr::CONTEXT, self.test_and_keep(Axis::AncestorOrSelf, left))
                }
                Combinator::NextSibling | Combinator::LaterSibling => Expr::FALSE,
            };
            found = if self.may_have_many_starts(chain, index) {
                let starts = x.union(self.unless_many(found, origin), context);
                x.filter(self.step(starts, &chain[index..]), self.lowering.is_right_of(left, combinator))
            } else {
                self.step(self.in_order(x.union(found, context), &chain[index - 1].element), &chain[index..])
            };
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
            None if pivot > 0 && !is_subtree => {
                self.steps(self.scan(Expr::CONTEXT, chain, pivot), &chain[pivot + 1..])
            }
            Some(top)
                if (top == 0 || !is_subtree)
                    && skipped.iter().any(|link| link.combinator == Combinator::Descendant) =>
            {
                let reaches_outside =
                    self.lowering.step_to(Expr::CONTEXT, Axis::AncestorOrSelf, &chain[top].element);
                let context_if = |test| x.context_if(test);
                x.union(
                    self.scan_and_step(context_if(x.not(reaches_outside)), chain, pivot, false),
                    plain(context_if(reaches_outside)),
                )
            }
            _ => plain(Expr::CONTEXT),
        }
    }
}
