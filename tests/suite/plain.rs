//! The plain style, patterns, and output that a step can follow. `random` evaluates the first two.

use selpath::{Dialect, Document, ErrorKind, Scope, Style, XPathVersion};

use crate::support::{Page, css, html, oga, snapshot, translations};

#[rustfmt::skip]
const SELECTORS: &[&str] = &[
    "nav a", "ul > li:first-of-type", ".row a", "a[href]", "#top > p", "h1, h2", "h1 + p", "h1 ~ p b", "li:nth-child(2)",
    "ul li:last-child", "li:first-child:last-of-type > a", "p:has(a[href])", "p:not(div p, h1 ~ p)", "div div p", "a::attr(href)",
    "p ::text", "[type=text]", ":root > body",
];

#[test]
fn the_plain_style() {
    let plain = html().style(Style::Plain);
    let scopes = [Scope::Query, Scope::Within, Scope::Document, Scope::Subtree];
    let each = scopes.map(|scope| {
        format!("# {scope:?}\n{}", translations(&plain.clone().scope(scope), SELECTORS.iter().copied()))
    });
    let others = [(Dialect::Nest, "a + .b"), (Dialect::Kql, "a b > c"), (Dialect::Filter, "a=b")].map(
        |(dialect, selector)| {
            translations(&css().dialect(dialect).style(Style::Plain).scope(Scope::Document), [selector])
        },
    );
    snapshot("plain", &(each.concat() + &others.concat()));
    assert_eq!(oga().style(Style::Plain).translate(".a b"), oga().translate(".a b"));
    assert_eq!(plain.document(Document::Browser).translate("p[id]").unwrap(), ".//p[@id]");
}

#[test]
fn patterns() {
    let lines = SELECTORS
        .iter()
        .chain(&[":hover"])
        .map(|selector| format!("{selector}\n    {}\n", html().pattern(selector).unwrap()));
    snapshot("patterns", &lines.collect::<String>());
    for translator in [css(), oga(), css().xpath(XPathVersion::V2).scope(Scope::Document)] {
        for selector in ["> a", "+ a", ":scope > a", "a:not(&)", "a::before"] {
            assert_eq!(
                translator.pattern(selector).unwrap_err().kind(),
                ErrorKind::NotExpressible,
                "{selector}"
            );
        }
    }
    assert_eq!(css().scope(Scope::SelfNode).pattern("p ::text"), css().pattern("p ::text"));
    assert_eq!(oga().pattern("a:nth(2)").unwrap_err().kind(), ErrorKind::NotExpressible);
    assert_eq!(css().pattern("a::attr(b), a::attr(p|b)").unwrap(), "a/@b[not(namespace-uri())] | a/@p:b");
    assert_eq!(
        css().pattern("a b ~ c + d e").unwrap(),
        "e[ancestor::d[preceding-sibling::*[1]/self::c/preceding-sibling::b[1]]/ancestor::a]"
    );
    let long = (0..200).map(|n| format!("e{n}")).collect::<Vec<_>>();
    assert_eq!(css().pattern(&long.join(",")).unwrap(), long.join(" | "));
    assert_eq!(
        css().dialect(Dialect::Nest).pattern("a > b").unwrap(),
        r#"*[@name = "b" and parent::*[@name = "a"]]"#
    );
}

#[test]
fn a_step_can_be_appended() {
    let page = Page::xml("<r><a name='a' k='1'><b name='b' k='2'/></a><c name='c' k='3'/></r>");
    let browser = css().document(Document::Browser).scope(Scope::Within);
    for translator in
        [css(), css().style(Style::Plain), browser.clone(), css().dialect(Dialect::Nest).scope(Scope::Within)]
    {
        let xpath = translator.translate("a > b, c").unwrap();
        assert_eq!(page.evaluate_at("/", &format!("{xpath}/@k")), ["2", "3"], "{xpath}");
    }
    assert!(css().xpath(XPathVersion::V2).translate("a:not(:scope > a)").unwrap().starts_with("(for "));
    // Chromium would give the next step duplicates after the first of these.
    let browser = browser.style(Style::Plain);
    assert_eq!(browser.translate("ul > li, p, b").unwrap(), "(.//ul/li | .//p | .//b)[true()]");
    assert_eq!(browser.translate("p, ul > li, b").unwrap(), "(.//p | .//ul/li | .//b)");
    assert_eq!(browser.document(Document::Html).translate("ul > li, p").unwrap(), "(.//ul/li | .//p)");
}
