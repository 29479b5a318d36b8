//! `=`, `!=`, `<` and their kin, by section 3.4 of XPath 1.0.

use super::facts::{Reads, Type};
use super::path::Routes;
use super::planner::Planner;
use super::scalar::number_of;
use super::types::{
    Comparison, Condition, Join, NameTest, Number, Path, Pool, Property, Relation, Side, Step, Test, Text,
    is_context,
};
use crate::diagnostic::Error;
use crate::xpath::{Axis, Expr};

/// A side of a comparison, by how its values are best reached.
enum Operand {
    /// It has one value, if the test holds.
    One(Scalar, Option<Test>),
    Many(Routes, Expr),
}

enum Scalar {
    Text(Text),
    Number(Number),
}

impl Planner<'_> {
    pub(super) fn comparison(
        &mut self,
        left: Expr,
        how: Comparison,
        right: Expr,
    ) -> Result<Condition, Error> {
        if [left, right].iter().any(|&side| self.facts.type_of(side) == Type::Boolean) {
            let mut number = |side| match how.is_equality() || self.facts.type_of(side) == Type::Nodes {
                true => self.test(side).map(Number::OfCondition),
                false => self.number(side),
            };
            return Ok(Condition::Numbers(number(left)?, how, number(right)?));
        }
        let [reads_left, reads_right] = [left, right].map(|side| self.facts.reads(side));
        match (self.operand(left)?, self.operand(right)?) {
            (a, b) if reads_left.any_of(Reads::FOCUS) => self.compare(a, how, b, reads_right),
            (a, b) => self.compare(b, how.mirrored(), a, reads_left),
        }
    }

    /// Strings or numbers, for a function that takes the value of each node.
    pub(super) fn texts(&mut self, expr: Expr) -> Result<Side, Error> {
        Ok(if self.facts.type_of(expr) == Type::Nodes {
            Side::Nodes(self.nodes(expr)?)
        } else {
            Side::Text(self.text(expr)?)
        })
    }

    fn operand(&mut self, expr: Expr) -> Result<Operand, Error> {
        let routes = match self.facts.type_of(expr) {
            Type::Nodes => self.routes(expr)?,
            Type::Text => return Ok(Operand::One(Scalar::Text(self.text(expr)?), None)),
            Type::Number | Type::Boolean => {
                return Ok(Operand::One(Scalar::Number(self.number(expr)?), None));
            }
        };
        Ok(match self.own_attribute(&routes.paths) {
            Some(name) => {
                Operand::One(Scalar::Text(Text::Attribute(name)), Some(Condition::HasAttribute(name).into()))
            }
            None if is_context(&routes.paths) => own(),
            None => Operand::Many(routes, expr),
        })
    }

    /// If either side depends on the context, the left one does.
    fn compare(
        &mut self,
        left: Operand,
        how: Comparison,
        right: Operand,
        reads_right: Reads,
    ) -> Result<Condition, Error> {
        Ok(match (left, right) {
            (Operand::One(a, guard_a), Operand::One(b, guard_b)) => {
                let test = self.scalars(a, how, b);
                // A missing attribute reads as the empty string, which such a test turns away anyway.
                let needs_no_guard = matches!(&test, Condition::Texts(_, Relation::Equals, Text::Literal(it)) if !it.is_empty());
                if needs_no_guard { test } else { guarded(guard_a.into_iter().chain(guard_b), test) }
            }
            // `path = value` is `path[. = value]`, whose steps can have tables.
            (Operand::Many(mut routes, _), right) if !reads_right.any_of(Reads::FOCUS) => {
                let mut filter = Step::new(Axis::Itself, NameTest::default());
                filter.filters.push(self.compare(own(), how, right, reads_right)?.into());
                routes.reads = routes.reads | reads_right;
                routes.push(filter);
                self.exists(routes)
            }
            (Operand::Many(routes, expr), right @ Operand::One(..)) => {
                self.with_set(right, how.mirrored(), routes, expr)
            }
            (Operand::Many(routes, expr), right)
                if routes.paths.iter().any(|it| it.steps.iter().any(Step::is_sideways)) =>
            {
                self.with_set(right, how.mirrored(), routes, expr)
            }
            (left, Operand::Many(routes, expr)) => self.with_set(left, how, routes, expr),
        })
    }

    fn scalars(&mut self, left: Scalar, how: Comparison, right: Scalar) -> Condition {
        let number = |side| match side {
            Scalar::Text(text) => number_of(text),
            Scalar::Number(number) => number,
        };
        match (left, right) {
            (Scalar::Text(a), Scalar::Text(b)) if how == Comparison::Equal => self.equal_texts(a, b),
            (Scalar::Text(a), Scalar::Text(b)) if how == Comparison::NotEqual => {
                Condition::Not(self.equal_texts(a, b).into())
            }
            (a, Scalar::Number(Number::Position)) => {
                Condition::Numbers(Number::Position, how.mirrored(), number(a))
            }
            (a, b) => Condition::Numbers(number(a), how, number(b)),
        }
    }

    fn equal_texts(&mut self, left: Text, right: Text) -> Condition {
        match (left, right) {
            (Text::First(Property::LocalName, nodes), Text::Literal(name)) if is_context(&nodes) => {
                Condition::Is(NameTest { local: Some(self.word(&name)), ..NameTest::default() })
            }
            (Text::First(Property::Namespace, nodes), Text::Literal(uri)) if is_context(&nodes) => {
                Condition::Is(NameTest { namespace: Some(self.word(&uri)), ..NameTest::default() })
            }
            (Text::Normalized(text), right) => Condition::Texts(*text, Relation::ReadsAs, right),
            (left, right) => Condition::Texts(left, Relation::Equals, right),
        }
    }

    /// `left how routes`, where `expr` is what the routes were made of.
    fn with_set(&mut self, left: Operand, how: Comparison, routes: Routes, expr: Expr) -> Condition {
        let (side, guard) = match left {
            Operand::One(Scalar::Text(text), guard) => (Side::Text(text), guard),
            Operand::One(Scalar::Number(number), guard) => (Side::Number(number), guard),
            Operand::Many(routes, _) => (Side::Nodes(self.finish(routes)), None),
        };
        let (as_numbers, reads) = (!how.is_equality() || matches!(side, Side::Number(_)), routes.reads);
        let (nodes, constant) = (self.finish(routes), self.constant(expr));
        let test = if how == Comparison::Equal && !as_numbers && constant.is_none() {
            let join = |path| Join { long_step: long_step(&path), path, slot: self.tables(1, reads) };
            Condition::Join(side, nodes.into_iter().map(join).collect())
        } else {
            Condition::Sets(side, how, Pool { nodes, as_numbers, constant })
        };
        guarded(guard.into_iter(), test)
    }
}

fn own() -> Operand {
    Operand::One(Scalar::Text(Text::Own), None)
}

fn guarded(guards: impl Iterator<Item = Test>, test: Condition) -> Condition {
    let mut all: Vec<_> = guards.collect();
    if all.is_empty() {
        return test;
    }
    all.push(test.into());
    Condition::All(all)
}

/// The step at which most nodes are likely to be met.
fn long_step(path: &Path) -> Option<usize> {
    let last = |is_long: fn(&Step) -> bool| {
        path.steps.iter().rposition(|step| is_long(step) && step.judges_nodes_alone())
    };
    last(Step::is_sideways)
        .or_else(|| last(|step| matches!(step.axis, Axis::Descendant | Axis::DescendantOrSelf)))
        .or_else(|| {
            let down = |step: &Step| step.axis == Axis::Child && step.judges_nodes_alone();
            path.steps.iter().position(down)
        })
}
