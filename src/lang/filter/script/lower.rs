//! From the AST to XPath, by JavaScript's rules for each pair of types.

use super::ast::{Comparison, Kind, Script, Search};
use super::parse::parse;
use crate::base::words::quoted;
use crate::diagnostic::{Error, Piece, Span, hint, limits};
use crate::lang::filter::lower::Lowering;
use crate::lang::filter::pattern::{self, Flags};
use crate::options::XPathVersion;
use crate::xpath::{Expr, Function, Op};

#[derive(Clone, Copy)]
pub(super) enum Value {
    Text(Expr),
    /// What an index gives: one UTF-16 unit, or nothing for `undefined`.
    Unit(Expr),
    Number(Expr),
    /// Of this text. It is kept apart because a test for emptiness need not count.
    Length(Expr),
    /// A condition, which may be any type to XPath.
    Boolean(Expr),
    Null,
    Undefined,
    /// What `&&` or `||` gives for operands that are not booleans. Only its truth is known.
    Operand(Expr),
}

pub(super) struct Scope<'s> {
    pub lowering: &'s Lowering<'s>,
    /// `$`
    own: Expr,
}

impl Lowering<'_> {
    pub(in crate::lang::filter) fn script(
        &self,
        own: Expr,
        text: &str,
        offset: usize,
    ) -> Result<Expr, Error> {
        let scope = Scope { lowering: self, own };
        Ok(scope.truth(scope.value(&parse(self.source, text, offset)?)?))
    }
}

impl Scope<'_> {
    pub fn refuse(&self, span: &Span, reason: &str, hint: impl Piece) -> Error {
        Error::not_expressible(
            span.clone(),
            format!("{} {reason}", quoted(&self.lowering.source[span.clone()])),
        )
        .with_hint(hint)
    }

    fn truth(&self, value: Value) -> Expr {
        let x = self.lowering.x;
        match value {
            // XPath takes a string or a condition as JavaScript does, but a number as a position.
            Value::Text(test)
            | Value::Unit(test)
            | Value::Length(test)
            | Value::Boolean(test)
            | Value::Operand(test) => test,
            Value::Number(number) => x.not(x.equal(number, x.integer(0))),
            Value::Null | Value::Undefined => Expr::FALSE,
        }
    }

    pub fn value(&self, script: &Script) -> Result<Value, Error> {
        let x = self.lowering.x;
        if x.is_full() {
            return Err(limits::output_too_long(self.lowering.source));
        }
        Ok(match &script.kind {
            Kind::OwnAttribute => Value::Text(self.own),
            Kind::Attribute(name) => Value::Text(self.lowering.attribute(name)),
            Kind::Text(text) => Value::Text(x.literal(text)),
            // A double holds any 15 digits. The engine has to round more, as JavaScript does.
            Kind::Number(plain) if plain.len() > 15 => {
                Value::Number(x.call(Function::Number, [x.literal(plain)]))
            }
            Kind::Number(plain) => Value::Number(x.decimal(plain)),
            Kind::Boolean(value) => Value::Boolean(Expr::constant(*value)),
            Kind::Null => Value::Null,
            Kind::Undefined => Value::Undefined,
            Kind::Not(operand) => Value::Boolean(x.not(self.truth(self.value(operand)?))),
            Kind::Either(operands) | Kind::Both(operands) => {
                let values =
                    operands.iter().map(|operand| self.value(operand)).collect::<Result<Vec<_>, _>>()?;
                let tests = values.iter().map(|&value| self.truth(value));
                let test = if matches!(script.kind, Kind::Either(_)) { x.any(tests) } else { x.all(tests) };
                if values.iter().all(|value| matches!(value, Value::Boolean(_))) {
                    Value::Boolean(test)
                } else {
                    Value::Operand(test)
                }
            }
            Kind::Compare(left, comparison, right) => {
                Value::Boolean(self.compare(left, *comparison, right, &script.span)?)
            }
            Kind::Length(receiver) => Value::Length(self.text(receiver)?),
            Kind::Index(receiver, index) => {
                Value::Unit(self.unit(self.text(receiver)?, *index, &script.span))
            }
            Kind::Change(receiver, change) => {
                Value::Text(self.changed(self.text(receiver)?, *change, &script.span)?)
            }
            Kind::Test { pattern, flags, text } => {
                let (patterns, start) = (self.lowering.x.target.patterns, script.span.start + 1);
                Value::Boolean(pattern::lower(x, patterns, self.text(text)?, (pattern, Flags(flags)), start)?)
            }
            Kind::Search(receiver, search, argument) => {
                let subject =
                    self.lowered_for(receiver, argument, false).unwrap_or_else(|| self.text(receiver))?;
                let wanted = self.text(argument)?;
                Value::Boolean(match search {
                    Search::StartsWith => x.call(Function::StartsWith, [subject, wanted]),
                    Search::EndsWith => x.ends_with_expr(subject, wanted),
                    Search::Includes => x.call(Function::Contains, [subject, wanted]),
                })
            }
        })
    }

    pub fn text(&self, script: &Script) -> Result<Expr, Error> {
        match self.value(script)? {
            Value::Text(text) => Ok(text),
            _ => {
                Err(self.refuse(&script.span, "is not a string", "use `$`, `$$.name` or a string in quotes"))
            }
        }
    }

    fn compare(
        &self,
        left: &Script,
        comparison: Comparison,
        right: &Script,
        span: &Span,
    ) -> Result<Expr, Error> {
        let side = |own, other| match self.lowered_for(own, other, true) {
            Some(text) if matches!(comparison, Comparison::Equal { .. }) => text.map(Value::Text),
            _ => self.value(own),
        };
        let (a, b) = (side(left, right)?, side(right, left)?);
        self.check_unit(a, right, span)?;
        self.check_unit(b, left, span)?;
        self.compare_values([(a, left), (b, right)], comparison, span)
    }

    fn compare_values(
        &self,
        sides: [(Value, &Script); 2],
        comparison: Comparison,
        span: &Span,
    ) -> Result<Expr, Error> {
        let (x, [(a, left), (b, right)]) = (self.lowering.x, sides);
        // A unit is a string where there is one, and `undefined` where there is none.
        if let Some((at, unit)) = sides.iter().enumerate().find_map(|(at, side)| match side.0 {
            Value::Unit(unit) => Some((at, unit)),
            _ => None,
        }) {
            let with = |value| {
                let mut sides = sides;
                sides[at].0 = value;
                self.compare_values(sides, comparison, span)
            };
            return Ok(
                x.or(x.and(unit, with(Value::Text(unit))?), x.and(x.not(unit), with(Value::Undefined)?))
            );
        }
        let numbers = |op| Ok(x.binary(self.number(a, left, right)?, op, self.number(b, right, left)?));
        let is_nullish = |value| matches!(value, Value::Null | Value::Undefined);
        let is_number = |value| matches!(value, Value::Number(_) | Value::Length(_));
        match (comparison, a, b) {
            (_, Value::Operand(_), _) | (_, _, Value::Operand(_)) => Err(self.refuse(
                span,
                "compares the result of `&&` or `||`, whose type varies",
                "compare each operand",
            )),
            (Comparison::Order(op), Value::Text(a), Value::Text(b)) => {
                let has_compare = self.lowering.x.target.orders_strings;
                // JavaScript orders by UTF-16 units, which agree with code points up to here.
                let is_low = |text: &str| text.chars().all(|c| c < '\u{E000}');
                let ordered = match (&left.kind, &right.kind) {
                    (_, Kind::Text(text)) if is_low(text) => x.order_text(a, op, text, has_compare),
                    (Kind::Text(text), _) if is_low(text) => {
                        x.order_text(b, op.mirrored(), text, has_compare)
                    }
                    _ => None,
                };
                let hint = hint!(
                    "compare with a short ASCII string in quotes",
                    self.lowering.x.advising("; ", XPathVersion::V2, " takes other literals")
                );
                ordered.ok_or_else(|| self.refuse(span, "orders strings in a way that XPath cannot", hint))
            }
            (Comparison::Order(_), Value::Undefined, _) | (Comparison::Order(_), _, Value::Undefined) => {
                Ok(Expr::FALSE)
            }
            (Comparison::Order(op), ..) => numbers(op),
            (Comparison::Equal { is_strict, is_negated }, ..) => {
                let equal = match (a, b) {
                    (Value::Text(a), Value::Text(b)) => x.equal(a, b),
                    (Value::Boolean(a), Value::Boolean(b)) => x.equal(x.boolean(a), x.boolean(b)),
                    (Value::Null, Value::Null) | (Value::Undefined, Value::Undefined) => Expr::TRUE,
                    _ if is_nullish(a) || is_nullish(b) => {
                        Expr::constant(!is_strict && is_nullish(a) && is_nullish(b))
                    }
                    _ if is_strict && !(is_number(a) && is_number(b)) => Expr::FALSE,
                    _ => numbers(Op::Equal)?,
                };
                Ok(if is_negated { x.not(equal) } else { equal })
            }
        }
    }

    /// `value`, which `script` gave, as a number to compare with `other`.
    fn number(&self, value: Value, script: &Script, other: &Script) -> Result<Expr, Error> {
        let x = self.lowering.x;
        Ok(match value {
            Value::Number(number) => number,
            Value::Length(text) => {
                self.length(text, &script.span, matches!(&other.kind, Kind::Number(n) if n == "0"))
            }
            Value::Boolean(test) => x.call(Function::Number, [x.boolean(test)]),
            Value::Null => x.integer(0),
            Value::Text(text) if x.target.has_script_numbers => x.call(Function::ScriptNumber, [text]),
            _ => {
                return Err(self.refuse(
                    &script.span,
                    "would be coerced to a number, and XPath does not read `0x1F`, `1e3` or `+1` as JavaScript does",
                    "compare with a string, or run the filter with `selpath --in`",
                ));
            }
        })
    }
}
