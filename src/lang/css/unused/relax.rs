//! Takes out of a selector what a document cannot settle, erring to one side.
//!
//! A state such as `:hover` becomes "any element" for the most that the selector can match, and
//! "none" for the least. Each `:not()` around it swaps the two.

use super::browser::SOME_STATE;
use super::forms::{Forms, NO_ELEMENT};
use super::page::{Changing, Named, Page};
use crate::diagnostic::{Error, Warnings};
use crate::lang::css::arrange::arrange;
use crate::lang::css::ast::{Argument, Combinator, Compound, Kind, Part, Prefix, Selector, Text};
use crate::lang::css::pseudo::Pseudo;
use crate::options::Options;
use crate::xpath::{Builder, Expr};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bound {
    /// The elements that match in some state.
    Most,
    /// Those that match in every state.
    Least,
}

#[derive(Clone, Copy)]
pub(crate) struct Relaxer<'r> {
    pub page: &'r dyn Page,
    pub options: &'r Options,
    /// The text that the selector's spans are in.
    pub source: &'r str,
    /// Whether elements stay where they are, so that their surroundings can be tested.
    pub is_in_place: bool,
}

impl Relaxer<'_> {
    pub fn lower(self, mut selector: Selector<'_>, bound: Bound, x: &Builder) -> Result<Expr, Error> {
        self.selector(&mut selector, bound);
        arrange(vec![selector], self.source, self.options, x, &Warnings::default())
    }

    /// Returns whether the bound made a difference, as do the two below.
    fn list(self, list: &mut [Selector<'_>], bound: Bound) -> bool {
        list.iter_mut().map(|selector| self.selector(selector, bound)).filter(|&differs| differs).count() > 0
    }

    fn selector(mut self, selector: &mut Selector<'_>, bound: Bound) -> bool {
        let last_link = selector.parts.iter().rposition(|part| part.combinator().is_some());
        let is_complex = last_link.is_some() && selector.leading_combinator().is_none();
        if self.is_in_place && is_complex && bound == Bound::Most {
            self.is_in_place = !self.page.may_come(selector, self.source);
        }
        if let Some(last) = last_link.filter(|_| !self.is_in_place) {
            selector.parts.drain(..last);
            selector.parts[0].kind = SOME_STATE;
            // A type selector has to come first.
            selector.parts.rotate_left(1);
        }
        if self.options.namespace("").is_some() {
            state_namespaces(selector, bound);
        }
        let differs =
            selector.parts.iter_mut().map(|part| self.part(part, bound)).filter(|&it| it).count() > 0;
        self.neighbours(selector, bound) || differs
    }

    fn part(self, part: &mut Part<'_>, bound: Bound) -> bool {
        let opposite = if bound == Bound::Most { Bound::Least } else { Bound::Most };
        let (forms, page) = (Forms(part.span.clone()), self.page);
        let varies = Named::of(part).is_some_and(|name| page.may_vary(name));
        let is_still = page.changing() == Changing::None;
        let either_way = || if bound == Bound::Most { forms.not(NO_ELEMENT) } else { NO_ELEMENT };
        part.kind = match &mut part.kind {
            Kind::Type(_) if varies && bound == Bound::Most => forms.element(Prefix::Any, None),
            _ if varies => either_way(),
            Kind::Id(_) | Kind::Class(_) => {
                self.respell(part);
                return false;
            }
            Kind::PseudoClass(Pseudo::Root, _) => return false,
            Kind::PseudoClass(Pseudo::Not, argument) => return self.list(argument.selectors_mut(), opposite),
            Kind::PseudoClass(Pseudo::Is | Pseudo::Where | Pseudo::AnyCompound, argument) => {
                return self.list(argument.selectors_mut(), bound);
            }
            Kind::PseudoClass(..) | Kind::Nesting if !self.is_in_place => either_way(),
            Kind::PseudoClass(Pseudo::Has, argument) => match bound {
                Bound::Most if argument.selectors().iter().any(|it| page.may_come(it, self.source)) => {
                    either_way()
                }
                // What it has may go.
                Bound::Least if !is_still => NO_ELEMENT,
                _ => return self.list(argument.selectors_mut(), bound) || !is_still,
            },
            Kind::PseudoClass(Pseudo::Nth(..), argument) if !argument.selectors().is_empty() => {
                let counted = argument.selectors_mut();
                match (self.list(counted, bound) || !is_still, bound) {
                    (false, _) => return false,
                    // Which siblings count is unknown, but the element is one of them.
                    (true, Bound::Most) => {
                        Kind::PseudoClass(Pseudo::Is, Argument::Selectors(counted.to_vec()))
                    }
                    (true, Bound::Least) => NO_ELEMENT,
                }
            }
            Kind::PseudoClass(
                pseudo @ (Pseudo::Empty | Pseudo::Edge(..) | Pseudo::Only(_) | Pseudo::Nth(..)),
                _,
            ) => {
                let unsure = match (page.changing(), pseudo) {
                    (Changing::None, _) => return false,
                    (Changing::All, _) => forms.not(NO_ELEMENT),
                    (Changing::Marked, Pseudo::Empty) => forms.marked(),
                    (Changing::Marked, _) => forms.right_of(forms.marked(), Combinator::Child),
                };
                let test = part.kind.clone();
                if bound == Bound::Most { forms.any([test, unsure]) } else { forms.except(test, unsure) }
            }
            Kind::PseudoClass(Pseudo::Lang, ranges)
                if ranges.words().iter().any(|range| page.disputes_language(&range.text)) =>
            {
                either_way()
            }
            Kind::PseudoClass(Pseudo::Scope | Pseudo::Lang | Pseudo::Dir, _) => return false,
            Kind::PseudoClass(..) | Kind::PseudoElement(..) => either_way(),
            _ => return false,
        };
        true
    }

    /// Writes an id or a class as the page does. One that the page lacks folds away.
    fn respell<'s>(self, part: &mut Part<'s>) {
        let (word, make): (_, fn(Text<'s>) -> Kind<'s>) = match &part.kind {
            Kind::Id(id) => (id, Kind::Id),
            Kind::Class(class) => (class, Kind::Class),
            _ => return,
        };
        let spellings = self.page.spellings(word);
        if spellings != [word] {
            part.kind =
                Forms(part.span.clone()).any(spellings.into_iter().map(|it| make(it.to_owned().into())));
        }
    }

    /// Where children come and go, what stands between two siblings may too.
    fn neighbours(self, selector: &mut Selector<'_>, bound: Bound) -> bool {
        let is_next = |part: &Part<'_>| part.combinator() == Some(Combinator::NextSibling);
        if self.page.changing() == Changing::None || !selector.parts.iter().any(is_next) {
            return false;
        }
        match bound {
            Bound::Most => {
                let links = selector.parts.iter_mut().filter(|part| is_next(part));
                links.for_each(|link| link.kind = Kind::Combinator(Combinator::LaterSibling));
            }
            Bound::Least => selector.parts.push(Part::new(NO_ELEMENT, selector.span())),
        }
        true
    }
}

/// A default namespace holds for what was written, and not for the `:scope` or `:is()` that stands for
/// the rule around it. Those look the same here, so each gets the reading that suits the bound.
fn state_namespaces(selector: &mut Selector<'_>, bound: Bound) {
    let stands_in =
        |part: &Part<'_>| part.is_scope() || matches!(part.kind, Kind::PseudoClass(Pseudo::Is, _));
    let forms = Forms(selector.span());
    let mut parts = Vec::new();
    for compound @ Compound { link, parts: own } in selector.compounds() {
        let prefix = match bound {
            _ if compound.type_selector().is_some() => None,
            Bound::Most => own.iter().any(stands_in).then_some(Prefix::Any),
            Bound::Least => Some(Prefix::Unstated),
        };
        let added = link.map(Kind::Combinator).into_iter().chain(prefix.map(|it| forms.element(it, None)));
        parts.extend(added.map(|kind| forms.part(kind)).chain(own.iter().cloned()));
    }
    selector.parts = parts;
}
