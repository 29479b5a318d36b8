//! What each simple selector means, as an XPath test. Both spellings build on this.

mod among;
mod attribute;
mod attribute_name;
mod cssselect;
mod element;
mod html;
mod html5lib;
mod name;
mod position;
mod relation;
mod scope;
mod spelling;
mod text;
mod tidy;

use std::cell::Cell;

pub(super) use self::element::{Element, Link};
pub(super) use self::name::NameMatch;
pub(super) use self::position::{Progression, counted_tests, siblings_of};
pub(super) use self::scope::Whereabouts;
pub(super) use self::spelling::Spelling;
pub(super) use self::tidy::names_in_foreign;
use super::ast::{Argument, Compound, Kind, Name, Part};
use super::member::Output;
use super::pseudo::Pseudo;
use crate::base::words::quoted;
use crate::diagnostic::{Error, Piece, Span, Warnings, limits};
use crate::options::{Arrangement, Model, Options, Quirk, Scope};
use crate::xpath::{Axis, Builder, Expr, Function, NodeTest};

pub(super) struct Lowering<'l> {
    pub x: &'l Builder,
    pub source: &'l str,
    pub options: &'l Options,
    pub warnings: &'l Warnings,
    pub scope: Scope,
    pub model: Model,
    arrangement: Arrangement,
    /// Whether the markup may be taken for tidy.
    pub may_assume: bool,
    spelling: &'l dyn Spelling,
    /// From [`names_in_foreign`], for a style that assumes.
    pub in_foreign: Vec<Span>,
    uses_scope_variable: Cell<bool>,
    splits: Cell<usize>,
}

/// What is known about the element that a test will run on.
#[derive(Clone, Copy)]
pub(super) struct Subject<'p, 's> {
    /// From this compound or an enclosing one, as the `p` in `p:not(:first-of-type)`.
    pub name: Option<&'p Name<'s>>,
    /// Simple selectors that the element has to match anyway.
    pub compound: &'p [Part<'s>],
    pub whereabouts: Whereabouts,
    /// Whether `position()` is the element's position on its step, as `:nth()` needs.
    pub has_position: bool,
    /// Whether its step finds only elements of HTML.
    pub is_html: bool,
}

impl<'p, 's> Subject<'p, 's> {
    pub fn unknown(whereabouts: Whereabouts) -> Self {
        Self { name: None, compound: &[], whereabouts, has_position: false, is_html: false }
    }

    /// This subject, where it also has to match `compound`.
    pub fn within(self, compound: Compound<'p, 's>) -> Self {
        let name = match (compound.type_selector(), self.name) {
            (Some(own), Some(outer)) if own.local.is_none() => Some(outer),
            (own, outer) => own.or(outer),
        };
        Self { name, compound: compound.parts, ..self }
    }

    pub fn local_name(self) -> Option<&'p str> {
        self.name?.local.as_deref()
    }
}

impl<'l> Lowering<'l> {
    pub fn new(
        source: &'l str,
        options: &'l Options,
        x: &'l Builder,
        warnings: &'l Warnings,
        spelling: &'l dyn Spelling,
    ) -> Self {
        Self {
            x,
            source,
            options,
            warnings,
            scope: options.scope(),
            model: x.model,
            arrangement: options.arrangement(),
            may_assume: options.may_assume(),
            spelling,
            in_foreign: Vec::new(),
            uses_scope_variable: Cell::new(false),
            splits: Cell::new(0),
        }
    }

    /// The test for one simple selector.
    pub fn test(&self, part: &Part<'_>, subject: Subject<'_, '_>) -> Expr {
        let x = self.x;
        if x.is_full() {
            return x.refusal(limits::output_too_long(self.source));
        }
        if let Some(test) = self.spelling.test(self, part, subject) {
            return test;
        }
        match &part.kind {
            Kind::Type(name) => self.is_named(self.element_name(Some(name))),
            Kind::Id(id) => self.has_id(id),
            Kind::Class(class) => x.has_word_quickly(x.known_attribute("class"), class),
            Kind::Attribute(attribute) => self.attribute(attribute, subject),
            Kind::PseudoClass(pseudo, argument) => self.pseudo_class(*pseudo, argument, &part.span, subject),
            Kind::Nesting => self.is_scope(subject.whereabouts, &part.span),
            // Earlier stages have split the selector at these, or refused it.
            Kind::Combinator(_) | Kind::PseudoElement(..) | Kind::Malformed(_) => Expr::FALSE,
        }
    }

    fn pseudo_class(
        &self,
        pseudo: Pseudo,
        argument: &Argument<'_>,
        span: &Span,
        subject: Subject<'_, '_>,
    ) -> Expr {
        let x = self.x;
        self.warn_if_live(pseudo, span, subject);
        match pseudo {
            Pseudo::Root => self.is_root(),
            Pseudo::Empty => self.is_empty(span),
            Pseudo::Scope => self.is_scope(subject.whereabouts, span),
            Pseudo::Edge(..) | Pseudo::Only(_) | Pseudo::Nth(..) => {
                self.sibling_position(pseudo, argument, span, subject)
            }
            Pseudo::OnAxis => self.axis_position(argument, span, subject),
            Pseudo::Among(_) => self.refuse(
                span,
                "counts all the matches so far, and here there is no path that has those",
                "put it in the selector's own chain, in `:has()`, or in a `:not()` without combinators",
            ),
            Pseudo::Parent => x.not(self.is_empty(span)),
            Pseudo::Layout => self.refuse(
                span,
                "depends on layout, which XPath cannot see",
                "leave it out, and ask the browser about each match",
            ),
            Pseudo::Not => x.not(self.matches_any(argument.selectors(), subject)),
            Pseudo::Is | Pseudo::Where | Pseudo::AnyCompound => {
                self.matches_any(argument.selectors(), subject)
            }
            Pseudo::Has => x.any(argument.selectors().iter().map(|selector| self.has(selector, subject))),
            Pseudo::Text(test) => x.any(argument.words().iter().map(|word| self.has_text(test, word))),
            Pseudo::Lang => self.has_language(argument.words()),
            Pseudo::Dir => self.has_direction(argument.words(), span),
            Pseudo::Html(state) => self.html_state(state, span, subject),
            Pseudo::Validity(wanted) => self.validity(wanted, span, subject),
            Pseudo::Never(_) | Pseudo::NeverElsewhere | Pseudo::OldPseudoElement | Pseudo::Unknown => {
                Expr::FALSE
            }
        }
    }

    pub fn is_root(&self) -> Expr {
        let x = self.x;
        let is_attached = if self.options.reading.has_many_roots { Expr::TRUE } else { x.is_attached() };
        x.and(x.not(x.axis(Axis::Parent, NodeTest::Any)), is_attached)
    }

    fn is_empty(&self, span: &Span) -> Expr {
        let x = self.x;
        if self.options.reading.counts_comments {
            self.warnings.note_quirk(Quirk::CountsComments, span.clone());
            return x.not(x.axis(Axis::Child, NodeTest::Node));
        }
        // Comments do not count, nor do the empty text nodes that scripts leave behind.
        x.and(x.not(x.first_of(x.axis(Axis::Child, NodeTest::Any))), x.not(x.call(Function::String, [])))
    }

    fn axis_position(&self, argument: &Argument<'_>, span: &Span, subject: Subject<'_, '_>) -> Expr {
        match argument {
            Argument::Nth(nth) if subject.has_position => {
                self.x.position_is(self.x.integer(nth.formula.offset))
            }
            _ => self.refuse(
                span,
                "counts along the path's own steps, and this compound is not one of them",
                "use `:nth-child()` or `:nth-of-type()`",
            ),
        }
    }

    /// The nodes that a member yields for `elements`.
    pub fn output(&self, elements: Expr, output: &Output<'_>) -> Expr {
        match output {
            Output::Elements | Output::AllText => elements,
            Output::ChildText => self.x.step(elements, Axis::Child, NodeTest::Text),
            Output::Attribute(name) => self.attributes_as_written(elements, name),
            Output::TextBelow => self.x.step(elements, Axis::Descendant, NodeTest::Text),
            Output::AttributeAtOrBelow(name) => {
                self.attributes_as_written(self.x.step(elements, Axis::DescendantOrSelf, NodeTest::Any), name)
            }
        }
    }

    /// A refusal that reads "`selector` `reason`".
    pub fn refuse(&self, span: &Span, reason: &str, hint: impl Piece) -> Expr {
        let message = format!("{} {reason}", quoted(&self.source[span.clone()]));
        self.x.refusal(Error::not_expressible(span.clone(), message).with_hint(hint))
    }
}
