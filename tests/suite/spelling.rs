//! What evaluation with sxd-xpath cannot show: tests that fold away, and forms that one engine gets
//! wrong. tests/engines runs the latter in those engines.

use selpath::{Document, Scope, Translator, XPathVersion};

use crate::support::{css, html, oga};

#[track_caller]
fn assert_spelled_alike(translator: &Translator, pairs: &[(&str, &str)]) {
    for (longer, shorter) in pairs {
        assert_eq!(translator.translate(longer).unwrap(), translator.translate(shorter).unwrap(), "{longer}");
    }
}

#[test]
fn what_changes_nothing_is_left_out() {
    let many = "[a],".repeat(200) + "*";
    let (any_of_many, none_of_many) = (format!("p:is({many})"), format!("p:not({many})"));
    assert_spelled_alike(
        &html(),
        &[
            ("p:is(a, *)", "p"),
            ("p:not(:hover)", "p"),
            ("p:not(*)", ":hover"),
            ("p:not(:not(:has(b)))", "p:has(b)"),
            ("p:nth-child(n)", "p"),
            ("p:nth-child(2):nth-child(n)", "p:nth-child(2)"),
            ("p:nth-child(2):nth-child(0)", ":hover"),
            ("li[type='1']", "li[type='1' s]"),
            ("div:link", ":hover"),
            ("area:link", "area[href]"),
            (&any_of_many, "p"),
            (&none_of_many, ":hover"),
        ][..],
    );
    let browser = css().document(Document::Browser);
    assert_spelled_alike(&browser, &[("div:link", ":hover")]);
    // These names are HTML's wherever they stand.
    assert!(!browser.translate("div[type=a]").unwrap().contains("namespace-uri"));
    assert!(!html().translate("input[type=a]").unwrap().contains("svg"));
}

#[test]
fn forms_that_an_engine_gets_wrong_are_avoided() {
    let browser = css().document(Document::Browser);
    let within = css().scope(Scope::Within);
    #[rustfmt::skip]
    let cases = [
        ("The JDK fails on a negated remainder in a union.", css(), "a:not(:nth-child(odd)), b", "mod 2 != 1"),
        ("The JDK fails on a union before `and`.", html(), ":not([*|href][a])", "@href or "),
        ("The JDK's XSLT does not compile `(.)[…]`.", within.clone(), "div a", "(. | .)["),
        ("A fragment is no `node()`.", within.clone().document(Document::Html), "div a", "(.)["),
        ("The JDK takes the context node for its own descendant.", within.document(Document::Browser), "div p", "[not(self::div)])/descendant::p"),
        ("Chromium repeats nodes after a union of children.", css(), "nav > a b", ")[true()]/descendant::b"),
        ("Browsers count an emoji twice.", browser, "[a$='x😀']", "string-length(\"x😀\")"),
        ("libxml2 2.9 takes only ASCII after a leading slash.", css().scope(Scope::Document), "é:root", "/child::é"),
    ];
    for (reason, translator, selector, form) in cases {
        let xpath = translator.translate(selector).unwrap();
        assert!(xpath.contains(form), "{reason} {xpath}");
    }
}

/// libxml2 recurses for each operand of a chain.
#[test]
fn a_long_list_is_grouped() {
    let list = (0..1000).map(|n| format!("e{n}")).collect::<Vec<_>>().join(",");
    let xpath = oga().translate(&list).unwrap();
    assert!(xpath.split(['(', ')']).all(|chain| chain.matches('|').count() < 100), "{xpath}");
}

#[test]
fn a_binding_is_grouped_among_other_expressions() {
    let xpath = css().xpath(XPathVersion::V2).translate(":not(:first-of-type, :last-of-type)").unwrap();
    assert!(xpath.contains("for ") && !xpath.contains("or for "), "{xpath}");
}

#[test]
fn the_front_door_speaks_ogas_dialect() {
    assert_eq!(selpath::css_to_xpath("ul > li[title]").unwrap(), "descendant::ul/li[@title]");
    assert_eq!(selpath::css_to_xpath("[xml|lang]").unwrap(), "descendant::*[@xml:lang]");
}
