//! Random selectors on random trees, against two matchers that share nothing with the translator:
//! Servo's, and a plain one here that also knows `of S` and Oga's rules.

mod matcher;
mod model;

use std::cell::Cell;

use proptest::prelude::*;
use scraper::{ElementRef, Html};
use selpath::{Document, ErrorKind, Scope, Style, Translator};

use self::matcher::Matcher;
use self::model::{Complex, Simple, list_text};
use crate::support::{Page, css, html, oga, seeded};

const SCOPES: [Scope; 6] =
    [Scope::Within, Scope::Query, Scope::Subtree, Scope::SelfNode, Scope::Document, Scope::Bare];

fn elements(html: &Html) -> impl Iterator<Item = ElementRef<'_>> {
    html.root_element().descendent_elements()
}

fn label(element: ElementRef<'_>) -> String {
    element.attr("n").unwrap_or(element.value().name()).to_owned()
}

/// Any thresholds are exact, and with these the small pages here take every branch of a plan.
fn with_low_thresholds(xpath: &str) -> String {
    xpath.replace("[5000]", "[8]").replace("> 500", "> 3")
}

/// Compares each translator with `oracle`, in every scope, from the document and from an element.
fn compare(
    translators: &[Translator],
    cases: u32,
    oracle: impl Fn(&[Complex], Scope, Option<ElementRef<'_>>, ElementRef<'_>) -> Option<bool>,
) {
    let (compared, with_matches) = (Cell::new(0), Cell::new(0));
    let outcome = seeded(cases).run(
        &(model::page(), model::list(), any::<prop::sample::Index>()),
        |(text, list, pick)| {
            let (html, page, selector) = (Html::parse_document(&text), Page::html(&text), list_text(&list));
            let index = pick.index(elements(&html).count());
            let contexts = [
                ("/".to_owned(), None),
                (format!("/descendant::*[{}]", index + 1), elements(&html).nth(index)),
            ];
            for (scope, (path, context)) in
                SCOPES.into_iter().flat_map(|scope| contexts.iter().map(move |context| (scope, context)))
            {
                let verdicts: Option<Vec<_>> = elements(&html)
                    .map(|it| Some(oracle(&list, scope, *context, it)?.then(|| label(it))))
                    .collect();
                let Some(verdicts) = verdicts else { continue };
                let expected: Vec<String> = verdicts.into_iter().flatten().collect();
                for translator in translators {
                    match translator.clone().scope(scope).translate(&selector) {
                        Ok(xpath) => prop_assert_eq!(
                            &page.evaluate_at(path, &with_low_thresholds(&xpath)),
                            &expected,
                            "{} in {:?} at {}: {}",
                            selector,
                            scope,
                            path,
                            xpath
                        ),
                        Err(error) => {
                            prop_assert!(
                                error.kind() == ErrorKind::NotExpressible && selector.contains(":scope"),
                                "{selector}: {error}"
                            );
                            continue;
                        }
                    }
                    compared.set(compared.get() + 1);
                    with_matches.set(with_matches.get() + u32::from(!expected.is_empty()));
                }
            }
            Ok(())
        },
    );
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(
        compared.get() > cases * 6 && with_matches.get() > compared.get() / 8,
        "{with_matches:?} of {compared:?}"
    );
}

fn planners() -> [Translator; 4] {
    let names = model::NAMES.into_iter().chain(["html", "head", "body"]);
    [html(), css().document(Document::Browser), html().style(Style::Plain), html().small_context(true)]
        .map(|translator| translator.element_names(names.clone()))
}

#[test]
fn oga_agrees_with_the_plain_matcher() {
    compare(&[oga()], 1000, |list, scope, context, element| {
        Some(Matcher { is_oga: true, scope, context }.selects(list, element))
    });
}

#[test]
fn css_agrees_with_the_plain_matcher() {
    compare(&planners(), 1000, |list, scope, context, element| {
        Some(Matcher { is_oga: false, scope, context }.selects(list, element))
    });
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
                        &page.evaluate_on_fragment(&with_low_thresholds(&xpath)),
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

/// Servo knows no scopes, so each is spelled with `:scope`.
#[test]
fn css_agrees_with_servo() {
    let parsed = std::cell::RefCell::new((String::new(), None));
    compare(&planners(), 1000, |list, scope, context, element| {
        let is_below = context.is_none_or(|context| element.ancestors().any(|it| it.id() == context.id()));
        let spelled = |member: &Complex| match (scope, context) {
            (Scope::Query | Scope::SelfNode | Scope::Document, _) => member.to_string(),
            _ if member.mentions_scope() => "unsupported!".to_owned(),
            (Scope::Within, Some(_)) => format!(":scope {member}"),
            (Scope::Subtree, Some(_)) => format!(":scope {member}, {}", member.starting_with(Simple::Scope)),
            (Scope::Bare, Some(_)) => format!(":scope > {member}"),
            (Scope::Bare, None) => member.starting_with(Simple::Keyword(":root")).to_string(),
            _ => member.to_string(),
        };
        let text = list.iter().map(spelled).collect::<Vec<_>>().join(", ");
        let mut parsed = parsed.borrow_mut();
        if parsed.0 != text {
            // scraper does not enable `of S`, and `:is()` would drop it silently.
            let selector = scraper::Selector::parse(&text).ok().filter(|_| !text.contains(" of "));
            *parsed = (text, selector);
        }
        let matches =
            parsed.1.as_ref()?.matches_with_scope(&element, context.filter(|_| scope != Scope::Document));
        Some(match scope {
            Scope::Query => matches && is_below,
            Scope::SelfNode => matches && context == Some(element),
            _ => matches,
        })
    });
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
