//! Decides which parsed selectors are valid, and drops the members that `:is()` forgives.

use std::cell::Cell;

use super::ast::{Argument, Attribute, Kind, Name, Nth, Part, Prefix, PseudoElement, Selector, Word};
use super::hints;
use super::pseudo::{Pseudo, Shape, Siblings};
use super::read::lower_case;
use crate::base::words::quoted;
use crate::diagnostic::{Error, ErrorKind, Hint, Reason, Span, Warnings, hint};
use crate::options::{Dialect, Model, Options};

pub(super) fn check(
    list: &mut [Selector<'_>],
    source: &str,
    options: &Options,
    warnings: &Warnings,
) -> Result<(), Error> {
    let checker = Checker { source, options, model: options.model(), warnings, forgives: Cell::new(true) };
    let place = Place { relative: true, ..Place::default() };
    list.iter_mut().try_for_each(|selector| checker.selector(selector, place))
}

/// The largest number that XPath's doubles can still count up to in ones.
const LARGEST_NUMBER: i64 = 1_000_000_000_000_000;

struct Checker<'c> {
    source: &'c str,
    options: &'c Options,
    model: Model,
    warnings: &'c Warnings,
    /// Cleared by an error that is Oga's own: a browser would keep the member.
    forgives: Cell<bool>,
}

/// What the enclosing pseudo-classes allow.
#[derive(Clone, Copy, Default)]
struct Place {
    /// The selector may start with a combinator.
    relative: bool,
    nested: bool,
    compound_only: bool,
    in_has: bool,
    /// An error drops a member here, so what Chromium does not know has to be an error too.
    forgiving: bool,
}

impl Checker<'_> {
    fn selector(&self, selector: &mut Selector<'_>, place: Place) -> Result<(), Error> {
        if selector.leading_combinator().is_some() && !place.relative {
            let span = selector.parts[0].span.clone();
            let message = format!("expected a selector, found {}", quoted(&self.source[span.clone()]));
            return Err(Error::syntax(span, message)
                .with_hint("only a whole selector, or one in `:has()`, can start with a combinator"));
        }
        let mut ended_by: Option<Span> = None;
        for index in 0..selector.parts.len() {
            if let Kind::PseudoClass(pseudo, _) = selector.parts[index].kind
                && (pseudo == Pseudo::Unknown || (pseudo == Pseudo::NeverElsewhere && place.forgiving))
                && ended_by.is_none()
            {
                let error =
                    hints::unknown(self.source, &selector.parts[..=index], self.options, place.forgiving);
                return Err(if self.options.reading.has_loose_arguments {
                    error.with_kind(ErrorKind::NotExpressible)
                } else {
                    error
                });
            }
            let Part { kind, span, name_end } = &mut selector.parts[index];
            if let Some(element) = ended_by {
                let message = format!("nothing can follow {}", quoted(&self.source[element]));
                return Err(Error::syntax(span.clone(), message));
            }
            match kind {
                Kind::Malformed(error) => return Err(error.clone()),
                Kind::Combinator(_) if place.compound_only => {
                    return Err(Error::syntax(span.clone(), "this pseudo-class takes no combinator"));
                }
                Kind::PseudoElement(..) | Kind::PseudoClass(Pseudo::OldPseudoElement, _) if place.nested => {
                    return Err(Error::syntax(
                        span.clone(),
                        "a pseudo-element cannot stand inside a pseudo-class",
                    ));
                }
                Kind::PseudoElement(PseudoElement::Text | PseudoElement::Attr, argument) => {
                    if let Argument::AttributeName(name) = argument {
                        self.prefix(&name.prefix, span)?;
                    }
                    ended_by = Some(span.clone())
                }
                Kind::PseudoElement(_, Argument::Selectors(list)) => self.one_compound(list, place)?,
                // One without parentheses stands for a definition.
                Kind::PseudoClass(Pseudo::Is | Pseudo::Where, Argument::Selectors(list))
                    if *name_end < span.end =>
                {
                    self.forgiving_list(list, Place { relative: false, nested: true, ..place })?
                }
                Kind::PseudoClass(pseudo, argument) => self.pseudo_class(*pseudo, argument, span, place)?,
                Kind::Attribute(attribute) => self.attribute(attribute)?,
                Kind::Type(name) => self.name(name, span)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn list(&self, list: &mut [Selector<'_>], place: Place) -> Result<(), Error> {
        list.iter_mut().try_for_each(|selector| self.selector(selector, place))
    }

    fn one_compound(&self, list: &mut [Selector<'_>], outer: Place) -> Result<(), Error> {
        self.list(list, Place { relative: false, nested: true, compound_only: true, ..outer })?;
        list.get(1)
            .map_or(Ok(()), |second| Err(Error::syntax(second.span(), "expected one selector, found a list")))
    }

    fn forgiving_list(&self, list: &mut Vec<Selector<'_>>, place: Place) -> Result<(), Error> {
        let mut outcome = Ok(());
        list.retain_mut(|selector| {
            let Err(error) = self.selector(selector, Place { forgiving: true, ..place }) else { return true };
            if !self.forgives.get() {
                outcome = Err(error);
            } else if !self.source[selector.span()].trim().is_empty() {
                let rule = "`:is()` and `:where()` ignore an invalid selector, here as in a browser";
                let hint = error.advice().map_or_else(|| hint!(rule), |hint| hint!(rule, "; ", *hint));
                let message = format!("ignored: {}", error.message());
                self.warnings.add_for(Reason::IgnoredMember, selector.span(), message, hint);
            }
            false
        });
        outcome
    }

    fn pseudo_class(
        &self,
        pseudo: Pseudo,
        argument: &mut Argument<'_>,
        span: &Span,
        outer: Place,
    ) -> Result<(), Error> {
        let inner = Place { relative: false, nested: true, ..outer };
        match (pseudo, argument) {
            (Pseudo::Has, _) if outer.in_has && !self.options.reading.nests_has => {
                Err(Error::syntax(span.clone(), "`:has()` cannot stand inside `:has()`")
                    .with_hint("join the two with a combinator: `:has(a:has(b))` is `:has(a b)`"))
            }
            (Pseudo::Has, Argument::Selectors(list)) => {
                self.list(list, Place { relative: true, in_has: true, ..inner })
            }
            (Pseudo::AnyCompound, Argument::Selectors(list)) => {
                self.list(list, Place { compound_only: true, ..inner })
            }
            (Pseudo::Never(Shape::OneCompound), Argument::Selectors(list)) => self.one_compound(list, outer),
            (_, Argument::Selectors(list)) => self.list(list, inner),
            (_, Argument::Nth(nth)) => self.nth(pseudo, nth, span, inner),
            (_, Argument::Words(words)) => {
                words.iter().for_each(|word| self.warn_of_backslash(word));
                let takes_more = matches!(pseudo, Pseudo::Text(_))
                    || !outer.forgiving
                    || self.options.reading.has_loose_arguments;
                let is_beyond_chromium = words[0].quoted || (pseudo == Pseudo::Lang && words.len() > 1);
                if is_beyond_chromium && !takes_more {
                    return Err(Error::syntax(span.clone(), "Chromium takes only one unquoted name here"));
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn nth(&self, pseudo: Pseudo, nth: &mut Nth<'_>, span: &Span, inner: Place) -> Result<(), Error> {
        let formula = nth.formula;
        let at_formula = || nth.formula_span.clone();
        if pseudo == Pseudo::OnAxis && !self.options.reading.has_oga_selectors {
            return Err(Error::syntax(span.clone(), "`:nth()` is not CSS").with_hint(hint!(
                "use `:nth-child()` or `:nth-of-type()`; ",
                Dialect::Oga,
                " and ",
                Dialect::Jquery,
                " each have one"
            )));
        }
        if pseudo == Pseudo::OnAxis && formula.step != 0 {
            return Err(Error::syntax(at_formula(), "`:nth()` takes a position, not a pattern")
                .with_hint("use `:nth-child()` or `:nth-of-type()`"));
        }
        if self.options.reading.prints_formulas && formula.step < 0 && formula.offset < 0 {
            self.forgives.set(false);
            return Err(Error::syntax(
                at_formula(),
                "in Oga's dialect the step and the offset cannot both be negative",
            )
            .with_hint(hint!(
                "no position is negative; ",
                Dialect::Css,
                " accepts this and selects nothing"
            )));
        }
        if self.options.reading.prints_formulas
            && formula.step.abs().max(formula.offset.abs()) > LARGEST_NUMBER
        {
            self.forgives.set(false);
            return Err(Error::limit(
                at_formula(),
                "this number is larger than 10^15, which XPath cannot count to exactly",
            ));
        }
        match &mut nth.of {
            Some(list) if matches!(pseudo, Pseudo::Nth(Siblings::All, _)) => self.list(list, inner),
            Some(_) => {
                Err(Error::syntax(span.clone(), "only `:nth-child()` and `:nth-last-child()` take `of`"))
            }
            None => Ok(()),
        }
    }

    fn attribute(&self, attribute: &Attribute<'_>) -> Result<(), Error> {
        if let Some(comparison) = &attribute.comparison {
            self.warn_of_backslash(&comparison.value);
        }
        if let (Prefix::Unstated, Some(local)) = (&attribute.name.prefix, &attribute.name.local)
            && let Some(("xlink", local)) = lower_case(local).split_once(':')
            && self.model.is_html
            && !self.model.takes_names_as_written
        {
            let message =
                "on SVG and MathML `xlink` is a namespace prefix, so a browser does not match this there";
            self.warnings.add(
                attribute.name.span.clone(),
                message,
                format!("write {}", quoted(&format!("*|{local}"))),
            );
        }
        self.name(&attribute.name, &attribute.name.span)
    }

    fn name(&self, name: &Name<'_>, span: &Span) -> Result<(), Error> {
        if let Some((prefix, local)) = name.local.as_ref().and_then(|local| local.split_once(':'))
            && !self.model.is_html
            && !self.model.takes_names_as_written
        {
            let message = "in XML a colon ends a namespace prefix, so no node has this name";
            self.warnings.add(
                span.clone(),
                message,
                format!("write {}", quoted(&format!("{prefix}|{local}"))),
            );
        }
        self.prefix(&name.prefix, span)
    }

    /// An unbound prefix is left for the engine, if that can bind it.
    fn prefix(&self, prefix: &Prefix<'_>, span: &Span) -> Result<(), Error> {
        match prefix {
            Prefix::Named(prefix)
                if !self.options.target().binds_prefixes && self.options.namespace(prefix).is_none() =>
            {
                Err(Error::syntax(
                    span.clone(),
                    format!("the document does not bind the prefix {} to one namespace", quoted(prefix)),
                )
                .because(Reason::UnboundPrefix)
                .with_hint(hint!("bind it with ", Hint::option("namespaces", None, "PREFIX=URI"))))
            }
            _ => Ok(()),
        }
    }

    fn warn_of_backslash(&self, word: &Word<'_>) {
        if self.options.reading.has_oga_tokens && word.quoted && word.text.contains('\\') {
            let message = "in Oga's dialect a backslash in a string is literal; a browser reads an escape";
            self.warnings.add_for(Reason::OgaRule, word.span.clone(), message, super::use_css());
        }
    }
}
