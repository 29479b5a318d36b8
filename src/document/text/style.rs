//! What a `style` attribute says about an element's text.

use super::look::{Case, Content, Display, Look, Spacing};

/// Each is `None` unless it is declared.
#[derive(Default)]
pub(super) struct Style {
    pub display: Option<(Display, Content)>,
    spacing: Option<Spacing>,
    case: Option<Case>,
    is_invisible: Option<bool>,
    pub floats: Option<bool>,
    is_positioned: Option<bool>,
    skips_content: Option<bool>,
}

impl Style {
    pub fn parse(text: &str) -> Self {
        let (mut style, text) = (Self::default(), keywords(text));
        let declarations = || text.split(';').filter_map(|declaration| declaration.split_once(':'));
        let important = declarations().filter_map(|(name, value)| {
            let (value, mark) = value.split_once('!')?;
            (mark.trim_ascii() == "important").then_some((name, value))
        });
        for (name, value) in declarations().chain(important) {
            style.declare(name.trim_ascii(), value.trim_ascii());
        }
        style
    }

    pub fn apply(&self, look: &mut Look) {
        match self.display {
            None => {}
            Some((Display::None, _)) => look.display = Display::None,
            Some(_) if look.display == Display::LineBreak => {}
            Some((Display::Inline, _)) if look.display == Display::InlineBlock => {}
            Some((display, _))
                if matches!(look.content, Content::Elements | Content::Apart | Content::Fallback) =>
            {
                look.display = display
            }
            Some(both) => (look.display, look.content) = both,
        }
        let floats = self.floats == Some(true) || self.is_positioned == Some(true);
        if floats && !matches!(look.display, Display::None | Display::LineBreak) {
            look.display = Display::Floating;
        }
        if self.skips_content == Some(true) && look.display != Display::Inline {
            look.content = Content::Apart;
        }
        look.spacing = self.spacing.unwrap_or(look.spacing);
        look.case = self.case.unwrap_or(look.case);
        look.is_invisible = self.is_invisible.unwrap_or(look.is_invisible);
    }

    /// A value that the property does not take is ignored.
    fn declare(&mut self, name: &str, value: &str) {
        let switch = |on: &[&str], off: &[&str]| {
            (on.contains(&value) || off.contains(&value)).then(|| on.contains(&value))
        };
        match name {
            "display" => self.display = display(value).or(self.display),
            "white-space" | "white-space-collapse" => self.spacing = spacing(value).or(self.spacing),
            "text-transform" => self.case = case(value).or(self.case),
            "visibility" => {
                self.is_invisible = switch(&["hidden", "collapse"], &["visible"]).or(self.is_invisible)
            }
            "float" => {
                self.floats =
                    switch(&["left", "right", "inline-start", "inline-end"], &["none"]).or(self.floats);
            }
            "position" => {
                let is_positioned = switch(&["absolute", "fixed"], &["static", "relative", "sticky"]);
                self.is_positioned = is_positioned.or(self.is_positioned);
            }
            "content-visibility" => {
                self.skips_content = switch(&["hidden"], &["visible", "auto"]).or(self.skips_content)
            }
            _ => {}
        }
    }
}

/// In lower case, and without the comments or what strings and brackets hold, where a `;` ends nothing.
fn keywords(text: &str) -> String {
    let (mut out, mut rest, mut depth) = (String::with_capacity(text.len()), text.chars(), 0_usize);
    while let Some(c) = rest.next() {
        match c {
            '/' if rest.as_str().starts_with('*') => {
                rest = rest.as_str()[1..].split_once("*/").map_or("", |(_, after)| after).chars();
                out.push(' ');
            }
            '"' | '\'' => {
                while let Some(inner) = rest.next().filter(|&it| it != c && it != '\n') {
                    if inner == '\\' {
                        rest.next();
                    }
                }
                out.push(c);
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => {
                depth = depth.saturating_sub(1);
                out.push(c);
            }
            _ if depth == 0 => out.push(c.to_ascii_lowercase()),
            _ => {}
        }
    }
    out
}

fn display(value: &str) -> Option<(Display, Content)> {
    Some(match value {
        "none" | "table-column" | "table-column-group" => (Display::None, Content::Flow),
        "inline" | "contents" | "ruby" | "ruby-text" | "initial" | "unset" => {
            (Display::Inline, Content::Flow)
        }
        "block" | "block flow" | "flow-root" | "list-item" | "table-caption" => {
            (Display::Block, Content::Flow)
        }
        "inline-block" | "inline flow-root" => (Display::InlineBlock, Content::Flow),
        "flex" | "grid" | "block flex" | "block grid" | "-webkit-flex" | "-webkit-box" => {
            (Display::Block, Content::Items)
        }
        "inline-flex"
        | "inline-grid"
        | "inline flex"
        | "inline grid"
        | "-webkit-inline-flex"
        | "-webkit-inline-box" => (Display::InlineBlock, Content::Items),
        "table" => (Display::Block, Content::Table),
        "inline-table" => (Display::InlineBlock, Content::Table),
        "table-row-group" | "table-header-group" | "table-footer-group" => (Display::RowGroup, Content::Flow),
        "table-row" => (Display::Row, Content::Flow),
        "table-cell" => (Display::Cell, Content::Flow),
        _ => return None,
    })
}

fn case(value: &str) -> Option<Case> {
    match value {
        "none" | "initial" => Some(Case::AsWritten),
        "uppercase" => Some(Case::Upper),
        "lowercase" => Some(Case::Lower),
        "capitalize" => Some(Case::Capitalized),
        _ => None,
    }
}

fn spacing(value: &str) -> Option<Spacing> {
    match value {
        "normal" | "nowrap" | "collapse" | "initial" => Some(Spacing::Collapse),
        "pre-line" | "preserve-breaks" => Some(Spacing::KeepLines),
        "pre" | "pre-wrap" | "break-spaces" | "preserve" => Some(Spacing::Keep),
        _ => None,
    }
}
