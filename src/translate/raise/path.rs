//! Paths: those that select, and those that a predicate asks for.

use super::raising::{Raised, Raising};
use super::selector::{Compound, Part};
use super::tools::{Syntax, Want};
use crate::base::escape::escape;
use crate::diagnostic::{Error, Span};
use crate::lang::xpath::Fault;
use crate::lang::xpath::ast::{Expression, Kind, Predicate, Start, Step, Test};
use crate::xpath::{Axis, Combinator, Op};

/// A step, together with any `//` before it.
#[derive(Clone, Copy)]
pub(super) struct Hop<'a, 's> {
    pub axis: Axis,
    pub step: &'a Step<'s>,
    /// Those of the step's that count.
    pub predicates: &'a [Predicate<'s>],
}

/// What a path has come to.
#[derive(Clone, Default)]
pub(super) struct Selection<'s> {
    /// `None` is the document.
    pub elements: Option<Compound<'s>>,
    /// For a relative path, the least number of levels that they are below the context.
    level: Option<usize>,
    is_below_root: bool,
    /// parsel's `::text` or `::attr()`.
    pub suffix: String,
}

pub(super) fn hops<'a, 's>(steps: &'a [Step<'s>]) -> Vec<Hop<'a, 's>> {
    let mut steps =
        steps.iter().filter(|step| !(step.axis == Axis::Itself && step.is_abbreviated)).peekable();
    let hop = || {
        let step = steps.next()?;
        let is_downward = |next: &&Step<'_>| {
            matches!(next.axis, Axis::Child | Axis::Descendant | Axis::Itself | Axis::DescendantOrSelf)
        };
        let (axis, step) = match steps.next_if(|next| step.is_slashes() && is_downward(next)) {
            Some(next) if matches!(next.axis, Axis::Child | Axis::Descendant) => (Axis::Descendant, next),
            Some(next) => (Axis::DescendantOrSelf, next),
            None => (step.axis, step),
        };
        Some(Hop { axis, step, predicates: &step.predicates })
    };
    std::iter::from_fn(hop).collect()
}

fn opposite(axis: Axis) -> Axis {
    use Axis::*;
    let pairs = [
        (Child, Parent),
        (Descendant, Ancestor),
        (DescendantOrSelf, AncestorOrSelf),
        (FollowingSibling, PrecedingSibling),
        (Following, Preceding),
    ];
    pairs.into_iter().find_map(|(a, b)| (axis == a).then_some(b).or((axis == b).then_some(a))).unwrap_or(axis)
}

/// The elements that `hop` leads to from `start`, or those that it leads from.
fn follow(start: Compound<'_>, axis: Axis, distance: Option<i64>) -> Compound<'_> {
    let next = if axis == Axis::FollowingSibling { Compound::before } else { Compound::behind };
    match distance {
        Some(distance) => (0..distance).fold(start, |at, _| next(at, Combinator::NextSibling)),
        None => start.reach(axis),
    }
}

impl<'s> Raising<'_> {
    /// The members of the selector list.
    pub fn list(&self, whole: &Expression<'s>) -> Result<Vec<Selection<'s>>, Fault> {
        let selections = self.select(whole)?;
        if selections.iter().any(|it| it.elements.is_none() || (it.level == Some(0) && it.suffix.is_empty()))
        {
            return Err(self.refuse(
                &whole.span,
                "select the node that it starts at, as this may",
                Want::Outside,
            ));
        }
        if selections.windows(2).any(|pair| pair[0].level.is_some() != pair[1].level.is_some()) {
            return Err(self.refuse(&whole.span, "search the document and the context at once", Want::Other));
        }
        Ok(selections)
    }

    fn select(&self, nodes: &Expression<'s>) -> Result<Vec<Selection<'s>>, Fault> {
        let (start, steps) = match &nodes.bare().kind {
            Kind::Path(start, steps) => (start, steps),
            Kind::Chain(Op::Union, members) => {
                return members.iter().try_fold(Vec::new(), |mut all, member| {
                    all.extend(self.select(member)?);
                    Ok(all)
                });
            }
            _ => return Err(self.refuse(&nodes.span, "give this, as it only selects elements", Want::Other)),
        };
        let scope = Selection { elements: Some(Part::Scope.into()), level: Some(0), ..Selection::default() };
        let (mut selections, predicates) = match start {
            Start::Root => (vec![Selection::default()], &[][..]),
            Start::Context => (vec![scope], &[][..]),
            Start::Nodes(inner, predicates) => (self.select(inner)?, &predicates[..]),
        };
        let hops = hops(steps);
        for selection in &mut selections {
            self.is_relative.set(selection.level.is_some());
            predicates.iter().try_for_each(|predicate| self.narrow(selection, predicate))?;
            for (index, &hop) in hops.iter().enumerate() {
                self.advance(selection, hop, hops.get(index + 1).copied())?;
            }
        }
        Ok(selections)
    }

    /// For a predicate after parentheses.
    fn narrow(&self, selection: &mut Selection<'s>, predicate: &Predicate<'s>) -> Result<(), Fault> {
        let elements =
            selection.elements.take().filter(|_| selection.suffix.is_empty() && !predicate.is_positional());
        let elements =
            elements.ok_or_else(|| self.refuse(&predicate.span, "pick among all matches", Want::Pick))?;
        let test = self.condition(&predicate.test, self.place(elements.name, selection.is_below_root))?;
        selection.elements = Some(self.checked(elements.and(test), &predicate.span)?);
        Ok(())
    }

    fn advance(
        &self,
        at: &mut Selection<'s>,
        hop: Hop<'_, 's>,
        next: Option<Hop<'_, 's>>,
    ) -> Result<(), Fault> {
        let (Hop { axis, step, .. }, span) = (hop, hop.step.span.start..hop.step.end());
        if !at.suffix.is_empty() {
            return Err(self.refuse(&span, "go on from a text or an attribute", Want::Other));
        }
        if axis == Axis::Attribute || (step.test == Test::Text && next.is_none()) {
            at.suffix = self.pseudo_element(hop, at.elements.is_some())?;
            at.elements.get_or_insert_with(|| Part::Root.into());
            return Ok(());
        }
        at.level = match (at.level, axis) {
            (None, _) | (_, Axis::Itself | Axis::DescendantOrSelf) => at.level,
            (Some(level), Axis::Child | Axis::Descendant) => Some(level + 1),
            (Some(level @ 1..), Axis::Parent) => Some(level - 1),
            (Some(1..), Axis::FollowingSibling | Axis::PrecedingSibling) => at.level,
            _ => return Err(self.refuse(&step.span, "leave the context element", Want::Outside)),
        };
        let was_below_root = at.is_below_root;
        let is_below_root = at.level.is_some_and(|level| level > 0)
            || (at.elements.is_some() && hop.stays_below_root(was_below_root));
        let (test, distance) = self.step(hop, next, was_below_root, is_below_root)?;
        at.is_below_root = self.place(test.name, is_below_root).is_below_root;
        let reached = match (at.elements.take(), axis) {
            (Some(elements), _) => follow(elements, axis, distance),
            (None, Axis::Child) if !(self.model.is_html && test.name == Some("html")) => Part::Root.into(),
            (None, Axis::Child | Axis::Descendant | Axis::DescendantOrSelf) => Compound::default(),
            (None, _) => return Err(self.refuse(&span, "take this step from the document", Want::Other)),
        };
        // At the context, the path may yet end or leave it, and that is the better reason to give.
        let check = if at.level == Some(0) { Self::bounded } else { Self::checked };
        at.elements = Some(check(self, reached.and(test), &span)?);
        Ok(())
    }

    fn pseudo_element(
        &self,
        Hop { axis, step, .. }: Hop<'_, 's>,
        is_from_elements: bool,
    ) -> Result<String, Fault> {
        let is_plain = self.syntax == Syntax::Parsel && step.predicates.is_empty();
        Ok(match (axis, step.test) {
            (Axis::Attribute, Test::Name(name)) if is_plain && is_from_elements => {
                ["::attr(", &escape(self.attribute_name(name, &step.span)?), ")"].concat()
            }
            (Axis::Child, Test::Text) if is_plain && is_from_elements => "::text".to_owned(),
            (Axis::Descendant, Test::Text) if is_plain => " ::text".to_owned(),
            _ => return Err(self.only_elements(axis, step)),
        })
    }

    fn only_elements(&self, axis: Axis, step: &Step<'_>) -> Fault {
        let span = step.span.start..step.end();
        if self.syntax == Syntax::Parsel || !matches!(axis, Axis::Attribute | Axis::Child | Axis::Descendant)
        {
            return self.refuse(&span, "select these, as they are no elements", Want::Other);
        }
        let calls =
            self.options.row().and_then(|row| row.reading_calls).unwrap_or(["the text", "the attribute"]);
        let hint =
            format!("leave this out, and read {} of each match", calls[usize::from(axis == Axis::Attribute)]);
        let error = Error::not_expressible(span.clone(), "CSS selects only elements");
        if !step.predicates.is_empty() {
            return error.with_hint(hint).into();
        }
        Fault::mended(error, hint, self.source[..span.start].trim_end_matches(['/', ' ']).len()..span.end, "")
    }

    /// Whether the path leads from an element to one that matches `last`, or to such an attribute.
    pub fn exists(&self, hops: &[Hop<'_, 's>], mut is_below_root: bool, last: Compound<'s>) -> Raised<'s> {
        let mut tests = Vec::new();
        for (index, &hop) in hops.iter().enumerate() {
            if hop.axis == Axis::Attribute && index + 1 == hops.len() {
                break;
            }
            if self.syntax == Syntax::Playwright && self.is_relative.get() && hop.looks_back() {
                return Err(self.refuse(
                    &hop.step.span,
                    "look up or back from a locator in Playwright",
                    Want::Outside,
                ));
            }
            let (test, distance) = self.step(
                hop,
                hops.get(index + 1).copied(),
                is_below_root,
                hop.stays_below_root(is_below_root),
            )?;
            is_below_root = self.place(test.name, hop.stays_below_root(is_below_root)).is_below_root;
            tests.push((hop, test, distance));
        }
        tests.into_iter().rev().try_fold(last, |rest, (hop, test, distance)| {
            self.bounded(follow(test.and(rest), opposite(hop.axis), distance), &hop.step.span)
        })
    }

    /// `..` is an element unless it is taken from the root, and `//` is one before an attribute.
    pub fn any_node(
        &self,
        hop: Hop<'_, 's>,
        next: Option<Hop<'_, 's>>,
        is_from_below_root: bool,
    ) -> Result<(), Fault> {
        let needs_element = next.is_some_and(|next| match (next.axis, next.step.test) {
            (Axis::Child, Test::Name(name)) => {
                hop.axis == Axis::Parent && self.place(Some(name), false).is_below_root
            }
            (axis, _) => axis == Axis::Attribute,
        });
        let span: &Span = &hop.step.span;
        match hop.step.axis {
            Axis::Itself if hop.axis == Axis::Itself => Ok(()),
            Axis::Parent if is_from_below_root => Ok(()),
            _ if needs_element && hop.step.predicates.is_empty() => Ok(()),
            Axis::Parent => {
                let error =
                    Error::not_expressible(span.clone(), "this may be the document, which CSS cannot select");
                Err(Fault::mended(error, "`parent::*` is always an element", span.clone(), "parent::*"))
            }
            _ => Err(self.refuse(span, "see texts and comments, which this step takes in", Want::Text)),
        }
    }
}

impl Hop<'_, '_> {
    /// Whether, from an element, it never leads to the root element.
    fn stays_below_root(self, is_from_below_root: bool) -> bool {
        match self.axis {
            Axis::Itself | Axis::DescendantOrSelf => is_from_below_root,
            axis => !matches!(axis, Axis::Parent | Axis::Ancestor | Axis::AncestorOrSelf),
        }
    }

    fn looks_back(self) -> bool {
        use Axis::{Attribute, Child, Descendant, DescendantOrSelf, FollowingSibling, Itself};
        !matches!(self.axis, Attribute | Child | Descendant | DescendantOrSelf | FollowingSibling | Itself)
    }
}
