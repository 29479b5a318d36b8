//! Pseudo-classes and pseudo-elements, and their arguments.

use pest::iterators::Pair;

use super::{Parser, Rule, Tokens, cssselect, lower_case, malformed, text};
use crate::diagnostic::Error;
use crate::lang::css::ast::{Argument, Kind, Name, Part, PseudoElement, Word};
use crate::lang::css::pseudo::{self, Shape};
use crate::lang::syntax::{expected, span_of};

impl<'s> Parser<'s> {
    pub(super) fn pseudo(&self, name: &Pair<'_, Rule>, tokens: &mut Tokens<'_>) -> Result<Part<'s>, Error> {
        let is_element = name.as_rule() == Rule::pseudo_element;
        let mut span = span_of(name);
        let written = text::identifier(&self.source[span.clone()]);
        let name = lower_case(&written);
        let name = if self.reading.has_method_names { cssselect::pseudo_class_name(name) } else { name };
        span.start -= if is_element { 2 } else { 1 };

        let name_end = span.end;
        let arguments = tokens.take_if(|rule| matches!(rule, Rule::arguments | Rule::nth_arguments));
        if let Some(arguments) = &arguments {
            span.end = (arguments.as_span().end() + 1).min(self.source.len());
        }
        let has_arguments = arguments.is_some();
        let is_jquery = self.reading.has_jquery_selectors;
        let argument = |shape| match &arguments {
            Some(text) if is_jquery && name == "contains" => self.bare_text(text),
            _ => self.argument(self.shapes.map_or(shape, |shapes| shapes(&name)), arguments),
        };
        let kind = if is_element {
            let (element, shape) = match (&*name, has_arguments) {
                ("text", false) => (PseudoElement::Text, Shape::Bare),
                ("attr", true) => (PseudoElement::Attr, Shape::AttributeName),
                ("slotted", true) => (PseudoElement::Rendered, Shape::OneCompound),
                _ => (PseudoElement::Rendered, Shape::Unknown),
            };
            Kind::PseudoElement(element, argument(shape)?)
        } else {
            let pseudo = if has_arguments { pseudo::find_function(&name) } else { pseudo::find_bare(&name) };
            let pseudo =
                is_jquery.then(|| pseudo::find_in_jquery(&name, has_arguments)).flatten().unwrap_or(pseudo);
            Kind::PseudoClass(pseudo, argument(pseudo.shape())?)
        };
        Ok(Part { kind, span, name_end })
    }

    fn argument(&self, shape: Shape, arguments: Option<Pair<'_, Rule>>) -> Result<Argument<'s>, Error> {
        let Some(arguments) = arguments else { return Ok(Argument::None) };
        let span = span_of(&arguments);
        let tokens = Tokens::new(arguments.into_inner());
        let argument = match shape {
            Shape::Selectors | Shape::OneCompound => {
                Ok(Argument::Selectors(self.selector_list(tokens, span.end)))
            }
            Shape::Formula => {
                let nth = self.nth(tokens, span.end).or_else(|error| {
                    self.reading
                        .has_loose_arguments
                        .then(|| cssselect::loose_nth(self.source, span))
                        .flatten()
                        .ok_or(error)
                });
                nth.map(|nth| Argument::Nth(Box::new(nth)))
            }
            Shape::OneWord | Shape::Words => {
                self.words(tokens, shape == Shape::Words, span.end).map(Argument::Words)
            }
            Shape::AttributeName => self.attribute_name(tokens, span.end).map(Argument::AttributeName),
            Shape::Index => match self.source[span.clone()].trim_ascii().trim_matches(['"', '\'']).parse() {
                Ok(index) => Ok(Argument::Index(index)),
                Err(_) => Err(expected("an index", self.source, span.start)
                    .with_hint("write a whole number; the first match is 0, and the last is -1")),
            },
            Shape::Bare | Shape::Unknown => Ok(Argument::Unparsed(span)),
        };
        argument.map_err(|error| {
            if self.reading.has_loose_arguments {
                cssselect::argument_error(error, self.source)
            } else {
                error
            }
        })
    }

    /// To jQuery, all that stands between the parentheses is the text, unless it is one string.
    fn bare_text(&self, arguments: &Pair<'_, Rule>) -> Result<Argument<'s>, Error> {
        let (written, span) = (self.text(arguments), span_of(arguments));
        let word = match arguments.clone().into_inner().next() {
            Some(only) if only.as_rule() == Rule::string && only.as_str() == written => self.word(&only)?,
            _ if !super::tokens::unclosed(arguments.as_str(), false).is_empty() => {
                return Err(Error::syntax(span, "a quote or a bracket in this text is not closed")
                    .with_hint("put the text in quotes"));
            }
            _ => Word { text: text::identifier(written), quoted: true, span },
        };
        Ok(Argument::Words(vec![word]))
    }

    /// A name with any prefix, or a string.
    fn attribute_name(&self, mut tokens: Tokens<'_>, end: usize) -> Result<Name<'s>, Error> {
        tokens.take(Rule::descendant);
        let Some(first) = tokens.take_if(|rule| matches!(rule, Rule::name | Rule::unprefixed_name)) else {
            let word = self.words(tokens, false, end)?.remove(0);
            return Ok(Name::unprefixed(Some(word.text), word.span));
        };
        let name = self.qualified_name(&first, &mut tokens);
        let span = name.span.clone();
        tokens.take(Rule::descendant);
        match (&name.local, &tokens.next) {
            (None, _) => Err(expected("an attribute name", self.source, span.end - 1)),
            (_, Some(_)) => Err(malformed::after_name("`)`", self.source, span, tokens.position(end))),
            _ => Ok(name),
        }
    }

    fn words(&self, mut tokens: Tokens<'_>, several: bool, end: usize) -> Result<Vec<Word<'s>>, Error> {
        let start = tokens.position(end);
        let hint = || match malformed::is_text_pattern(self.source[start..end].trim_ascii()) {
            true => malformed::PATTERN,
            false => "put text in quotes",
        };
        let mut words = Vec::new();
        loop {
            tokens.take(Rule::descendant);
            let position = tokens.position(end);
            let token = tokens
                .take_if(|rule| matches!(rule, Rule::name | Rule::string))
                .filter(|token| token.as_str() != "*");
            let token = token
                .ok_or_else(|| expected("a name or a string", self.source, position).with_hint(hint()))?;
            words.push(self.word(&token)?);
            tokens.take(Rule::descendant);
            if tokens.next.is_none() {
                return Ok(words);
            }
            if !several || tokens.take(Rule::comma).is_none() {
                let position = tokens.position(end) - usize::from(tokens.take(Rule::local_name).is_some());
                return Err(expected("`)`", self.source, position).with_hint(hint()));
            }
        }
    }
}
