//! The `css` spelling: among equivalent paths, the one that the engine runs fastest.
//!
//! A plan scans the tree once, for one compound: the pivot. Compounds to its left become a test
//! on it, and compounds to its right become steps from it. `pivot` chooses it, `route` builds
//! the path, `guard` lets it look at the page first, and `list` joins the members of a list.
//! docs/performance.md lists the rules.

mod estimate;
mod guard;
mod key;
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
use crate::xpath::{Axis, Builder, Expr, NodeTest, Walk};

#[derive(Clone, Copy)]
struct Planner<'p> {
    lowering: &'p Lowering<'p>,
    x: &'p Builder,
    engine: Engine,
    size: Size,
}

/// How much the context node holds, in the branch of the path that is being planned.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Size {
    /// The caller says that it is little.
    Item,
    Usual,
    Large,
}

pub(super) fn select(lowering: &Lowering<'_>, members: &[Member<'_>]) -> Expr {
    let size = if lowering.options.small_context { Size::Item } else { Size::Usual };
    let planner = Planner { lowering, x: lowering.x, engine: lowering.options.target().engine, size };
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
            Scope::Document | Scope::Query => self.by_size(&chain, self.pivot(&chain)),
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
            // One branch has these starts for all sizes, so that the size is not looked at again.
            let context = match chain[index].combinator {
                _ if scope != Scope::Query
                    || self.size == Size::Large
                    || (includes_origin && index == pivot + 1) =>
                {
                    Expr::FALSE
                }
                Combinator::Child => self.test_and_keep(Axis::Itself, left),
                Combinator::Descendant => x.filter(
                    x.axis(Axis::Itself, NodeTest::Any),
                    self.test_and_keep(Axis::AncestorOrSelf, left),
                ),
                Combinator::NextSibling | Combinator::LaterSibling => Expr::FALSE,
            };
            found =
                self.step(self.in_order(x.union(found, context), &chain[index - 1].element), &chain[index..]);
        }
        found
    }
}
