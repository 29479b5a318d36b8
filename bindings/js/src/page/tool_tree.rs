//! Where a tool's XPath sees a page otherwise than ours does, in ways that people meet. Its view is written as XML.

use selpath::document::{Kind, Node, NodeKind, Reader, Tree};
use selpath::evaluate::Query;

/// An attribute that tells the tags of the text from those that the parser implies. Its value is their name.
const WRITTEN: &str = "data-selpath-written";
const XHTML: &str = "http://www.w3.org/1999/xhtml";

pub struct Trees {
    pub tools: Tree,
    /// Our own in the same form, which has lost the same names.
    pub ours: Tree,
    pub reasons: Vec<&'static str>,
}

enum View<'q> {
    Ours,
    /// Of a tree whose text was marked with [`WRITTEN`].
    Libxml2,
    /// With the query for an element's namespace.
    Browser(&'q Query),
}

/// Nothing if libxml2's HTML parser agrees with `reader`, which made `tree` of `text`.
pub fn in_libxml2(tree: &Tree, text: &str, reader: Reader) -> Option<Trees> {
    has_any(tree, ["tbody", "noscript"])?;
    // A template keeps all its content, wherever it stands.
    let marked = renamed(&renamed(text, "tbody", "tbody"), "noscript", "template");
    beside(tree, as_xml(&reader.read_str(&marked).ok()?, &View::Libxml2))
}

/// Nothing if all the elements are HTML's.
pub fn in_browser(tree: &Tree) -> Option<Trees> {
    has_any(tree, ["svg", "math"])?;
    let (xml, _) = as_xml(tree, &View::Browser(&Query::xpath("namespace-uri()").ok()?));
    beside(tree, (xml, vec!["a name in its XPath finds no element of SVG or MathML"]))
}

fn has_any(tree: &Tree, names: [&str; 2]) -> Option<()> {
    tree.element_names().iter().any(|it| names.contains(&it.as_str())).then_some(())
}

fn beside(tree: &Tree, (xml, reasons): (String, Vec<&'static str>)) -> Option<Trees> {
    let read = |xml: &str| Reader::new().kind(Kind::Xml).recover(true).read_str(xml).ok();
    reasons.first()?;
    Some(Trees { tools: read(&xml)?, ours: read(&as_xml(tree, &View::Ours).0)?, reasons })
}

fn renamed(text: &str, from: &str, to: &str) -> String {
    let mut pieces = text.split('<');
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for tag in pieces {
        let (name, rest) =
            tag.split_at(tag.get(1..).and_then(|it| it.find(ends_name)).map_or(0, |at| at + 1));
        match name.strip_prefix('/') {
            None if name.eq_ignore_ascii_case(from) => {
                out.extend(["<", to, " ", WRITTEN, "=", from, " ", rest])
            }
            Some(name) if name.eq_ignore_ascii_case(from) => out.extend(["</", to, rest]),
            _ => out.extend(["<", tag]),
        }
    }
    out
}

fn ends_name(c: char) -> bool {
    c.is_ascii_whitespace() || c == '/' || c == '>'
}

/// In lower case, and without the attributes that XML has no name for.
fn as_xml(tree: &Tree, view: &View<'_>) -> (String, Vec<&'static str>) {
    let (mut xml, mut reasons) = (String::new(), Vec::new());
    let mut tasks: Vec<_> =
        tree.root().children().filter(|it| it.is_element()).map(|it| (it, false)).collect();
    while let Some((node, is_end)) = tasks.pop() {
        match node.kind() {
            NodeKind::Element if is_end => xml.extend(["</", &name_of(node), ">"]),
            NodeKind::Element => {
                let written = node.attribute(WRITTEN);
                if matches!(view, View::Libxml2) && written.is_none() && node.name() == "tbody" {
                    reasons.push("its parser adds no `<tbody>`");
                } else {
                    start_tag(node, view, &mut xml);
                    tasks.push((node, true));
                }
                if written == Some("noscript") && node.parent().is_some_and(|it| it.name() == "head") {
                    reasons.push("its parser moves nothing out of a `<noscript>` in the head");
                }
                let first = tasks.len();
                tasks.extend(node.children().map(|child| (child, false)));
                tasks[first..].reverse();
            }
            NodeKind::Text => escape(node.text(), &mut xml),
            _ => xml.push_str("<!---->"),
        }
    }
    reasons.sort_unstable();
    reasons.dedup();
    (xml, reasons)
}

fn start_tag(element: Node<'_>, view: &View<'_>, xml: &mut String) {
    xml.extend(["<", &name_of(element)]);
    if let View::Browser(namespace) = view
        && let Ok(uri) = namespace.evaluate(element, &[])
    {
        xml.extend([" xmlns=\"", &uri.to_string().replace(XHTML, ""), "\""]);
    }
    for (name, value) in element.attributes().filter(|(name, _)| is_name(name) && name != WRITTEN) {
        xml.extend([" ", &name.to_ascii_lowercase(), "=\""]);
        escape(value, xml);
        xml.push('"');
    }
    xml.push('>');
}

fn name_of(element: Node<'_>) -> String {
    let name = element.attribute(WRITTEN).map_or(element.name(), Into::into);
    if is_name(&name) { name.to_ascii_lowercase() } else { "_".to_owned() }
}

fn is_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c))
        && name != "xmlns"
}

fn escape(text: &str, xml: &mut String) {
    for c in text.chars() {
        match c {
            '<' | '>' | '&' | '"' | '\t' | '\n' => xml.extend(["&#", &u32::from(c).to_string(), ";"]),
            _ => xml.push(c),
        }
    }
}
