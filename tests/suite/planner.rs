//! Plans that depend on HTML's own names, which random trees do not reach.
//! The expected elements are Servo's.

use scraper::{Html, Selector};
use selpath::{Document, Scope, Translator};

use crate::support::{Page, by_servo, css, snapshot, translations};

#[rustfmt::skip]
const SELECTORS: &[&str] = &[
    "tr td a", ".row a", ".rare a", "tr.row span", "#top a", "#top > tbody > tr > td", "tr:nth-child(odd)", "td:nth-child(2)",
    "td:nth-child(odd) a", "td ~ td", ".rare ~ tr", "tr + .rare", "li a", "ul .k", "nav li:last-child", "a, span, li, .k",
    ".row", ".row td > a", ".rare > td span", "[id=top] a", "tr .k", ":root > body", "section > p, p + section",
];

#[test]
fn plans_select_what_servo_selects() {
    let row = |n| {
        let class = if n % 10 == 7 { "row rare" } else { "row" };
        format!("<tr n=r{n} class='{class}'><td n=c{n}><a n=a{n}></a><td n=d{n}><span n=s{n}></span>")
    };
    let text = format!(
        "<!doctype html><a n=out></a><nav><ul><li n=l1><a n=x class=k></a><li n=l2></ul></nav>\
         <p n=p1></p><section n=e><p n=p2></p></section><table id=top>{}</table>",
        (0..24).map(row).collect::<String>()
    );
    let (html, page) = (Html::parse_document(&text), Page::html(&text));
    for (path, context) in
        [("/*", "html"), ("//tbody", "tbody"), ("//tr[8]", ".rare"), ("//tr[8]/td[1]", ".rare td")]
    {
        let context = html.select(&Selector::parse(context).unwrap()).next().unwrap();
        for selector in SELECTORS {
            let members = selector.split(',').map(|member| format!(":scope {member}"));
            for (scope, spelled) in [
                (Scope::Query, (*selector).to_owned()),
                (Scope::Within, members.collect::<Vec<_>>().join(",")),
            ] {
                let expected = by_servo(context, &spelled);
                let (html, browser) = (css().document(Document::Html), css().document(Document::Browser));
                for translator in [html.clone().large_context(true), html, browser] {
                    let xpath = translator.scope(scope).translate(selector).unwrap();
                    assert_eq!(page.evaluate_at(path, &xpath), expected, "{selector} at {path}: {xpath}");
                }
            }
        }
    }
}

/// A rule of docs/architecture.md: its mark in the XPath, selectors that get it, and ones that do not.
type Rule<'r> = (&'r str, &'r Translator, &'r str, &'r [&'r str], &'r [&'r str]);

#[test]
fn each_rule_is_chosen_where_it_pays() {
    let (html, browser) = (css().document(Document::Html), css().document(Document::Browser));
    let (subtree, within) = (html.clone().scope(Scope::Subtree), html.clone().scope(Scope::Within));
    let (item, xml) = (subtree.clone().small_context(true), css());
    let large = html.clone().large_context(true);
    let prefixed = browser.clone().namespace("p", "urn:x");
    let whole = browser.clone().scope(Scope::Document);
    #[rustfmt::skip]
    let rules: &[Rule<'_>] = &[
        ("test for the ancestor", &html, "[ancestor::", &["div a", "tr td a", "* a", "div .k", "main .k", ".k b.k", "div.k b[title]", "p #i", "ul div a"],
            &["li a", "section a", "div.k a", "ul .k", "div.k .l", "p.k b.l", "#i b.k"]),
        ("test for the ancestor", &subtree, "[ancestor::", &["ul div a"], &["div.k div a"]),
        ("test for the ancestor", &whole, "[ancestor::", &["div p", "span b", ".k p", "div .k"], &["li p", "ul .k", "div.k span", "main p"]),
        ("guarded pivot", &subtree, "not(parent::*)", &["div a", "div > p div a"], &["li a", "div > a", ".k > a", "p + div a", "p + a"]),
        ("guarded pivot", &within, "[not(parent::*)][not(self::div)]", &["div a", "p + div a"], &["p + a", "li a"]),
        ("guarded pivot", &subtree, "not(self::div)", &[], &["div a"]),
        ("guarded pivot", &item, "parent::*", &[], &["div a", ".k a"]),
        ("test for the sibling", &within, "preceding-sibling", &["p + a", "td ~ td", "p + :nth-child(odd)"], &["td ~ th", "td.k ~ td", "nav > p ~ a"]),
        ("test for the parents", &browser, "[parent::li/parent::ul]", &["ul > li > p"], &["ul > li > p.k", "ul > li > *", "ul > li > h2", "ul > li p", "ul > li > p:first-child"]),
        ("test for the parents", &html, "parent::", &[".k > a"], &["li > a", ".k > .l", "#i > a"]),
        ("test for the parents", &whole, "parent::", &[], &["ul > li > p", "ul > li"]),
        ("nearest match", &html, "[1]/ancestor::", &["tr td a"], &["tr > td a"]),
        ("test on the attribute", &html, "[@class[", &[".k", "tr.k", "nav > .k"], &[]),
        ("test on the attribute", &html, "[@id[", &["#i", "#i > p"], &["a#i"]),
        ("test on the attribute", &html, "[@title[", &["[title=x]", "a[TITLE^=x]"], &["[title]", "a[title=x]", "[title!=x]", "[title=x i]", "[*|title=x]"]),
        ("test on the attribute", &browser, "string()", &[], &[".k", "[title=x]"]),
        ("test for the ancestor", &html.clone().scope(Scope::Document).small_context(true), "[ancestor::", &["div a", "div span .k"], &["tr td a", "main .k", "nav div .k"]),
        ("test for the ancestor", &large, "[ancestor::", &[".k a", "li a", ".k .l", "nav h3 > a", "#i li a"], &["#i a", ":root a", ".k > a"]),
        ("parents of the candidates", &html, "/..", &[], &["tr:nth-child(odd)", "p ~ b", "#i", ".k"]),
        ("stop at the sibling", &html, "/li[not(following-sibling::*[2])]", &["ul > li:nth-last-child(-n+2)"], &["ul > li:nth-last-child(2)"]),
        ("shared scan", &html, " or ", &[".k, .l", "div .k, [a]"], &["a, span", "#i, #j", ".k::text, .l::text", "li .k, .l"]),
        ("shared scan", &within, " or @", &["[a], [b]"], &["div [a], [b]"]),
        ("cheap tests first", &xml, "[@d][@c = \"x\"][@b[starts-with(string(), \"x\")]][not(@e)][a[1]]", &["p:has(> a):not([e])[b^=x][d][c=x]"], &[]),
        ("cheap tests first", &xml, "[not(parent::*)][..][@id = \"j\"][@b", &["p#i[b^=x]:root#j"], &[]),
        ("cheap tests first", &html, "[@type = \"a\" or translate(", &["input[type=a]"], &["input[type=a i]"]),
        ("the root is a child", &html, "descendant", &["p"], &[":root", ":root > body"]),
        ("position on the child axis", &html, "position()", &["tr:nth-child(odd)", "tr:nth-child(odd) a"], &["td:nth-child(odd)", "tr:last-child", "#i:nth-child(odd)"]),
        ("position on the child axis", &browser, "position() =", &["li:last-child"], &["td:last-child"]),
        ("stop at the sibling", &html, "count(", &["td:nth-child(odd)"], &["td:nth-last-child(3)"]),
        ("stop at the sibling", &browser, "count(", &["td:nth-last-child(3)"], &[]),
        ("parents of the candidates", &browser, "/..", &["div:first-child", ".k:first-child"], &[":first-child"]),
        ("parents of the candidates", &subtree, "self::node()", &[], &["nav :nth-child(odd)"]),
        ("first sibling only", &html, "[1]/following-sibling::b", &["nav > p ~ b", "nav p ~ b", "i ~ p ~ b"], &["nav > td ~ b", "nav > p + b"]),
        ("no sibling walks in a test", &browser, "preceding-sibling", &[], &["p + b", "p ~ p"]),
        ("shared scan", &browser, " or ", &["nav, a"], &["div, span"]),
        ("plain names", &browser, "local-name()", &["li a", "li > svg", "li > *|a", "a > nav"], &["li > a", "nav > ul > li > a", "a + p"]),
        ("plain names", &prefixed, "local-name()", &["li > a"], &[]),
        ("plain names", &xml, "local-name()", &[], &["li > a"]),
        ("position on the child axis", &html, "position() mod 2 = 1 and position()", &["tr:nth-child(odd):nth-child(-n+9)", "tr:nth-child(odd):nth-child(n+4)"], &[]),
        ("position on the child axis", &html, "tr[position() mod", &["tr:first-child:nth-of-type(odd)", "tr:nth-of-type(odd):first-child"], &["tr:nth-child(odd):nth-of-type(odd)"]),
        ("position on the child axis", &html, "position()", &["p + tr:nth-child(odd)", "nav p + tr:nth-child(odd)"], &["tr:nth-child(-n+3)", "tr:nth-child(n+3)"]),
        ("first sibling only", &html, "p[1]", &["div > p ~ b", "div p ~ b"], &["div + p ~ b"]),
        ("position on the child axis", &html, "position()", &["tr:nth-child(-n+9):nth-child(odd)"], &["a:not(:nth-child(2))", "a:nth-child(2):nth-child(-n+3)"]),
        ("shared scan", &browser, " or ", &[], &["#i, #j", ":root, .k"]),
        ("the scope element", &browser, "descendant-or-self", &[], &[":scope > a"]),
    ];
    let mut faults = Vec::new();
    for (rule, translator, mark, chosen, not_chosen) in rules {
        for selector in chosen.iter().chain(*not_chosen) {
            let xpath = translator.translate(selector).unwrap();
            if xpath.contains(mark) != chosen.contains(selector) {
                faults.push(format!("{rule}, {mark}: {selector} is {xpath}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The spelling is no promise. The snapshot shows what a change to the planner does.
#[test]
fn plans() {
    snapshot("plans_libxml2", &translations(&css().document(Document::Html), SELECTORS.iter().copied()));
    snapshot("plans_chromium", &translations(&css().document(Document::Browser), SELECTORS.iter().copied()));
}
