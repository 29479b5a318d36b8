//! Where an arrangement may write a test its own way.

use super::position::Progression;
use super::{Element, Lowering, Subject};
use crate::lang::css::ast::{Operator, Part};
use crate::xpath::{Builder, Expr};

/// Nested selectors are lowered in here, so an arrangement hands its spellings in. Where it
/// has none, the test is the plainest one that is exact.
pub(in crate::lang::css) trait Spelling {
    /// The test for one simple selector.
    fn test(&self, _: &Lowering<'_>, _: &Part<'_>, _: Subject<'_, '_>) -> Option<Expr> {
        None
    }

    /// Whether the text of `read` stands to `value` as the operator asks, where it can.
    fn comparison(&self, _: &Builder, _read: Expr, _: Operator, _value: &str) -> Option<Expr> {
        None
    }

    /// Whether `attribute` matches a value `as_written`, or `otherwise` in another case.
    fn caseless_match(
        &self,
        _: &Builder,
        _attribute: Expr,
        _as_written: Expr,
        _otherwise: Expr,
    ) -> Option<Expr> {
        None
    }

    /// Whether an element that comes after the siblings `passed` is at one of the positions.
    fn position_after(&self, _: &Builder, _passed: Expr, _: Progression) -> Option<Expr> {
        None
    }

    /// The context node, or the root element if that is the document.
    fn scope_element(&self, _: &Lowering<'_>) -> Option<Expr> {
        None
    }

    /// In a tree without namespaces, whether the parent is an `annotation-xml` that holds HTML.
    fn in_html_annotation(&self) -> Option<Expr> {
        None
    }

    /// Whether the prefix `xml` is written out, as any other that is not bound.
    fn keeps_xml_prefix(&self) -> bool {
        false
    }

    /// Gives `element` the tests for `parts`, which are all of its compound but the name.
    fn add_tests<'p>(
        &self,
        lowering: &Lowering<'_>,
        element: &mut Element<'p>,
        parts: &'p [Part<'_>],
        subject: Subject<'_, '_>,
    );
}
