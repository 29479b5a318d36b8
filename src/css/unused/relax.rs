//! Takes out of a selector what a document cannot settle, erring to one side.
//!
//! A state such as `:hover` becomes "any element" for the most that the selector can match, and
//! "none" for the least. Each `:not()` around it swaps the two.

use super::browser::{SOME_STATE, Styled, is_pseudo_element, selectors_of};
use crate::css::arrange::arrange;
use crate::css::ast::{
    Argument, Attribute, CaseFlag, Comparison, Kind, Name, Operator, Part, Selector, Text, Word,
};
use crate::css::pseudo::Pseudo;
use crate::error::{Error, Span, Warnings};
use crate::options::Options;
use crate::xpath::{Builder, Expr};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bound {
    /// The elements that match in some state.
    Most,
    /// Those that match in every state.
    Least,
}

/// What is known of the document.
#[derive(Clone, Copy)]
pub(crate) struct Relaxer {
    /// Whether ids and classes match in any case.
    pub is_quirky: bool,
    /// Whether elements stay where they are, so that their surroundings can be tested.
    pub is_in_place: bool,
}

impl Relaxer {
    /// What must each select something for `styled` to match: the whole selector if elements are
    /// in place, and else each of its compounds.
    pub fn lower(
        self,
        styled: Styled<'_>,
        bound: Bound,
        options: &Options,
        x: &Builder,
    ) -> Result<Vec<Expr>, Error> {
        let mut lowered = Vec::new();
        for mut selector in styled.list {
            if let Some(at) = selector.parts.iter().position(is_pseudo_element) {
                selector.parts.truncate(at + 1);
            }
            let pieces = match self.is_in_place {
                true => vec![selector],
                false => selector.compounds().map(|it| Selector { parts: it.parts.to_vec() }).collect(),
            };
            for mut piece in pieces {
                self.selector(&mut piece, bound);
                lowered.push(arrange(vec![piece], styled.source, options, x, &Warnings::default())?);
            }
        }
        Ok(lowered)
    }

    /// Returns whether the bound made a difference, as do the two below.
    fn list(self, list: &mut [Selector<'_>], bound: Bound) -> bool {
        list.iter_mut().map(|selector| self.selector(selector, bound)).filter(|&differs| differs).count() > 0
    }

    fn selector(self, selector: &mut Selector<'_>, bound: Bound) -> bool {
        if !self.is_in_place
            && let Some(last) = selector.parts.iter().rposition(|part| part.combinator().is_some())
        {
            selector.parts.drain(..last);
            selector.parts[0].kind = SOME_STATE;
            // A type selector has to come first.
            selector.parts.rotate_left(1);
        }
        selector.parts.iter_mut().map(|part| self.part(part, bound)).filter(|&differs| differs).count() > 0
    }

    fn part(self, part: &mut Part<'_>, bound: Bound) -> bool {
        let opposite = if bound == Bound::Most { Bound::Least } else { Bound::Most };
        let span = &part.span;
        let (kind, differs) = match &mut part.kind {
            Kind::Id(id) if self.is_quirky => (in_any_case("id", Operator::Equals, id, span), false),
            Kind::Class(class) if self.is_quirky => {
                (in_any_case("class", Operator::HasWord, class, span), false)
            }
            // A click changes this attribute of `details` and `dialog`, without any script.
            Kind::Attribute(it)
                if it.name.local.as_ref().is_some_and(|name| name.eq_ignore_ascii_case("open")) =>
            {
                (either_way(bound, span), true)
            }
            Kind::PseudoClass(Pseudo::Not, argument) => return self.list(selectors_of(argument), opposite),
            Kind::PseudoClass(Pseudo::Is | Pseudo::Where | Pseudo::AnyCompound, argument) => {
                return self.list(selectors_of(argument), bound);
            }
            Kind::PseudoClass(Pseudo::Has, argument) if self.is_in_place => {
                return self.list(selectors_of(argument), bound);
            }
            Kind::PseudoClass(Pseudo::Nth(..), argument) if self.is_in_place => {
                let counted = selectors_of(argument);
                match (self.list(counted, bound), bound) {
                    (false, _) => return false,
                    // Which siblings count is unknown, but the element is one of them.
                    (true, Bound::Most) => {
                        (Kind::PseudoClass(Pseudo::Is, Argument::Selectors(counted.to_vec())), true)
                    }
                    (true, Bound::Least) => (NO_ELEMENT, true),
                }
            }
            Kind::PseudoClass(
                Pseudo::Empty
                | Pseudo::Scope
                | Pseudo::Edge(..)
                | Pseudo::Only(_)
                | Pseudo::Lang
                | Pseudo::Dir,
                _,
            )
            | Kind::Nesting
                if self.is_in_place =>
            {
                return false;
            }
            Kind::PseudoClass(Pseudo::Root, _) => return false,
            Kind::PseudoClass(..) | Kind::PseudoElement(..) | Kind::Nesting => {
                (either_way(bound, span), true)
            }
            _ => return false,
        };
        part.kind = kind;
        differs
    }
}

/// `:is()`
const NO_ELEMENT: Kind<'static> = Kind::PseudoClass(Pseudo::Is, Argument::Selectors(Vec::new()));

fn either_way(bound: Bound, span: &Span) -> Kind<'static> {
    let none = Selector { parts: vec![Part::new(NO_ELEMENT, span.clone())] };
    match bound {
        Bound::Most => Kind::PseudoClass(Pseudo::Not, Argument::Selectors(vec![none])),
        Bound::Least => NO_ELEMENT,
    }
}

fn in_any_case<'s>(name: &'static str, operator: Operator, value: &Text<'s>, span: &Span) -> Kind<'s> {
    Kind::Attribute(Box::new(Attribute {
        name: Name::unprefixed(Some(name.into()), span.clone()),
        comparison: Some(Comparison {
            operator,
            value: Word { text: value.clone(), quoted: false, span: span.clone() },
            flag: Some((CaseFlag::Insensitive, span.clone())),
        }),
    }))
}
