//! What relaxing a selector has to know about a page.

use crate::lang::css::ast::{Kind, Part, Selector};

/// What a simple selector asks for by name.
#[derive(Clone, Copy)]
pub(crate) enum Named<'n> {
    Id(&'n str),
    Class(&'n str),
    Element(&'n str),
    Attribute(&'n str),
}

impl<'n> Named<'n> {
    pub fn of(part: &'n Part<'_>) -> Option<Self> {
        match &part.kind {
            Kind::Id(id) => Some(Self::Id(id)),
            Kind::Class(class) => Some(Self::Class(class)),
            Kind::Type(name) => name.local.as_deref().map(Self::Element),
            Kind::Attribute(attribute) => attribute.name.local.as_deref().map(Self::Attribute),
            _ => None,
        }
    }
}

/// The elements whose children may differ from those in the file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Changing {
    None,
    /// Those that a browser changes by itself: editable ones, shadow hosts and `<selectedcontent>`.
    Marked,
    All,
}

pub(crate) trait Page {
    /// Whether any element may have this name at one time, and lack it at another.
    fn may_vary(&self, name: Named<'_>) -> bool;

    /// The page's ids and classes that a selector for `word` matches. In quirks mode there can be several.
    fn spellings(&self, word: &str) -> Vec<&str>;

    /// Whether browsers may disagree on which of the page's languages are in this range.
    fn disputes_language(&self, range: &str) -> bool;

    fn changing(&self) -> Changing;

    /// Whether `selector` may match once an element has been put where the file has none.
    fn may_come(&self, selector: &Selector<'_>, source: &str) -> bool;
}
