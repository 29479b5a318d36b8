//! The `css` spelling: among equivalent paths, the one that the engine runs fastest.
//!
//! A plan scans the tree once, for one compound: the pivot. Compounds to its left become a test
//! on it, and compounds to its right become steps from it. `pivot` chooses it, `route` builds
//! the path, and `list` joins the members of a list.
//! docs/architecture.md lists the rules.

mod estimate;
mod list;
mod names;
mod pivot;
mod route;
mod spelling;

use self::list::Selection;
pub(super) use self::spelling::Fast;
use crate::lang::css::ast::Combinator;
use crate::lang::css::lower::{Link, Lowering};
use crate::lang::css::member::Member;
use crate::options::{Engine, Scope, Size};
use crate::xpath::{Axis, Builder, Expr, NodeTest, Walk};

#[derive(Clone, Copy)]
struct Planner<'p> {
    lowering: &'p Lowering<'p>,
    x: &'p Builder,
    engine: Engine,
}

pub(super) fn select(lowering: &Lowering<'_>, members: &[Member<'_>]) -> Expr {
    let planner = Planner { lowering, x: lowering.x, engine: lowering.x.target.engine };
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
            Scope::Document | Scope::Query => {
                self.scan_and_step(self.lowering.scope.origin(), &chain, self.pivot(&chain))
            }
            Scope::Within | Scope::Subtree => self.confined(&chain),
        }
    }

    /// `within` and `subtree`: a test that looks left must not see ancestors outside.
    ///
    /// Rule *guarded pivot*: it sees none if the context node is at the top of its tree. The
    /// path checks that once, and takes the plain steps otherwise.
    fn confined(self, chain: &[Link<'_>]) -> Expr {
        let (x, pivot) = (self.x, self.pivot(chain));
        let is_subtree = self.lowering.scope == Scope::Subtree;
        let skipped = &chain[1..=pivot];
        // In `within` an earlier sibling is below the context node too.
        match skipped.iter().position(|link| !link.combinator.is_sibling()) {
            None if !is_subtree => self.scan_and_step(Expr::CONTEXT, chain, pivot),
            Some(top)
                if (top == 0 || !is_subtree)
                    && self.lowering.options.size != Size::Small
                    && skipped.iter().any(|link| link.combinator == Combinator::Descendant) =>
            {
                let is_outside = match is_subtree {
                    true => Expr::FALSE,
                    false => self.lowering.step_to(Expr::CONTEXT, Axis::Itself, &chain[top].element),
                };
                let is_at_top = x.and(x.not(x.axis(Axis::Parent, NodeTest::Any)), x.not(is_outside));
                let path_if =
                    |test, pivot| self.scan_and_step(x.origin_if(Expr::CONTEXT, test), chain, pivot);
                x.union(path_if(is_at_top, pivot), path_if(x.not(is_at_top), 0))
            }
            _ => self.scan_and_step(Expr::CONTEXT, chain, 0),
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

    /// Scans for the pivot below `origin`, then steps. In `query` scope, each downward step also
    /// starts at the context node, if that matches what stands to the left or is below
    /// something that does.
    fn scan_and_step(self, origin: Expr, chain: &[Link<'_>], pivot: usize) -> Expr {
        let x = self.x;
        let (scope, next) = (self.lowering.scope, chain.get(pivot + 1).map(|next| next.combinator));
        let includes_origin = match scope {
            Scope::Query => next == Some(Combinator::Child),
            _ => scope == Scope::Subtree && pivot == 0,
        };
        let mut found = if includes_origin {
            self.scan_including(origin, chain, pivot)
        } else {
            self.scan(origin, chain, pivot)
        };
        for index in pivot + 1..chain.len() {
            let left = &chain[..index];
            let context = match chain[index].combinator {
                _ if scope != Scope::Query || (includes_origin && index == pivot + 1) => Expr::FALSE,
                Combinator::Child => self.test_and_keep(Axis::Itself, left),
                Combinator::Descendant => x.filter(
                    x.axis(Axis::Itself, NodeTest::Any),
                    self.test_and_keep(Axis::AncestorOrSelf, left),
                ),
                Combinator::NextSibling | Combinator::LaterSibling => Expr::FALSE,
            };
            found = self.step(x.union(found, context), &chain[index..]);
        }
        found
    }
}
