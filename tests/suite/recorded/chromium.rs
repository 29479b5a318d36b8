//! What Chromium accepts, selects and parses.

use selpath::{Document, ErrorKind, Scope, Style};
use serde_json::Value;

use super::{rows, text};
use crate::support::page::Parser;
use crate::support::{Page, css, html};

struct Case<'c> {
    scope: Scope,
    /// The `n` of the context node. `None` is the document.
    context: Option<u64>,
    selector: &'c str,
    expected: &'c str,
}

/// Calls `check` with each page for `document`, and its cases but those where the manual admits a difference.
fn for_pages(document: &str, mut check: impl FnMut(&Value, &[Case<'_>])) {
    let kind = if document == "xml" { "xml" } else { "html" };
    let rows = rows("selections");
    for rows in rows.chunk_by(|_, next| next.is_array()).filter(|rows| rows[0]["kind"] == kind) {
        let exact = rows[1..].iter().filter(|row| !row[4].as_array().unwrap().contains(&document.into()));
        let cases = exact.map(|row| Case {
            scope: match text(&row[0]) {
                "within" => Scope::Within,
                "subtree" => Scope::Subtree,
                "bare" => Scope::Bare,
                _ => Scope::Query,
            },
            context: row[1].as_u64(),
            selector: text(&row[2]),
            expected: text(&row[3]),
        });
        check(&rows[0], &cases.collect::<Vec<_>>());
    }
}

fn replay(name: &str, document: Document, parse: impl Fn(&str) -> Page) {
    let (mut compared, mut refused) = (0, 0);
    for_pages(name, |source, cases| {
        let page = parse(text(&source["markup"]));
        let names = source["names"].as_array().unwrap().iter().map(text);
        let translator = css().document(document).any_namespace(true).element_names(names);
        for (index, Case { scope, context, selector, expected }) in cases.iter().enumerate() {
            let style = if index % 3 == 0 { Style::Plain } else { Style::Fast };
            match translator.clone().scope(*scope).style(style).translate(selector) {
                Ok(xpath) => {
                    let path = context.map_or("/".to_owned(), |n| format!("/descendant::*[@n = {n}]"));
                    assert_eq!(page.evaluate_at(&path, &xpath).join(" "), *expected, "{selector}\n{xpath}");
                    compared += 1;
                }
                Err(error) => {
                    assert_eq!(error.kind(), ErrorKind::NotExpressible, "{selector}: {error}");
                    refused += 1;
                }
            }
        }
    });
    assert!(compared > 400 && refused < compared / 10, "{compared} compared, {refused} refused");
}

#[test]
fn selections_in_libxml2s_trees() {
    replay("html", Document::Html, Page::html);
}

#[test]
fn selections_in_nokogiris_html5_trees() {
    replay("html5", Document::Html5, |markup| Page::parsed(markup, Parser::Gumbo));
}

#[test]
fn selections_in_html5libs_trees() {
    replay("html5", Document::Html5, |markup| Page::parsed(markup, Parser::Html5lib));
}

#[test]
fn selections_in_a_browser() {
    replay("browser", Document::Browser, |markup| Page::parsed(markup, Parser::Browser));
}

#[test]
fn selections_in_xhtml() {
    replay("xml", Document::Xml, Page::xml);
}

#[test]
fn runs_of_tokens_are_valid_or_not() {
    let rows = rows("validity");
    let (page, translator) = (Page::html(text(&rows[0])), html().scope(Scope::Document));
    for row in &rows[1..] {
        let selector = text(&row[0]);
        match (translator.translate(selector), row[1].as_str()) {
            (Ok(xpath), Some(expected)) => {
                // Chromium's answer has an empty label for what the parser adds.
                let label = |it: String| if it.parse::<u8>().is_ok() { it } else { String::new() };
                let found: Vec<_> = page.evaluate_at("/", &xpath).into_iter().map(label).collect();
                assert_eq!(found.join(" "), expected, "{selector:?}");
            }
            (Ok(xpath), None) => panic!("{selector:?} is invalid, and became {xpath}"),
            // We do not know all pseudo-elements, and refuse each as one.
            (Err(_), None) if selector.contains("::") => {}
            (Err(error), expected) => {
                assert_eq!(error.kind() == ErrorKind::Syntax, expected.is_none(), "{selector:?}: {error}")
            }
        }
    }
}

#[cfg(feature = "documents")]
mod on_documents {
    use selpath::document::{Kind, Reader};
    use selpath::evaluate::Evaluator;

    use super::super::numbers;
    use super::*;

    #[test]
    fn selections() {
        let (mut compared, mut refused) = (0, 0);
        for (document, kind) in [("browser", Kind::Html), ("xml", Kind::Xml)] {
            for_pages(document, |source, cases| {
                let tree = Reader::new().kind(kind).read(text(&source["markup"]).as_bytes()).unwrap();
                for Case { scope, context, selector, expected } in cases {
                    let evaluator = Evaluator::new(&tree, &css().scope(*scope));
                    let context = match context {
                        Some(n) => {
                            Evaluator::new(&tree, &css()).select(&format!("[n='{n}']")).unwrap().first()
                        }
                        None => Some(tree.root()),
                    };
                    match evaluator.select_from(context.unwrap(), selector) {
                        Ok(found) => assert_eq!(numbers(&found), *expected, "{selector} in {document}"),
                        Err(_) => refused += 1,
                    }
                    compared += 1;
                }
            });
        }
        assert!(refused < compared / 20, "{refused} of {compared} refused");
    }

    #[test]
    fn tag_soup() {
        for row in rows("pages") {
            let tree = Reader::new().kind(Kind::Html).read(format!("\u{FEFF}{}", text(&row[0])).as_bytes());
            assert_eq!(tree.unwrap().root().markup(), text(&row[1]), "{}", row[0]);
        }
    }
}
