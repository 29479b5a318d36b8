//! jQuery's positions. Each filters all the matches so far, and the rest of the selector goes on from those.

use super::{Element, Lowering, Subject, Whereabouts};
use crate::diagnostic::Error;
use crate::lang::css::ast::{Argument, Combinator, Compound, Kind, Part, Selector};
use crate::lang::css::pseudo::{Pick, Pseudo};
use crate::xpath::{Expr, Function, Op, Walk};

/// A `:not()` that has to split the matches repeats the path so far.
const MOST_SPLITS: usize = 6;
/// Each position puts the path so far in parentheses, and all that reads those recurses.
const MOST_POSITIONS: usize = 100;

impl Lowering<'_> {
    /// Steps from `path` through `compounds`, whose last stands for text nodes if `ends_in_text`.
    pub fn steps_that_pick(
        &self,
        mut path: Expr,
        compounds: &[Compound<'_, '_>],
        ends_in_text: bool,
    ) -> Expr {
        for (index, &compound) in compounds.iter().enumerate() {
            let (before, _) = compound.split_at_pick();
            let element = match ends_in_text && index + 1 == compounds.len() {
                true => Element::TEXT,
                false => self.element(before, Subject::unknown(Whereabouts::Unknown), false),
            };
            path = self.pick(
                self.step_right(path, compound.link.unwrap_or(Combinator::Descendant), &element),
                compound,
            );
        }
        path
    }

    /// Of `path`, which has matched `compound` up to its first position, the nodes that match the rest.
    pub fn pick(&self, path: Expr, compound: Compound<'_, '_>) -> Expr {
        let subject = Subject::unknown(Whereabouts::Unknown).within(compound);
        compound.split_at_pick().1.iter().fold(path, |path, part| self.narrow(path, part, subject))
    }

    fn narrow(&self, path: Expr, part: &Part<'_>, subject: Subject<'_, '_>) -> Expr {
        let x = self.x;
        match &part.kind {
            Kind::PseudoClass(Pseudo::Among(pick), argument) => {
                x.predicate(self.as_whole(path, part), self.picked(*pick, argument, true))
            }
            Kind::PseudoClass(Pseudo::Not, argument) if part.picks() => match argument.selectors() {
                list if let Some(test) = self.any_at_once(list, subject) => {
                    x.predicate(self.as_whole(path, part), x.not_numeric(test))
                }
                [only] if only.compounds().count() == 1 => self.without(path, &only.parts, subject),
                _ => x.filter(path, self.test(part, subject)),
            },
            _ => x.filter(path, self.test(part, subject)),
        }
    }

    /// `path`, for `part` to count among all of its nodes.
    fn as_whole(&self, path: Expr, part: &Part<'_>) -> Expr {
        if self.x.groups_at_start(path) < MOST_POSITIONS {
            return self.x.as_whole(path);
        }
        let message = format!("the selector has more than {MOST_POSITIONS} positions in one chain");
        self.x.refusal(Error::limit(part.span.clone(), message))
    }

    /// One test for the whole list, if each position in it is the first thing in its member.
    fn any_at_once(&self, list: &[Selector<'_>], subject: Subject<'_, '_>) -> Option<Expr> {
        let test = |member: &Selector<'_>| match &member.parts[..] {
            _ if !member.picks() => Some(self.matches_any(std::slice::from_ref(member), subject)),
            [Part { kind: Kind::PseudoClass(Pseudo::Among(pick), argument), .. }, rest @ ..]
                if rest.iter().all(|part| !part.picks() && part.combinator().is_none()) =>
            {
                let rest = rest.iter().map(|part| self.test(part, subject));
                Some(self.x.and(self.picked(*pick, argument, false), self.x.all(rest)))
            }
            _ => None,
        };
        Some(self.x.any(list.iter().map(test).collect::<Option<Vec<_>>>()?))
    }

    /// The nodes of `path` that `parts` would not leave: those that each part turns away, in turn.
    fn without(&self, mut path: Expr, parts: &[Part<'_>], subject: Subject<'_, '_>) -> Expr {
        let (x, mut turned_away) = (self.x, Expr::FALSE);
        for run in parts.chunk_by(|a, b| !a.picks() && !b.picks()) {
            self.splits.update(|splits| splits + 1);
            if self.splits.get() > MOST_SPLITS {
                return x.refusal(Error::limit(
                    run[0].span.clone(),
                    "the selector has too many positions inside `:not()`",
                ));
            }
            let [passed, failed] = match &run[0].kind {
                Kind::PseudoClass(Pseudo::Among(pick), argument) => {
                    let test = self.picked(*pick, argument, false);
                    [test, x.not_numeric(test)].map(|it| x.predicate(self.as_whole(path, &run[0]), it))
                }
                _ => {
                    let test = x.all(run.iter().map(|part| self.test(part, subject)));
                    [test, x.not(test)].map(|it| x.filter(path, it))
                }
            };
            (path, turned_away) = (passed, x.union(turned_away, failed));
        }
        turned_away
    }

    /// A test on `position()`, which counts from 1, or where `may_be_number` the position itself.
    fn picked(&self, pick: Pick, argument: &Argument<'_>, may_be_number: bool) -> Expr {
        let x = self.x;
        let (position, last) = (x.call(Function::Position, []), x.call(Function::Last, []));
        let index = match (pick, argument) {
            (Pick::Every(rest), _) => {
                return x.equal(x.binary(position, Op::Modulo, x.integer(2)), x.integer((1 - rest).into()));
            }
            (Pick::Fixed(index), _) => i64::from(index),
            (_, Argument::Index(index)) => i64::from(*index),
            _ => 0,
        };
        let at = match index {
            0.. => x.integer(index + 1),
            -1 => last,
            _ => x.binary(last, Op::Subtract, x.integer(-index - 1)),
        };
        match pick {
            Pick::Less => x.binary(position, Op::Less, at),
            Pick::Greater => x.binary(position, Op::Greater, at),
            _ if may_be_number => at,
            _ => x.equal(position, at),
        }
    }
}
