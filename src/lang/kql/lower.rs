//! From the AST to XPath.

use super::ast::{Accessor, Filter, Literal, Matcher, Operator, Query};
use crate::diagnostic::{Error, Hint, Span, hint};
use crate::options::{Options, XPathVersion};
use crate::xpath::{Axis, Builder, Chain, Combinator, Expr, Function, Op};

/// Above this, a double no longer holds every integer.
const LARGEST_EXACT: u64 = (1 << 53) - 1;

pub(super) fn select(query: &Query, options: &Options, x: &Builder) -> Result<Expr, Error> {
    let nodes = matched_nodes(query, options, x);
    match &query.map {
        None => Ok(nodes),
        Some(map) if !map.is_tuple => Ok(access(x, nodes, &map.accessors[0])),
        Some(map) => Err(Error::not_expressible(map.span.clone(), "XPath 1.0 has no tuples").with_hint(
            "map to one accessor at a time, or run the query with `selpath --in FILE.kdl --json`",
        )),
    }
}

/// What a query selects before its map.
pub(super) fn matched_nodes(query: &Query, options: &Options, x: &Builder) -> Expr {
    let lowering = Lowering { x };
    let chains: Vec<Chain> = query.selectors.iter().map(|filters| lowering.chain(filters)).collect();
    x.select(options.scope(), x.known_name("node"), &chains)
}

/// The parts of the view that `accessor` reads from `nodes`.
pub(super) fn access(x: &Builder, nodes: Expr, accessor: &Accessor) -> Expr {
    let step = |axis, name| x.step(nodes, axis, x.known_name(name));
    match accessor {
        Accessor::Name => step(Axis::Attribute, "name"),
        Accessor::Annotation => step(Axis::Attribute, "annotation"),
        Accessor::Value(index) => x.nth(step(Axis::Child, "value"), i64::from(*index) + 1),
        Accessor::Property(key) => {
            x.filter(step(Axis::Child, "prop"), x.equals_text(x.known_attribute("name"), key))
        }
        Accessor::Values => step(Axis::Child, "value"),
        Accessor::Properties => step(Axis::Child, "prop"),
    }
}

struct Lowering<'l> {
    x: &'l Builder,
}

impl Lowering<'_> {
    /// Alone, `top()` is the top-level nodes. Before a combinator it is their parent.
    fn chain(&self, filters: &[Filter]) -> Chain {
        let x = self.x;
        let (is_at_top, filters) = match filters {
            [top, next, ..] if top.is_top && top.matchers.is_empty() => {
                (next.combinator == Combinator::Child, &filters[1..])
            }
            _ => (filters[0].is_top, filters),
        };
        let test = |filter: &Filter| x.all(filter.matchers.iter().map(|matcher| self.matcher(matcher)));
        let mut chain: Chain = filters.iter().map(|filter| (filter.combinator, test(filter))).collect();
        if is_at_top {
            chain[0].1 = x.and(x.not(x.axis(Axis::Parent, x.known_name("node"))), chain[0].1);
        }
        chain
    }

    fn matcher(&self, Matcher { accessor, comparison, span }: &Matcher) -> Expr {
        let x = self.x;
        let item = access(x, Expr::CONTEXT, accessor);
        let is_plain_string = matches!(accessor, Accessor::Name | Accessor::Annotation);
        let (operator, holds) = match comparison {
            None => return item,
            Some((Operator::Equal, Literal::Value("string", text))) if is_plain_string => {
                return x.equals_text(item, text);
            }
            Some((operator, Literal::Annotation(_))) if is_plain_string => (operator, Expr::FALSE),
            Some((operator, Literal::Annotation(None))) => (operator, x.known_attribute("annotation")),
            Some((operator, Literal::Annotation(Some(name)))) => {
                (operator, x.equals_text(x.known_attribute("annotation"), name))
            }
            Some((operator, Literal::Value(kind, text))) => {
                let has_type = if is_plain_string {
                    Expr::constant(*kind == "string")
                } else {
                    x.equals_text(x.known_attribute("type"), kind)
                };
                (operator, x.and(has_type, self.compare(*operator, kind, text, span)))
            }
        };
        x.filter(item, if *operator == Operator::NotEqual { x.not(holds) } else { holds })
    }

    /// For a context node that has the literal's type. `!=` is `=` here, to be negated.
    fn compare(&self, operator: Operator, kind: &str, text: &str, span: &Span) -> Expr {
        let (x, own) = (self.x, Expr::CONTEXT);
        let op = match operator {
            Operator::Equal | Operator::NotEqual => return x.equals_text(own, text),
            Operator::StartsWith | Operator::EndsWith | Operator::Contains if kind != "string" => {
                return Expr::FALSE;
            }
            Operator::StartsWith => return x.starts_with(own, text),
            Operator::EndsWith => return x.ends_with(own, text),
            Operator::Contains => return x.contains(own, text),
            Operator::Order(op) => op,
        };
        let refuse =
            |message, hint: Hint| x.refusal(Error::not_expressible(span.clone(), message).with_hint(hint));
        let whole = text.trim_start_matches('-').split('.').next().unwrap_or_default();
        match kind {
            "string" => x.order_text(own, op, text, self.x.target.orders_strings).unwrap_or_else(|| {
                refuse(
                    "XPath 1.0 can order strings only against short, printable ASCII",
                    x.advising("use ", XPathVersion::V2, "")
                        .unwrap_or_else(|| hint!("run the query with `selpath --in`")),
                )
            }),
            "number" if whole.parse().is_ok_and(|whole: u64| whole <= LARGEST_EXACT) => {
                // To XPath 1.0 the text of an infinity is not a number.
                let infinity =
                    if matches!(op, Op::Less | Op::LessOrEqual) { "-Infinity" } else { "Infinity" };
                x.or(
                    x.binary(x.call(Function::Number, [own]), op, x.decimal(text)),
                    x.equals_text(own, infinity),
                )
            }
            "number" => refuse(
                "XPath cannot order numbers exactly from 2^53 on",
                hint!("compare with a smaller number, or with `=`"),
            ),
            _ => Expr::FALSE,
        }
    }
}
