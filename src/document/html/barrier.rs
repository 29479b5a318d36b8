//! Where SVG and MathML hold HTML, a browser's search for an open element to close stops.
//! html5ever's often goes on, so that a `<div>` in an `annotation-xml` would end the `<p>` around
//! the formula. It does stop at `applet` and `marquee`, so it is shown one of those instead.

use std::cell::Cell;

use html5ever::tokenizer::{Tag, TagKind};
use html5ever::{local_name, ns};

use super::handle::Name;

/// Which elements are shown as a barrier.
#[derive(Clone, Copy, Default)]
enum Disguised {
    #[default]
    None,
    ThoseThatHoldHtml,
    /// An end tag first looks for a foreign element of its name, up to the nearest HTML element.
    NoneUntilHtml,
    AnnotationsToo,
}

pub(super) struct Barriers {
    /// Most pages have no element to disguise.
    are_needed: Cell<bool>,
    disguised: Cell<Disguised>,
    /// The barrier must not be what the tag closes.
    tag_is_applet: Cell<bool>,
    applet: Name,
    marquee: Name,
}

impl Default for Barriers {
    fn default() -> Self {
        Self {
            are_needed: Cell::default(),
            disguised: Cell::default(),
            tag_is_applet: Cell::default(),
            applet: Name::new(ns!(html), local_name!("applet"), false),
            marquee: Name::new(ns!(html), local_name!("marquee"), false),
        }
    }
}

impl Barriers {
    pub fn note(&self, name: &Name) {
        self.are_needed.update(|are_needed| are_needed || name.holds_html || name.is_annotation());
    }

    #[inline]
    pub fn before(&self, tag: &Tag) {
        if !self.are_needed.get() {
            return;
        }
        self.tag_is_applet.set(tag.name == local_name!("applet"));
        self.disguised.set(match (tag.kind, &tag.name) {
            (TagKind::StartTag, &local_name!("mglyph") | &local_name!("malignmark")) => Disguised::None,
            (TagKind::StartTag, _) | (TagKind::EndTag, &local_name!("p") | &local_name!("br")) => {
                Disguised::ThoseThatHoldHtml
            }
            (TagKind::EndTag, _) => Disguised::NoneUntilHtml,
        });
    }

    #[inline]
    pub fn after_tag(&self) {
        self.disguised.set(Disguised::None);
    }

    #[inline]
    pub fn shown_as<'a>(&'a self, element: &'a Name) -> &'a Name {
        if matches!(self.disguised.get(), Disguised::None) { element } else { self.disguise(element) }
    }

    fn disguise<'a>(&'a self, element: &'a Name) -> &'a Name {
        let is_barrier = match self.disguised.get() {
            Disguised::NoneUntilHtml if element.namespace == ns!(html) => {
                self.disguised.set(Disguised::AnnotationsToo);
                false
            }
            Disguised::None | Disguised::NoneUntilHtml => false,
            Disguised::ThoseThatHoldHtml => element.holds_html,
            Disguised::AnnotationsToo => element.holds_html || element.is_annotation(),
        };
        match (is_barrier, self.tag_is_applet.get()) {
            (false, _) => element,
            (true, false) => &self.applet,
            (true, true) => &self.marquee,
        }
    }
}
