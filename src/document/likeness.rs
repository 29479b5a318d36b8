//! Whether well-formed XML is a part of a page: it has HTML's names, and reading it as HTML changes nothing.

use super::decode::Source;
use super::names::{HTML_NAMESPACE, NodeKind};
use super::sniff::{Start, is_custom, is_misread_as_html, is_raw, may_be_in_page};
use super::tree::{NodeId, Tree};
use crate::base::vocabulary::{MATHML_NAMESPACE, SVG_NAMESPACE};

pub(super) fn has_names_of_page(start: Start, xml: &Tree, source: Source<'_>) -> bool {
    let elements = || outline(xml).filter_map(Piece::opened);
    let names = || elements().map(|it| xml.local_name(it));
    // Old pages have capitals, and so do small examples of XML such as `<A><B/></A>`.
    let is_old_page = || {
        let has_link = ["href", "HREF"].iter().any(|name| xml.symbol(name).is_some());
        matches!(start, Start::Element | Start::TablePart)
            && (has_link || names().any(|name| name.len() > 1))
            && !is_misread_as_html(&source.whole())
    };
    !matches!(start, Start::DeclaredPage | Start::Foreign)
        && elements().all(|it| is_of_page(xml, it) && !holds_vocabulary(xml, it))
        && (start != Start::Custom || !names().all(is_custom))
        && (!names().any(is_in_capitals) || is_old_page())
}

fn is_of_page(xml: &Tree, element: NodeId) -> bool {
    let (namespace, name) = (xml.resolve(xml.name(element).namespace), xml.local_name(element));
    ["", HTML_NAMESPACE, SVG_NAMESPACE, MATHML_NAMESPACE].contains(&namespace)
        && (may_be_in_page(name) || is_in_capitals(name) && may_be_in_page(&name.to_ascii_lowercase()))
}

/// What is code to HTML may be elements of XML, as in `<script><scene>`.
fn holds_vocabulary(xml: &Tree, element: NodeId) -> bool {
    let is_element = |node| xml.node_kind(node) == NodeKind::Element;
    let first =
        || xml.children(element).find(|&it| is_element(it) || !xml.string_value(it).trim().is_empty());
    is_raw(xml.local_name(element)) && first().is_some_and(|it| is_element(it) && !is_of_page(xml, it))
}

fn is_in_capitals(name: &str) -> bool {
    !name.contains(char::is_lowercase)
}

/// Whether `page` has the elements and the text of `xml` in the same places, with only implied elements added.
pub(super) fn is_the_same(start: Start, xml: &Tree, page: &Tree) -> bool {
    let mut wanted = outline(xml).peekable();
    // For each open element of `page`, whether `xml` has it too.
    let mut is_written = Vec::new();
    let follows = outline(page).all(|piece| match piece {
        Piece::Open(element) => {
            let name = page.local_name(element);
            let has_name = |it| xml.local_name(it).eq_ignore_ascii_case(name);
            is_written.push(wanted.next_if(|it| it.opened().is_some_and(has_name)).is_some());
            is_written.last() == Some(&true)
                || matches!(name, "html" | "head" | "body" | "tbody" | "tr" | "colgroup")
        }
        Piece::Close if is_written.pop() == Some(false) => true,
        Piece::Code(element) => !is_cdata(page, element) && matches!(wanted.next(), Some(Piece::Code(_))),
        Piece::Close | Piece::Text(_) => wanted.next() == Some(piece),
    });
    let mut attributes = xml.names().iter().filter(|name| name.kind == NodeKind::Attribute);
    let keeps_names =
        start != Start::Custom || attributes.all(|name| page.symbol(xml.resolve(name.local)).is_some());
    follows && wanted.next().is_none() && keeps_names
}

/// No script starts with a CDATA section, but a page's template with a `type` may.
fn is_cdata(page: &Tree, element: NodeId) -> bool {
    let has_type = page.symbol("type").and_then(|name| page.attribute(element, name)).is_some();
    page.string_value(element).trim_start().starts_with("<![CDATA[") && !has_type
}

#[derive(Clone, Copy, PartialEq)]
enum Piece<'t> {
    Open(NodeId),
    Close,
    /// Trimmed, and not blank.
    Text(&'t str),
    /// All that this script or the like holds.
    Code(NodeId),
}

impl Piece<'_> {
    fn opened(self) -> Option<NodeId> {
        if let Self::Open(element) = self { Some(element) } else { None }
    }
}

fn outline(tree: &Tree) -> impl Iterator<Item = Piece<'_>> {
    let (mut node, mut open) = (Tree::ROOT + 1, Vec::<NodeId>::new());
    std::iter::from_fn(move || {
        loop {
            if open.pop_if(|it| tree.end(*it) <= node).is_some() {
                return Some(Piece::Close);
            }
            if let Some(&parent) = open.last().filter(|&&it| is_raw(tree.local_name(it))) {
                node = tree.end(parent);
                return Some(Piece::Code(parent));
            }
            let own = Some(node).filter(|&node| node < tree.end(Tree::ROOT))?;
            node = tree.content(own).start;
            match (tree.node_kind(own), tree.string_value(own).trim_ascii()) {
                (NodeKind::Element, _) => {
                    open.push(own);
                    return Some(Piece::Open(own));
                }
                (NodeKind::Text, text) if !text.is_empty() => return Some(Piece::Text(text)),
                _ => {}
            }
        }
    })
}
