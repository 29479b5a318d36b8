//! An element as XML that stands alone: it declares the namespaces that it uses.

use sxd_document::QName;
use sxd_document::dom::{ChildOfElement, Element};

pub fn of(element: Element<'_>) -> String {
    write(element, None)
}

/// With each child on a line of its own, for a tree in which no text stands beside an element.
pub fn indented(element: Element<'_>) -> String {
    write(element, Some(0))
}

fn write(element: Element<'_>, depth: Option<usize>) -> String {
    let mut writer = Writer { out: String::new(), declared: vec![("", ""), ("xml", roxmltree::NS_XML_URI)] };
    writer.element(element, depth);
    writer.out
}

struct Writer<'d> {
    out: String,
    /// The prefixes in scope and their namespaces, innermost last.
    declared: Vec<(&'d str, &'d str)>,
}

impl<'d> Writer<'d> {
    fn element(&mut self, element: Element<'d>, depth: Option<usize>) {
        let outer = self.declared.len();
        let name = qualified(element.preferred_prefix(), element.name());
        self.out.extend(["<", &name]);
        self.declare(element.preferred_prefix().unwrap_or_default(), element.name());
        for attribute in element.attributes() {
            if let Some(prefix) = attribute.preferred_prefix() {
                self.declare(prefix, attribute.name());
            }
            self.attribute(&qualified(attribute.preferred_prefix(), attribute.name()), attribute.value());
        }
        let children = element.children();
        self.out.push_str(if children.is_empty() { "/>" } else { ">" });
        let depth = depth.filter(|_| children.iter().any(|child| child.element().is_some()));
        let inner_depth = depth.map(|depth| depth + 1);
        for &child in &children {
            self.new_line(inner_depth);
            match child {
                ChildOfElement::Element(child) => self.element(child, inner_depth),
                ChildOfElement::Text(text) => self.escaped(text.text(), false),
                ChildOfElement::Comment(comment) => self.out.extend(["<!--", comment.text(), "-->"]),
                ChildOfElement::ProcessingInstruction(it) => {
                    self.out.extend([
                        "<?",
                        it.target(),
                        it.value().map_or("", |_| " "),
                        it.value().unwrap_or_default(),
                        "?>",
                    ]);
                }
            }
        }
        self.new_line(depth);
        if !children.is_empty() {
            self.out.extend(["</", &name, ">"]);
        }
        self.declared.truncate(outer);
    }

    fn new_line(&mut self, depth: Option<usize>) {
        if let Some(depth) = depth {
            self.out.extend(["\n", &"  ".repeat(depth)]);
        }
    }

    fn declare(&mut self, prefix: &'d str, name: QName<'d>) {
        let uri = name.namespace_uri().unwrap_or_default();
        if self.declared.iter().rfind(|(known, _)| *known == prefix) != Some(&(prefix, uri)) {
            self.declared.push((prefix, uri));
            self.attribute(format!("xmlns:{prefix}").trim_end_matches(':'), uri);
        }
    }

    fn attribute(&mut self, name: &str, value: &str) {
        self.out.extend([" ", name, "=\""]);
        self.escaped(value, true);
        self.out.push('"');
    }

    /// A parser would turn a raw tab or line break in an attribute into a space.
    fn escaped(&mut self, text: &str, in_attribute: bool) {
        for c in text.chars() {
            match c {
                '&' => self.out.push_str("&amp;"),
                '<' => self.out.push_str("&lt;"),
                '>' => self.out.push_str("&gt;"),
                '\r' => self.out.push_str("&#13;"),
                '"' if in_attribute => self.out.push_str("&quot;"),
                '\n' if in_attribute => self.out.push_str("&#10;"),
                '\t' if in_attribute => self.out.push_str("&#9;"),
                _ => self.out.push(c),
            }
        }
    }
}

fn qualified(prefix: Option<&str>, name: QName<'_>) -> String {
    prefix.map_or_else(|| name.local_part().to_owned(), |prefix| format!("{prefix}:{}", name.local_part()))
}
