//! The states that a visitor or a script changes, and no attribute shows.

use crate::base::words::quoted;
use crate::diagnostic::{Reason, Span};
use crate::lang::css::lower::{Lowering, Subject};
use crate::lang::css::pseudo::{Control, HtmlState, Pseudo};

impl Lowering<'_> {
    pub(in crate::lang::css::lower) fn warn_if_live(
        &self,
        pseudo: Pseudo,
        span: &Span,
        subject: Subject<'_, '_>,
    ) {
        use HtmlState::{Checked, Defined, Indeterminate, Open, PlaceholderShown};
        let Some(call) = self.options.row().and_then(|row| row.css_call) else { return };
        let has_open_attribute = || {
            subject
                .local_name()
                .is_some_and(|name| matches!(&*name.to_ascii_lowercase(), "details" | "dialog"))
        };
        let effect = match pseudo {
            Pseudo::Never(_) | Pseudo::NeverElsewhere => "so this never matches",
            Pseudo::Html(Open) if has_open_attribute() => return,
            Pseudo::Html(
                HtmlState::Is(Control::Selected)
                | Checked
                | Defined
                | Indeterminate
                | Open
                | PlaceholderShown,
            )
            | Pseudo::Validity(_) => "so this finds the state that the markup started with",
            _ => return,
        };
        let state = quoted(&self.source[span.clone()]);
        let message = format!("{state} changes on a live page, and XPath sees only attributes, {effect}");
        self.warnings.add_for(
            Reason::LiveState,
            span.clone(),
            message,
            format!("use the CSS selector there, with {call}"),
        );
    }
}
