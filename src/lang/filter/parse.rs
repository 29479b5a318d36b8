//! From pest's tokens to the AST.

use pest::Parser;

pub(super) use self::grammar::{Grammar, Rule};
use super::ast::{Filter, Operator};
use crate::diagnostic::{Error, Warnings, limits};
use crate::lang::syntax::{expects, trimmed, unexpected, warn_of_quotes};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/filter.pest"]
    pub struct Grammar;
}

pub(super) type Token<'s> = pest::iterators::Pair<'s, Rule>;

pub(super) fn parse<'s>(source: &'s str, warnings: &Warnings) -> Result<Filter<'s>, Error> {
    // A value may have any brackets in it.
    limits::check_nesting(source, |rest| match rest.as_bytes()[0] {
        b'[' => Some(length_of(Rule::selector, rest)),
        b'=' => Some(rest.len()),
        _ => None,
    })?;
    let tokens = Grammar::parse(Rule::filter, source).map_err(|error| malformed(&error, source))?;
    Ok(Filter::AllOf(
        tokens.filter(|token| token.as_rule() != Rule::EOI).map(|token| filter(token, warnings)).collect(),
    ))
}

/// With a hint for what other languages would take in place of an operator.
fn malformed(fault: &pest::error::Error<Rule>, source: &str) -> Error {
    let error = unexpected(source, 0, fault, describe);
    let hint = match source.as_bytes().get(error.span().start) {
        _ if !expects(fault, Rule::operator) => return error,
        Some(b'<' | b'>') => "compare with JavaScript, in which `$` is the value: `[a?=$ > 4]`",
        Some(b']') | None => "a filter always compares a value; for any but the empty one, write `[a!=]`",
        Some(_) => return error,
    };
    error.with_hint(hint)
}

/// How much of `text` matches `rule`. All of it if none does, as the parse will end there too.
pub(super) fn length_of(rule: Rule, text: &str) -> usize {
    Grammar::parse(rule, text).map_or(text.len(), |tokens| tokens.as_str().len())
}

pub(super) fn describe(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::any_of | Rule::all_of | Rule::negation | Rule::selector => "a selector in brackets",
        Rule::attribute => "an attribute name",
        Rule::operator => "an operator such as `=`",
        Rule::and => "`AND`",
        Rule::or => "`OR`",
        Rule::close_bracket => "`]`",
        Rule::close_parenthesis => "`)`",
        Rule::either | Rule::both | Rule::operation | Rule::operand | Rule::group => "a JavaScript value",
        Rule::identifier => "a name",
        Rule::sign => "a JavaScript operator",
        Rule::string => "a string",
        _ => return None,
    })
}

fn filter<'s>(token: Token<'s>, warnings: &Warnings) -> Filter<'s> {
    let (rule, inner) = (token.as_rule(), token.into_inner());
    let is_operand = |token: &Token<'_>| {
        matches!(token.as_rule(), Rule::any_of | Rule::all_of | Rule::negation | Rule::selector)
    };
    let operands = || inner.clone().filter(is_operand).map(|operand| filter(operand, warnings)).collect();
    match rule {
        Rule::any_of => Filter::AnyOf(operands()),
        Rule::negation if inner.clone().filter(|token| token.as_rule() == Rule::not).count() % 2 == 1 => {
            Filter::Not(Box::new(Filter::AllOf(operands())))
        }
        Rule::all_of | Rule::negation => Filter::AllOf(operands()),
        _ => selector(&inner.collect::<Vec<_>>(), warnings),
    }
}

/// The tokens are the attribute, the operator and the value.
fn selector<'s>(tokens: &[Token<'s>], warnings: &Warnings) -> Filter<'s> {
    let operator = match tokens[1].as_str() {
        "=" | "==" => Operator::Equals,
        "!=" => Operator::Differs,
        "~=" => Operator::HasWord,
        "^=" => Operator::StartsWith,
        "$=" => Operator::EndsWith,
        "*=" => Operator::Contains,
        "/=" => Operator::Pattern,
        _ => Operator::Script,
    };
    let (value, value_span) = trimmed(&tokens[2]);
    if operator != Operator::Script {
        warn_of_quotes(value, &value_span, warnings);
    }
    if tokens[2].as_rule() == Rule::rest && (value.contains(" AND ") || value.contains(" OR ")) {
        warnings.add(
            value_span.clone(),
            "without brackets, all of this is one value",
            "to combine selectors, put each in brackets: `[a=b] AND [c=d]`",
        );
    }
    Filter::Selector { attribute: tokens[0].as_str(), operator, value, value_span }
}
