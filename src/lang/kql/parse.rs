//! From pest's tokens to the AST.

use pest::Parser;

use self::grammar::{Grammar, Rule};
use super::ast::{Accessor, Filter, Literal, Map, Matcher, Operator, Query};
use super::literal;
use crate::base::words::quoted;
use crate::diagnostic::Error;
use crate::lang::syntax::{find, first_inner, span_of, unexpected};
use crate::xpath::{Combinator, Op};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/kql.pest"]
    pub struct Grammar;
}

type Token<'s> = pest::iterators::Pair<'s, Rule>;

pub(super) fn parse(source: &str) -> Result<Query, Error> {
    let tokens = Grammar::parse(Rule::query, source).map_err(|error| {
        match unexpected(source, 0, &error, describe) {
            error if &source[error.span()] == "," => error.with_hint("separate alternatives with `||`"),
            error if source.contains(":has(") => error.with_hint(
                "KDL queries cannot ask for a parent; CSS can, on the XML view that `selpath --emit xml` prints, \
                 as in `node:has(> node[name=child])`",
            ),
            error => error,
        }
    })?;
    let mut query = Query { selectors: Vec::new(), map: None };
    for token in tokens {
        match token.as_rule() {
            Rule::selector => query.selectors.push(selector(token)?),
            Rule::map => query.map = Some(map(token)?),
            _ => {}
        }
    }
    Ok(query)
}

fn describe(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::selector | Rule::filter => "a node name or a matcher",
        Rule::name => "a name",
        Rule::accessor => "an accessor such as `val()`",
        Rule::operator => "an operator",
        Rule::value => "a value",
        Rule::combinator => "a combinator",
        Rule::alternative => "`||`",
        Rule::map => "`=>`",
        Rule::comma => "`,`",
        Rule::close_bracket => "`]`",
        Rule::close_parenthesis => "`)`",
        Rule::EOI => "the end of the query",
        _ => return None,
    })
}

fn selector(token: Token<'_>) -> Result<Vec<Filter>, Error> {
    let (mut filters, mut combinator) = (Vec::<Filter>::new(), Combinator::Descendant);
    for token in token.into_inner() {
        let span = span_of(&token);
        if token.as_rule() == Rule::combinator {
            combinator = match token.as_str() {
                ">>" => Combinator::Descendant,
                ">" => Combinator::Child,
                "+" => Combinator::NextSibling,
                _ => Combinator::LaterSibling,
            };
            if combinator.is_sibling()
                && matches!(&filters[..], [only] if only.is_top && only.matchers.is_empty())
            {
                return Err(Error::syntax(span, "`top()` has no siblings").with_hint("write `top() > a + b`"));
            }
            continue;
        }
        let is_top = first_inner(&token).as_rule() == Rule::top;
        if is_top && !filters.is_empty() {
            return Err(Error::syntax(span, "`top()` can only start a selector"));
        }
        let matchers =
            token.into_inner().filter_map(|token| matcher(&token).transpose()).collect::<Result<_, _>>()?;
        filters.push(Filter { combinator, is_top, matchers });
        combinator = Combinator::Descendant;
    }
    Ok(filters)
}

/// `None` for what matches any node.
fn matcher(token: &Token<'_>) -> Result<Option<Matcher>, Error> {
    let span = span_of(token);
    let equals = |text| (Operator::Equal, Literal::Value("string", text));
    let (accessor, comparison) = match (token.as_rule(), find(token, Rule::accessor)) {
        (Rule::name, _) => (Accessor::Name, Some(equals(name(token)?))),
        (Rule::annotation, _) => (Accessor::Annotation, annotation(token)?.map(equals)),
        (_, Some(written)) => {
            let comparison = find(token, Rule::operator).zip(find(token, Rule::value));
            (
                accessor(&written)?,
                comparison
                    .map(|(operator, value)| self::comparison(operator.as_str(), &value))
                    .transpose()?,
            )
        }
        _ => return Ok(None),
    };
    if matches!(accessor, Accessor::Values | Accessor::Properties) && comparison.is_some() {
        return Err(Error::syntax(span, "`values()` and `props()` cannot be compared")
            .with_hint("use `val(n)` or `prop(name)`"));
    }
    Ok(Some(Matcher { accessor, comparison, span }))
}

fn comparison(operator: &str, value: &Token<'_>) -> Result<(Operator, Literal), Error> {
    let operator = match operator {
        "=" => Operator::Equal,
        "!=" => Operator::NotEqual,
        "<" => Operator::Order(Op::Less),
        "<=" => Operator::Order(Op::LessOrEqual),
        ">" => Operator::Order(Op::Greater),
        ">=" => Operator::Order(Op::GreaterOrEqual),
        "^=" => Operator::StartsWith,
        "$=" => Operator::EndsWith,
        _ => Operator::Contains,
    };
    let written = first_inner(value);
    let literal = match written.as_rule() {
        Rule::annotation if matches!(operator, Operator::Equal | Operator::NotEqual) => {
            Literal::Annotation(annotation(&written)?)
        }
        Rule::annotation => {
            return Err(Error::syntax(span_of(value), "a type can be compared only with `=` or `!=`"));
        }
        Rule::word | Rule::keyword => literal::bare_value(written.as_str(), span_of(value))?,
        _ => Literal::Value("string", name(value)?),
    };
    Ok((operator, literal))
}

fn annotation(token: &Token<'_>) -> Result<Option<String>, Error> {
    find(token, Rule::name).as_ref().map(name).transpose()
}

fn name(token: &Token<'_>) -> Result<String, Error> {
    let written = first_inner(token);
    match written.as_rule() {
        Rule::raw_string => literal::raw_string(written.as_str(), span_of(&written)),
        Rule::string => literal::string(written.as_str(), span_of(&written)),
        _ => literal::bare_name(written.as_str(), span_of(&written)),
    }
}

fn accessor(token: &Token<'_>) -> Result<Accessor, Error> {
    let written = first_inner(token);
    if written.as_rule() == Rule::name {
        return name(&written).map(Accessor::Property);
    }
    let error =
        |message: &str| Error::syntax(span_of(token), format!("{} {message}", quoted(token.as_str())));
    Ok(match (first_inner(&written).as_str(), find(&written, Rule::name)) {
        ("name", None) => Accessor::Name,
        ("type" | "tag", None) => Accessor::Annotation,
        ("values", None) => Accessor::Values,
        ("props", None) => Accessor::Properties,
        ("val", None) => Accessor::Value(0),
        ("val", Some(index)) => {
            Accessor::Value(index.as_str().parse().map_err(|_| error("needs an index from 0"))?)
        }
        ("prop", Some(key)) => Accessor::Property(name(&key)?),
        _ => {
            let hint =
                "the accessors are `name()`, `type()`, `val(n)`, `prop(name)`, `values()` and `props()`";
            return Err(error("is not an accessor").with_hint(hint));
        }
    })
}

fn map(token: Token<'_>) -> Result<Map, Error> {
    let accessors = token.clone().into_inner().flatten().filter(|inner| inner.as_rule() == Rule::accessor);
    Ok(Map {
        accessors: accessors.map(|inner| accessor(&inner)).collect::<Result<_, _>>()?,
        is_tuple: first_inner(&token).as_rule() == Rule::tuple,
        span: span_of(&token),
    })
}
