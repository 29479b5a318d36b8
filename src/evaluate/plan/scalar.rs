//! Expressions as numbers and as strings.

use super::facts::Type;
use super::planner::{Planner, argument};
use super::types::{Number, Property, Text, is_context};
use super::variable::Variable;
use crate::diagnostic::Error;
use crate::evaluate::text;
use crate::xpath::{Expr, Function, Node, Op};

impl Planner<'_> {
    /// `number(expr)`
    pub(super) fn number(&mut self, expr: Expr) -> Result<Number, Error> {
        let node = self.node(expr);
        let number = match (self.facts.type_of(expr), node) {
            (Type::Boolean, _) => Number::OfCondition(self.test(expr)?),
            (Type::Nodes | Type::Text, _) => number_of(self.text(expr)?),
            (_, Node::Integer(integer)) => Number::Literal(integer as f64),
            (_, Node::Decimal(digits)) => Number::Literal(text::number(self.view.text(digits))),
            (_, Node::Variable(name))
                if let Some(&Variable::Number(number)) = self.facts.given(self.view.text(name)) =>
            {
                Number::Literal(number)
            }
            (_, Node::Negative(operand)) => unary(|it| -it, self.number(operand)?),
            (_, Node::Binary { op, left, right }) => {
                let apply = arithmetic(op).ok_or_else(|| self.refusal(node))?;
                match [self.number(left)?, self.number(right)?] {
                    [Number::Literal(a), Number::Literal(b)] => Number::Literal(apply(a, b)),
                    [Number::BeforeEnd(0.0), Number::Literal(by)]
                        if op == Op::Subtract && by.fract() == 0.0 =>
                    {
                        Number::BeforeEnd(by)
                    }
                    operands => Number::Binary(apply, operands.into()),
                }
            }
            (_, Node::Call { function, arguments }) => {
                self.numeric_call(node, function, self.view.arguments(arguments))?
            }
            (Type::Number, _) => return Err(self.refusal(node)),
        };
        Ok(match self.constant(expr) {
            Some(slot) => Number::Constant(slot, number.into()),
            None => number,
        })
    }

    fn numeric_call(&mut self, node: Node, function: Function, arguments: &[Expr]) -> Result<Number, Error> {
        let [a, b] = [0, 1].map(|index| argument(arguments, index));
        Ok(match function {
            Function::Position => Number::Position,
            Function::Last => Number::BeforeEnd(0.0),
            Function::Count => Number::Count(self.nodes(a)?),
            Function::Sum => Number::Sum(self.nodes(a)?),
            Function::Number => self.number(a)?,
            Function::Floor => unary(f64::floor, self.number(a)?),
            Function::Ceiling => unary(f64::ceil, self.number(a)?),
            Function::Round => unary(text::round, self.number(a)?),
            Function::StringLength => Number::OfText(|it| it.chars().count() as f64, self.text(a)?.into()),
            Function::ScriptLength => {
                Number::OfText(|it| it.encode_utf16().count() as f64, self.text(a)?.into())
            }
            Function::ScriptNumber => {
                Number::OfText(|it| text::script_number(it).unwrap_or(f64::NAN), self.text(a)?.into())
            }
            Function::Compare => Number::Order([self.text(a)?, self.text(b)?].into()),
            _ => return Err(self.refusal(node)),
        })
    }

    /// `string(expr)`
    pub(super) fn text(&mut self, expr: Expr) -> Result<Text, Error> {
        let node = self.node(expr);
        let text = match (self.facts.type_of(expr), node) {
            (Type::Nodes, _) => self.first(Property::Value, expr)?,
            (Type::Boolean, _) => Text::OfCondition(self.test(expr)?),
            (Type::Number, _) => match self.number(expr)? {
                Number::Literal(number) => Text::Literal(text::of_number(number).into()),
                number => Text::OfNumber(number.into()),
            },
            (_, Node::Literal(text)) => Text::Literal(self.view.text(text).into()),
            (_, Node::Variable(name))
                if let Some(Variable::String(text)) = self.facts.given(self.view.text(name)) =>
            {
                Text::Literal(text.as_str().into())
            }
            (_, Node::Call { function, arguments }) => {
                self.string_call(node, function, self.view.arguments(arguments))?
            }
            (Type::Text, _) => return Err(self.refusal(node)),
        };
        Ok(match self.constant(expr) {
            Some(slot) => Text::Constant(slot, text.into()),
            None => text,
        })
    }

    fn first(&mut self, property: Property, nodes: Expr) -> Result<Text, Error> {
        let routes = self.routes(nodes)?;
        Ok(match (property, self.own_attribute(&routes.paths)) {
            (Property::Value, Some(name)) => Text::Attribute(name),
            (Property::Value, _) if is_context(&routes.paths) => Text::Own,
            _ => Text::First(property, self.finish(routes)),
        })
    }

    fn string_call(&mut self, node: Node, function: Function, arguments: &[Expr]) -> Result<Text, Error> {
        let [a, b, c] = [0, 1, 2].map(|index| argument(arguments, index));
        Ok(match function {
            Function::String => self.text(a)?,
            Function::LocalName => self.first(Property::LocalName, a)?,
            Function::Name => self.first(Property::Name, a)?,
            Function::NamespaceUri => self.first(Property::Namespace, a)?,
            Function::NodeName => self.first(Property::ExpandedName, a)?,
            Function::NormalizeSpace => Text::Normalized(self.text(a)?.into()),
            Function::LowerCase => Text::Changed(str::to_lowercase, self.text(a)?.into()),
            Function::UpperCase => Text::Changed(str::to_uppercase, self.text(a)?.into()),
            Function::ScriptTrim => {
                Text::Changed(|it| text::script_trim(it).to_owned(), self.text(a)?.into())
            }
            Function::ScriptUnit => Text::ScriptUnit((self.text(a)?, self.number(b)?).into()),
            Function::SubstringBefore => Text::Before([self.text(a)?, self.text(b)?].into()),
            Function::SubstringAfter => Text::After([self.text(a)?, self.text(b)?].into()),
            Function::Substring => {
                let length = arguments.get(2).map(|&it| self.number(it)).transpose()?;
                Text::Substring((self.text(a)?, self.number(b)?, length).into())
            }
            Function::Translate => match [self.text(a)?, self.text(b)?, self.text(c)?] {
                [subject, Text::Literal(from), Text::Literal(to)] => {
                    Text::Mapped((subject, text::Mapping::new(&from, &to)).into())
                }
                computed => Text::Translated(computed.into()),
            },
            Function::Concat => {
                let parts = arguments.iter().map(|&it| self.text(it)).collect::<Result<Vec<_>, _>>()?;
                let literals =
                    parts.iter().map(|it| if let Text::Literal(text) = it { Some(&**text) } else { None });
                literals
                    .collect::<Option<String>>()
                    .map_or(Text::Concat(parts), |all| Text::Literal(all.into()))
            }
            _ => return Err(self.refusal(node)),
        })
    }
}

pub(super) fn number_of(text: Text) -> Number {
    match text {
        Text::Literal(text) => Number::Literal(text::number(&text)),
        _ => Number::OfText(text::number, text.into()),
    }
}

fn unary(apply: fn(f64) -> f64, operand: Number) -> Number {
    match operand {
        Number::Literal(number) => Number::Literal(apply(number)),
        _ => Number::Unary(apply, operand.into()),
    }
}

fn arithmetic(op: Op) -> Option<fn(f64, f64) -> f64> {
    use Op::*;
    Some(match op {
        Add | TightAdd => |a, b| a + b,
        Subtract => |a, b| a - b,
        Multiply => |a, b| a * b,
        Divide => |a, b| a / b,
        Modulo => |a, b| a % b,
        Or | And | Equal | TightEqual | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | Union => {
            return None;
        }
    })
}
