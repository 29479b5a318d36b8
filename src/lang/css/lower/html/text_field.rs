//! The states of text fields: `:read-write`, `:placeholder-shown` and a textarea's `:valid`.

use super::Html;
use crate::lang::css::pseudo::Validity;
use crate::xpath::{Axis, Expr, Function, NodeTest, Op};

/// An unknown type is `text`, so the lists name the types that are not text.
const WITHOUT_TEXT: &[&str] =
    &["hidden", "range", "color", "checkbox", "radio", "file", "submit", "image", "reset", "button"];
const DATES: &[&str] = &["date", "month", "week", "time", "datetime-local"];

const DIGITS: &str = "0123456789";

impl Html<'_> {
    pub(super) fn is_writable(self) -> Expr {
        let x = self.x;
        let takes_text =
            x.or(self.is("textarea"), x.and(self.is("input"), x.not(self.has_type(WITHOUT_TEXT))));
        x.or(
            x.all([takes_text, self.lacks("readonly"), x.not(self.control_is_disabled())]),
            x.and(x.not(self.is_any(&["input", "textarea"])), self.is_editable()),
        )
    }

    /// The nearest valid `contenteditable` decides, unless SVG or MathML comes first.
    fn is_editable(self) -> Expr {
        let x = self.x;
        let ancestry = x.axis(Axis::AncestorOrSelf, NodeTest::Any);
        let has_attribute = self.attribute("contenteditable");
        let is_html = self.lowering.is_html(None);
        let decides = x.and(
            has_attribute,
            self.has_keyword("contenteditable", &["", "true", "plaintext-only", "false"]),
        );
        let nearest = x.nth(x.predicate(ancestry, x.or(decides, x.not(is_html))), 1);
        let allows = x.and(is_html, x.not(self.has_keyword("contenteditable", &["false"])));
        x.and(
            x.shortcut(x.step(ancestry, Axis::Attribute, x.known_name("contenteditable"))),
            x.filter(nearest, allows),
        )
    }

    /// Until someone types in it, only `required` can make a `<textarea>` invalid.
    pub(super) fn textarea_is(self, wanted: Validity) -> Expr {
        let x = self.x;
        let is_missing = x.and(self.attribute("required"), x.not(x.call(Function::String, [])));
        let has_state = match wanted {
            Validity::Valid => x.not(is_missing),
            Validity::Invalid => is_missing,
            Validity::Range => Expr::FALSE,
        };
        x.all([has_state, self.is_writable(), x.not(self.axis(Axis::Ancestor, "datalist"))])
    }

    pub(super) fn shows_placeholder(self) -> Expr {
        let x = self.x;
        let takes_placeholder = x.not(self.has_type(&[WITHOUT_TEXT, DATES].concat()));
        let is_empty_input = x.all([self.is("input"), takes_placeholder, self.value_is_cleared()]);
        x.and(
            self.attribute("placeholder"),
            x.or(is_empty_input, x.and(self.is("textarea"), x.not(x.call(Function::String, [])))),
        )
    }

    /// Whether nothing is left of `value` once the input's type has cleaned it. All types drop
    /// line breaks, addresses are trimmed, and a number has to be one.
    fn value_is_cleared(self) -> Expr {
        let (x, value) = (self.x, self.attribute("value"));
        let is_blank = x.not(x.call(Function::NormalizeSpace, [value]));
        let has_no_space_or_tab = x.equal(x.translate(value, " \t", ""), x.call(Function::String, [value]));
        x.or(
            x.and(is_blank, x.or(has_no_space_or_tab, self.has_type(&["url", "email"]))),
            x.and(self.has_type(&["number"]), x.not(self.value_is_number())),
        )
    }

    /// XPath's `number()` takes HTML's numbers but for their exponent, so it reads them in two parts.
    fn value_is_number(self) -> Expr {
        let x = self.x;
        let value = x.translate(self.attribute("value"), "E", "e");
        let has_only = |text, allowed| x.not(x.translate(text, allowed, ""));
        let has_digit = |text| x.not(x.equal(x.translate(text, DIGITS, ""), text));
        let parses = |text| {
            x.and(
                has_digit(text),
                x.equal(x.call(Function::Number, [text]), x.call(Function::Number, [text])),
            )
        };

        let mantissa = x.call(
            Function::SubstringBefore,
            [x.call(Function::Concat, [value, x.literal("e")]), x.literal("e")],
        );
        let exponent = x.call(Function::SubstringAfter, [value, x.literal("e")]);
        let signed_as_minus = x.translate(exponent, "+", "-");
        let overflows =
            x.binary(x.call(Function::Number, [x.translate(exponent, "+", "")]), Op::Greater, x.integer(308));
        let has_valid_exponent =
            x.all([has_only(signed_as_minus, "0123456789-"), parses(signed_as_minus), x.not(overflows)]);
        x.all([
            has_only(mantissa, "0123456789.-"),
            parses(mantissa),
            x.not(x.ends_with(value, ".")),
            x.or(x.not(x.contains(value, "e")), has_valid_exponent),
        ])
    }
}
