//! A step's own test with its predicates, and the numbers in those.

use super::path::Hop;
use super::raising::{Place, Raised, Raising};
use super::selector::{Compound, Part};
use super::tools::Want;
use crate::lang::css::ast::{Formula, Operator};
use crate::lang::xpath::Fault;
use crate::lang::xpath::ast::{Expression, Kind, Predicate, Test};
use crate::lang::xpath::functions::Type;
use crate::xpath::{Axis, Function, Op};

/// `a + * + b` grows with the distance.
const FARTHEST: i64 = 16;

/// A position, and whether it counts from the end.
fn index(number: &Expression<'_>) -> Option<(i64, bool)> {
    match &number.bare().kind {
        Kind::Binary(Op::Subtract, sides) => {
            sides[0].as_call(Function::Last).and(Some((sides[1].as_integer()? + 1, true)))
        }
        _ if number.as_call(Function::Last).is_some() => Some((1, true)),
        _ => Some((number.as_integer()?, false)),
    }
}

/// The one position that `predicate` keeps.
fn kept(predicate: &Predicate<'_>) -> Option<(i64, bool)> {
    match &predicate.test.bare().kind {
        Kind::Binary(Op::Equal, sides) => sides[0].as_call(Function::Position).and(index(&sides[1])),
        _ => index(&predicate.test),
    }
}

pub(super) fn keeps_first(predicate: &Predicate<'_>) -> bool {
    kept(predicate) == Some((1, false))
}

fn nth<'s>(step: i64, offset: i64, is_from_end: bool, among: &Compound<'s>) -> Compound<'s> {
    match (step, offset) {
        (1, ..=1) => Compound::constant(true),
        (..=0, ..=0) => Compound::constant(false),
        (-1, 1) => nth(0, 1, is_from_end, among),
        _ => Part::Nth(Formula { step, offset }, is_from_end, among.clone()).into(),
    }
}

/// `position op offset`
fn compared<'s>(op: Op, offset: i64, is_from_end: bool, among: &Compound<'s>) -> Compound<'s> {
    let nth = |step, offset| nth(step, offset, is_from_end, among);
    match op {
        Op::Less => nth(-1, offset - 1),
        Op::LessOrEqual => nth(-1, offset),
        Op::Greater => nth(1, offset + 1),
        Op::GreaterOrEqual => nth(1, offset),
        Op::NotEqual => nth(0, offset).not(),
        _ => nth(0, offset),
    }
}

/// `count op number`, for a count that is known only by whether it is `at_least` so much.
fn counted<'s>(op: Op, number: i64, at_least: &dyn Fn(i64) -> Raised<'s>) -> Raised<'s> {
    let at_least = |least| if least < 1 { Ok(Compound::constant(true)) } else { at_least(least) };
    Ok(match op {
        Op::Less => at_least(number)?.not(),
        Op::LessOrEqual => at_least(number + 1)?.not(),
        Op::Greater => at_least(number + 1)?,
        Op::GreaterOrEqual => at_least(number)?,
        Op::NotEqual => counted(Op::Equal, number, &at_least)?.not(),
        _ => at_least(number)?.and(at_least(number + 1)?.not()),
    })
}

impl<'s> Raising<'_> {
    /// The test on the element that `hop` comes to. For the nth of all siblings, also that distance.
    pub fn step(
        &self,
        hop: Hop<'_, 's>,
        next: Option<Hop<'_, 's>>,
        is_from_below_root: bool,
        is_below_root: bool,
    ) -> Result<(Compound<'s>, Option<i64>), Fault> {
        let step = hop.step;
        let mut test = match step.test {
            _ if step.axis == Axis::Attribute => {
                return Err(self.refuse(&step.span, "test attributes in this way", Want::Other));
            }
            Test::Any => Compound::default(),
            Test::Name(name) => self.element(name, &step.span)?,
            Test::Node => self.any_node(hop, next, is_from_below_root).map(|()| Compound::default())?,
            Test::Text | Test::Comment | Test::Instruction(_) => {
                return Err(self.refuse(&step.span, "see texts and comments", Want::Text));
            }
        };
        let is_sideways = matches!(step.axis, Axis::FollowingSibling | Axis::PrecedingSibling);
        let (mut distance, mut is_single) = (None, matches!(step.axis, Axis::Itself | Axis::Parent));
        for predicate in hop.predicates {
            let place = Place {
                among: (step.axis == Axis::Child).then_some(&test),
                ..self.place(test.name, is_below_root)
            };
            let more = match kept(predicate) {
                Some((position, _)) if is_single || position < 1 => Compound::constant(position == 1),
                Some((position @ ..=FARTHEST, false)) if is_sideways && test.is_any() => {
                    distance = Some(position);
                    Compound::default()
                }
                Some((position, true)) if is_sideways => {
                    nth(0, position, step.axis == Axis::FollowingSibling, &test)
                }
                _ if predicate.test.result() == Type::Number => {
                    self.position(Op::Equal, &predicate.test, place)?
                }
                _ => self.condition(&predicate.test, place)?,
            };
            is_single |= kept(predicate).is_some();
            // `:nth-child(2 of .a)` is one of `.a`.
            if matches!(&more.parts[..], [Part::Nth(_, _, among)] if among.parts.len() == test.parts.len() && !among.parts.is_empty())
            {
                test.parts.clear();
            }
            test = self.bounded(test.and(more), &predicate.span)?;
        }
        Ok((test, distance))
    }

    fn siblings<'a>(&self, at: &Expression<'_>, place: Place<'a, 's>) -> Result<&'a Compound<'s>, Fault> {
        place.among.ok_or_else(|| {
            self.refuse(&at.span, "count along this axis, but only among children", Want::Pick)
        })
    }

    /// `position() op number`
    fn position(&self, op: Op, number: &Expression<'s>, place: Place<'_, 's>) -> Raised<'s> {
        let (offset, is_from_end) =
            index(number).ok_or_else(|| self.refuse(&number.span, "calculate", Want::Pick))?;
        Ok(compared(
            if is_from_end { op.mirrored() } else { op },
            offset,
            is_from_end,
            self.siblings(number, place)?,
        ))
    }

    /// `left op right`, if `left` is a position, a count or a length.
    pub fn numeric(
        &self,
        left: &Expression<'s>,
        op: Op,
        right: &Expression<'s>,
        place: Place<'_, 's>,
    ) -> Option<Raised<'s>> {
        if left.as_call(Function::Position).is_some() {
            return Some(self.position(op, right, place));
        }
        let number = right.as_integer()?;
        if let Some([nodes]) = left.as_call(Function::Count) {
            return Some(counted(op, number, &|least| self.at_least(nodes, least, place)));
        }
        if let (Some([text]), Op::Greater, 0) = (left.as_call(Function::StringLength), op, number) {
            return Some(self.text_test(left, text, Operator::Equals, Some("")).map(Compound::not));
        }
        let Kind::Binary(Op::Modulo, sides) = &left.bare().kind else { return None };
        let step =
            sides[0].as_call(Function::Position).and(sides[1].as_integer()).filter(|step| *step > 0)?;
        matches!(op, Op::Equal | Op::NotEqual).then(|| {
            let among = self.siblings(left, place)?;
            let holds = if (0..step).contains(&number) {
                nth(step, number, false, among)
            } else {
                Compound::constant(false)
            };
            Ok(if op == Op::Equal { holds } else { holds.not() })
        })
    }

    fn at_least(&self, nodes: &Expression<'s>, least: i64, place: Place<'_, 's>) -> Raised<'s> {
        match self.relative(nodes).as_deref() {
            _ if least == 1 => self.condition(nodes, place),
            Some(&[hop @ Hop { axis: Axis::Child, .. }]) => {
                let (child, _) = self.step(hop, None, place.is_below_root, true)?;
                Ok(Compound { name: child.name, parts: Vec::new() }
                    .and(nth(0, least, false, &child))
                    .reach(Axis::Parent))
            }
            _ => Err(self.refuse(&nodes.span, "count these, but only children", Want::Other)),
        }
    }
}
