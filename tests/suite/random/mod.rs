//! Random selectors on random trees, against two matchers that share nothing with the translator:
//! Servo's, and a plain one here that also knows `of S` and Oga's rules.

mod matcher;
mod model;
mod servo;

use std::cell::Cell;

use proptest::prelude::*;
use scraper::{ElementRef, Html};
use selpath::{Document, ErrorKind, Scope, Style, Translator};

use self::matcher::Matcher;
use self::model::list_text;
use crate::support::page::{Parser, compile};
use crate::support::{Page, css, html, oga, seeded};

const SCOPES: [Scope; 6] =
    [Scope::Within, Scope::Query, Scope::Subtree, Scope::SelfNode, Scope::Document, Scope::Bare];

fn elements(html: &Html) -> impl Iterator<Item = ElementRef<'_>> {
    html.root_element().descendent_elements()
}

fn label(element: ElementRef<'_>) -> String {
    element.attr("n").unwrap_or(element.value().name()).to_owned()
}

/// Compares each translator with the plain matcher, in every scope, from the document and from an
/// element. For CSS, Servo has to agree wherever it knows the selector.
fn compare(translators: &[Translator], is_oga: bool, cases: u32) {
    let (compared, with_matches, by_servo) = (Cell::new(0), Cell::new(0), Cell::new(0));
    let inputs = (model::page(), model::list(), any::<prop::sample::Index>());
    let outcome = seeded(cases).run(&inputs, |(text, list, pick)| {
        let (html, selector) = (Html::parse_document(&text), list_text(&list));
        let (page, all) = (Page::of(&html, Parser::Libxml2), Vec::from_iter(elements(&html)));
        let index = pick.index(all.len());
        let contexts = [("/".to_owned(), None), (format!("/descendant::*[{}]", index + 1), Some(all[index]))];
        for scope in SCOPES {
            let mut xpaths = Vec::new();
            for translator in translators {
                match translator.clone().scope(scope).translate(&selector) {
                    Ok(xpath) if xpaths.contains(&xpath) => {}
                    Ok(xpath) => xpaths.push(xpath),
                    Err(error) => prop_assert!(
                        error.kind() == ErrorKind::NotExpressible && selector.contains(":scope"),
                        "{selector}: {error}"
                    ),
                }
            }
            let xpaths = Vec::from_iter(xpaths.iter().map(|it| (it, compile(it))));
            for (path, context) in &contexts {
                let matcher = Matcher { is_oga, scope, context: *context };
                let expected = Vec::from_iter(all.iter().copied().filter(|it| matcher.selects(&list, *it)));
                if !is_oga && let Some(found) = servo::select(&list, scope, *context, &all) {
                    prop_assert!(found == expected, "Servo differs on {selector} in {scope:?} at {path}");
                    by_servo.update(|count| count + 1);
                }
                let expected = Vec::from_iter(expected.into_iter().map(label));
                for (text, xpath) in &xpaths {
                    let found = page.run_at(path, xpath);
                    prop_assert_eq!(&found, &expected, "{} in {:?} at {}: {}", selector, scope, path, text);
                    compared.update(|count| count + 1);
                    with_matches.update(|count| count + u32::from(!expected.is_empty()));
                }
            }
        }
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(
        compared.get() > cases * 6 && with_matches.get() > compared.get() / 8,
        "{with_matches:?} of {compared:?}"
    );
    assert!(is_oga || by_servo.get() > cases * 6, "{by_servo:?}");
}

fn planners() -> [Translator; 4] {
    let names = model::NAMES.into_iter().chain(["html", "head", "body"]);
    [html(), css().document(Document::Browser), html().style(Style::Plain), html().small_context(true)]
        .map(|translator| translator.element_names(names.clone()))
}

#[test]
fn oga_agrees_with_the_plain_matcher() {
    compare(&[oga()], true, 1000);
}

#[test]
fn css_agrees_with_the_plain_matcher_and_with_servo() {
    compare(&planners(), false, 1000);
}

/// A pattern matches what it selects from some node.
#[test]
fn patterns_agree_with_the_plain_matcher() {
    let outcome = seeded(300).run(&(model::page(), model::list()), |(text, list)| {
        let (tree, page, selector) = (Html::parse_document(&text), Page::html(&text), list_text(&list));
        let [css, ..] = planners();
        for (translator, is_oga) in [(css, false), (oga(), true)] {
            let Ok(pattern) = translator.pattern(&selector) else {
                prop_assert!(selector.contains(":scope"), "{selector}");
                continue;
            };
            let matcher = Matcher { is_oga, scope: Scope::Document, context: None };
            let expected: Vec<_> =
                elements(&tree).filter(|it| matcher.selects(&list, *it)).map(label).collect();
            let found = page.evaluate_at("/", &format!("//{}", pattern.replace(" | ", " | //")));
            prop_assert_eq!(found, expected, "{}: {}", selector, pattern);
        }
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// To a browser, the top level of a fragment has siblings, no parent, no root and no scope element.
#[test]
fn fragments_keep_their_top_level() {
    let outcome = seeded(400).run(&(model::page(), model::list()), |(text, list)| {
        let (mut tree, page, selector) = (Html::parse_document(&text), Page::html(&text), list_text(&list));
        let body = elements(&tree).nth(2).unwrap().id();
        let mut fragment = tree.tree.get_mut(body).unwrap();
        fragment.detach();
        *fragment.value() = scraper::Node::Fragment;
        let inside: Vec<_> =
            tree.tree.get(body).unwrap().descendants().filter_map(ElementRef::wrap).collect();
        let [fast, _, plain, _] = planners();
        for (translator, is_oga) in [(fast, false), (plain, false), (oga().document(Document::Html), true)] {
            let matcher = Matcher { is_oga, scope: Scope::Document, context: None };
            let expected: Vec<_> =
                inside.iter().filter(|it| matcher.selects(&list, **it)).map(|it| label(*it)).collect();
            for scope in [Scope::Query, Scope::Within, Scope::Subtree] {
                if let Ok(xpath) = translator.clone().scope(scope).translate(&selector)
                    && !(is_oga && selector.contains(":scope"))
                {
                    prop_assert_eq!(
                        &page.evaluate_on_fragment(&xpath),
                        &expected,
                        "{} in {:?}: {}",
                        selector,
                        scope,
                        xpath
                    );
                }
            }
        }
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    let page = Page::html("<p n=1><b n=2></b></p><b n=3></b>");
    for translator in [html(), oga().document(Document::Html)] {
        let found = |selector| page.evaluate_on_fragment(&translator.translate(selector).unwrap());
        assert_eq!((found("> b"), found(":scope > b")), (vec!["3".to_owned()], vec![]));
    }
}

/// `--in` evaluates sibling steps through an index of its own.
#[cfg(feature = "cli")]
#[test]
fn the_command_agrees_with_the_plain_matcher() {
    use crate::support::command::{file, run};
    let outcome =
        seeded(15).run(&(model::page(), prop::collection::vec(model::list(), 60)), |(text, lists)| {
            let (html, path) = (Html::parse_document(&text), file("random.html", &text));
            let selectors: String = lists.iter().map(|list| list_text(list) + "\n").collect();
            for (dialect, is_oga) in [("oga", true), ("css", false)] {
                let counts =
                    run(&["--dialect", dialect, "--scope", "document", "--count", "--in", &path], &selectors)
                        .stdout;
                prop_assert_eq!(counts.lines().count(), lists.len());
                let matcher = Matcher { is_oga, scope: Scope::Document, context: None };
                for (list, count) in lists.iter().zip(counts.lines()) {
                    let expected = elements(&html).filter(|it| matcher.selects(list, *it)).count();
                    prop_assert_eq!(count, expected.to_string(), "{} in {}", list_text(list), dialect);
                }
            }
            Ok(())
        });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}
