//! Reads markup that may be HTML or XML as the one that it is.

use super::decode::Source;
use super::likeness::{has_names_of_page, is_the_same};
use super::names::NodeKind;
use super::problem::{Error, Warning};
use super::sniff::{Start, is_misread_as_html, is_raw, may_be_in_page, self_closed, start_of};
use super::tree::Tree;
use super::{html, xml};

pub(super) fn read(
    source: Source<'_>,
    options: html::Options,
    recovers: bool,
    warnings: &mut Vec<Warning>,
) -> Result<Tree, Error> {
    let (start, strict) = (start_of(&source.head()), xml::Options { recovers: false, takes_sequence: true });
    let as_html = |warnings: &mut _| html::read(source, options, warnings);
    let as_xml = |warnings: &mut _| xml::read(source, xml::Options { recovers, ..strict }, warnings);
    let (mut of_xml, mut of_html) = (Vec::new(), Vec::new());
    let attempt = match start {
        Start::Page => return as_html(warnings),
        Start::Other => return as_xml(warnings),
        _ => xml::attempt(source, strict, &mut of_xml),
    };
    let (tree, said) = match attempt {
        Ok(xml) => {
            let whole = html::Options { templates: true, ..options };
            let page =
                has_names_of_page(start, &xml, source).then(|| html::read(source, whole, &mut of_html));
            match page {
                Some(Ok(page)) if is_the_same(start, &xml, &page) => match xml.symbol("template") {
                    Some(_) => return as_html(warnings),
                    None => (page, of_html),
                },
                _ => (xml, of_xml),
            }
        }
        Err(_) if matches!(start, Start::Element | Start::TablePart) => return as_html(warnings),
        Err(fault) if start == Start::DeclaredPage => {
            warnings.extend(swallowing(&fault, &source.whole()));
            return as_html(warnings);
        }
        Err(_) => match as_html(&mut of_html) {
            Ok(page) if is_snippet(start, &page, &source.whole()) => (page, of_html),
            _ => return as_xml(warnings),
        },
    };
    warnings.extend(said);
    Ok(tree)
}

/// For XHTML that is read as HTML, where an element that holds only text cannot close itself.
fn swallowing(fault: &Error, text: &str) -> Option<Warning> {
    let name = self_closed(text).find(|name| is_raw(name) || matches!(*name, "textarea" | "title"))?;
    let message = format!("{}; so reading the page as HTML, where `<{name}/>` stays open", fault.message());
    Some(Warning::new(fault.position(), message))
}

/// For a text that is no XML, and starts with what XML's vocabularies may have too.
fn is_snippet(start: Start, page: &Tree, text: &str) -> bool {
    if start == Start::Foreign {
        let body = page.all(NodeKind::Element).find(|&it| page.local_name(it) == "body");
        return body.is_some_and(|body| page.node(body).inner_markup().trim() == text.trim());
    }
    let elements = page.names().iter().filter(|name| name.kind == NodeKind::Element);
    let mut names = elements.map(|name| page.resolve(name.local));
    // Code and components have what looks like XML's syntax.
    let may_look_like_xml = start == Start::Custom || names.clone().any(is_raw);
    names.all(may_be_in_page) && (may_look_like_xml || !is_misread_as_html(text))
}
