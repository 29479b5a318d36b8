//! From the AST to the tree.
//!
//! The constructors that fold take their operands for conditions, and an XPath's may be values: `not(not(a))`
//! is not `a`. So this uses those that do not fold, and writes out a conversion where a spelling needs one.

use super::ast::{Expression, Kind, Predicate, Start, Step, Test, is_word};
use super::functions::{Callee, Type};
use super::names::Name;
use crate::diagnostic::{Error, Reason};
use crate::options::{Options, Patterns};
use crate::xpath::{Axis, Builder, Expr, Function, NodeTest};

pub(super) struct Lowering<'l> {
    pub x: &'l Builder,
    pub options: &'l Options,
    /// Whether the tree is printed, and so keeps the user's spelling. If not, it is run as it is.
    pub is_printed: bool,
}

impl Lowering<'_> {
    pub fn lower(&self, expression: &Expression<'_>) -> Result<Expr, Error> {
        let x = self.x;
        Ok(match &expression.kind {
            Kind::Literal(text) => x.literal(text),
            Kind::Number(digits) => x.written_number(digits),
            Kind::Variable(name) => x.variable(name),
            Kind::Negative(operand) => x.negative(self.lower(operand)?),
            Kind::Group(inner) if self.is_printed => x.group(self.lower(inner)?),
            Kind::Group(inner) => self.lower(inner)?,
            Kind::Chain(op, _) | Kind::Binary(op, _) => {
                let operands = self.each(expression.operands())?;
                operands[1..].iter().fold(operands[0], |left, &right| x.binary(left, *op, right))
            }
            Kind::Call(callee, _) => self.call(expression, *callee)?,
            Kind::Path(start, steps) => self.path(start, steps)?,
        })
    }

    fn each(&self, expressions: &[Expression<'_>]) -> Result<Vec<Expr>, Error> {
        let mut lowered = Vec::with_capacity(expressions.len());
        for expression in expressions {
            lowered.push(self.lower(expression)?);
        }
        Ok(lowered)
    }

    fn call(&self, call: &Expression<'_>, callee: Callee) -> Result<Expr, Error> {
        let (x, written) = (self.x, call.operands());
        if let Some((subject, word)) = call.as_word_test() {
            return Ok(x.has_word(self.lower(subject)?, word));
        }
        let given = self.each(written)?;
        Ok(match callee {
            Callee::Core(function) => x.call_with(function, &given),
            Callee::Constant(value) => Expr::constant(value),
            Callee::EndsWith => match written[1].as_literal() {
                Some(suffix) => x.ends_with(given[0], suffix),
                None if written[1].result() == Type::String => x.ends_with_expr(given[0], given[1]),
                None => x.ends_with_expr(given[0], x.call(Function::String, [given[1]])),
            },
            Callee::HasClass => x.all(written.iter().zip(given).map(|(it, class)| self.has_class(it, class))),
            Callee::RegexTest | Callee::RegexMatch => {
                self.check_pattern(call)?;
                x.call_with(Function::RegexTest, &given)
            }
        })
    }

    /// As in parsel, `class` may be several words, which then have to stand side by side.
    fn has_class(&self, written: &Expression<'_>, class: Expr) -> Expr {
        let (x, attribute) = (self.x, self.x.known_attribute("class"));
        if let Some(word) = written.as_literal().filter(|text| is_word(text)) {
            return x.has_word(attribute, word);
        }
        let words = x.call(Function::NormalizeSpace, [attribute]);
        x.and(x.boolean(words), x.call(Function::Contains, [x.padded(words), x.padded(class)]))
    }

    fn check_pattern(&self, call: &Expression<'_>) -> Result<(), Error> {
        if matches!(self.x.target.patterns, Patterns::None | Patterns::XPath2) {
            let hint = "test with `contains()`, `starts-with()` and `translate()`";
            let message = "this engine does not have EXSLT's regular expressions";
            return Err(Error::not_expressible(call.span.clone(), message)
                .because(Reason::ToolLimit)
                .with_hint(hint));
        }
        #[cfg(feature = "documents")]
        if let Some(pattern) = call.operands()[1].as_literal().filter(|_| !self.is_printed) {
            let flags = call.operands().get(2).and_then(Expression::as_literal).unwrap_or_default();
            super::pattern::compile_at(pattern, flags, call.operands()[1].bare().span.start + 1)?;
        }
        Ok(())
    }

    fn path(&self, start: &Start<'_>, steps: &[Step<'_>]) -> Result<Expr, Error> {
        let x = self.x;
        let is_dot = |step: &Step<'_>| step.is_abbreviated && step.axis == Axis::Itself;
        let mut nodes = match start {
            Start::Context if self.is_printed && steps.first().is_some_and(is_dot) => x.written_dot(),
            Start::Context => Expr::CONTEXT,
            Start::Root => Expr::ROOT,
            Start::Nodes(nodes, predicates) if self.is_printed || predicates.is_empty() => {
                self.filtered(self.lower(nodes)?, predicates)?
            }
            Start::Nodes(nodes, predicates) => self.filtered(x.group(self.lower(nodes)?), predicates)?,
        };
        for step in steps.iter().filter(|step| !is_dot(step)) {
            nodes = self.step(nodes, step)?;
        }
        Ok(nodes)
    }

    fn step(&self, from: Expr, step: &Step<'_>) -> Result<Expr, Error> {
        let (x, options) = (self.x, self.options);
        let (test, check) = match step.test {
            Test::Any => (NodeTest::Any, Expr::TRUE),
            Test::Node => (NodeTest::Node, Expr::TRUE),
            Test::Text => (NodeTest::Text, Expr::TRUE),
            Test::Comment => (NodeTest::Comment, Expr::TRUE),
            Test::Instruction(target) => (x.instruction(target), Expr::TRUE),
            Test::Name(written) => {
                let is_attribute = step.axis == Axis::Attribute;
                let name = Name { written, span: step.span.clone(), is_attribute, options, x };
                if self.is_printed { name.printed() } else { name.matched()? }
            }
        };
        self.filtered(x.filter(x.written_step(from, step.axis, test), check), &step.predicates)
    }

    fn filtered(&self, mut nodes: Expr, predicates: &[Predicate<'_>]) -> Result<Expr, Error> {
        for predicate in predicates {
            nodes = self.x.written_predicate(nodes, self.lower(&predicate.test)?);
        }
        Ok(nodes)
    }
}
