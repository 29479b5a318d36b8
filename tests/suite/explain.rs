//! Why nothing matched.

use selpath::document::{Reader, Tree};
use selpath::evaluate::Evaluator;
use selpath::{Dialect, Translator, Warning};

const PAGE: &str = r#"<!doctype html><main id=Top><form><button class="btn btn-primary md:flex w-1/2 p-1.5" data-role=go>Go</button></form>
<form><input name=email></form><nav><ul class="nav nav-pills"><li><a href=/a> Home </a><li><a href=/b><i></i>x<br>Menu</a></ul></nav>
<table class="table wide"><tr><td>1</table><p id=api.get class="[&>b]:mt-2 2xl:grid">.</p><h2 class=title></h2><h3 class=title></h3></main>"#;
const FEED: &str =
    r#"<feed xmlns="urn:a" xmlns:dc="urn:dc"><entry><dc:creator/><a.b/><REF HREF="m"/></entry></feed>"#;

fn evaluator(tree: &Tree, dialect: Dialect) -> Evaluator<'_> {
    Evaluator::new(tree, &Translator::new().dialect(dialect))
}

/// Every fix has to find something.
fn explain(markup: &str, dialect: Dialect, selector: &str) -> Warning {
    let tree = Tree::parse(markup).unwrap();
    let why = evaluator(&tree, dialect).explain(selector).unwrap_or_else(|| panic!("{selector}"));
    assert!(why.fixes().iter().all(|fix| evaluator(&tree, dialect).finds(fix)), "{why:?}");
    why
}

fn check_fixes(markup: &str, dialect: Dialect, cases: &[(&str, &str)]) {
    let first_fix =
        |selector| explain(markup, dialect, selector).fixes().first().cloned().unwrap_or_default();
    let wrong: Vec<_> = cases
        .iter()
        .map(|&(typed, meant)| (typed, first_fix(typed), meant))
        .filter(|it| it.1 != it.2)
        .collect();
    assert_eq!(wrong, []);
}

#[test]
fn it_names_the_first_part_after_which_nothing_is_left() {
    for (dialect, selector, part, message) in [
        (Dialect::Css, "form .gone b", ".gone", "`form` finds 2, and `.gone` none below them"),
        (Dialect::Css, "aside p", "aside", "`aside` finds nothing"),
        (Dialect::Oga, "li a[rel]", "[rel]", "`li a` finds 2, and `[rel]` holds for none of them"),
        (Dialect::Css, "nav + p", "p", "`nav` finds 1, and `p` none right after it"),
        (Dialect::Css, "li::attr(rel)", "::attr(rel)", "`li` finds 2, and `::attr(rel)` none in them"),
        (Dialect::Jquery, "li:eq(7)", ":eq(7)", "`li` finds 2, and `:eq(7)` holds for none of them"),
        (Dialect::Xpath, "//form/p/b", "p", "`//form` finds 2, and `p` none directly below them"),
        (Dialect::Xpath, "(//li/a)[3]", "[3]", "`//li/a` finds 2, and `[3]` holds for none of them"),
        (Dialect::Xpath, "concat(//h2, //li/@id)", "@id", "`//li` finds 2, and `@id` none in them"),
    ] {
        let why = explain(PAGE, dialect, selector);
        assert_eq!((&selector[why.span()], why.message()), (part, message));
    }
}

#[test]
fn there_is_nothing_to_explain() {
    let tree = Tree::parse(PAGE).unwrap();
    for (dialect, selector) in [
        (Dialect::Css, "aside, li"),
        (Dialect::Xpath, "count(//aside)"),
        (Dialect::Xpath, "string(//h2)"),
        (Dialect::Nest, "web"),
    ] {
        assert_eq!(evaluator(&tree, dialect).explain(selector), None);
    }
}

#[test]
fn slips_in_css() {
    #[rustfmt::skip]
    check_fixes(PAGE, Dialect::Css, &[
        ("form .btn-primry", "form .btn-primary"), ("from buton", "form button"), ("#top li", "#Top li"),
        ("[data-rol=go]", "[data-role=go]"), ("[name=emial]", "[name=\"email\"]"), ("a::attr(herf)", "a::attr(href)"),
        ("form btn", "form .btn"), ("#btn", ".btn"), (".Top", "#Top"), ("form:has(.btn-primay)", "form:has(.btn-primary)"),
        ("btn btn-primary", ".btn.btn-primary"), ("button.btn btn-primary", "button.btn.btn-primary"), (".btn .btn-primary", ".btn.btn-primary"),
        ("form > btn md:flex w-1/2 p-1.5", r"form > .btn.md\:flex.w-1\/2.p-1\.5"), ("[&>b]:mt-2 2xl:grid", r".\[\&\>b\]\:mt-2.\32 xl\:grid"),
        ("nav nav-pills > li", ".nav.nav-pills > li"), ("table wide td", ".table.wide td"), ("#api.get", r"#api\.get"),
        ("table > tr > td", "table > tbody > tr > td"), ("nav > a", "nav a"), ("main > ul > a.x", ""), ("nav > .nav-pils > a", "nav > .nav-pills a"),
        ("h2.titel, h3.titel", "h2.title, h3.title"), ("li:frist-child", "li:first-child"),
        // None of these is a slip for what would match.
        ("main h1", ""), ("button:not(.btn)", ""), ("aside:frist-child", ""), (".x", ""),
    ]);
    #[rustfmt::skip]
    check_fixes(FEED, Dialect::Css, &[
        ("a.b", r"a\.b"), ("ref::attr(href)", "REF::attr(HREF)"), ("dc|creater", "dc|creator"), ("dc:creator", "dc|creator"), ("|entry", "entry"),
    ]);
}

#[test]
fn slips_in_xpath() {
    #[rustfmt::skip]
    check_fixes(PAGE, Dialect::Xpath, &[
        ("//from/buton", "//form/button"), ("//a/@herf", "//a/@href"), ("//*[@id=\"top\"]", "//*[@id=\"Top\"]"),
        ("//table/tr", "//table/tbody/tr"), ("//nav/a[1]", "//nav//a[1]"), ("/main", "//main"), ("main", ".//main"),
        ("//*[@class='btn']", "//*[has-class('btn')]"), ("//*[@class='btn w-1/2']", "//*[has-class('btn', 'w-1/2')]"),
        ("//*[contains(@class, 'btn-primry')]", "//*[contains(@class, 'btn-primary')]"), ("//*[@id='wide']", "//*[has-class('wide')]"),
        ("//*[contains(concat(' ', normalize-space(@class), ' '), ' wid ')]", "//*[contains(concat(' ', normalize-space(@class), ' '), ' wide ')]"),
        ("//a[text()='Home']", "//a[normalize-space()='Home']"), ("//a[contains(text(), 'Menu')]", "//a[text()[contains(., 'Menu')]]"),
        ("normalize-space(//buton)", "normalize-space(//button)"), ("//a[contians(., 'Home')]", "//a[contains(., 'Home')]"),
        ("//*[has-class('Top')]", "//*[@id='Top']"), ("//a[not(@href)]", ""), ("//aside[contians(., 'x')]", ""),
    ]);
}

#[test]
fn a_match_that_an_option_would_reach() {
    let page = "<!doctype html><li><noscript><img class=a></noscript><template><b></b><noscript><u></u></noscript></template>";
    for (markup, dialect, selector, options) in [
        (page, Dialect::Css, "img.a", &["noscript"][..]),
        (page, Dialect::Xpath, "//li//b", &["templates"]),
        (page, Dialect::Css, "u", &["noscript", "templates"]),
        (page, Dialect::Css, "noscript i", &[]),
        (FEED, Dialect::Xpath, "//entry/dc:creator", &["any-namespace"]),
        (PAGE, Dialect::Xpath, "ul.nav", &["dialect"]),
        (FEED, Dialect::Xpath, "//item", &[]),
    ] {
        let why = explain(markup, dialect, selector);
        assert_eq!(
            why.advice().unwrap().mentions().map(|it| it.name()).collect::<Vec<_>>(),
            options,
            "{selector}"
        );
    }
    let tree = Reader::new().templates(true).read(page.as_bytes()).unwrap();
    let css = evaluator(&tree, Dialect::Css);
    assert!(css.explain("u").unwrap().hint().unwrap().ends_with("`--noscript` reads that as elements"));
    assert!(
        css.explain_field(&css.select("li").unwrap(), "img").unwrap().hint().unwrap().contains("--noscript")
    );
}

#[test]
fn from_a_node_and_from_rows() {
    let tree = Tree::parse(PAGE).unwrap();
    let (css, xpath) = (evaluator(&tree, Dialect::Css), evaluator(&tree, Dialect::Xpath));
    let forms = css.select("form").unwrap();
    assert_eq!(css.explain_from(forms.first().unwrap(), "buton").unwrap().fixes(), ["button"]);
    assert!(css.explain_from(forms.iter().next_back().unwrap(), "buton").unwrap().fixes().is_empty());
    for (evaluator, rows, field, message, fix) in [
        (
            &css,
            "li",
            "a::attr(herf)",
            "`a` finds something in 2 rows, and `::attr(herf)` none in that",
            "a::attr(href)",
        ),
        (&css, "li", "li > i", "`li` finds something in 2 rows, and `i` none directly below that", "li i"),
        (&css, "a", "a::attr(href)", "`a` finds nothing in any of the 2 rows", "a:scope::attr(href)"),
        (&xpath, "nav", "a/@href", "`a` finds nothing in the row", ".//a/@href"),
        (&xpath, "a", "a/@href", "`a` finds nothing in any of the 2 rows", "self::a/@href"),
    ] {
        let why = evaluator.explain_field(&css.select(rows).unwrap(), field).unwrap();
        assert_eq!((why.message(), why.fixes()[0].as_str()), (message, fix));
    }
}

#[test]
fn any_text_is_explained_without_a_panic() {
    let tree = Tree::parse(PAGE).unwrap();
    let pieces = [
        "li", "é", ".btn", "#", " ", ">", "/", "[", "@id='é'", "]", ":scope", "::text", ",", "|", "\\", "(",
        "&",
    ];
    for dialect in [Dialect::Oga, Dialect::Css, Dialect::Xpath] {
        let evaluator = evaluator(&tree, dialect);
        let rows = tree.select("ul").unwrap();
        for number in (0..pieces.len().pow(4)).step_by(151) {
            let text: String =
                (0..4).map(|place| pieces[number / pieces.len().pow(place) % pieces.len()]).collect();
            for why in evaluator.explain(&text).into_iter().chain(evaluator.explain_field(&rows, &text)) {
                assert!(text.get(why.span()).is_some(), "{text}");
            }
        }
    }
}
