//! A selector as a condition on one element, and the ways to make one of others.
//!
//! What stands before a combinator is one more part of the compound after it. So a step of a path and a
//! path in a predicate are one operation, [`Compound::reach`], in opposite directions.

use crate::lang::css::ast::{Formula, Operator};
use crate::xpath::{Axis, Combinator};

#[derive(Clone, Debug, Default)]
pub(super) struct Compound<'s> {
    pub name: Option<&'s str>,
    pub parts: Vec<Part<'s>>,
}

#[derive(Clone, Debug)]
pub(super) enum Part<'s> {
    Never,
    Scope,
    Root,
    /// With `true`, the value is compared in any case.
    Attribute(&'s str, Option<(Operator, &'s str, bool)>),
    /// parsel's `:contains()`.
    Contains(&'s str),
    /// Its place among the siblings that match the compound, from the end if `true`.
    Nth(Formula, bool, Compound<'s>),
    Not(Vec<Compound<'s>>),
    Is(Vec<Compound<'s>>),
    Has(Vec<Vec<(Combinator, Compound<'s>)>>),
    After(Compound<'s>, Combinator),
}

impl<'s> From<Part<'s>> for Compound<'s> {
    fn from(part: Part<'s>) -> Self {
        Self { name: None, parts: vec![part] }
    }
}

impl<'s> Compound<'s> {
    pub fn constant(value: bool) -> Self {
        if value { Self::default() } else { Part::Never.into() }
    }

    pub fn is_any(&self) -> bool {
        self.name.is_none() && self.parts.is_empty()
    }

    pub fn is_never(&self) -> bool {
        matches!(self.parts[..], [Part::Never])
    }

    fn only(&mut self) -> Option<&mut Part<'s>> {
        if let (None, [only]) = (self.name, &mut self.parts[..]) { Some(only) } else { None }
    }

    pub fn and(mut self, other: Self) -> Self {
        if self.is_never() || other.is_never() || self.name.zip(other.name).is_some_and(|(a, b)| a != b) {
            return Self::constant(false);
        }
        self.name = self.name.or(other.name);
        for part in other.parts {
            let Part::After(parent, Combinator::Child) = part else {
                self.parts.push(part);
                continue;
            };
            // An element has one parent.
            match self.parts.iter_mut().find(|known| matches!(known, Part::After(_, Combinator::Child))) {
                Some(Part::After(known, _)) => *known = std::mem::take(known).and(parent),
                _ => self.parts.push(Part::After(parent, Combinator::Child)),
            }
        }
        self
    }

    /// The members of its `:is()`, or else itself.
    pub fn into_list(mut self) -> Vec<Self> {
        match self.only() {
            Some(Part::Is(list)) => std::mem::take(list),
            Some(Part::Never) => Vec::new(),
            _ => vec![self],
        }
    }

    pub fn any(alternatives: Vec<Self>) -> Self {
        let mut list: Vec<Self> = Vec::new();
        for mut next in alternatives.into_iter().flat_map(Self::into_list) {
            match (list.last_mut().and_then(Self::only), next.only()) {
                (Some(Part::Has(chains)), Some(Part::Has(more))) => chains.append(more),
                _ => list.push(next),
            }
        }
        match list.len() {
            _ if list.iter().any(Self::is_any) => Self::constant(true),
            0 | 1 => list.pop().unwrap_or_else(|| Self::constant(false)),
            _ => Part::Is(list).into(),
        }
    }

    pub fn not(mut self) -> Self {
        if self.is_any() || self.is_never() {
            return Self::constant(self.is_never());
        }
        match self.only() {
            Some(Part::Not(list)) => Self::any(std::mem::take(list)),
            _ => Part::Not(self.into_list()).into(),
        }
    }

    /// The elements on `axis` from those that it matches.
    pub fn reach(self, axis: Axis) -> Self {
        match axis {
            Axis::Itself | Axis::Attribute => self,
            Axis::Child => self.before(Combinator::Child),
            Axis::Descendant => self.before(Combinator::Descendant),
            Axis::FollowingSibling => self.before(Combinator::LaterSibling),
            Axis::Parent => self.behind(Combinator::Child),
            Axis::Ancestor => self.behind(Combinator::Descendant),
            Axis::PrecedingSibling => self.behind(Combinator::LaterSibling),
            Axis::DescendantOrSelf => Self::any(vec![self.clone(), self.reach(Axis::Descendant)]),
            Axis::AncestorOrSelf => Self::any(vec![self.clone(), self.reach(Axis::Ancestor)]),
            Axis::Following => {
                self.reach(Axis::AncestorOrSelf).reach(Axis::FollowingSibling).reach(Axis::DescendantOrSelf)
            }
            Axis::Preceding => {
                self.reach(Axis::AncestorOrSelf).reach(Axis::PrecedingSibling).reach(Axis::DescendantOrSelf)
            }
        }
    }

    /// `self > *`, for the child combinator.
    pub fn before(self, combinator: Combinator) -> Self {
        if self.is_never() { self } else { Part::After(self, combinator).into() }
    }

    /// `:has(> self)`, for the child combinator. As `:has()` does not nest, all that can stand outside it does.
    pub fn behind(self, combinator: Combinator) -> Self {
        use Combinator::{Child, Descendant};
        if self.is_never() {
            return self;
        }
        let (mut outer, mut inner, mut tails) =
            (Self::default(), Self { name: self.name, parts: Vec::new() }, None);
        for part in self.parts {
            match (combinator, part) {
                (Child, Part::After(parent, Child)) => outer = outer.and(parent),
                (Child, Part::After(above, Descendant)) => {
                    outer = outer.and(above.reach(Axis::DescendantOrSelf))
                }
                (_, part @ Part::After(_, Child | Descendant)) if combinator != Descendant => {
                    outer.parts.push(part)
                }
                (_, Part::Has(chains)) if tails.is_none() => tails = Some(chains),
                (_, part) => inner.parts.push(part),
            }
        }
        let mut chains = tails.unwrap_or_else(|| vec![Vec::new()]);
        chains.iter_mut().for_each(|chain| chain.insert(0, (combinator, inner.clone())));
        outer.and(Part::Has(chains).into())
    }
}
