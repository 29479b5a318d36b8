//! `Translator::cssselect`. The expected nodes are those of cssselect 1.6 in lxml, and
//! bindings/python/tests compares with it directly.

use selpath::{Cssselect, Document, ErrorKind, Scope, Style, Translator};

use crate::support::page::Parser;
use crate::support::{Page, css, html, oga};

const XML: &str = "<r xmlns:p='urn:p' xml:lang='en_US'><a n='1' id='1' p:k='v' K='w'>One</a><p:a n='2' id='-2x'/>\
    <b n='3'><é n='4' xmlns='urn:d'/><p:é n='5'/><p:_a.b-1 n='6'/></b><c n='7' xml:lang='*'/></r>";

fn generic() -> Translator {
    css().cssselect(Cssselect::new())
}

fn for_html() -> Translator {
    html().cssselect(Cssselect::new())
}

#[test]
fn reads_what_a_browser_rejects() {
    let cases = [
        ("#1", "1"),
        ("#-2x, a#1", "1 2"),
        (":MATCHES(b, c)", "3 7"),
        ("r > :first_child, r > :nth_last_child(1)", "1 7"),
        ("r > :nth-child(2 N)", "2 7"),
        ("r > :nth-child(+ 2)", "2"),
        ("r > :nth-child(2/* 1 */\\6e\u{A0})", "2 7"),
        ("r > :nth-child(n3)", "3 7"),
        ("r > :nth-child(+ n 3)", "3 7"),
        ("r > :nth-child(- n + 2)", "1 2"),
        (":has(:has(é))", "r"),
    ];
    Page::xml(XML).check(&generic(), &cases);
    for (selector, _) in cases {
        assert_eq!(css().translate(selector).unwrap_err().kind(), ErrorKind::Syntax, "{selector}");
    }
    assert!(oga().cssselect(Cssselect::new()).translate("#1").is_err());
    assert!(css().translate("a, #1").unwrap_err().fixes() == [r"a, #\31 "]);
}

#[test]
fn names_are_as_written() {
    let cases = [
        (r"p\:a", "2"),
        (r"[p\:k=v]", "1"),
        ("|a", "1"),
        ("b > |*", "4 5 6"),
        ("*|a", "1 2"),
        ("é", "4"),
        ("p|é", "5"),
        (r"\31|a, p|\31, p|a\+", ""),
        (r"::attr(p\:k), ::attr(id)", "1 v -2x"),
        ("::attr(K)", "w"),
    ];
    let page = Page::xml(XML);
    let sorted =
        |labels: &str| labels.split(' ').map(str::to_owned).collect::<std::collections::BTreeSet<_>>();
    for translator in [generic(), for_html()] {
        for (selector, expected) in cases {
            assert_eq!(sorted(&page.select_at("/", &translator, selector)), sorted(expected), "{selector}");
            assert_eq!(translator.translate_with_warnings(selector).unwrap().warnings(), []);
        }
        assert_eq!(translator.translate("p|_a\\.b-1").unwrap(), "descendant::p:_a.b-1");
        assert!(translator.translate("p|\\31").unwrap().contains(r#"name() = "p:1""#));
        assert!(translator.translate("é|a").unwrap().contains(r#"name() = "é:a""#));
        let listed = translator.element_names(["{urn:p}a", "{}a"]);
        page.check(&listed, &[("r > :first-of-type", "1 2")]);
    }
    page.check(&generic(), &[("A, [k], a::attr(ID)", "")]);
    page.check(&for_html(), &[("A", "1"), ("a::attr(ID)", "1")]);
}

#[test]
fn options_about_namespaces_come_first() {
    let page = Page::xml(XML);
    page.check(&generic().any_namespace(true), &[("a", "1 2")]);
    page.check(&generic().namespace("q", "urn:p"), &[("q|a", "2")]);
    let dom = Page::parsed("<svg><a n=1 /></svg>", Parser::Gumbo);
    dom.check(&for_html().document(Document::Html5), &[("a", "1")]);
}

#[test]
fn a_prefix_in_html_is_part_of_the_name() {
    let selector = r"use[xlink\:href]";
    Page::html("<svg><use n=1 xlink:href=a /></svg>").check(&for_html(), &[(selector, "1")]);
    assert_eq!(for_html().translate_with_warnings(selector).unwrap().warnings(), []);
}

#[test]
fn states_of_html() {
    let page = Page::xml(
        "<r xmlns='http://www.w3.org/1999/xhtml'><a n='1' href=''/><input n='2' type='radio' checked=''/>\
        <INPUT xmlns='' n='3' type='RADIO' disabled=''/></r>",
    );
    page.check(&generic(), &[(":link, :checked, :enabled, :disabled", "")]);
    assert_eq!(generic().translate(":required").unwrap_err().kind(), ErrorKind::NotExpressible);
    page.check(&for_html(), &[(":link, :checked", "1 2"), ("[TYPE=radio]", "2 3"), ("INPUT", "")]);
    let xhtml = html().cssselect(Cssselect::new().xhtml(true));
    page.check(
        &xhtml,
        &[
            (":enabled", "2"),
            ("[type=radio]", "2"),
            ("INPUT", "3"),
            ("[TYPE]", ""),
            ("INPUT:disabled, [TYPE]", ""),
        ],
    );
}

#[test]
fn text_and_languages() {
    let page = Page::xml(XML);
    page.check(&generic(), &[("a:contains(oNE)", ""), ("a:is(:lang('EN_us'))", "1"), (":lang('*')", "7")]);
    page.check(&css().cssselect(Cssselect::new().lxml(true)), &[("a:contains(oNE)", "1")]);
}

#[test]
fn errors_are_of_the_class_that_cssselect_raises() {
    for selector in
        [":frist-child", ":nth-child(x)", ":nth-child(2 1n2n)", ":nth-child(xn)", ":contains()", "::attr(1)"]
    {
        assert_eq!(
            generic().translate(selector).unwrap_err().kind(),
            ErrorKind::NotExpressible,
            "{selector}"
        );
        assert_eq!(css().translate(selector).unwrap_err().kind(), ErrorKind::Syntax, "{selector}");
    }
    assert_eq!(generic().translate(":frist-child").unwrap_err().hint(), Some("did you mean `:first-child`?"));
    for selector in ["a >", ":contains(a.b)", ":nth-child(!)", "#"] {
        assert_eq!(generic().translate(selector).unwrap_err().kind(), ErrorKind::Syntax, "{selector}");
    }
}

#[test]
fn the_plain_style_is_one_path_for_each_member() {
    let translator = for_html().scope(Scope::Subtree).style(Style::Plain);
    assert_eq!(
        translator.translate("div a#b, :scope > p, :root").unwrap(),
        r#"(descendant-or-self::div/descendant::a[@id = "b"] | descendant-or-self::*[1]/p | descendant-or-self::*[not(parent::*)])"#
    );
}

#[test]
fn text_and_attributes_below_an_element_are_a_step_from_it() {
    let page = Page::xml("<r><p n='1'>a<b n='2'>b</b></p><i n='3'>c</i></r>");
    let subtree = generic().scope(Scope::Subtree);
    page.check(&subtree, &[("p ::text", "a b"), ("p *::attr(n)", "1 2"), ("p *", "2")]);
    assert_eq!(subtree.translate("p ::text").unwrap(), "descendant-or-self::p/descendant::text()");
    assert_eq!(subtree.translate("p ::attr(n)").unwrap(), "descendant-or-self::p/descendant-or-self::*/@n");
    page.check_at("//p", &generic(), &[("r ::text", "a b"), ("r ::attr(n)", "2")]);
}

#[test]
fn text_below_an_ancestor_of_the_context_node() {
    let page = Page::xml("<r>a<p>b<i>c</i></p>d</r>");
    page.check_at("//p", &generic(), &[("r ::text", "b c")]);
    page.check_at("//p", &generic().scope(Scope::Subtree), &[("r ::text", ""), ("p ::text", "b c")]);
    Page::xml("<r k='1'><p k='2'><i k='3'/></p></r>")
        .check(&css(), &[("r > p ::attr(k)", "2 3"), ("r > p > i ::attr(k)", "3")]);
    // parsel's callers append to this.
    let xpath = generic().scope(Scope::Subtree).style(Style::Plain).translate("p ::text").unwrap();
    assert_eq!(xpath, "descendant-or-self::p/descendant::text()");
}
