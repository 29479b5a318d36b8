//! The form of each test that the engine runs fastest.

use crate::lang::css::ast::{Kind, Operator, Part};
use crate::lang::css::lower::{Element, Lowering, Progression, Spelling, Subject};
use crate::lang::css::pseudo::Pseudo;
use crate::options::Engine;
use crate::xpath::{Axis, Builder, Expr, NodeTest};

pub(in crate::lang::css) struct Fast(pub Engine);

/// How much a test costs: an attribute look-up, string work, or a walk through the tree.
fn cost(part: &Part<'_>) -> usize {
    match &part.kind {
        Kind::Id(_) | Kind::PseudoClass(Pseudo::Root, _) => 0,
        Kind::Attribute(attribute) => usize::from(
            attribute.comparison.as_ref().is_some_and(|comparison| comparison.operator != Operator::Equals),
        ),
        Kind::PseudoClass(Pseudo::Has | Pseudo::Text(_) | Pseudo::Lang | Pseudo::Nth(..), _) => 3,
        _ => 2,
    }
}

impl Spelling for Fast {
    /// Rule *test on the attribute*: in `*[@class[…]]` libxml2 builds no string for an element that
    /// lacks the attribute. Where a name has narrowed the candidates, a plain `=` is as quick.
    fn test(&self, lowering: &Lowering<'_>, part: &Part<'_>, subject: Subject<'_, '_>) -> Option<Expr> {
        let (x, is_named) = (lowering.x, subject.local_name().is_some());
        match &part.kind {
            _ if self.0 != Engine::Libxml2 => None,
            Kind::Class(class) => {
                Some(x.filter(x.known_attribute("class"), x.has_word_quickly(x.own_text(), class)))
            }
            Kind::Id(id) if !is_named => {
                Some(x.filter(x.known_attribute("id"), x.equals_text(Expr::CONTEXT, id)))
            }
            Kind::Attribute(attribute)
                if !is_named || attribute.comparison.as_ref()?.operator != Operator::Equals =>
            {
                lowering.test_on_attribute(attribute)
            }
            _ => None,
        }
    }

    /// libxml2 stops at the sibling asked for, where `count()` visits them all.
    fn position_after(&self, x: &Builder, passed: Expr, progression: Progression) -> Option<Expr> {
        (self.0 != Engine::Chromium && !progression.is_periodic()).then(|| {
            let reaches_first =
                if progression.first > 1 { x.nth(passed, progression.first - 1) } else { Expr::TRUE };
            x.and(reaches_first, progression.last.map_or(Expr::TRUE, |last| x.not(x.nth(passed, last))))
        })
    }

    /// `translate()` is slow, and most values are written as the selector has them.
    fn caseless_match(
        &self,
        x: &Builder,
        attribute: Expr,
        as_written: Expr,
        otherwise: Expr,
    ) -> Option<Expr> {
        Some(x.and(attribute, x.or(as_written, otherwise)))
    }

    /// Chromium would walk the whole subtree to find the first element.
    fn scope_element(&self, lowering: &Lowering<'_>) -> Option<Expr> {
        let x = lowering.x;
        (self.0 == Engine::Chromium).then(|| {
            x.union(
                x.axis(Axis::Itself, NodeTest::Any),
                x.predicate(x.axis(Axis::Child, NodeTest::Any), lowering.is_root()),
            )
        })
    }

    fn add_tests<'p>(
        &self,
        lowering: &Lowering<'_>,
        element: &mut Element<'p>,
        parts: &'p [Part<'_>],
        subject: Subject<'_, '_>,
    ) {
        let x = lowering.x;
        let mut by_cost = [Expr::TRUE; 4];
        let mut has_class = false;
        for part in parts {
            element.is_root |= matches!(part.kind, Kind::PseudoClass(Pseudo::Root, _));
            element.has_id |= matches!(part.kind, Kind::Id(_));
            if let Kind::Class(class) = &part.kind {
                // Few candidates get past one class, so a quick test before another would only add work.
                let test = match std::mem::replace(&mut has_class, true) {
                    true => x.has_word(x.known_attribute("class"), class),
                    false => lowering.test(part, subject),
                };
                by_cost[1] = x.and(by_cost[1], test);
            } else if let Some(position) = lowering.position(part, subject) {
                by_cost[3] = x.and(by_cost[3], lowering.combine_positions(&mut element.position, position));
            } else {
                by_cost[cost(part)] = x.and(by_cost[cost(part)], lowering.test(part, subject));
            }
        }
        element.filters = by_cost.into_iter().fold(Expr::TRUE, |all, tests| x.and(all, tests));
    }
}
