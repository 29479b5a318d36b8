//! What a back-reference can see, for engines whose groups do not work as JavaScript's do.
//!
//! JavaScript forgets a group at each round of a loop around it, takes no round that is empty,
//! and matches a lookbehind backwards. A reference is let through where none of that shows.

use std::collections::HashMap;

use super::ast::{Kind, Term};
use super::class::Flavor;
use super::units::Units;

/// Each one costs a walk through its group.
const MOST_REFERENCES: usize = 100;

/// A term, as an index in its sequence.
#[derive(Clone, Copy)]
struct Place<'t> {
    sequence: &'t [Term],
    index: usize,
}

impl<'t> Place<'t> {
    fn term(self) -> &'t Term {
        &self.sequence[self.index]
    }

    fn neighbours(self) -> [Option<&'t Term>; 2] {
        [self.sequence[..self.index].last(), self.sequence.get(self.index + 1)]
    }
}

/// The state of a group when a reference to it is tried.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sight {
    Unset,
    Set {
        can_be_empty: bool,
    },
    Either,
    /// The engines would disagree, for this reason.
    Unlike(&'static str),
}

#[derive(Default)]
pub(super) struct References<'t> {
    /// By where the reference starts.
    pub sights: HashMap<usize, Sight>,
    /// The groups that a reference sees, by number.
    pub groups: HashMap<usize, &'t Term>,
}

impl<'t> References<'t> {
    pub fn of(pattern: &'t Term, flavor: Flavor) -> Self {
        let mut paths = Vec::new();
        collect(pattern, &mut Vec::new(), &mut paths);
        let last = |path: &[Place<'t>]| path[path.len() - 1].term();
        let groups: HashMap<_, _> = paths.iter().map(|path| (last(path).number(), path)).collect();
        let mut found = Self::default();
        for path in &paths {
            if let Kind::Reference(number) = last(path).kind {
                let group = groups[&Some(number)];
                let sight = match found.sights.len() {
                    MOST_REFERENCES.. => Sight::Unlike("too many references come before it"),
                    _ => sight(group, path, flavor),
                };
                found.sights.insert(last(path).span.start, sight);
                if sight != Sight::Unset {
                    found.groups.insert(number, last(group));
                }
            }
        }
        found
    }

    /// Unlike [`Term::can_be_empty`], it knows what a reference can hold.
    pub fn can_be_empty(&self, term: &Term) -> bool {
        match term.kind {
            Kind::Reference(_) => self.sights[&term.span.start] != Sight::Set { can_be_empty: false },
            _ => term.can_be_empty(),
        }
    }

    pub fn takes_nothing(&self, term: &Term) -> bool {
        match term.kind {
            Kind::Unit(_) => false,
            Kind::Reference(_) => self.sights[&term.span.start] == Sight::Unset,
            Kind::Look { .. } | Kind::Repeat { max: Some(0), .. } => true,
            _ => term.sequences().into_iter().flatten().all(|inner| self.takes_nothing(inner)),
        }
    }

    /// All that the groups can hold.
    pub fn units(&self) -> Units {
        let terms = self.groups.values().flat_map(|group| group.all());
        Units::new(terms.filter_map(Term::units).flat_map(Units::ranges))
    }
}

/// The way down to each capturing group and each reference.
fn collect<'t>(term: &'t Term, path: &mut Vec<Place<'t>>, paths: &mut Vec<Vec<Place<'t>>>) {
    if matches!(term.kind, Kind::Reference(_) | Kind::Group { number: Some(_), .. }) {
        paths.push(path.clone());
    }
    for sequence in term.sequences() {
        for (index, inner) in sequence.iter().enumerate() {
            path.push(Place { sequence, index });
            collect(inner, path, paths);
            path.pop();
        }
    }
}

fn sight(group: &[Place<'_>], reference: &[Place<'_>], flavor: Flavor) -> Sight {
    let is_behind = |place: &Place<'_>| matches!(place.term().kind, Kind::Look { behind: true, .. });
    if group.iter().chain(reference).any(is_behind) {
        return Sight::Unlike("it or its group is in a lookbehind");
    }
    let shared = group.iter().zip(reference).take_while(|(a, b)| std::ptr::eq(a.term(), b.term())).count();
    let comes_first = |place: &Place<'_>| {
        std::ptr::eq(place.sequence, reference[shared].sequence) && place.index < reference[shared].index
    };
    if !group.get(shared).is_some_and(comes_first) {
        return Sight::Unset;
    }
    let loops = |term: &Term| matches!(term.kind, Kind::Repeat { max: None | Some(2..), .. });
    let mut in_loop = group[..shared].iter().any(|place| loops(place.term()));
    let mut sight = Sight::Set { can_be_empty: group[shared..].iter().any(|it| it.term().can_be_empty()) };
    let (place, around) = (group[group.len() - 1], &group[shared..group.len() - 1]);
    for term in around.iter().map(|place| place.term()) {
        let is_optional = match &term.kind {
            Kind::Look { negated: true, .. } | Kind::Repeat { max: Some(0), .. } => return Sight::Unset,
            Kind::Look { .. } if term.all().into_iter().any(repeats_nothing) => return EMPTY_ROUND,
            // `(…)?` is written `(…|)`, which is always set.
            Kind::Repeat { body, min: 0, max: Some(1), .. } if std::ptr::eq(&**body, place.term()) => false,
            Kind::Repeat { .. } if repeats_nothing(term) => return EMPTY_ROUND,
            // Saxon keeps what a round held after it has backtracked out of that round.
            _ if loops(term) && flavor == Flavor::Schema => return Sight::Unlike("its group is repeated"),
            Kind::Repeat { min, .. } => *min == 0,
            _ => term.sequences().len() > 1,
        };
        if is_optional && in_loop {
            return Sight::Unlike("a round of the loop may skip its group");
        }
        if is_optional {
            sight = Sight::Either;
        }
        in_loop |= loops(term);
    }
    if holds_halves(place) {
        return Sight::Unlike("its group may hold half of an emoji");
    }
    sight
}

const EMPTY_ROUND: Sight = Sight::Unlike("its group depends on a repetition that can be empty");

fn repeats_nothing(term: &Term) -> bool {
    matches!(&term.kind, Kind::Repeat { body, .. } if body.can_be_empty())
}

/// Whether the group can start or end between the two halves of a character.
fn holds_halves(group: Place<'_>) -> bool {
    let is_wide = |term: &Term| term.all().into_iter().any(Term::is_wide);
    let is_fence = |term: &Term| match term.kind {
        Kind::Start | Kind::End | Kind::Boundary { negated: false } => true,
        _ => !term.can_be_empty() && !is_wide(term),
    };
    let ([before, after], rest) = (group.neighbours(), &group.sequence[group.index..]);
    // What starts with a whole character cannot be repeated from the middle of one.
    let is_fenced = before.is_some_and(is_fence) && (after.is_some_and(is_fence) || echoed(rest).is_some());
    is_wide(group.term()) && !is_fenced && doubled(rest).is_none()
}

/// The group that `terms` start with, if a reference to it has to follow at once.
fn echoed(terms: &[Term]) -> Option<&Term> {
    let [group, next, ..] = terms else { return None };
    let next = if let Kind::Repeat { body, min: 1.., .. } = &next.kind { body } else { next };
    matches!(next.kind, Kind::Reference(number) if group.number() == Some(number)).then_some(group)
}

/// The set in a `(.)\1` that `terms` start with. No text has the same half twice in a row.
pub(super) fn doubled(terms: &[Term]) -> Option<&Units> {
    if let [[only]] = echoed(terms)?.sequences()[..] { only.units() } else { None }
}
