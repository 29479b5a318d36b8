//! `:scope`, `&` and leading combinators: selectors that refer to the context node.
//!
//! The scope element is the context node, or the root element if the context is the document.
//! A fragment has none, but a leading combinator steps from it.
//! XPath 1.0 can start a path there, but has no name for it inside a predicate.

use super::Lowering;
use crate::diagnostic::{Span, hint};
use crate::lang::css::ast::{Combinator, Compound, Selector};
use crate::options::{Scope, XPathVersion};
use crate::xpath::{Axis, Expr, NodeTest};

/// Where an element is, seen from the context node. It often settles `:scope` without a test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lang::css) enum Whereabouts {
    AtScope,
    /// Before the scope element in document order.
    Before,
    /// After it.
    After,
    /// Below the context node, where only the root element can be the scope element.
    Below,
    AtOrBelow,
    Unknown,
}

impl Whereabouts {
    pub fn left_of(self, combinator: Combinator) -> Self {
        match self {
            Self::AtScope | Self::Before => Self::Before,
            Self::Below if combinator.is_sibling() => Self::Below,
            _ => Self::Unknown,
        }
    }

    pub fn right_of(self, combinator: Combinator) -> Self {
        match self {
            Self::AtScope | Self::AtOrBelow if combinator.is_sibling() => Self::After,
            Self::AtScope | Self::AtOrBelow | Self::Below => Self::Below,
            Self::After => Self::After,
            Self::Before | Self::Unknown => Self::Unknown,
        }
    }

    /// The element or any of its siblings.
    pub fn among_siblings(self) -> Self {
        if self == Self::Below { self } else { Self::Unknown }
    }
}

/// The start of a selector that begins at the scope element.
pub(in crate::lang::css) struct Anchor {
    pub path: Expr,
    /// How many of the selector's compounds `path` has matched.
    pub compounds: usize,
}

impl Lowering<'_> {
    pub fn anchor(&self, selector: &Selector<'_>) -> Option<Anchor> {
        let x = self.x;
        if selector.leading_combinator().is_some() {
            let path = match self.options.reading.has_many_roots {
                true => self.scope.origin(),
                false => x.top_of_context(|| self.scope_element()),
            };
            return Some(Anchor { path, compounds: 0 });
        }
        if matches!(self.scope, Scope::Document | Scope::SelfNode)
            || !selector.parts.iter().any(|part| part.is_scope())
        {
            return None;
        }
        let compounds: Vec<Compound<'_, '_>> = selector.compounds().collect();
        let count = compounds.iter().position(|compound| compound.has_scope())? + 1;
        let stays_below = matches!(self.scope, Scope::Query | Scope::Within);
        let candidate = match compounds.get(count).and_then(|next| next.link) {
            None if stays_below => x.predicate(x.axis(Axis::Child, NodeTest::Any), self.is_root()),
            Some(combinator) if stays_below && combinator.is_sibling() => Expr::FALSE,
            _ => self.scope_element(),
        };
        let chain = self.chain_ending_at(compounds[..count].iter().copied(), Whereabouts::AtScope);
        Some(Anchor { path: x.filter(candidate, self.matches_chain(&chain)), compounds: count })
    }

    fn scope_element(&self) -> Expr {
        let x = self.x;
        if self.scope == Scope::Document {
            return x.step(Expr::ROOT, Axis::Child, NodeTest::Any);
        }
        self.spelling
            .scope_element(self)
            .unwrap_or_else(|| x.nth(x.step(x.unless_fragment(), Axis::DescendantOrSelf, NodeTest::Any), 1))
    }

    pub(super) fn is_scope(&self, whereabouts: Whereabouts, span: &Span) -> Expr {
        match whereabouts {
            _ if !self.x.target.has_context_node => self.refuse(
                span,
                "is the context node, and a pattern has none",
                "for the root element, write `:root`",
            ),
            _ if self.scope == Scope::Document => self.is_root(),
            Whereabouts::AtScope => Expr::TRUE,
            Whereabouts::Before | Whereabouts::After => Expr::FALSE,
            Whereabouts::Below => self.is_root(),
            _ if self.x.target.has_variables => {
                self.uses_scope_variable.set(true);
                self.x.context_is(self.x.variable("scope"))
            }
            _ => self.refuse(
                span,
                "cannot stand here: inside a predicate, XPath 1.0 has no way to name the context node",
                hint!(
                    "move it out of the pseudo-class, or use ",
                    Scope::Document,
                    self.x.advising(" or ", XPathVersion::V2, "")
                ),
            ),
        }
    }

    /// Binds `$scope` around the selection, if a test has used it.
    pub fn bind_scope(&self, selection: Expr) -> Expr {
        if self.uses_scope_variable.get() {
            self.x.bind(self.x.variable("scope"), self.scope_element(), selection)
        } else {
            selection
        }
    }
}
