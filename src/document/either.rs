//! Reads markup that may be HTML or XML as the one that it is.

use super::decode::Source;
use super::names::{HTML_NAMESPACE, NodeKind};
use super::problem::{Error, Warning};
use super::sniff::{Start, is_custom, is_misread_as_html, is_of_html, start_of};
use super::tree::{NodeId, Tree};
use super::{html, xml};
use crate::base::vocabulary::{MATHML_NAMESPACE, SVG_NAMESPACE, is_foreign_element};

pub(super) fn read(
    source: Source<'_>,
    options: html::Options,
    recovers: bool,
    warnings: &mut Vec<Warning>,
) -> Result<Tree, Error> {
    let (start, text) = (start_of(&source.head()), || source.start(usize::MAX));
    let as_xml =
        |warnings: &mut _| xml::read(source, xml::Options { recovers, takes_sequence: true }, warnings);
    match start {
        Start::Page => return html::read(source, options, warnings),
        Start::Other => return as_xml(warnings),
        _ => {}
    }
    let (mut of_xml, mut of_html) = (Vec::new(), Vec::new());
    let (tree, mut said) =
        match xml::attempt(source, xml::Options { recovers: false, takes_sequence: true }, &mut of_xml) {
            Ok(xml) => {
                let with_templates = html::Options { templates: true, ..options };
                let page =
                    may_be_page(start, &xml, text).then(|| html::read(source, with_templates, &mut of_html));
                match page.and_then(Result::ok).filter(|page| is_the_same(start, &xml, page)) {
                    Some(_) if xml.symbol("template").is_some() => {
                        return html::read(source, options, warnings);
                    }
                    Some(page) => (page, of_html),
                    None => (xml, of_xml),
                }
            }
            Err(_) if matches!(start, Start::Element | Start::TablePart) => {
                return html::read(source, options, warnings);
            }
            Err(fault) if start == Start::DeclaredPage => {
                if has_element_that_swallows(&text()) {
                    let message = format!(
                        "{}; so reading the page as HTML, where a tag like `<script/>` stays open",
                        fault.message()
                    );
                    warnings.push(Warning::new(fault.position(), message));
                }
                return html::read(source, options, warnings);
            }
            Err(_) => match html::read(source, options, &mut of_html)
                .ok()
                .filter(|page| is_snippet(start, page, &text()))
            {
                Some(page) => (page, of_html),
                None => return as_xml(warnings),
            },
        };
    warnings.append(&mut said);
    Ok(tree)
}

/// Whether one of the elements that hold only text closes itself, and so takes the rest of a page for its text.
fn has_element_that_swallows(text: &str) -> bool {
    let mut tags = text.split('<').filter_map(|tag| tag.split_once('>')?.0.strip_suffix('/'));
    tags.any(|tag| {
        tag.split_whitespace().next().is_some_and(|name| is_raw(name) || matches!(name, "textarea" | "title"))
    })
}

/// For a text that is no XML, and starts with what XML's vocabularies may have too.
fn is_snippet(start: Start, page: &Tree, text: &str) -> bool {
    let body = page.all(NodeKind::Element).find(|&it| page.local_name(it) == "body");
    let is_as_we_print = || body.is_some_and(|body| page.node(body).inner_markup().trim() == text.trim());
    if start == Start::Foreign {
        return is_as_we_print();
    }
    let mut names = page.names().iter().filter(|name| name.kind == NodeKind::Element);
    let has_code = names.clone().any(|name| is_raw(page.resolve(name.local)));
    names.all(|name| may_be_in_page(page.resolve(name.local)))
        && (start == Start::Custom || has_code || !is_misread_as_html(text))
}

/// For well-formed XML: whether its names are a page's.
fn may_be_page<'t>(start: Start, xml: &Tree, text: impl Fn() -> std::borrow::Cow<'t, str>) -> bool {
    let elements = || {
        outline(xml).filter_map(|piece| if let Piece::Open(element) = piece { Some(element) } else { None })
    };
    let names = || elements().map(|it| xml.local_name(it));
    let fits = |element: NodeId| {
        let (namespace, name) = (xml.resolve(xml.name(element).namespace), xml.local_name(element));
        // What is code to HTML may be a vocabulary's own elements.
        let first_inside = xml
            .children(element)
            .find(|&it| xml.node_kind(it) == NodeKind::Element || !xml.string_value(it).trim().is_empty());
        let holds_others = is_raw(name)
            && first_inside.is_some_and(|it| {
                xml.node_kind(it) == NodeKind::Element && !may_be_in_page(xml.local_name(it))
            });
        ["", HTML_NAMESPACE, SVG_NAMESPACE, MATHML_NAMESPACE].contains(&namespace)
            && may_be_in_page(
                if is_in_capitals(name) { name.to_ascii_lowercase() } else { name.to_owned() }.as_str(),
            )
            && !holds_others
    };
    // Old pages have capitals, and so do small examples of XML such as `<A><B/></A>`.
    let is_old_page = || {
        let has_link = ["href", "HREF"].iter().any(|name| xml.symbol(name).is_some());
        matches!(start, Start::Element | Start::TablePart)
            && (has_link || names().any(|name| name.len() > 1))
            && !is_misread_as_html(&text())
    };
    !matches!(start, Start::DeclaredPage | Start::Foreign)
        && elements().all(fits)
        && (start != Start::Custom || !names().all(is_custom))
        && (!names().any(is_in_capitals) || is_old_page())
}

fn is_in_capitals(name: &str) -> bool {
    !name.contains(|c: char| c.is_lowercase())
}

fn may_be_in_page(name: &str) -> bool {
    is_of_html(name) || is_custom(name) || is_foreign_element(&name.to_ascii_lowercase())
}

/// HTML takes what these hold as it is written.
fn is_raw(name: &str) -> bool {
    ["iframe", "noembed", "noframes", "noscript", "plaintext", "script", "style", "xmp"]
        .iter()
        .any(|raw| raw.eq_ignore_ascii_case(name))
}

/// Whether `page` has the elements and the text of `xml` in the same places, with only implied elements added.
fn is_the_same(start: Start, xml: &Tree, page: &Tree) -> bool {
    let mut wanted = outline(xml).peekable();
    // For each open element of `page`, whether `xml` has it too.
    let mut is_written = Vec::new();
    let follows = outline(page).all(|piece| match piece {
        Piece::Open(element) => {
            let name = page.local_name(element);
            let is_it = |it: &Piece<'_>| matches!(it, Piece::Open(it) if xml.local_name(*it).eq_ignore_ascii_case(name));
            is_written.push(wanted.next_if(is_it).is_some());
            is_written.last() == Some(&true) || matches!(name, "html" | "head" | "body" | "tbody" | "tr" | "colgroup")
        }
        Piece::Close if is_written.pop() == Some(false) => true,
        Piece::Code(element) => {
            let is_xml_text = page.string_value(element).trim_start().starts_with("<![CDATA[") && page.node(element).attribute("type").is_none();
            !is_xml_text && matches!(wanted.next(), Some(Piece::Code(_)))
        }
        Piece::Close | Piece::Text(_) => wanted.next() == Some(piece),
    });
    let mut attributes = xml.names().iter().filter(|name| name.kind == NodeKind::Attribute);
    let keeps_names =
        start != Start::Custom || attributes.all(|name| page.symbol(xml.resolve(name.local)).is_some());
    follows && wanted.next().is_none() && keeps_names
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
