//! What an element does to the text in it and around it.

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Display {
    None,
    #[default]
    Inline,
    /// A box in a line, such as a button or an image.
    InlineBlock,
    Block,
    /// A block that the lines around it pass by: it floats, or has a position of its own.
    Floating,
    RowGroup,
    Row,
    Cell,
    LineBreak,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Content {
    #[default]
    Flow,
    /// Of a flex or grid container, or a formula: each child is a block.
    Items,
    Table,
    /// Text counts only inside a child, as in `<select>` and `<svg>`.
    Elements,
    /// It is no part of the text around the element, as for `<textarea>`.
    Apart,
    /// Something else is shown instead, as for `<video>`.
    Fallback,
}

/// CSS's `white-space`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Spacing {
    #[default]
    Collapse,
    KeepLines,
    /// For XML, where the line breaks at the ends of a text only indent the tags.
    KeepInnerLines,
    Keep,
}

/// CSS's `text-transform`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Case {
    #[default]
    AsWritten,
    Upper,
    Lower,
    Capitalized,
}

impl Case {
    /// Appends the text in this case. A word may have begun in `out`.
    pub fn write(self, text: &str, out: &mut String) {
        match self {
            Self::AsWritten => out.push_str(text),
            Self::Upper => out.push_str(&text.to_uppercase()),
            Self::Lower => out.push_str(&text.to_lowercase()),
            Self::Capitalized => text.chars().for_each(|c| {
                let before = out.strip_suffix(['\'', '’', '_']).unwrap_or(out);
                if before.ends_with(char::is_alphanumeric) {
                    out.push(c)
                } else {
                    out.extend(c.to_uppercase())
                }
            }),
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Look {
    pub display: Display,
    pub content: Content,
    pub spacing: Spacing,
    pub case: Case,
    /// It takes up room, and a descendant may be visible again.
    pub is_invisible: bool,
    pub is_paragraph: bool,
}

impl Look {
    pub fn parts_words(self) -> bool {
        self.is_paragraph || !matches!(self.display, Display::None | Display::Inline | Display::InlineBlock)
    }

    pub fn shows_text(self) -> bool {
        !self.is_invisible && self.content != Content::Elements
    }
}

/// The white space that CSS collapses.
pub(super) fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}
