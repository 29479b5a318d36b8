//! Reads text: from pest's tokens to the AST.

mod attribute;
mod common;
mod cssselect;
pub(super) mod definitions;
mod formula;
mod jquery;
mod malformed;
mod pseudo;
mod text;
pub(crate) mod tokens;

use pest::Parser as _;
use pest::iterators::{Pair, Pairs};

use self::grammar::{Grammar, Rule};
pub(super) use self::jquery::{bare_texts, masked};
pub(super) use self::malformed::{PUNCTUATION, is_pattern, is_text_pattern};
pub(crate) use self::text::{identifier, lower_case};
use super::ast::{Combinator, Kind, Name, Part, Prefix, Selector};
use super::pseudo::Shape;
use crate::diagnostic::Error;
use crate::lang::syntax::{expected, parser_gave_up, span_of};
use crate::options::{Options, Reading};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/css.pest"]
    pub struct Grammar;
}

/// Says how to read the argument of each lower-case name, in place of our own table.
pub(crate) type Shapes = fn(&str) -> Shape;

/// Parses a selector list. A malformed member is in the result, as [`Kind::Malformed`].
pub(crate) fn parse<'s>(
    source: &'s str,
    options: &Options,
    shapes: Option<Shapes>,
) -> Result<Vec<Selector<'s>>, Error> {
    common::selector(source).map_or_else(|| by_grammar(source, options, shapes), |only| Ok(vec![only]))
}

fn by_grammar<'s>(
    source: &'s str,
    options: &Options,
    shapes: Option<Shapes>,
) -> Result<Vec<Selector<'s>>, Error> {
    let parser = Parser { source, reading: options.reading, shapes };
    let text = masked(source, parser.reading);
    tokens::check_depth(&text, parser.reading.has_oga_tokens)?;
    let rule = if parser.reading.has_oga_tokens { Rule::oga } else { Rule::css };
    let tokens = Grammar::parse(rule, &text).map_err(|error| parser_gave_up(source, &error))?;
    Ok(parser.selector_list(Tokens::new(tokens), source.len()))
}

/// Sibling tokens, with one of lookahead.
struct Tokens<'s> {
    next: Option<Pair<'s, Rule>>,
    rest: Pairs<'s, Rule>,
}

impl<'s> Tokens<'s> {
    fn new(mut rest: Pairs<'s, Rule>) -> Self {
        Self { next: rest.next(), rest }
    }

    fn take_if(&mut self, wanted: impl Fn(Rule) -> bool) -> Option<Pair<'s, Rule>> {
        let token = self.next.take_if(|token| wanted(token.as_rule()))?;
        self.next = self.rest.next();
        Some(token)
    }

    fn take(&mut self, rule: Rule) -> Option<Pair<'s, Rule>> {
        self.take_if(|found| found == rule)
    }

    /// Where the next token starts, or `end` after the last.
    fn position(&self, end: usize) -> usize {
        // These tokens leave their first character to the rule around them.
        let is_marked = |rule| {
            matches!(
                rule,
                Rule::class
                    | Rule::id
                    | Rule::hash
                    | Rule::attribute
                    | Rule::pseudo_class
                    | Rule::unprefixed_name
            )
        };
        self.next
            .as_ref()
            .map_or(end, |token| token.as_span().start() - usize::from(is_marked(token.as_rule())))
    }
}

struct Parser<'s> {
    source: &'s str,
    reading: Reading,
    shapes: Option<Shapes>,
}

impl<'s> Parser<'s> {
    /// As it was written, which the grammar may have seen [masked].
    fn text(&self, token: &Pair<'_, Rule>) -> &'s str {
        &self.source[span_of(token)]
    }

    fn selector_list(&self, mut tokens: Tokens<'_>, end: usize) -> Vec<Selector<'s>> {
        let mut list = Vec::with_capacity(1);
        loop {
            let start = tokens.position(end);
            let parts = self.selector(&mut tokens, end).unwrap_or_else(|error| {
                while tokens.take_if(|rule| rule != Rule::comma).is_some() {}
                vec![Part::new(Kind::Malformed(error), start..tokens.position(end))]
            });
            list.push(Selector { parts });
            if tokens.take(Rule::comma).is_none() {
                return list;
            }
        }
    }

    fn selector(&self, tokens: &mut Tokens<'_>, end: usize) -> Result<Vec<Part<'s>>, Error> {
        // There are never more parts than tokens. In a long list, most tokens are other members'.
        let most_parts = tokens.rest.len() + 1;
        let mut parts: Vec<Part<'s>> = Vec::with_capacity(if most_parts <= 16 { most_parts } else { 1 });
        let mut after_space = false;
        while let Some(token) = tokens.take_if(|rule| rule != Rule::comma) {
            if token.as_rule() == Rule::descendant {
                after_space = true;
                continue;
            }
            let part = self.part(token, tokens)?;
            let compound_end =
                parts.last().filter(|last| last.combinator().is_none()).map(|last| last.span.end);
            match (&part.kind, compound_end) {
                (Kind::Combinator(_), None) if !parts.is_empty() => {
                    return Err(malformed::second_combinator(self.source, part.span.start));
                }
                (Kind::Combinator(_), _) | (_, None) => {}
                (_, Some(end)) if after_space => {
                    parts.push(Part::new(Kind::Combinator(Combinator::Descendant), end..part.span.start));
                }
                (Kind::Type(_), _) => return Err(malformed::late_type_selector(self.source, part.span)),
                _ => {}
            }
            after_space = false;
            parts.push(part);
        }
        match parts.last() {
            Some(last) if last.combinator().is_none() => Ok(parts),
            Some(_) => Err(expected("a selector after the combinator", self.source, tokens.position(end))),
            None => Err(expected("a selector", self.source, tokens.position(end))),
        }
    }

    fn part(&self, token: Pair<'_, Rule>, tokens: &mut Tokens<'_>) -> Result<Part<'s>, Error> {
        let span = span_of(&token);
        let text = &self.source[span.clone()];
        let with_marker = span.start.saturating_sub(1)..span.end;
        let (kind, span) = match token.as_rule() {
            Rule::class => (Kind::Class(text::identifier(text)), with_marker),
            Rule::hash if !self.reading.has_digit_ids => {
                return Err(malformed::junk(self.source, with_marker.start));
            }
            Rule::id | Rule::hash => (Kind::Id(text::identifier(text)), with_marker),
            Rule::name | Rule::unprefixed_name => {
                let name = self.qualified_name(&token, tokens);
                let span = name.span.clone();
                (Kind::Type(name), span)
            }
            Rule::attribute => (Kind::Attribute(Box::new(self.attribute(token)?)), with_marker),
            Rule::pseudo_class | Rule::pseudo_element => return self.pseudo(&token, tokens),
            Rule::nesting => (Kind::Nesting, span),
            Rule::combinator => match text {
                ">" => (Kind::Combinator(Combinator::Child), span),
                "+" => (Kind::Combinator(Combinator::NextSibling), span),
                _ => (Kind::Combinator(Combinator::LaterSibling), span),
            },
            _ => return Err(malformed::junk(self.source, span.start)),
        };
        Ok(Part::new(kind, span))
    }

    fn qualified_name(&self, first: &Pair<'_, Rule>, tokens: &mut Tokens<'_>) -> Name<'s> {
        let name = |text: &'s str| (text != "*").then(|| text::identifier(text));
        let span = span_of(first);
        let first_name = name(&self.source[span.clone()]);
        if first.as_rule() == Rule::unprefixed_name {
            return Name { prefix: Prefix::Empty, local: first_name, span: span.start - 1..span.end };
        }
        match tokens.take(Rule::local_name) {
            Some(local) => Name {
                prefix: first_name.map_or(Prefix::Any, Prefix::Named),
                local: name(self.text(&local)),
                span: span.start..local.as_span().end(),
            },
            None => Name::unprefixed(first_name, span),
        }
    }
}
