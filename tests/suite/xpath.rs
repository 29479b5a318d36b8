//! XPath as a language to read: how it is printed again, its errors, warnings and limits.

#[cfg(feature = "documents")]
mod read_back;
#[cfg(feature = "documents")]
mod running;

use selpath::{Dialect, Document, ErrorKind, Scope, Style, Tool, Translator};

use crate::limits::on_small_stack;
use crate::support::{Page, snapshot};

pub fn xpath() -> Translator {
    Translator::new().dialect(Dialect::Xpath)
}

#[test]
fn it_stays_as_it_was_written_whatever_the_options() {
    let translators = [
        xpath(),
        xpath().tool(Tool::Java).style(Style::Short),
        xpath().document(Document::Browser).scope(Scope::Document).style(Style::Plain),
        xpath().any_namespace(true).namespace("", "u"),
    ];
    for text in [
        "//a",
        "/",
        ".",
        "./a/../b//c",
        "/html/body/*[2]/@id",
        "descendant::a[b and c][last()]",
        "(//a | //b)[1]/text()",
        "not(not(a))",
        "a[true() and 2]",
        "a[true()][false()]",
        "div div div mod mod * *",
        "-(1 - 2) - (3 - 4.50) + .5 * 1000000000000000000000",
        r#"concat(a, '"', "'", $v, 5)"#,
        r#"id("a")[2]/processing-instruction("b")/preceding::comment()"#,
        r#"p:a/p:*/@xml:b[contains(concat(" ", normalize-space(.), " "), " k ")]"#,
        "größe/名前",
    ] {
        // A browser is not told what `xml` is.
        for translator in translators.iter().take(if text.contains("xml:") { 2 } else { 4 }) {
            assert_eq!(translator.translate(text).unwrap(), text);
        }
    }
}

#[test]
fn what_is_spelled_otherwise_selects_the_same() {
    let page = Page::xml(
        r#"<r xmlns:p="u"><a n="1" href="a.pdf" class="x&#9;y"><b>f</b><b>pdf</b></a><a n="2" href="pdf" class="y x z"/>
        <a n="3" class=""><b>x</b></a><p:a n="4" p:k="1"/></r>"#,
    );
    page.check(
        &xpath().namespace("q", "u"),
        &[
            ("//a[ends-with(@href, '.pdf')]", "1"),
            ("//a[ends-with(@href, '')]", "1 2 3"),
            // Only the first `b` is the suffix.
            ("//a[ends-with('pdf', b)]", "1 2"),
            ("//a[ends-with('10', 0)][ends-with(12, 2)]", "1 2 3"),
            ("//a[has-class('x', 'y')]", "1 2"),
            ("//a[has-class('x y')]", "1"),
            ("//a[has-class('')]", ""),
            ("//q:a | //q:*[@q:k]", "4"),
            ("child :: r / a [ 2 ] / . / self::node()", "2"),
            ("//a[1 = 1 = (@n > 2)]", "3"),
            ("//a[-@n | @m = --(-2)]", "2"),
            ("//.//descendant-or-self::node()/a[3]", "3"),
        ],
    );
}

#[test]
fn a_tool_takes_back_its_own_locator() {
    for tool in [Tool::Playwright, Tool::Robot] {
        let locator = xpath().tool(tool).translate("//a").unwrap();
        assert_ne!(locator, "//a");
        assert_eq!(xpath().tool(tool).translate(&locator).unwrap(), locator);
    }
}

#[test]
fn patterns_stay_where_the_engine_may_have_them() {
    let text = "//a[re:match(@href, 'x')]";
    for translator in [xpath(), xpath().tool(Tool::Scrapy)] {
        let translation = translator.translate_with_warnings(text).unwrap();
        assert_eq!(
            (translation.xpath(), translation.prefixes()),
            (r#"//a[re:test(@href, "x")]"#, &["re".to_owned()][..])
        );
    }
    assert_eq!(xpath().tool(Tool::Selenium).translate(text).unwrap_err().span(), 4..24);
    assert!(
        xpath().namespace("x", "http://exslt.org/regular-expressions").translate("x:test(., 'a')").is_ok()
    );
}

#[test]
fn slips_have_fixes() {
    for (text, fix) in [
        ("//a[contians(., 'x')]", "//a[contains(., 'x')]"),
        ("//a[Contains(., 'x') && @b=='c'", "//a[contains(., 'x') and @b='c']"),
        ("//a[@b OR @c]", "//a[@b or @c]"),
        ("//a[@b<>1||@c]", "//a[@b!=1 or @c]"),
        ("//a/txt()", "//a/text()"),
        ("//a/folowing-sibling::b", "//a/following-sibling::b"),
        ("//[@id]", "//*[@id]"),
        ("//a/[1]", "//a[1]"),
        ("//a/", "//a"),
        ("//a///b", "//a//b"),
        ("//a@href", "//a/@href"),
        ("//a[1]text()", "//a[1]/text()"),
        ("//a::text", "//a/text()"),
        ("//a::attr(b)", "//a/@b"),
        ("//a[not(@b]", "//a[not(@b)]"),
        ("//a[@b]]", "//a[@b]"),
        ("//a[@b='c]", "//a[@b='c']"),
        ("//a[@b='c\"]", "//a[@b='c']"),
        ("//a[@b=“c”]", "//a[@b=\"c\"]"),
        (r#"//a[@b=\"c\"]"#, "//a[@b=\"c\"]"),
        ("//a[@b &gt; 1]", "//a[@b > 1]"),
        ("//a/..[@b]", "//a/parent::node()[@b]"),
        ("//a[exists(b)]", "//a[boolean(b)]"),
    ] {
        assert_eq!(xpath().translate(text).unwrap_err().fixes(), [fix], "{text}");
    }
}

#[test]
fn errors() {
    let texts = [
        "",
        "//",
        "a[",
        "a[]",
        "a b",
        "#id",
        "1e3",
        "a/@",
        "$",
        "*:a",
        "a/(b|c)",
        "a[@b='it\\'s']",
        "a/string()",
        "text('x')",
        "namespace::*",
        "lower-case(.)",
        "contains('x')",
        "concat('a')",
        "position(1)",
        "count('a')",
        "a[@b='c' | @d]",
        "string(a)/b",
        "'a'[1]",
        "re:match(., 'a')/text()",
        "a | -b",
    ];
    let described = texts.map(|text| {
        let error = xpath().translate(text).unwrap_err();
        let hint = error.hint().map(|hint| format!("    {hint}\n")).unwrap_or_default();
        format!("{text}\n    {} at {:?}: {}\n{hint}", error.kind(), error.span(), error.message())
    });
    snapshot("xpath_errors", &described.concat());
    assert_eq!(xpath().pattern("//a").unwrap_err().kind(), ErrorKind::NotExpressible);
}

#[test]
fn what_cannot_work_has_a_warning_and_its_fix_has_none() {
    for (tool, text, part, fix) in [
        (Tool::Java, "//li[0]", "[0]", Some("//li[1]")),
        (Tool::Java, "//li[position() = 0]", "[position() = 0]", Some("//li[position() = 1]")),
        (Tool::Java, "//li[-2]", "[-2]", Some("//li[last() - 1]")),
        (Tool::Java, "//a[@b='c' or 'd']", "'d'", Some("//a[@b='c' or @b='d']")),
        (Tool::Java, "//a['@b']", "'@b'", None),
        (Tool::Java, "//a/@href/text()", "text()", Some("//a/@href")),
        (Tool::Java, "xpath=//a", "xpath=", Some("//a")),
        (Tool::Java, "ul > li.on", "ul > li.on", None),
        (Tool::Browser, "//a/svg/title", "svg", Some(r#"//a/*[local-name()="svg"]/*[local-name()="title"]"#)),
        (Tool::Browser, "//clippath", "clippath", Some(r#"//*[local-name()="clipPath"]"#)),
        (Tool::Selenium, "//use[@xlink:href]", "xlink:href", Some(r#"//use[@*[name()="xlink:href"]]"#)),
        (Tool::Browser, "//a[$n]", "$n", None),
        (Tool::PhpHtml5, "//p", "p", Some(r#"//*[local-name()="p"]"#)),
        (Tool::Lxml, "//DIV/svg/@viewBox", "DIV", Some("//div/svg/@viewbox")),
        (Tool::Selenium, "//a[1]//text()", "text()", Some("//a[1]")),
        (Tool::Playwright, "count(//a)", "count(//a)", None),
    ] {
        let warnings = |text| xpath().tool(tool).translate_with_warnings(text).unwrap().warnings().to_vec();
        let all = warnings(text);
        assert_eq!((&text[all[0].span()], all[0].fixes().first().map(String::as_str)), (part, fix), "{text}");
        assert!(
            fix.is_none_or(|fix| warnings(fix).iter().all(|it| it.message() != all[0].message())),
            "{text}"
        );
    }
}

#[test]
fn an_ordinary_xpath_draws_nothing() {
    for tool in [Tool::Browser, Tool::Scrapy, Tool::Java] {
        for text in [
            "//Title/text()",
            "//view/image",
            "//a[count(b) = 0]/@href/..",
            "a > b",
            "price > cost",
            "xpath='a'",
        ] {
            assert_eq!(xpath().tool(tool).translate_with_warnings(text).unwrap().warnings(), [], "{text}");
        }
    }
}

#[test]
fn nesting_is_limited() {
    let nested =
        |opening: &str, closing: &str, depth| format!("{}a{}", opening.repeat(depth), closing.repeat(depth));
    for (opening, closing, deepest) in [
        ("(", ")", 200),
        ("a[", "]", 200),
        ("not(", ")", 200),
        ("-", "", 200),
        ("1 + ", "", 200),
        ("a[b or c and ", "]", 66),
    ] {
        assert!(on_small_stack(&xpath(), &nested(opening, closing, deepest)).is_ok(), "{opening}");
        for depth in [201, 5_000] {
            let error = on_small_stack(&xpath(), &nested(opening, closing, depth)).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Limit, "{opening}");
        }
    }
    let doubling = nested("ends-with(", &format!(", '{}')", "b".repeat(1000)), 100);
    assert_eq!(on_small_stack(&xpath(), &doubling).unwrap_err().kind(), ErrorKind::Limit);
    assert!(xpath().translate(&format!("'{}'", "(".repeat(300))).is_ok());
}

#[test]
fn long_chains_do_not_recurse() {
    for piece in ["a/", "a[1][b]//", "a | ", "a or ", "a and b or "] {
        let text = piece.repeat(2_000) + "a";
        assert_eq!(on_small_stack(&xpath(), &text).unwrap(), text);
    }
}
