//! The library's `stylesheet`. tests/engines/stylesheets.py compares `Usage` with Chromium.

use selpath::Translator;
use selpath::document::Reader;
use selpath::stylesheet::{Stylesheet, Usage};

const PAGE: &str = "<!DOCTYPE html><html lang=en><div class='card x' id=main><h2>T</h2><div class=body><img>\
    <div class=card><b></b></div></div></div><ul><li class=a><li><li class=a></ul><input><details></details>";

/// The unused selectors, and the invalid ones.
pub fn judge(css: &str, page: &str) -> [Vec<String>; 2] {
    let sheet = Stylesheet::read(css.as_bytes()).unwrap();
    let usage = Usage::new(&sheet, &sheet.translator(&Translator::new()).unwrap());
    usage.add(&Reader::new().read(page.as_bytes()).unwrap());
    let text = |selector: &selpath::stylesheet::Selector| selector.text().to_owned();
    [usage.unused().map(text).collect(), usage.faults().map(|(it, _)| text(it)).collect()]
}

/// Each selector gets a rule of its own where `around` has `%`.
#[track_caller]
pub fn check(page: &str, around: &str, used: &[&str], unused: &[&str]) {
    let rules: String = used.iter().chain(unused).map(|selector| format!("{selector} {{}}")).collect();
    assert_eq!(judge(&around.replace('%', &rules), page), [unused, &[]]);
}

#[test]
fn states_may_be_either_way() {
    #[rustfmt::skip]
    check(PAGE, "%", &[
        "h2:hover", "h2:not(:hover)", "input:checked:not(:checked)", "input:invalid", "ul:has(:focus)",
        "ul:not(:has(:focus))", "h2:not(:not(:hover))", "h2:not(:is(:hover, p))", "details[OPEN]",
        "li:nth-child(3 of :not(:hover))", "li:not(:nth-child(n of .a:hover, li:focus))", "li:nth-child(2 of .a)",
        "h2:is(:-moz-loading)", "h2:where(:nope)", "h2:paused", "h2:is(:playing)", "h2:is(:lang(de, en))",
        "h2:is(:lang('en'))", "li:nth-child(1 of .a:paused)", "li:not(:nth-child(2 of :is(:not(.a):hover, .a)))", "h2:--elsewhere", "#main.card", ":root", "&", "b:empty", "h2:lang(en)",
    ], &[
        "p:hover", "h2:not(h2, :hover)", "h2:has(:focus)", "p[open]", "h2[id]", "li:nth-child(3 of .a)",
        "li:nth-child(1 of p:hover)", "li:not(:nth-child(n of li))", "h2:is(p:-moz-loading)", "h2:-webkit-any(p)",
        "h2:root", "h2:scope", "h2&", "h2:empty", "h2:last-child", "h2:only-child", "h2:lang(de)", ".CARD", "#MAIN",
        "ul .card", ".gone:hover",
    ]);
}

#[test]
fn a_pseudo_element_goes_by_its_element() {
    let used =
        ["h2::before", "h2:after", "::selection", "ul > ::marker", "h2::-webkit-scrollbar:first-child"];
    check(PAGE, "%", &used, &["p::before", "p:after", "h2 ::marker", "x-a::part(b)"]);
}

#[test]
fn what_cannot_be_judged_is_used() {
    let too_deep = format!("{}p{}", ":is(".repeat(40), ")".repeat(40));
    check(PAGE, "%", &[":host", ":HOST(.gone) .gone", ":host-context(p)", "::slotted(p)", &too_deep], &[]);
    check(PAGE, "@scope (:host) { % }", &[".gone"], &[]);
    check("<!DOCTYPE html><p dir=auto>a", "%", &["p:dir(rtl)"], &["b:dir(rtl)"]);
}

#[test]
fn quirks_mode_ignores_the_case_of_classes_and_ids() {
    check("<p class='a B' id='C d'>", "%", &[".A.b", r"#c\ D"], &["p:not(.A)", "#c", "[class~=b]"]);
}

#[test]
fn noscript_and_templates() {
    let page = "<!DOCTYPE html><p></p><noscript><img class=a></noscript>";
    check(page, "%", &["noscript > .a", "noscript:not(:has(img))"], &["p .a", "noscript .A"]);
    let page = "<!DOCTYPE html><ul></ul><p></p><template><li class=a><b></b></template>";
    let used = [
        "ul > .a:nth-child(5)",
        ".a:has(i):empty",
        "template:empty",
        "body:has(.a)",
        "li:not(ul .a)",
        "b:is(p b)",
    ];
    check(page, "%", &used, &["ol > .a", "ul > p", ".a:root", "b:is(p i)", "li:not(.a)"]);
    let nested = "<template><noscript><img class=a></noscript></template>";
    check(nested, "%", &[".A"], &[".b"]);
}

#[test]
fn scopes() {
    let used = ["h2", "> h2", ":scope", "&.x", "body :scope b", ".card", ":scope:not(:hover) img"];
    check(PAGE, "@scope (#main) { % }", &used, &["#main", "li", "> img", "body b", ":scope + ul", "> & b"]);
    check(PAGE, "@scope (#main) to (.body) { % }", &["h2"], &[".body", "img", "b"]);
    check(PAGE, "@scope (#main) to (h2, b) { % }", &[".body"], &["h2", "b"]);
    check(PAGE, "@scope (.card) to (.body) { % }", &["b"], &["img"]);
    check(PAGE, "@scope (#main) to (.body:hover) { % }", &["img"], &[]);
    check(PAGE, "@scope (#main) to (:scope) { % }", &[], &[":scope", "h2"]);
    check(PAGE, "@scope (.gone, p:hover) { % }", &[], &["h2"]);
    check(PAGE, "@scope { % }", &["h2", "> b"], &["p"]);
    check(PAGE, "@scope (#main) to (h2, img) { @scope (.body) { % } }", &["b"], &["img", "h2"]);
    check(PAGE, "@scope (ul) { @scope (.body) { % } }", &[], &["b"]);
    check(PAGE, "body { @scope (> .card) { % } }", &["h2"], &["li"]);
    check(PAGE, "html { @scope (> .card) { % } }", &[], &["h2"]);
    assert_eq!(judge("@scope (.body) { div, p { > b {} img {} } }", PAGE)[0], ["p", ":is(div, p) img"]);
}

#[test]
fn an_invalid_selector_voids_its_rule() {
    #[rustfmt::skip]
    let invalid = [
        "#1", "a:nope", "a::nope", "a::text", "a:contains(b)", "[a!=b]", "[*]", "> a", "a::before b", "x|a", "",
        ":not(:nope)",
    ];
    for selector in invalid {
        let css = format!("p, {selector} {{ q, #2 {{}} }} s {{}}");
        assert_eq!(judge(&css, PAGE), [["s"], [selector]]);
        let sheet = Stylesheet::read(css.as_bytes()).unwrap();
        let is_faulty: Vec<_> = sheet.selectors().map(|it| it.fault(&Translator::new()).is_some()).collect();
        assert_eq!(is_faulty[..2], [false, true], "{selector}");
    }
    assert_eq!(judge("@scope (a) to (#1) { p {} }", PAGE), [vec![], vec!["#1"]]);
}

#[test]
fn a_namespace_counts_only_at_the_start() {
    let is_taken =
        |before: &str| judge(&format!("{before} @namespace url(urn:x); h2 {{}}"), PAGE)[0] == ["h2"];
    for before in
        ["", "@charset 'utf-8'; @layer a; @import 'a';", "#1 { b {} }", "@unknown {}", "@namespace a 'b';"]
    {
        assert!(is_taken(before), "{before}");
    }
    for before in ["h2 {}", "@font-face {}", "@media print {}", "@layer {}", "@import 'a'; @layer a;"] {
        assert!(!is_taken(before), "{before}");
    }
    assert!(judge("#1 { @namespace url(urn:x); } h2 {}", PAGE)[0].is_empty());
    let feed = "<?xml version='1.0'?><feed xmlns='urn:f' xmlns:m='urn:m'><m:a/></feed>";
    check(feed, "@namespace x 'urn:m'; %", &["feed > a", "x|a"], &["x|feed", "|a", "A"]);
}

#[test]
fn custom_selectors() {
    let around = "@custom-selector :--on :hover, :-moz-loading; @custom-selector :--para p; %";
    check(PAGE, around, &["h2:--on"], &[":--para:--on"]);
    let sheet = Stylesheet::read(b"@namespace a 'x';\n@custom-selector :hover a;").unwrap();
    let problem = sheet.translator(&Translator::new()).unwrap_err();
    assert_eq!(problem.line(), Some(2));
    assert!(problem.to_string().ends_with("the name is built in (at line 2)"), "{problem}");
    let sheet = Stylesheet::read(b"@namespace a 'x';").unwrap();
    let translator = sheet.translator(&Translator::new().namespace("a", "own")).unwrap();
    assert!(translator.translate("a|*").unwrap().contains("own"));
}

#[test]
fn problems() {
    let sheet = Stylesheet::read(b"a { *zoom: 1 }\n.\xE9 {}\n@namespace 'x';\n@media print { b }").unwrap();
    let lines: Vec<_> = sheet.warnings().iter().map(|warning| warning.line()).collect();
    assert_eq!(lines, [Some(2), Some(3), Some(4)]);
    let zipped = Stylesheet::read(b"\x1F\x8B\x08\0").unwrap_err();
    assert!(zipped.line().is_none() && zipped.describe("a.css").starts_with("a.css"), "{zipped}");
}

#[test]
fn a_state_among_the_counted_siblings_can_move_the_position() {
    check(
        PAGE,
        "%",
        &["li.a:nth-child(2 of :hover):last-child", "li:first-child:not(:nth-child(1 of li:hover))"],
        &[],
    );
}

#[test]
fn nested_rules_among_declarations() {
    let sheet = ".card { color: red; p:hover { a: b } --x: { q {} }; h2 { a: b } &é {} &p {} }";
    assert_eq!(judge(sheet, PAGE), [&[".card p:hover"][..], &[":is(.card)é", ":is(.card)p"]]);
}

#[test]
fn a_sheet_is_css_whatever_the_translators_dialect() {
    check(PAGE, "%", &[r"[id='\6d ain']"], &["li:nth-child(-n)"]);
    // The first rule is valid, so the declaration comes too late.
    assert_eq!(judge(":nth-child(-n-1) {} @namespace a 'x'; a|b {}", PAGE)[1], ["a|b"]);
}

#[test]
fn an_escape_ends_before_a_nested_rule() {
    let page = r"<!DOCTYPE html><p class='a1 b\31'><i class=b></i></p>";
    for parent in [r".a\31", r".a\000031", r".a\31 ", r".b\\31", r".a\31/**/"] {
        for nested in [".b", "& .b", "&\n> i", "> i"] {
            assert_eq!(judge(&format!("{parent}{{{nested}{{}}}}"), page), [[""; 0]; 2], "{parent} {nested}");
        }
    }
    assert_eq!(judge(r".a\31{p{}}", page)[0], [r".a\31  p"]);
}

#[test]
fn a_default_namespace_does_not_hold_for_the_rule_around() {
    let page = "<!DOCTYPE html><p class=a><svg><path/></svg>";
    let svg = |rules| format!("@namespace url(http://www.w3.org/2000/svg); {rules}");
    check(page, &svg("@scope (*|body) { % }"), &["path", "& path", "> *|p"], &["p", "> path", ".a"]);
    check(page, &svg("@scope (*|body) to (> path) { % }"), &["path"], &["circle"]);
    let nested = |rules| judge(&svg(rules), page)[0].clone();
    assert_eq!(nested("*|p, *|body { path {} .a {} }"), [":is(*|p, *|body) .a"]);
    assert_eq!(nested(".a { *|p:not(&) {} }"), [".a"]);
}

#[test]
fn only_one_spelling_declares_a_charset() {
    for start in ["@charset 'iso-8859-1';", "@charset  \"iso-8859-1\";", "@charset \"iso-8859-1\" ;"] {
        let sheet = Stylesheet::read(format!("{start}.é {{}}").as_bytes()).unwrap();
        assert_eq!(sheet.selectors().next().unwrap().text(), ".é", "{start}");
        assert_eq!(sheet.warnings(), []);
    }
    // A browser reads this one in the page's encoding.
    let sheet = Stylesheet::read(b".\x93\xFA {} .gone {}").unwrap();
    let usage = Usage::new(&sheet, &Translator::new());
    usage.add(&Reader::new().read(b"<meta charset=shift_jis><p class=\x93\xFA>").unwrap());
    assert_eq!(usage.unused().map(|it| it.text()).collect::<Vec<_>>(), [".gone"]);
}

#[test]
fn a_comment_may_follow_a_colon() {
    let used = ["h2::/**/before", "h2:/**/:after", "h2:/**/before", "h2:/**/hover", "h2::/**/-moz-a"];
    check(PAGE, "%", &used, &["p::/**/before"]);
}

#[test]
fn a_language_range_as_any_browser_reads_it() {
    let page = "<!DOCTYPE html><html lang=en><p lang=zh-Hant-TW></p><b lang=de_CH></b><math lang=fr></math>";
    let used = ["p:lang(zh-TW)", "p:not(:lang(zh-TW))", r"p:lang(\*-TW)", "b:lang(de)", "math:lang(fr)"];
    check(page, "%", &used, &["p:lang(zh-CN)", "p:lang(en)", "p:not(:lang(zh))", "b:lang(it)"]);
}

/// A quadratic judge would take many minutes.
#[test]
fn many_rules_on_many_rows() {
    const ROWS: usize = 6000;
    let css: String = (0..ROWS).map(|n| format!(".row :is(.z{n}, .y{n}) {{}}")).collect();
    let row = |n| match n % 3 {
        0 => format!("<div class=row><p class=z{n}></p></div>"),
        1 => format!("<div class=row></div><p class=y{n}></p>"),
        _ => "<div class=row><p></p></div>".to_owned(),
    };
    let rows: String = (0..ROWS).map(row).collect();
    for start in ["<!DOCTYPE html>", "<script>go()</script><template><i></i></template>"] {
        assert_eq!(judge(&css, &format!("{start}{rows}"))[0].len(), ROWS / 3 * 2);
    }
}
