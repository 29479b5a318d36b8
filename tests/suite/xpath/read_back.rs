//! What selpath prints as XPath 1.0, it reads back, and that selects the same nodes.

use selpath::document::Tree;
use selpath::evaluate::Query;
use selpath::{Dialect, Document, Scope, Style, Translator};

use super::xpath;
use crate::limits::on_small_stack;
use crate::support::{css, html, oga};

#[test]
fn it_selects_what_chromium_did() {
    let mut compared = 0;
    for line in include_str!("../../cases/css.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let tree = Tree::parse(&format!("<!doctype html>{}", case["html"].as_str().unwrap())).unwrap();
        for (style, scope) in
            [(Style::Fast, Scope::Query), (Style::Plain, Scope::Query), (Style::Fast, Scope::Document)]
        {
            let translator = css().document(Document::Browser).style(style).scope(scope);
            let Ok(printed) = translator.translate(case["selector"].as_str().unwrap()) else { continue };
            for text in [xpath().translate(&printed).unwrap(), printed] {
                let found = Query::xpath(&text).unwrap().select(tree.root()).unwrap();
                let ids: Vec<_> = found.iter().filter_map(|node| node.attribute("id")).collect();
                assert_eq!(serde_json::json!(ids), case["ids"], "{text}");
                compared += 1;
            }
        }
    }
    assert!(compared > 200, "{compared}");
}

#[test]
fn the_deepest_and_longest_selectors_read_back() {
    let openings = [
        ":not(",
        "a > :is(b, ",
        ":not(c ~ d.k ",
        ":not(e, f + ",
        ":is(a, b:not(c) > ",
        ":nth-child(2 of a.k ",
    ];
    let mut selectors = openings.map(|it| format!("{}:checked{}", it.repeat(31), ")".repeat(31))).to_vec();
    selectors.extend(["a ", "a > ", "a + ", "a ~ b.k > ", ".k,"].map(|it| it.repeat(220) + "a"));
    let filter = Translator::new().dialect(Dialect::Filter);
    let nest = Translator::new().dialect(Dialect::Nest);
    let kql = Translator::new().dialect(Dialect::Kql);
    let mut cases: Vec<_> = [oga(), html(), css().document(Document::Browser), html().style(Style::Plain)]
        .into_iter()
        .flat_map(|translator| selectors.iter().map(move |it| (translator.clone(), it.clone())))
        .collect();
    cases.extend([
        (filter.clone(), format!("{}[a=b]{}", "NOT ([c=d] OR [e=f] AND ".repeat(32), ")".repeat(32))),
        (filter.clone(), format!("[a/=^{}$]", r"\d[a-c]x".repeat(300))),
        (filter, format!("[a?=${}.length > 1]", ".trim().toLowerCase()".repeat(12))),
        (nest, "a > b ".repeat(300)),
        (kql, "a > b + c ~ ".repeat(300) + "a"),
        (html(), format!("[a=\"{}\"]", "'\\\"".repeat(5000))),
    ]);
    let mut compared = 0;
    for (translator, selector) in cases {
        let Some(printed) = translator.translate(&selector).ok().filter(|it| it.len() <= 1 << 15) else {
            continue;
        };
        let again = on_small_stack(&xpath(), &printed);
        assert!(again.is_ok(), "{selector:.60}: {again:?}\n{printed:.300}");
        compared += 1;
    }
    assert!(compared > 30, "{compared}");
}
