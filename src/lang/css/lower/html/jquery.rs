//! jQuery's names for kinds of element.

use super::Html;
use crate::diagnostic::AssumptionKind;
use crate::lang::css::pseudo::{Control, HtmlState};
use crate::xpath::Expr;

impl Html<'_> {
    pub(super) fn is_control(self, control: Control) -> Expr {
        let x = self.x;
        let input = |name| x.and(self.is("input"), self.is_of_type(name));
        match control {
            Control::Header => self.is_any(&["h1", "h2", "h3", "h4", "h5", "h6"]),
            Control::Input => self.is_any(&["input", "select", "textarea", "button"]),
            Control::Button => x.or(self.is("button"), input("button")),
            Control::Submit => {
                // Any other type is `submit` too.
                let has_other_job = x.any([
                    self.is_of_type("reset"),
                    self.is_of_type("button"),
                    x.and(
                        x.or(self.attribute("command"), self.attribute("commandfor")),
                        x.not(self.is_of_type("submit")),
                    ),
                ]);
                x.or(input("submit"), x.and(self.is("button"), x.not(has_other_job)))
            }
            Control::Reset => x.and(self.is_any(&["input", "button"]), self.is_of_type("reset")),
            Control::Text => x.and(self.is("input"), x.or(self.lacks("type"), self.is_of_type("text"))),
            Control::Typed(name) => input(name),
            Control::Selected => {
                let option = Self { name: Some("option"), is_html: true, ..self };
                x.and(
                    self.is("option"),
                    option.own_state(HtmlState::Checked).unwrap_or_else(|| option.is_checked()),
                )
            }
        }
    }

    fn is_of_type(self, name: &'static str) -> Expr {
        let example = || format!("`type=\"{}\"`", name.to_ascii_uppercase());
        match self.type_attribute.is_none() && self.lowering.assumes(AssumptionKind::ValueCase, example) {
            true => self.x.equals_text(self.attribute("type"), name),
            false => self.has_type(&[name]),
        }
    }
}
