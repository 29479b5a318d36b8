//! `:nth-child()` and its kin: an element's position among its siblings.
//!
//! There are two ways to learn a position. A test can count the siblings before the element,
//! which works anywhere but is quadratic over a parent's children. Or the path can arrive on the
//! child axis, where `position()` has the count already.

mod of_type;
mod progression;

pub(in crate::lang::css) use self::progression::Progression;
use super::{Lowering, NameMatch, Subject};
use crate::diagnostic::Span;
use crate::lang::css::ast::{Argument, Formula, Kind, Part};
use crate::lang::css::pseudo::{End, Pseudo, Siblings};
use crate::xpath::{Axis, Expr, Function, Op};

/// A positional test in both forms.
#[derive(Clone, Copy)]
pub(in crate::lang::css) struct Position {
    pub(super) among: Among,
    /// The siblings that count.
    pub(super) siblings: NameMatch,
    /// For the child axis: a condition on `position()`.
    pub(super) by_position: Expr,
    /// The same as a plain number, where it is one position. libxml2 stops the axis there.
    pub(super) index: Option<Expr>,
    /// For any axis.
    pub by_counting: Expr,
    /// Whether `by_counting` has to count all the siblings, as for `2n`.
    pub is_periodic: bool,
}

impl Position {
    /// Whether it is a run of positions, or all but one.
    pub fn is_range(self) -> bool {
        !self.is_periodic && self.index.is_none()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Among {
    All,
    SameType,
    /// `of S`
    Matching,
}

/// The counts that a positional pseudo-class asks for: one, or two for `:only-child`.
pub(in crate::lang::css) fn counted_tests(
    pseudo: Pseudo,
    argument: &Argument<'_>,
) -> impl Iterator<Item = (End, Formula)> + Clone + use<> {
    const FIRST: Formula = Formula { step: 0, offset: 1 };
    let tests = match (pseudo, argument) {
        (Pseudo::Edge(_, end), _) => [Some((end, FIRST)), None],
        (Pseudo::Only(_), _) => [Some((End::First, FIRST)), Some((End::Last, FIRST))],
        (Pseudo::Nth(_, end), Argument::Nth(nth)) => [Some((end, nth.formula)), None],
        _ => [None, None],
    };
    tests.into_iter().flatten()
}

pub(in crate::lang::css) fn siblings_of(pseudo: Pseudo) -> Option<Siblings> {
    match pseudo {
        Pseudo::Edge(siblings, _) | Pseudo::Only(siblings) | Pseudo::Nth(siblings, _) => Some(siblings),
        _ => None,
    }
}

impl Lowering<'_> {
    /// The test that counts siblings.
    pub(super) fn sibling_position(
        &self,
        pseudo: Pseudo,
        argument: &Argument<'_>,
        span: &Span,
        subject: Subject<'_, '_>,
    ) -> Expr {
        let count = |siblings: NameMatch| {
            self.x.all(
                counted_tests(pseudo, argument)
                    .map(|(end, formula)| self.count_siblings(siblings, end, formula)),
            )
        };
        match siblings_of(pseudo) {
            Some(Siblings::OfType) => self.count_same_type(span, subject, count),
            _ => {
                let siblings = self.matching_siblings(argument, subject);
                self.x.and(siblings.check, count(siblings))
            }
        }
    }

    /// All siblings, or those that match the selectors after `of`.
    pub fn matching_siblings(&self, argument: &Argument<'_>, subject: Subject<'_, '_>) -> NameMatch {
        match argument.selectors() {
            [] => NameMatch::ANY,
            list => NameMatch::checking(
                self.matches_any(list, Subject::unknown(subject.whereabouts.among_siblings())),
            ),
        }
    }

    /// Both forms of `part`, if it is a positional test, or the negation of one, that has both.
    pub fn position(&self, part: &Part<'_>, subject: Subject<'_, '_>) -> Option<Position> {
        let x = self.x;
        let Kind::PseudoClass(pseudo, argument) = &part.kind else { return None };
        if let (Pseudo::Not, [negated]) = (pseudo, argument.selectors()) {
            let [only @ Part { kind: Kind::PseudoClass(pseudo, argument), .. }] = &negated.parts[..] else {
                return None;
            };
            // An element that does not match `of S` passes the negation without any position.
            let position = siblings_of(*pseudo)
                .filter(|_| argument.selectors().is_empty())
                .and_then(|_| self.position(only, subject))?;
            let (by_position, by_counting) =
                (x.not_numeric(position.by_position), x.not(position.by_counting));
            return Some(Position { by_position, by_counting, index: None, ..position });
        }
        let (among, siblings) = match siblings_of(*pseudo)? {
            Siblings::OfType => (Among::SameType, self.own_type(subject)?),
            Siblings::All if argument.selectors().is_empty() => (Among::All, NameMatch::ANY),
            Siblings::All => (Among::Matching, self.matching_siblings(argument, subject)),
        };
        let is_counted = if among == Among::Matching { siblings.check } else { Expr::TRUE };
        let mut tests = counted_tests(*pseudo, argument).map(|(end, formula)| {
            let progression = Progression::new(formula);
            Position {
                among,
                siblings,
                by_position: progression.map_or(Expr::FALSE, |progression| self.is_at(progression, end)),
                index: progression.and_then(Progression::single).map(|index| self.child_index(end, index)),
                by_counting: x.and(is_counted, self.count_siblings(siblings, end, formula)),
                is_periodic: progression.is_some_and(Progression::is_periodic),
            }
        });
        let first = tests.next()?;
        Some(tests.fold(first, |both, second| self.both_positions(both, second)))
    }

    /// Adds `new` to an element's position. One step can count only one set of siblings, so a
    /// test on another set is returned, to be counted in a predicate.
    pub fn combine_positions(&self, held: &mut Option<Position>, new: Position) -> Expr {
        match *held {
            _ if new.by_counting == Expr::TRUE || new.by_counting == Expr::FALSE => new.by_counting,
            Some(old) if old.among == new.among && new.among != Among::Matching => {
                *held = Some(self.both_positions(old, new));
                Expr::TRUE
            }
            Some(old) if old.is_periodic || !new.is_periodic => new.by_counting,
            _ => held.replace(new).map_or(Expr::TRUE, |old| old.by_counting),
        }
    }

    fn both_positions(&self, a: Position, b: Position) -> Position {
        Position {
            by_position: self.x.and(a.by_position, b.by_position),
            by_counting: self.x.and(a.by_counting, b.by_counting),
            index: None,
            is_periodic: a.is_periodic || b.is_periodic,
            ..a
        }
    }

    /// Whether `position()` on the child axis, counted from `end`, is in the progression.
    fn is_at(&self, progression: Progression, end: End) -> Expr {
        let x = self.x;
        let position = x.call(Function::Position, []);
        match (progression.single(), end) {
            (Some(index), _) => x.equal(position, self.child_index(end, index)),
            (None, End::First) => progression.contains(x, position, 0),
            (None, End::Last) => {
                progression.contains(x, x.binary(x.call(Function::Last, []), Op::Subtract, position), 1)
            }
        }
    }

    fn child_index(&self, end: End, index: i64) -> Expr {
        let x = self.x;
        match end {
            End::First => x.integer(index),
            End::Last if index == 1 => x.call(Function::Last, []),
            End::Last => x.binary(x.call(Function::Last, []), Op::Subtract, x.integer(index - 1)),
        }
    }

    /// The siblings between the context node and `end`.
    pub fn siblings_towards(&self, end: End, siblings: NameMatch) -> Expr {
        let axis = if end == End::First { Axis::PrecedingSibling } else { Axis::FollowingSibling };
        self.step_to_name(Expr::CONTEXT, axis, siblings)
    }

    fn count_siblings(&self, siblings: NameMatch, end: End, formula: Formula) -> Expr {
        let x = self.x;
        let Some(progression) = Progression::new(formula) else { return Expr::FALSE };
        let passed = self.siblings_towards(end, siblings);
        if passed == Expr::FALSE {
            return Expr::constant(progression.first == 1);
        }
        self.spelling
            .position_after(x, passed, progression)
            .unwrap_or_else(|| progression.contains(x, x.call(Function::Count, [passed]), 1))
    }
}
