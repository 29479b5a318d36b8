//! The `css` dialect, against what Chromium selects.

use selpath::{Document, ErrorKind, Scope, XPathVersion};

use crate::support::{Page, css, html, oga};

#[test]
fn selectors_that_broke_other_translators() {
    let cases: Vec<serde_json::Value> =
        include_str!("../cases/css.jsonl").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(cases.len(), 41);
    for case in cases {
        let ids: Vec<_> = case["ids"].as_array().unwrap().iter().map(|id| id.as_str().unwrap()).collect();
        let translator = html().element_names(["html", "head", "body", "div", "b", "i"]);
        Page::html(case["html"].as_str().unwrap())
            .check(&translator, &[(case["selector"].as_str().unwrap(), &ids.join(" "))]);
    }
}

#[test]
fn syntax() {
    let page =
        Page::html("<p id=a class='md:w-2/5 -- 😀' t='A b'></p><p id=b t='a\"&#10;' class='\u{FFFD}'></p>");
    page.check(
        &html(),
        &[
            (r".md\:w-2\/5.--.\1F600", "a"),
            ("P/**/./**/--:/**/NOT( #b )", "a"),
            (r":n\6ft(*) , :\6e th-child(2)[t]", "b"),
            ("[t='a b' i]", "a"),
            ("[t='a b' s]", ""),
            ("[t=\"A \\\nb\"]", "a"),
            (r#"[t="a\"\a"]"#, "b"),
            (r".\0, .\d800, .\110000", "b"),
            (".\\", "b"),
            ("p:not([t='A b", "b"),
            ("p:is(#a, :nope, ::before, > p, [t=1, x], {)}, 'x', )", "a"),
            ("p:has(:is(:has(*)))", ""),
            (":is()", ""),
            ("p:is(:not(-->a)), #-->a, a-->b", ""),
            ("#a /* open", "a"),
        ],
    );
}

#[test]
fn of_type_without_a_name() {
    let page = Page::xml(
        "<r xmlns:rb='urn:rb'><a n='1' class='k'/><b n='2' class='k'/><rb:a n='3' class='k'/><a n='4' class='k'/></r>",
    );
    assert_eq!(css().translate(".k:first-of-type").unwrap_err().kind(), ErrorKind::NotExpressible);
    assert_eq!(css().translate("*|a:first-of-type").unwrap_err().kind(), ErrorKind::NotExpressible);
    for names in [["r", "a", "b", "rb:a"], ["{}r", "{}a", "{}b", "{urn:rb}a"]] {
        page.check(
            &css().element_names(names),
            &[(".k:first-of-type", "1 2 3"), ("*|a:last-of-type", "3 4")],
        );
    }
    page.check(
        &css(),
        &[
            ("a:not(:first-of-type)", "4"),
            (":is(a, b):last-of-type", "2 4"),
            (".k:nth-of-type(n)", "1 2 3 4"),
            (":hover:only-of-type", ""),
        ],
    );
    let in_2 = css().xpath(XPathVersion::V2);
    assert!(in_2.translate(".k:first-of-type").unwrap().contains("node-name("));
    assert_eq!(in_2.translate("a:first-of-type"), css().translate("a:first-of-type"));
}

#[test]
fn namespaces() {
    let page = Page::xml(
        "<r xmlns:p='urn:p' xml:lang='de'><a n='1' t='x'/><p:a n='2' p:t='y' t='z'/><a n='3' xmlns='urn:d'/></r>",
    );
    for translator in [css(), oga()] {
        let bound = translator.clone().namespace("q", "urn:p");
        page.check(
            &bound,
            &[
                ("a", "1"),
                ("q|a", "2"),
                ("*|a", "1 2 3"),
                ("[q|t]", "2"),
                ("[*|t^=y], [*|t=x]", "1 2"),
                ("[*|t$=z]", "2"),
                ("[|t=y]", ""),
            ],
        );
        page.check(
            &translator.clone().any_namespace(true),
            &[("a", "1 2 3"), ("|a", "1"), ("a:lang(de)", "1 2 3")],
        );
        page.check(
            &translator.namespace("", "urn:d"),
            &[("a", "3"), ("[n]", "3"), ("*|*:is([n])", "1 2 3"), ("*|*:is(*[n])", "3")],
        );
    }
    page.check(&css(), &[("[xml|lang=de]", "r")]);
}

#[test]
fn scopes() {
    let page = Page::xml("<r><a n='1'><a n='2'><b n='3'/><a n='4'><b n='5'/></a></a><b n='6'/></a></r>");
    let at_2 = |scope, selector| page.select_at("//a[@n=2]", &css().scope(scope), selector);
    assert_eq!(at_2(Scope::Query, "r b, r a"), "3 4 5");
    assert_eq!(at_2(Scope::Within, "a b, r a"), "5");
    assert_eq!(at_2(Scope::Subtree, "a b, a"), "2 3 4 5");
    assert_eq!(at_2(Scope::SelfNode, "r a, b"), "2");
    assert_eq!(at_2(Scope::Document, "a > b"), "3 5 6");
    assert_eq!(at_2(Scope::Bare, "b, a > b"), "3 5");
    let relative = [
        ("> b", "3"),
        ("& > a b", "5"),
        ("r :scope > b", "3"),
        ("b :scope > b", ""),
        (":scope", ""),
        (":scope + b", ""),
        ("+ b", "6"),
    ];
    page.check_at("//a[@n=2]", &css(), &relative);
    page.check_at("//a[@n=2]", &css(), &[(":is(:scope > b, :scope > a > b)", "3 5"), ("a:not(:scope)", "4")]);
    page.check(&css(), &[(":scope", "r"), ("& > a", "1"), ("> a", "1")]);
    assert_eq!(css().translate("b:not(:scope > b)").unwrap_err().kind(), ErrorKind::NotExpressible);
}

/// The expected nodes are parsel's.
#[test]
fn what_scrapers_rely_on() {
    let page = Page::html(
        "<p id=a title=t>one<b id=b title=u>two</b>three</p><p id=c title=''>four</p><p id=d></p>",
    );
    for translator in [html(), oga().document(Document::Html)] {
        page.check(
            &translator,
            &[
                ("p:contains('etw')", "a"),
                ("p:contains(four)", "c"),
                ("p[title!=t]", "c d"),
                ("p[title!='']", "a"),
                ("#a::text", "one three"),
                ("#a ::text", "one two three"),
                ("#a *::text", "one two three"),
                ("#a > ::text", "two"),
                ("::text", "one two three four"),
                ("#a::attr(TITLE)", "t"),
                ("#a ::attr('title')", "t u"),
                ("b::text, #c", "two c"),
            ],
        );
    }
}

#[test]
fn form_states() {
    let page = Page::html(
        "<form><fieldset id=f disabled><legend><input id=a></legend><select id=s><option id=o1></select></fieldset>\
         <select id=t required><option id=o2 disabled><option id=o3></select><select id=u><option id=o4 selected><option id=o5 selected></select>\
         <select id=v size=2px><option id=o6></select><input id=r1 type=radio name=r checked><input id=r2 type=RADIO name=r checked>\
         <button id=b1 type=button></button><button id=b2></button><input id=b3 type=submit required></form>\
         <input id=r3 type=radio name=r checked><progress id=p></progress>",
    );
    page.check(
        &html(),
        &[
            (":disabled", "f s o1 o2"),
            ("input:enabled", "a r1 r2 b3 r3"),
            (":checked", "o1 o3 o5 r2 r3"),
            (":default", "o4 o5 r1 r2 b2 r3"),
            (":required", "t"),
            ("select:optional", "s u v"),
            (":read-write", "a"),
            ("progress:indeterminate, [type=checkbox]:indeterminate", "p"),
        ],
    );
}

#[test]
fn other_html_states() {
    let page = Page::html(
        "<meta http-equiv=Content-Language content=fr><input id=a placeholder><input id=b placeholder=x value=' '>\
         <input id=c placeholder=x type=number value=1.><input id=d placeholder=x type=number value=-1E+3><textarea id=e placeholder=x></textarea>\
         <div id=f contenteditable lang=en-GB><b id=g contenteditable=false></b><svg id=h xml:lang=de><a id=i xlink:href=x type=A /></svg></div>\
         <a id=j href type=A lang=en_US></a><link id=k href><x-y id=l></x-y><details id=m open name=n></details><details id=n open name=n></details>",
    );
    page.check(
        &html(),
        &[
            (":placeholder-shown", "a c e"),
            ("div:read-write, div :read-write", "f"),
            ("div :read-only", "g"),
            (":lang(en)", "f g"),
            (":lang(de)", "h i"),
            ("link:lang(fr)", "k"),
            (":any-link", "i j"),
            ("[type=a]", "j"),
            ("[*|href]", "i j k"),
            (":not(:defined)", "l"),
            (":open", "m"),
            ("a:not(:hover, :visited, :-moz-focusring, :host(.x))", "i j"),
        ],
    );
}

#[test]
fn html_inside_an_annotation() {
    let page = Page::xml(
        "<math><annotation-xml encoding='Text/HTML'><section n='1'/></annotation-xml>\
         <annotation-xml encoding='MathML'><section n='2'/></annotation-xml></math>",
    );
    page.check(&html(), &[(":read-only", "1")]);
    assert!(!oga().document(Document::Html).translate(":read-only").unwrap().contains("annotation"));
}

#[test]
fn specificity() {
    let weights = |selector| {
        css().specificity(selector).unwrap().iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        weights("*, li, ul ol + li, h1 + *[rel=up], li.red.level, #x34y"),
        "0,0,0 0,0,1 0,0,3 0,1,1 0,2,1 1,0,0"
    );
    assert_eq!(
        weights("#s12:not(foo), .foo :is(.bar, #baz), :where(#a), :has(> a, .b)"),
        "1,0,1 1,1,0 0,0,0 0,1,0"
    );
    assert_eq!(
        weights(":nth-child(even of li, .item), a::before, a:after, :is(a, #b:nope), *|*"),
        "0,2,0 0,0,2 0,0,2 0,0,1 0,0,0"
    );
}

#[test]
fn a_stated_type_says_nothing_of_the_other_controls() {
    let page = Page::html("<form><input n=1><input n=2 type=submit><input n=3 type=submit></form>");
    page.check(&html(), &[("input[type=submit]:default", "2")]);
}
