//! What the first tag of a text says about it.

use super::names::{HTML_NAMESPACE, NodeKind};
use super::tree::{NodeId, Tree};
use crate::base::vocabulary::{self, MATHML_NAMESPACE, SVG_NAMESPACE};

/// A whole page starts with one of these.
const PAGE_STARTS: [&str; 4] = ["!doctype html", "html", "head", "body"];

/// Outside a table, a browser ignores their tags.
const TABLE_PARTS: &str = "caption col colgroup tbody td tfoot th thead tr";

const COMMON_NAMES: &str = "a abbr article aside audio b blockquote br button center code dd details div dl dt em \
    fieldset figcaption figure font footer form h1 h2 h3 h4 h5 h6 header hr i iframe img input label legend li link main \
    meta nav noscript ol optgroup option p picture pre script section select small span strong style sub summary sup \
    table template textarea time title u ul video";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Start {
    Page,
    TablePart,
    /// A common element of HTML. XML vocabularies use `table` and `p` too.
    Element,
    /// Any other element of HTML.
    RareElement,
    /// A name with a hyphen.
    Custom,
    Other,
}

pub(super) fn start_of(text: &str) -> Start {
    let name = first_tag(text).unwrap_or_default().to_ascii_lowercase();
    let is_among = |names: &str| names.split(' ').any(|known| known == name);
    match name.as_str() {
        name if PAGE_STARTS.contains(&name) => Start::Page,
        _ if is_among(TABLE_PARTS) => Start::TablePart,
        _ if is_among(COMMON_NAMES) => Start::Element,
        name if vocabulary::is_html_element(name) => Start::RareElement,
        name if is_custom(name) => Start::Custom,
        _ => Start::Other,
    }
}

/// The name of the first tag that is no comment. A doctype's includes the word after it.
fn first_tag(text: &str) -> Option<String> {
    let mut tag = text.split_once('<')?.1;
    while let Some(comment) = tag.strip_prefix("!--") {
        tag = comment.split_once("-->")?.1.split_once('<')?.1;
    }
    let name = tag_name(tag);
    Some(if name.eq_ignore_ascii_case("!doctype") {
        format!("{name} {}", tag_name(tag[name.len()..].trim_start()))
    } else {
        name.to_owned()
    })
}

/// `tag` starts after the `<`.
pub(super) fn tag_name(tag: &str) -> &str {
    tag.split(|c: char| c.is_whitespace() || c == '/' || c == '>').next().unwrap_or_default()
}

/// The elements that have no end tag.
pub(super) fn is_void(name: &str) -> bool {
    #[rustfmt::skip]
    return matches!(
        name,
        "area" | "base" | "basefont" | "bgsound" | "br" | "col" | "embed" | "frame" | "hr" | "img" | "input"
            | "keygen" | "link" | "meta" | "param" | "source" | "track" | "wbr"
    );
}

/// Whether the text looks like HTML, and has none of what an HTML parser would lose or misplace:
/// CDATA sections, and elements that close themselves.
pub(super) fn reads_as_html(text: &str) -> bool {
    let is_misread = |tag: &str| {
        let closes_itself = tag.split_once('>').is_some_and(|(inside, _)| inside.ends_with('/'));
        tag.starts_with("![CDATA[") || closes_itself && !is_void(&tag_name(tag).to_ascii_lowercase())
    };
    let after_declaration = text.trim_start().strip_prefix("<?xml").unwrap_or(text);
    matches!(start_of(after_declaration), Start::Page | Start::TablePart | Start::Element)
        && !text.split('<').any(is_misread)
}

fn is_custom(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_lowercase()) && name.contains('-') && !name.contains(':')
}

fn may_be_in_page(name: &str) -> bool {
    vocabulary::is_html_element(name)
        || is_custom(name)
        || vocabulary::is_foreign_element(&name.to_ascii_lowercase())
}

/// Whether a page could have all the tags of this text.
pub(super) fn has_only_tags_of_pages(text: &str) -> bool {
    let mut names = text
        .split('<')
        .skip(1)
        .map(tag_name)
        .filter(|name| name.starts_with(|c: char| c.is_ascii_alphabetic()));
    names.all(|name| may_be_in_page(&name.to_ascii_lowercase()))
}

/// The same for a tree of XML, whose names have to be in lower case too.
pub(super) fn has_only_names_of_pages(xml: &Tree) -> bool {
    xml.names().iter().filter(|name| name.kind == NodeKind::Element).all(|name| {
        let namespace = xml.resolve(name.namespace);
        ["", HTML_NAMESPACE, SVG_NAMESPACE, MATHML_NAMESPACE].contains(&namespace)
            && may_be_in_page(xml.resolve(name.local))
    })
}

/// Whether `html` has the elements and the text of `xml` in the same places, with only implied elements added.
pub(super) fn only_adds_implied(xml: &Tree, html: &Tree) -> bool {
    let mut wanted = outline(xml).peekable();
    // For each open element of `html`, whether `xml` has it too.
    let mut is_written = Vec::new();
    let follows = outline(html).all(|piece| match piece {
        Piece::Open(name) => {
            is_written.push(wanted.next_if_eq(&piece).is_some());
            is_written.last() == Some(&true)
                || matches!(name, "html" | "head" | "body" | "tbody" | "tr" | "colgroup")
        }
        Piece::Close if is_written.pop() == Some(false) => true,
        _ => wanted.next() == Some(piece),
    });
    follows && wanted.next().is_none()
}

#[derive(Clone, Copy, PartialEq)]
enum Piece<'t> {
    Open(&'t str),
    Close,
    /// Trimmed, and not blank.
    Text(&'t str),
}

fn outline(tree: &Tree) -> impl Iterator<Item = Piece<'_>> {
    let (mut node, mut ends) = (Tree::ROOT + 1, Vec::<NodeId>::new());
    std::iter::from_fn(move || {
        loop {
            if ends.pop_if(|end| *end <= node).is_some() {
                return Some(Piece::Close);
            }
            let own = Some(node).filter(|&node| node < tree.end(Tree::ROOT))?;
            node = tree.content(own).start;
            match (tree.node_kind(own), tree.string_value(own).trim_ascii()) {
                (NodeKind::Element, _) => {
                    ends.push(tree.end(own));
                    return Some(Piece::Open(tree.local_name(own)));
                }
                (NodeKind::Text, text) if !text.is_empty() => return Some(Piece::Text(text)),
                _ => {}
            }
        }
    })
}
