//! From pest's tokens to the AST.

use pest::Parser;
use pest::iterators::Pair;

use self::grammar::{Grammar, Rule};
use super::ast::{Pseudo, Selector, Test};
use crate::base::words::{closest, quoted};
use crate::diagnostic::{Error, Hint, Reason, Warnings, hint, limits};
use crate::lang::syntax::{expects, find, span_of, trimmed, unexpected, warn_of_quotes};
use crate::xpath::Combinator;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/nest.pest"]
    pub struct Grammar;
}

const PSEUDOS: [(&str, Pseudo); 3] = [("not", Pseudo::Not), ("has", Pseudo::Has), ("within", Pseudo::Within)];

pub(super) fn parse<'s>(source: &'s str, warnings: &Warnings) -> Result<Vec<Selector<'s>>, Error> {
    limits::check_nesting(source, |rest| {
        rest.starts_with('[').then(|| rest.find(']').unwrap_or(rest.len()))
    })?;
    let mut tokens = Grammar::parse(Rule::nest, source).map_err(|error| malformed(&error, source))?;
    tokens.next().map_or(Ok(Vec::new()), |token| list(token, warnings))
}

fn describe(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::list | Rule::selector | Rule::compound => "a selector",
        Rule::name => "a node name",
        Rule::class => "a class name",
        Rule::key => "an attribute name",
        Rule::pseudo_name => "`not`, `has` or `within`",
        Rule::comma => "`,`",
        Rule::combinator => "a combinator",
        Rule::equals => "`=`",
        Rule::close_bracket => "`]`",
        Rule::close_parenthesis => "`)`",
        _ => return None,
    })
}

fn malformed(fault: &pest::error::Error<Rule>, source: &str) -> Error {
    let error = unexpected(source, 0, fault, describe);
    if expects(fault, Rule::combinator) && source[..error.span().start].ends_with(' ') {
        return error.with_hint(
            "write `>` for a child or `+` for a descendant; a space as a combinator is a later Nest's",
        );
    }
    error
}

fn list<'s>(token: Pair<'s, Rule>, warnings: &Warnings) -> Result<Vec<Selector<'s>>, Error> {
    token
        .into_inner()
        .filter(|token| token.as_rule() == Rule::selector)
        .map(|token| selector(token, warnings))
        .collect()
}

fn selector<'s>(token: Pair<'s, Rule>, warnings: &Warnings) -> Result<Selector<'s>, Error> {
    let (mut compounds, mut combinator) = (Vec::new(), Combinator::Descendant);
    for token in token.into_inner() {
        if token.as_rule() == Rule::combinator {
            combinator = if token.as_str() == ">" { Combinator::Child } else { Combinator::Descendant };
        } else {
            let tests = token
                .into_inner()
                .filter(|token| token.as_rule() != Rule::any)
                .map(|token| test(token, warnings));
            compounds.push((combinator, tests.collect::<Result<_, _>>()?));
        }
    }
    Ok(compounds)
}

fn test<'s>(token: Pair<'s, Rule>, warnings: &Warnings) -> Result<Test<'s>, Error> {
    let text_of = |rule| find(&token, rule).map_or("", |inner| inner.as_str());
    Ok(match token.as_rule() {
        Rule::name if token.as_str().starts_with('&') => {
            let start = span_of(&token).start;
            return Err(Error::syntax(start..start + 1, "`&` is not a node's name").with_hint(
                "`&` for the current node is a later Nest's; leave it out, or for a name write `[name=&…]`",
            ));
        }
        Rule::name => Test::Name(token.as_str()),
        Rule::class => Test::Class(token.as_str()),
        Rule::attribute => {
            let value = find(&token, Rule::value).map(|value| trimmed(&value));
            if let Some((text, span)) = &value {
                if text.starts_with('=') {
                    return Err(Error::syntax(span.start..span.start + 1, "Nest compares with a single `=`"));
                }
                warn_of_quotes(text, span, warnings);
            }
            Test::Attribute { key: text_of(Rule::key), value: value.map(|(text, _)| text) }
        }
        _ => {
            let (name, start) = (text_of(Rule::pseudo_name), span_of(&token).start);
            let error = |fault| {
                Error::syntax(
                    start..start + 1 + name.len(),
                    format!("{} {fault}", quoted(&format!(":{name}"))),
                )
            };
            let Some((_, pseudo)) = PSEUDOS.into_iter().find(|(known, _)| *known == name) else {
                let suggestion = closest(name, PSEUDOS.map(|(known, _)| known))
                    .map(|known| Hint::guess(&format!(":{known}()")));
                let later =
                    (name == "is").then(|| hint!("`:is()` is a later Nest's; write a list, as in `a, b`"));
                let hint = later
                    .or(suggestion)
                    .unwrap_or_else(|| hint!("Nest has `:not()`, `:has()` and `:within()`"));
                return Err(error("is not a pseudo-class of Nest")
                    .because(Reason::UnknownPseudoClass)
                    .with_hint(hint));
            };
            let argument =
                find(&token, Rule::list).ok_or_else(|| error("needs a selector in parentheses"))?;
            Test::Pseudo(pseudo, list(argument, warnings)?)
        }
    })
}
