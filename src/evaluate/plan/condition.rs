//! Expressions as booleans.

use super::facts::{Reads, Type};
use super::path::Routes;
use super::planner::{Planner, argument};
use super::types::{Comparison, Condition, NameTest, Number, Path, Relation, Start, Step, Test, Text, Word};
use super::variable::Variable;
use crate::diagnostic::Error;
use crate::document::NodeKind;
use crate::lang::filter::{Flags, Pattern};
use crate::lang::xpath::pattern;
use crate::xpath::{Axis, Expr, Function, Node, Op, TextTest};

/// From this many alternatives on, the index is asked about each.
const MANY: usize = 16;

impl Planner<'_> {
    /// `boolean(expr)`
    pub(super) fn test(&mut self, expr: Expr) -> Result<Test, Error> {
        if let Some(known) = self.tests.get(&expr) {
            return Ok(known.clone());
        }
        let mut test = self.condition(expr)?;
        if let Some(slot) = self.constant(expr) {
            test = Condition::Constant(slot, test).into();
        }
        self.tests.insert(expr, test.clone());
        Ok(test)
    }

    fn condition(&mut self, expr: Expr) -> Result<Test, Error> {
        let node = self.node(expr);
        let condition = match (self.facts.type_of(expr), node) {
            (Type::Nodes, _) => {
                let routes = self.routes(expr)?;
                self.exists(routes)
            }
            (Type::Number, _) => {
                let size = Number::Unary(f64::abs, self.number(expr)?.into());
                Condition::Numbers(size, Comparison::Greater, Number::Literal(0.0))
            }
            (Type::Text, _) => Condition::Not(
                Condition::Texts(self.text(expr)?, Relation::Equals, Text::Literal("".into())).into(),
            ),
            (_, Node::True) => Condition::Always(true),
            (_, Node::False) => Condition::Always(false),
            (_, Node::Variable(name)) => {
                Condition::Always(self.facts.given(self.view.text(name)) == Some(&Variable::Boolean(true)))
            }
            (_, Node::Binary { op: Op::And, .. }) => {
                let each = self.operands(expr, Op::And).into_iter().map(|it| self.test(it));
                Condition::All(each.collect::<Result<_, _>>()?)
            }
            (_, Node::Binary { op: Op::Or, .. }) => self.any(expr)?,
            (_, Node::Binary { op, left, right }) => {
                let comparison = comparison(op).ok_or_else(|| self.refusal(node))?;
                self.comparison(left, comparison, right)?
            }
            (_, Node::TextTest { test, subject, operand, .. }) => {
                let relation = match test {
                    TextTest::HasWord => Relation::HasWord,
                    TextTest::EndsWith => Relation::EndsWith,
                };
                Condition::Texts(self.text(subject)?, relation, self.text(operand)?)
            }
            (_, Node::Call { function, arguments }) => {
                return self.call(node, function, self.view.arguments(arguments));
            }
            (_, Node::For { variable, value, body }) => {
                let binding = self.facts.binding(variable).ok_or_else(|| self.refusal(node))?;
                Condition::For(binding, self.nodes(value)?, self.test(body)?)
            }
            (
                _,
                Node::Context
                | Node::Root
                | Node::Integer(_)
                | Node::Decimal(_)
                | Node::Literal(_)
                | Node::Negative(_)
                | Node::Group(_)
                | Node::Step { .. }
                | Node::Predicate { .. }
                | Node::Refusal(_),
            ) => return Err(self.refusal(node)),
        };
        Ok(condition.into())
    }

    pub(super) fn exists(&mut self, mut routes: Routes) -> Condition {
        // Where there is a first or a last, there is one at all.
        for step in routes.paths.iter_mut().filter_map(|path| path.steps.last_mut()) {
            step.ranks.take_if(|it| it.leave_some());
        }
        if let Some(name) = self.own_attribute(&routes.paths) {
            return Condition::HasAttribute(name);
        }
        match only_step(&routes.paths) {
            Some(step) if step.axis == Axis::Itself => Condition::Is(step.test),
            _ => Condition::Exists(self.finish(routes)),
        }
    }

    /// The name in `@name`.
    pub(super) fn own_attribute(&self, paths: &[Path]) -> Option<Word> {
        let NameTest { kind, local, namespace } =
            only_step(paths).filter(|it| it.axis == Axis::Attribute)?.test;
        local.filter(|_| {
            kind == Some(NodeKind::Attribute) && namespace.is_some_and(|it| self.plan.words[it].is_empty())
        })
    }

    fn any(&mut self, chain: Expr) -> Result<Condition, Error> {
        let each = self.operands(chain, Op::Or).into_iter().map(|it| self.test(it));
        let mut tests = each.collect::<Result<Vec<_>, _>>()?;
        if tests.len() >= MANY && !self.facts.reads(chain).any_of(Reads::RANK | Reads::BINDINGS) {
            let mut keyed = Vec::new();
            tests.retain(|test| {
                let keys = self.keys_of(test);
                let has_none = keys.is_empty();
                keyed.extend((!has_none).then(|| (test.clone(), keys)));
                has_none
            });
            tests.insert(0, Condition::AnyOfMany(self.tables(1, Reads::NOTHING), keyed).into());
        }
        Ok(Condition::Any(tests))
    }

    fn call(&mut self, node: Node, function: Function, arguments: &[Expr]) -> Result<Test, Error> {
        let [a, b] = [0, 1].map(|index| argument(arguments, index));
        let condition = match (function, arguments) {
            (Function::Boolean, _) => return self.test(a),
            (Function::Not, _) => Condition::Not(self.test(a)?),
            (Function::Contains, _) => Condition::Texts(self.text(a)?, Relation::Contains, self.text(b)?),
            (Function::StartsWith, _) => Condition::Texts(self.text(a)?, Relation::StartsWith, self.text(b)?),
            (Function::Lang, _) => Condition::Language(self.text(a)?),
            // `offset` is where the pattern stands in the filter.
            (Function::Matches, &[_, _, offset, flags]) => {
                match (self.text(b)?, self.node(offset), self.text(flags)?) {
                    (Text::Literal(source), Node::Integer(offset), Text::Literal(flags)) => {
                        Condition::ScriptPattern(
                            self.text(a)?,
                            Pattern::new(&source, Flags(&flags), offset as usize)?,
                        )
                    }
                    _ => return Err(self.refusal(node)),
                }
            }
            (Function::RegexTest, _) => {
                let flags = arguments.get(2).map_or(Ok(Text::Literal("".into())), |&it| self.text(it))?;
                match [self.text(a)?, self.text(b)?, flags] {
                    [subject, Text::Literal(source), Text::Literal(flags)] => {
                        let refused = |reason| Error::not_expressible(0..self.source.len(), reason);
                        Condition::PythonPattern(subject, pattern::compile(&source, &flags).map_err(refused)?)
                    }
                    computed => Condition::ComputedPattern(computed),
                }
            }
            _ => return Err(self.refusal(node)),
        };
        Ok(condition.into())
    }
}

/// The step of a path from the context node that has no other, and no predicate.
fn only_step(paths: &[Path]) -> Option<&Step> {
    match paths {
        [Path { start: Start::Context, steps }] => {
            steps.first().filter(|it| steps.len() == 1 && it.is_bare())
        }
        _ => None,
    }
}

fn comparison(op: Op) -> Option<Comparison> {
    use Op::*;
    Some(match op {
        Equal | TightEqual => Comparison::Equal,
        NotEqual => Comparison::NotEqual,
        Less => Comparison::Less,
        LessOrEqual => Comparison::LessOrEqual,
        Greater => Comparison::Greater,
        GreaterOrEqual => Comparison::GreaterOrEqual,
        Or | And | Add | TightAdd | Subtract | Multiply | Divide | Modulo | Union => return None,
    })
}
