//! The evaluator selects what sxd-xpath selects with the printed XPath.

use proptest::test_runner::{RngAlgorithm, TestRng};
use selpath::document::{Kind, Tree};
use selpath::evaluate::Evaluator;
use selpath::{Dialect, Document, ErrorKind, Scope, Translator};

use super::grammars::{self, Grammar, NAMES, expand, numbered};
use super::{labels, read};
use crate::support::{Page, css, oga};

const SCOPES: [Scope; 6] =
    [Scope::Within, Scope::Query, Scope::Subtree, Scope::SelfNode, Scope::Document, Scope::Bare];
const DOCUMENTS: usize = 8;

/// Runs `count` selectors on each document, each in one of the scopes, from the document and from an element.
fn compare(translator: &Translator, grammars: &[Grammar], count: usize, parse: fn(&str) -> (Tree, Page)) {
    let (random, mut with_matches) = (&mut TestRng::deterministic_rng(RngAlgorithm::ChaCha), 0);
    for _ in 0..DOCUMENTS {
        let text = numbered(&expand(grammars, "document", 6, random));
        let (tree, page) = parse(&text);
        let elements: Vec<_> = Evaluator::new(&tree, &oga()).select("*").unwrap().iter().collect();
        for (case, scope) in (0..count).zip(SCOPES.into_iter().cycle()) {
            let (selector, translator) =
                (expand(grammars, "selector", 7, random), translator.clone().scope(scope));
            let evaluator = Evaluator::new(&tree, &translator);
            let xpath = match translator.translate(&selector) {
                Ok(xpath) => xpath,
                // The evaluator can do more than XPath 1.0.
                Err(error) if error.kind() == ErrorKind::NotExpressible => continue,
                Err(error) => {
                    assert_eq!(evaluator.select(&selector).unwrap_err(), error);
                    continue;
                }
            };
            let at = case * 7 % elements.len().min(12);
            for (context, path) in
                [(tree.root(), "/".into()), (elements[at], format!("/descendant::*[{}]", at + 1))]
            {
                let found = labels(&evaluator.select_from(context, &selector).unwrap());
                assert_eq!(
                    found,
                    page.evaluate_at(&path, &xpath),
                    "{selector} in {scope:?} at {path} of {text}"
                );
                with_matches += usize::from(!found.is_empty());
            }
        }
    }
    assert!(with_matches > DOCUMENTS * count / 4, "{with_matches}");
}

fn xml(body: &str) -> (Tree, Page) {
    let text = format!("<body name='top'>{body}</body>");
    (read(Kind::Xml, &text), Page::xml(&text))
}

#[test]
fn oga_on_xml() {
    compare(&oga(), &[grammars::PAGE, grammars::CSS], 90, xml);
}

#[test]
fn css_on_html() {
    let translator = css().document(Document::Html).element_names(NAMES);
    compare(&translator, &[grammars::PAGE, grammars::CSS], 90, |body| {
        let text = format!("<!DOCTYPE html>{body}");
        (read(Kind::Html, &text), Page::html(&text))
    });
}

#[test]
fn form_states_on_xhtml() {
    compare(&css().any_namespace(true), &[grammars::STATES, grammars::FORMS, grammars::PAGE], 18, |body| {
        let text = format!("<body xmlns='http://www.w3.org/1999/xhtml'>{body}</body>");
        (read(Kind::Xml, &text), Page::xml(&text))
    });
}

#[test]
fn nest() {
    compare(&Translator::new().dialect(Dialect::Nest), &[grammars::PAGE, grammars::NEST], 24, xml);
}

#[test]
fn filter() {
    compare(&Translator::new().dialect(Dialect::Filter), &[grammars::FILTER, grammars::PAGE], 18, xml);
}

#[test]
fn kql() {
    compare(&Translator::new().dialect(Dialect::Kql), &[grammars::KDL, grammars::KQL], 30, |text| {
        let tree = read(Kind::Kdl, text);
        let view = Page::xml(&tree.xml_view().unwrap());
        (tree, view)
    });
}
