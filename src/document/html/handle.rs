//! A node as html5ever holds it.

use std::cell::OnceCell;

use html5ever::interface::ElemName;
use html5ever::{LocalName, Namespace, local_name, ns};

use super::draft::DraftId;
use crate::base::vocabulary::INTEGRATION_POINTS;
use crate::document::names::NameId;

/// The parser copies open elements and asks for their names all the time, so a handle is two words.
#[derive(Clone, Copy)]
pub(super) struct Handle<'a> {
    pub id: DraftId,
    pub name: &'a Name,
}

/// What the elements of one name share.
#[derive(Debug)]
pub(super) struct Name {
    pub namespace: Namespace,
    pub local: LocalName,
    /// Whether it is an element of SVG or MathML whose content is HTML.
    pub holds_html: bool,
    /// In the tree, which gets it with the first such element.
    pub id: OnceCell<NameId>,
}

impl Name {
    pub fn new(namespace: Namespace, local: LocalName, is_html_annotation: bool) -> Self {
        let (in_svg, in_mathml) = INTEGRATION_POINTS.split_at(3);
        let is_among = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(&local));
        let holds_html = match namespace {
            ns!(svg) => is_among(in_svg),
            ns!(mathml) => is_html_annotation || is_among(in_mathml),
            _ => false,
        };
        Self { namespace, local, holds_html, id: OnceCell::new() }
    }

    pub fn is_annotation(&self) -> bool {
        self.namespace == ns!(mathml) && self.local == local_name!("annotation-xml")
    }
}

impl ElemName for &Name {
    #[inline]
    fn ns(&self) -> &Namespace {
        &self.namespace
    }

    #[inline]
    fn local_name(&self) -> &LocalName {
        &self.local
    }
}
