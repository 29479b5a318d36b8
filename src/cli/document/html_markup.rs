//! An element as HTML, as `outerHTML` gives it.

use std::collections::HashMap;
use std::io;

use html5ever::serialize::{HtmlSerializer, SerializeOpts, Serializer};
use html5ever::{Namespace, QualName, ns};
use sxd_document::QName;
use sxd_document::dom::{ChildOfElement, Element};

type Templates<'d> = HashMap<Element<'d>, Element<'d>>;

pub fn of<'d>(element: Element<'d>, templates: &Templates<'d>) -> String {
    let mut bytes = Vec::new();
    // Writing to memory does not fail.
    _ = write(&mut HtmlSerializer::new(&mut bytes, SerializeOpts::default()), element, templates);
    String::from_utf8_lossy(&bytes).into_owned()
}

fn write<'d>(out: &mut impl Serializer, element: Element<'d>, templates: &Templates<'d>) -> io::Result<()> {
    let qualified = |name: QName<'_>, otherwise| {
        QualName::new(None, name.namespace_uri().map_or(otherwise, Namespace::from), name.local_part().into())
    };
    let name = qualified(element.name(), ns!(html));
    let attributes: Vec<_> =
        element.attributes().iter().map(|it| (qualified(it.name(), ns!()), it.value())).collect();
    out.start_elem(name.clone(), attributes.iter().map(|(name, value)| (name, *value)))?;
    for child in templates.get(&element).unwrap_or(&element).children() {
        match child {
            ChildOfElement::Element(child) => write(out, child, templates)?,
            ChildOfElement::Text(text) => out.write_text(text.text())?,
            ChildOfElement::Comment(comment) => out.write_comment(comment.text())?,
            ChildOfElement::ProcessingInstruction(_) => {}
        }
    }
    out.end_elem(name)
}
