//! A compound's tests, sorted so that a path can apply them in the cheapest order.

use super::position::Position;
use super::{Lowering, NameMatch, Subject, Whereabouts};
use crate::lang::css::ast::{Combinator, Compound, Prefix};
use crate::lang::css::member::{Member, Output};
use crate::options::Scope;
use crate::xpath::{Expr, NodeTest};

/// A lowered compound.
#[derive(Clone, Copy)]
pub(in crate::lang::css) struct Element<'p> {
    pub name: NameMatch,
    /// The element name as written, for the planner's estimates.
    pub local_name: Option<&'p str>,
    /// Whether it asks for an id, for the same.
    pub has_id: bool,
    /// Kept apart because the child axis can count for it.
    pub position: Option<Position>,
    /// All other tests, cheap ones first. None of them reads `position()`.
    pub filters: Expr,
    pub is_root: bool,
    /// Whether the name is written without a namespace.
    pub is_unprefixed: bool,
}

pub(in crate::lang::css) type Link<'p> = crate::xpath::Link<Element<'p>>;

impl Element<'_> {
    pub const TEXT: Self = Self {
        name: NameMatch { test: NodeTest::Text, check: Expr::TRUE },
        local_name: None,
        has_id: false,
        position: None,
        filters: Expr::TRUE,
        is_root: false,
        is_unprefixed: false,
    };
}

impl Lowering<'_> {
    /// `ends_argument` is for the last compound inside a pseudo-class, where the default
    /// namespace applies only to a type selector that is written out.
    pub fn element<'p, 's>(
        &self,
        compound: Compound<'p, 's>,
        outer: Subject<'p, 's>,
        ends_argument: bool,
    ) -> Element<'p> {
        let subject = outer.within(compound);
        let written = compound.type_selector();
        let mut element = Element {
            name: if written.is_none() && ends_argument {
                NameMatch::ANY
            } else {
                self.element_name(written)
            },
            local_name: written.and_then(|name| name.local.as_deref()),
            is_unprefixed: written.is_some_and(|name| matches!(name.prefix, Prefix::Unstated)),
            ..Element::TEXT
        };
        let parts = &compound.parts[usize::from(written.is_some())..];
        self.spelling.add_tests(self, &mut element, parts, subject);
        element
    }

    /// Lowers a member of the list. One that starts at the scope element comes with the path there.
    pub fn member_chain<'m>(&self, member: &'m Member<'_>) -> (Option<Expr>, Vec<Link<'m>>) {
        let compounds = member.selector.compounds();
        let anchor = self.anchor(&member.selector);
        let mut chain = match (&anchor, self.scope) {
            (Some(anchor), _) => {
                self.chain_leaving(compounds.skip(anchor.compounds), Whereabouts::AtScope, false)
            }
            (None, Scope::Query) => self.chain_ending_at(compounds, Whereabouts::Below),
            (None, Scope::SelfNode) => self.chain_ending_at(compounds, Whereabouts::AtScope),
            (None, Scope::Subtree) => self.chain_from_context(compounds),
            (None, _) => self.chain_leaving(compounds, Whereabouts::AtScope, false),
        };
        if let (Output::AllText, Some(last)) = (&member.output, chain.last_mut()) {
            last.element = Element::TEXT;
        }
        (anchor.map(|anchor| anchor.path), chain)
    }

    /// Lowers the compounds of a chain whose last element is at `whereabouts`.
    pub fn chain_ending_at<'p, 's: 'p>(
        &self,
        compounds: impl DoubleEndedIterator<Item = Compound<'p, 's>>,
        mut whereabouts: Whereabouts,
    ) -> Vec<Link<'p>> {
        let mut chain = Vec::with_capacity(4);
        for compound in compounds.rev() {
            let link = self.link(compound, whereabouts, false);
            whereabouts = whereabouts.left_of(link.combinator);
            chain.push(link);
        }
        chain.reverse();
        chain
    }

    /// Lowers the compounds of a chain whose first combinator leads away from `whereabouts`.
    pub fn chain_leaving<'p, 's: 'p>(
        &self,
        compounds: impl Iterator<Item = Compound<'p, 's>>,
        mut whereabouts: Whereabouts,
        is_argument: bool,
    ) -> Vec<Link<'p>> {
        let mut compounds = compounds.peekable();
        let mut chain = Vec::new();
        while let Some(compound) = compounds.next() {
            whereabouts = whereabouts.right_of(compound.link.unwrap_or(Combinator::Descendant));
            chain.push(self.link(compound, whereabouts, is_argument && compounds.peek().is_none()));
        }
        chain
    }

    /// Lowers the compounds of a chain whose first element may be the context node.
    fn chain_from_context<'p, 's: 'p>(
        &self,
        mut compounds: impl Iterator<Item = Compound<'p, 's>>,
    ) -> Vec<Link<'p>> {
        let first = compounds.next().map(|first| self.link(first, Whereabouts::AtOrBelow, false));
        first.into_iter().chain(self.chain_leaving(compounds, Whereabouts::AtOrBelow, false)).collect()
    }

    fn link<'p>(
        &self,
        compound: Compound<'p, '_>,
        whereabouts: Whereabouts,
        ends_argument: bool,
    ) -> Link<'p> {
        let element = self.element(compound, Subject::unknown(whereabouts), ends_argument);
        Link { combinator: compound.link.unwrap_or(Combinator::Descendant), element }
    }

    /// All of an element's tests but its node test and its position.
    pub fn tests_besides_position(&self, element: &Element<'_>) -> Expr {
        self.x.and(element.name.check, element.filters)
    }

    /// All of an element's tests but its node test.
    pub fn tests(&self, element: &Element<'_>) -> Expr {
        self.x.and(
            self.tests_besides_position(element),
            element.position.map_or(Expr::TRUE, |position| position.by_counting),
        )
    }

    /// Whether the context node matches `element`.
    pub fn is(&self, element: &Element<'_>) -> Expr {
        self.x.and(self.is_named(NameMatch { check: Expr::TRUE, ..element.name }), self.tests(element))
    }
}
