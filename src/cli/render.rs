//! Draws errors and warnings, with a caret under their span.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::selector::{Diagnostic, Origin, Selector};

/// How many characters are shown on each side of the span's start.
const CONTEXT: usize = 60;

impl Diagnostic {
    pub fn render(&self, selector: &Selector) -> String {
        let (before, rest) = selector.text.split_at(self.span.start);
        let before = before.rsplit('\n').next().unwrap_or_default();
        let rest = rest.split('\n').next().unwrap_or_default();
        let column = before.chars().count() + 1;

        let shown_from = before.char_indices().rev().nth(CONTEXT).map_or(0, |(index, _)| index);
        let shown_to = rest.char_indices().nth(CONTEXT).map_or(rest.len(), |(index, _)| index);
        let ellipsis = |is_cut| if is_cut { "…" } else { "" };
        let lead = format!("{}{}", ellipsis(shown_from > 0), printable(&before[shown_from..]));
        let tail = format!("{}{}", printable(&rest[..shown_to]), ellipsis(shown_to < rest.len()));
        let carets = "^".repeat(printable(&rest[..shown_to.min(self.span.len())]).width().max(1));

        let mut text =
            format!("{}: {}\n", if self.kind.is_some() { "error" } else { "warning" }, self.message);
        match &selector.origin {
            Origin::Argument => {}
            Origin::Line(line) => _ = writeln!(text, " --> <stdin>:{line}:{column}"),
            Origin::Sheet { name, line, .. } => _ = writeln!(text, " --> {name}:{line}"),
        }
        _ = writeln!(text, "  |\n  | {}", format!("{lead}{tail}").trim_end());
        _ = writeln!(text, "  | {}{carets}", " ".repeat(lead.width()));
        // The whole selector says more than a guess at one name.
        if let Some(hint) =
            self.hint.as_ref().filter(|it| self.fixes.is_empty() || !it.starts_with("did you mean"))
        {
            _ = writeln!(text, "  = help: {hint}");
        }
        for (fix, lead) in self.fixes.iter().zip(["did you mean", "or"]) {
            _ = writeln!(text, "  = {lead}: {}", printable(fix));
        }
        text
    }
}

/// Control characters would move the caret, or drive the terminal.
fn printable(text: &str) -> String {
    let replace = |c: char| match c {
        '\t' | '\r' => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(replace).collect()
}
