//! `:disabled`, `:required` and what they are made of.

use super::Html;
use crate::xpath::{Axis, Expr, NodeTest};

const CONTROLS: &[&str] = &["input", "button", "select", "textarea", "fieldset"];

impl Html<'_> {
    pub(super) fn can_be_disabled(self) -> Expr {
        self.x.or(self.is_any(CONTROLS), self.is_any(&["option", "optgroup"]))
    }

    pub(super) fn is_disabled(self) -> Expr {
        let x = self.x;
        let disabled = self.attribute("disabled");
        let in_disabled_select =
            x.filter(x.nth(self.axis(Axis::Ancestor, "select"), 1), self.control_is_disabled());
        let in_disabled_group =
            x.and(self.is("option"), x.filter(self.axis(Axis::Parent, "optgroup"), disabled));
        x.or(
            x.and(self.is_any(CONTROLS), self.control_is_disabled()),
            x.and(
                self.is_any(&["option", "optgroup"]),
                x.any([disabled, in_disabled_group, in_disabled_select]),
            ),
        )
    }

    /// A disabled fieldset disables all that it holds, except what is in its first legend.
    pub(super) fn control_is_disabled(self) -> Expr {
        let x = self.x;
        let disabled = self.attribute("disabled");
        let in_disabled_fieldset = x.filter(self.axis(Axis::Parent, "fieldset"), disabled);
        let is_first_legend =
            x.and(self.other().is("legend"), x.not(x.nth(self.axis(Axis::PrecedingSibling, "legend"), 1)));
        x.or(
            disabled,
            x.filter(
                x.axis(Axis::AncestorOrSelf, NodeTest::Any),
                x.and(in_disabled_fieldset, x.not(is_first_legend)),
            ),
        )
    }

    pub(super) fn is_required(self) -> Expr {
        let x = self.x;
        let ignores_it = self.has_type(&["hidden", "range", "color", "submit", "image", "reset", "button"]);
        x.and(
            self.attribute("required"),
            x.or(self.is_any(&["select", "textarea"]), x.and(self.is("input"), x.not(ignores_it))),
        )
    }
}
