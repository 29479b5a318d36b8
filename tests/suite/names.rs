//! Names as real markup has them, in each kind of tree. The expected nodes are Chromium's.

#[cfg(feature = "cssselect")]
mod cssselect;

use selpath::{Document, ErrorKind};

use crate::support::page::Parser;
use crate::support::{Page, css, html, oga};

const MARKUP: &str = "<html n=0 xmlns=x><p n=1 @click=f wire:model=q :class=on *ngIf=ok xml:lang=de viewBox=1 xlink:href=u></p>\
    <o:p n=2 1a=1 -b.c-2=2></o:p><x-é n=3 é€=1></x-é>\
    <svg n=4 viewBox=2 xmlns=http://www.w3.org/2000/svg xmlns:xlink=x><a n=5 xlink:href=v xml:lang=fr /><linearGradient n=6 /></svg>";

#[test]
fn names_in_every_tree() {
    let cases = [
        (r"[\@click]", "1"),
        (r"body > :not([wire\:model])", "2 3 4"),
        (r"[\:class=on][\*ngIf^=o]", "1"),
        (r"[\31 a][-b\.c-2]", "2"),
        ("x-é[é€]", "3"),
        (r"O\:P", "2"),
        (r"[xml\:lang], [xlink\:href]", "1"),
        ("[*|lang], [x|href]", "5"),
        ("[x|lang], [*|click]", ""),
        ("[xmlns]", "0"),
        ("[viewBox]", "1 4"),
        ("[*|viewbox='2']", "4"),
        ("svg > a:any-link, lineargradient", "5 6"),
        ("h|a, h|p, s|p, s|svg", "1 4"),
        ("svg > :lang(fr)", "5"),
        (":not(:defined)", "3"),
        (r"p::attr(\@click)", "f"),
        (r"::attr(Wire\:Model)", "q"),
        (r"::attr('xlink:href')", "u v"),
        ("::attr( x|href )", "v"),
        ("::attr(*|href), p::attr(|n)", "1 v"),
        ("::attr(viewBox)", "1 2"),
    ];
    for (document, parser) in [
        (Document::Html5, Parser::Gumbo),
        (Document::Html5, Parser::Html5lib),
        (Document::Browser, Parser::Browser),
        (Document::Html, Parser::Libxml2),
    ] {
        let page = Page::parsed(MARKUP, parser);
        for translator in [css(), oga()] {
            let translator = translator
                .document(document)
                .namespace("x", "http://www.w3.org/1999/xlink")
                .namespace("h", "http://www.w3.org/1999/xhtml")
                .namespace("s", "http://www.w3.org/2000/svg");
            page.check(&translator, &cases);
            if document != Document::Browser {
                page.check(&translator, &[("|*, |p", ""), ("[*|xmlns]", "0 4"), ("[*|xlink]", "4")]);
            }
        }
    }
}

#[test]
fn forms_that_browsers_get_wrong_are_avoided() {
    let browser = css().document(Document::Browser);
    assert!(!browser.translate(r"|*, [|\@a]").unwrap().contains(r#"= """#));
    assert!(!browser.translate("[viewBox]::attr(refX)").unwrap().replace("@*", "").contains('@'));
    assert_eq!(browser.translate("[HREF]").unwrap(), "descendant::*[@href]");
    assert_eq!(browser.translate("[*|XMLNS]").unwrap_err().kind(), ErrorKind::NotExpressible);
}

#[test]
fn a_name_that_html5lib_may_respell_in_too_many_ways_is_refused() {
    let html5 = css().document(Document::Html5);
    assert!(html5.translate("[a€£¥§§😀]").is_ok() && html().translate("[a€£¥§©]").is_ok());
    assert_eq!(html5.translate("p [a€£¥§©]").unwrap_err().span(), 3..15);
    assert_eq!(html5.translate("a€£¥§©").unwrap_err().kind(), ErrorKind::NotExpressible);
}

#[test]
fn prefixed_attributes_in_xml() {
    let page = Page::xml("<r xmlns:rb='urn:rb'><a rb:id='1' id='2' Id='3'/></r>");
    page.check(&css(), &[("::attr(rb|id)", "1"), ("a::attr(id)", "2"), ("a::attr(Id)", "3")]);
    page.check(&css().namespace("android", "urn:rb"), &[("::attr(android|id)", "1")]);
}

/// The rules of the specification's grammar that go beyond CSS.
#[test]
fn ogas_grammar() {
    let page = Page::xml("<r xmlns:rb='urn:rb'><a k='x y'/><b/><c rb:k='z' l='x'/><d/><e/></r>");
    page.check(
        &oga(),
        &[
            ("r > :nth-child(2n+-1)", "a c e"),
            ("r > :nth-child(--2)", "b"),
            ("r > :nth-child( -+-3N--1 )", "a d"),
            ("r > :nth-child(n4)", "d e"),
            ("r > :nth-child(---n++2)", "a b"),
            ("r > :nth-child(--n)", "a b c d e"),
            ("r > :nth-child(---n)", "a b c d e"),
            ("r > :nth-child(-1n), :nth-child(+-1)", ""),
            ("[*]", "a c"),
            ("[ * = 'x' ]", "c"),
            ("[*~='y'], [*^='z']", "a c"),
            ("[**='z']", "c"),
            ("[rb|*]", "c"),
            ("[|*='z']", ""),
            ("[*|*='z']", "c"),
        ],
    );
    for selector in [":nth-child(2n+-1)", ":nth-child(--2)", ":nth-child(n4)", "[*]"] {
        assert_eq!(css().translate(selector).unwrap_err().kind(), ErrorKind::Syntax, "{selector}");
    }
    for meaningless in
        [":nth-child(2-3n)", ":nth-child(1)(2)", "[a='1'='2']", ":*", "a*|b", ":nth-child(2n+)"]
    {
        assert_eq!(oga().translate(meaningless).unwrap_err().kind(), ErrorKind::Syntax, "{meaningless}");
    }
}

#[test]
fn html5lib_may_respell_each_doubtful_character_or_not() {
    let names = ["a€£", "aU020AC£", "a€U000A3", "aU020ACU000A3"];
    let xpath = css().document(Document::Html5).translate("a€£").unwrap();
    assert!(names.iter().all(|name| xpath.contains(&format!("\"{name}\""))), "{xpath}");
}

#[test]
fn namespaces_in_html() {
    let text = "<p n=1 href=a></p><svg n=2><a n=3 xlink:href=b></a></svg><math n=4></math>";
    let xlink = html().namespace("x", "http://www.w3.org/1999/xlink");
    Page::html(text).check(&xlink, &[("[x|href]", "3"), ("[y|href!=a]:not(*)", "")]);
    let html5 = css().document(Document::Html5).namespace("s", "http://www.w3.org/2000/svg");
    Page::parsed(text, Parser::Gumbo).check(&html5, &[("s|*", "2 3"), ("|*", "")]);
    // The engine binds these, and a script can make an element in no namespace.
    let browser = css().document(Document::Browser);
    assert_eq!(browser.translate("s|lineargradient").unwrap(), "descendant::s:linearGradient");
    assert_eq!(browser.translate("|*").unwrap(), "descendant::*[not(namespace-uri())]");
}

#[test]
fn an_attribute_that_cannot_be_there_differs_from_any_text() {
    let translator = html().namespace("x", "urn:x");
    Page::html("<p k=a>").check(&translator, &[("p[x|k!=a]", "p"), ("p[x|k!='']", ""), ("p[x|k=a]", "")]);
}

#[test]
fn the_name_for_an_of_type_test_is_the_innermost() {
    let page = Page::xml("<r><a n='1'/><b n='2'/><a n='3'/></r>");
    page.check(&css(), &[("a:not(*:first-of-type)", "3"), ("r > *:is(b:first-of-type)", "2")]);
    let among = |count| format!(":is({}):first-of-type", vec!["a"; count].join(","));
    page.check(&css(), &[(&among(64), "1")]);
    assert_eq!(css().translate(&among(65)).unwrap_err().kind(), ErrorKind::NotExpressible);
}
