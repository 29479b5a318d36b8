//! The states of controls in tidy markup, where each is an attribute of the control itself.

use super::Html;
use crate::diagnostic::AssumptionKind;
use crate::lang::css::pseudo::HtmlState;
use crate::xpath::Expr;

impl Html<'_> {
    pub(super) fn own_state(self, state: HtmlState) -> Option<Expr> {
        use HtmlState::{Checked, Disabled, Enabled, Optional, ReadOnly, ReadWrite, Required};
        if !self.lowering.may_assume {
            return None;
        }
        let x = self.x;
        let is_named = |name| self.name.is_some_and(|own| own.eq_ignore_ascii_case(name));
        let has =
            |attribute, is_wanted| if is_wanted { self.attribute(attribute) } else { self.lacks(attribute) };
        let (test, fails_on) = match state {
            Checked => (
                x.or(
                    x.and(self.is("input"), has("checked", true)),
                    x.and(self.is("option"), has("selected", true)),
                ),
                if is_named("option") {
                    "a `<select>` that shows its first option unasked"
                } else {
                    "two `checked` radio buttons of one group"
                },
            ),
            Disabled | Enabled => {
                (x.and(self.can_be_disabled(), has("disabled", state == Disabled)), "a disabled `<fieldset>`")
            }
            Required | Optional if !is_named("select") && !is_named("textarea") => {
                let is_button = if state == Optional { self.is("button") } else { Expr::FALSE };
                let is_field = self.is_any(&["input", "select", "textarea"]);
                (
                    x.or(x.and(is_field, has("required", state == Required)), is_button),
                    "a hidden input that is `required`",
                )
            }
            ReadOnly | ReadWrite if is_named("input") || is_named("textarea") => {
                let is_field = self.is_any(&["input", "textarea"]);
                (x.and(is_field, has("readonly", state == ReadOnly)), "a checkbox or a disabled field")
            }
            _ => return None,
        };
        let is_settled = test == Expr::TRUE || test == Expr::FALSE;
        (is_settled || self.lowering.assumes(AssumptionKind::OwnState, || fails_on.to_owned()))
            .then_some(test)
    }
}
