//! Where SVG and MathML hold HTML, a browser's search for an open element to close stops.
//! html5ever's often goes on, so that a `<div>` in an `annotation-xml` would end the `<p>` around
//! the formula. It does stop at `applet` and `marquee`, so it is shown one of those instead.

use std::cell::Cell;

use html5ever::tokenizer::{Tag, TagKind};
use html5ever::{LocalName, local_name, ns};

use super::handle::Handle;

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
    disguised: Cell<Disguised>,
    /// The barrier must not be what the tag closes.
    tag_is_applet: Cell<bool>,
    applet: Handle,
    marquee: Handle,
}

impl Default for Barriers {
    fn default() -> Self {
        let html = |local: LocalName| Handle { namespace: ns!(html), local, ..Handle::unnamed(0) };
        Self {
            disguised: Cell::default(),
            tag_is_applet: Cell::default(),
            applet: html(local_name!("applet")),
            marquee: html(local_name!("marquee")),
        }
    }
}

impl Barriers {
    pub fn before(&self, tag: &Tag) {
        self.tag_is_applet.set(tag.name == local_name!("applet"));
        self.disguised.set(match (tag.kind, &*tag.name) {
            (TagKind::StartTag, "mglyph" | "malignmark") => Disguised::None,
            (TagKind::StartTag, _) | (TagKind::EndTag, "p" | "br") => Disguised::ThoseThatHoldHtml,
            (TagKind::EndTag, _) => Disguised::NoneUntilHtml,
        });
    }

    pub fn after_tag(&self) {
        self.disguised.set(Disguised::None);
    }

    pub fn shown_as<'a>(&'a self, element: &'a Handle) -> &'a Handle {
        let is_barrier = match self.disguised.get() {
            Disguised::NoneUntilHtml if element.namespace == ns!(html) => {
                self.disguised.set(Disguised::AnnotationsToo);
                false
            }
            Disguised::None | Disguised::NoneUntilHtml => false,
            Disguised::ThoseThatHoldHtml => element.holds_html,
            Disguised::AnnotationsToo => element.holds_html || is_annotation(element),
        };
        match (is_barrier, self.tag_is_applet.get()) {
            (false, _) => element,
            (true, false) => &self.applet,
            (true, true) => &self.marquee,
        }
    }
}

fn is_annotation(element: &Handle) -> bool {
    element.namespace == ns!(mathml) && element.local == local_name!("annotation-xml")
}
