//! Draws errors and warnings, with a caret under their span.

use std::fmt::Write;
use std::ops::Range;

use selpath::{Error, ErrorKind, Warning};
use unicode_width::UnicodeWidthStr;

use crate::input::{Origin, Selector};

/// How many characters are shown on each side of the span's start.
const CONTEXT: usize = 60;

pub struct Diagnostic {
    /// `None` for a warning.
    pub kind: Option<ErrorKind>,
    pub span: Range<usize>,
    pub message: String,
    pub hint: Option<String>,
}

impl From<Error> for Diagnostic {
    fn from(error: Error) -> Self {
        Self {
            kind: Some(error.kind()),
            span: error.span(),
            message: error.message().to_owned(),
            hint: error.hint().map(str::to_owned),
        }
    }
}

impl From<&Warning> for Diagnostic {
    fn from(warning: &Warning) -> Self {
        Self {
            kind: None,
            span: warning.span(),
            message: warning.message().to_owned(),
            hint: warning.hint().map(str::to_owned),
        }
    }
}

impl Diagnostic {
    pub fn error(kind: ErrorKind, span: Range<usize>, message: &str, hint: &str) -> Self {
        Self { kind: Some(kind), span, message: message.to_owned(), hint: Some(hint.to_owned()) }
    }

    pub fn render(&self, selector: &Selector<'_>) -> String {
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
        match selector.origin {
            Origin::Argument => {}
            Origin::Line(line) => _ = writeln!(text, " --> <stdin>:{line}:{column}"),
            Origin::Sheet { name, line, .. } => _ = writeln!(text, " --> {name}:{line}"),
        }
        _ = writeln!(text, "  |\n  | {}", format!("{lead}{tail}").trim_end());
        _ = writeln!(text, "  | {}{carets}", " ".repeat(lead.width()));
        if let Some(hint) = &self.hint {
            _ = writeln!(text, "  = help: {hint}");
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
