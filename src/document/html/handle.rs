//! A node as html5ever holds it.

use html5ever::interface::{ElemName, ElementFlags};
use html5ever::{LocalName, Namespace, local_name, ns};

use super::draft::DraftId;
use crate::base::vocabulary::INTEGRATION_POINTS;

/// The parser asks for the names of open elements all the time, so a handle has its own.
#[derive(Clone, Debug)]
pub(super) struct Handle {
    pub id: DraftId,
    /// Whether it is an element of SVG or MathML whose content is HTML.
    pub holds_html: bool,
    pub namespace: Namespace,
    pub local: LocalName,
}

impl Handle {
    pub fn element(id: DraftId, namespace: Namespace, local: LocalName, flags: &ElementFlags) -> Self {
        let (in_svg, in_mathml) = INTEGRATION_POINTS.split_at(3);
        let is_among = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(&local));
        let holds_html = match namespace {
            ns!(svg) => is_among(in_svg),
            ns!(mathml) => flags.mathml_annotation_xml_integration_point || is_among(in_mathml),
            _ => false,
        };
        Self { id, holds_html, namespace, local }
    }

    pub fn unnamed(id: DraftId) -> Self {
        Self { id, holds_html: false, namespace: ns!(), local: local_name!("") }
    }
}

impl ElemName for &Handle {
    fn ns(&self) -> &Namespace {
        &self.namespace
    }

    fn local_name(&self) -> &LocalName {
        &self.local
    }
}
