//! `:checked`, `:default` and `:indeterminate`: states that depend on the rest of a group.

use super::Html;
use crate::diagnostic::Span;
use crate::xpath::{Axis, Expr, Function, NodeTest, Op};

impl Html<'_> {
    pub(super) fn is_checked(self) -> Expr {
        let x = self.x;
        let is_on = x.or(
            self.has_type(&["checkbox"]),
            x.and(self.has_type(&["radio"]), x.not(self.later_radio_is_checked())),
        );
        x.or(
            x.all([self.is("input"), self.attribute("checked"), is_on]),
            x.and(self.is("option"), self.is_selected()),
        )
    }

    /// Of the radio buttons with one name and one form, only the last `checked` one stays so.
    /// XPath 1.0 cannot join on two keys, so a button that names its form is not grouped.
    fn later_radio_is_checked(self) -> Expr {
        let (x, name) = (self.x, self.attribute("name"));
        let is_checked_radio =
            x.all([self.attribute("checked"), self.lacks("form"), self.other().has_type(&["radio"])]);
        let shares_name = |radios| {
            x.equal(name, x.step(x.filter(radios, is_checked_radio), Axis::Attribute, x.known_name("name")))
        };
        let form = self.axis(Axis::Ancestor, "form");
        let later_branches = x.step(
            x.filter(x.axis(Axis::AncestorOrSelf, NodeTest::Any), form),
            Axis::FollowingSibling,
            NodeTest::Any,
        );
        let in_same_form = shares_name(self.step(later_branches, Axis::DescendantOrSelf, "input"));
        let in_no_form =
            x.and(x.not(form), shares_name(x.filter(self.axis(Axis::Following, "input"), x.not(form))));
        x.all([x.call(Function::String, [name]), self.lacks("form"), x.or(in_same_form, in_no_form)])
    }

    /// A `<select>` without `multiple` keeps its last `selected` option. A drop-down that has
    /// none selects its first option that is not disabled.
    fn is_selected(self) -> Expr {
        let (x, selected) = (self.x, self.attribute("selected"));
        let single_choice = x.filter(x.nth(self.axis(Axis::Ancestor, "select"), 1), self.lacks("multiple"));
        let options_of = |select| self.step(select, Axis::Descendant, "option");
        let last_selected =
            x.predicate(x.filter(options_of(single_choice), selected), x.call(Function::Last, []));
        let stays_selected = x.and(selected, x.context_is(last_selected));

        let has_none = x.not(x.filter(options_of(Expr::CONTEXT), selected));
        let drop_down = x.filter(single_choice, x.and(x.not(self.shows_several_rows()), has_none));
        let is_enabled = x.and(
            self.lacks("disabled"),
            x.not(x.filter(self.axis(Axis::Ancestor, "optgroup"), self.attribute("disabled"))),
        );
        let first_enabled = x.nth(x.filter(options_of(single_choice), is_enabled), 1);
        x.or(stays_selected, x.all([is_enabled, drop_down, x.context_is(first_enabled)]))
    }

    /// Whether `size` is above 1. HTML reads its leading digits and ignores the rest.
    fn shows_several_rows(self) -> Expr {
        let x = self.x;
        let size = x.call(
            Function::Concat,
            [x.call(Function::NormalizeSpace, [self.attribute("size")]), x.literal("x")],
        );
        let first_other =
            x.call(Function::Substring, [x.translate(size, "+0123456789", ""), x.integer(1), x.integer(1)]);
        let digits = x.translate(x.call(Function::SubstringBefore, [size, first_other]), "+", "");
        x.and(self.attribute("size"), x.binary(x.call(Function::Number, [digits]), Op::Greater, x.integer(1)))
    }

    pub(super) fn is_default(self) -> Expr {
        let x = self.x;
        x.any([
            x.all([self.is("input"), self.attribute("checked"), self.has_type(&["checkbox", "radio"])]),
            x.and(self.is("option"), self.attribute("selected")),
            x.and(self.is_submit_button(), self.is_first_of_its_form()),
        ])
    }

    fn is_submit_button(self) -> Expr {
        let x = self.x;
        let has_no_other_job = x.all([
            x.not(self.has_type(&["reset", "button"])),
            self.lacks("command"),
            self.lacks("commandfor"),
        ]);
        x.or(
            x.and(self.is("input"), self.has_type(&["submit", "image"])),
            x.and(self.is("button"), x.or(self.has_type(&["submit"]), has_no_other_job)),
        )
    }

    /// A button belongs to the form that its `form` attribute names, or else to the one around it.
    fn is_first_of_its_form(self) -> Expr {
        let x = self.x;
        let is_submit = self.other().is_submit_button();
        let attribute_of = |owners, name| x.step(owners, Axis::Attribute, x.known_name(name));
        let form_around = |from| x.nth(self.step(from, Axis::Ancestor, "form"), 1);
        let earlier = x.filter(x.axis(Axis::Preceding, NodeTest::Any), is_submit);
        let named_earlier = attribute_of(earlier, "form");

        let own_form = form_around(Expr::CONTEXT);
        let first_inside = x.nth(
            x.filter(x.step(own_form, Axis::Descendant, NodeTest::Any), x.and(self.lacks("form"), is_submit)),
            1,
        );
        let own_id = attribute_of(own_form, "id");
        let by_nesting = x.all([
            self.lacks("form"),
            own_form,
            x.context_is(first_inside),
            x.not(x.and(own_id, x.equal(own_id, named_earlier))),
        ]);

        let named = self.attribute("form");
        let form_ids = attribute_of(self.step(Expr::ROOT, Axis::Descendant, "form"), "id");
        let taken =
            x.union(named_earlier, attribute_of(form_around(x.filter(earlier, self.lacks("form"))), "id"));
        x.or(
            by_nesting,
            x.all([
                x.call(Function::String, [named]),
                x.equal(named, form_ids),
                x.not(x.equal(named, taken)),
            ]),
        )
    }

    /// Only a script makes a checkbox indeterminate.
    pub(super) fn is_indeterminate(self, span: &Span) -> Expr {
        let x = self.x;
        let group_is_unchecked = self.lowering.refuse(
            span,
            "cannot be told for a radio button: XPath 1.0 cannot find its group by name and form at once",
            "narrow the selector, as in `progress:indeterminate`",
        );
        x.or(
            x.and(self.is("progress"), self.lacks("value")),
            x.all([self.is("input"), self.has_type(&["radio"]), group_is_unchecked]),
        )
    }
}
