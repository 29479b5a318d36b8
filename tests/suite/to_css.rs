//! XPath to CSS. tests/engines/to_css.py runs random ones in the tools themselves.

use selpath::{AssumptionKind, Document, ErrorKind, Style, Tool, Translator};

use crate::support::{Page, by_servo};

const PAGE: &str = r#"<!doctype html><body n=0><div n=1 id=main><ul n=2><li n=3 class="a b"><a n=4 href=x.pdf></a></li>
    <li n=5 class=a><b n=6><a n=7 href></a></b></li><p n=8 id=1x></p><li n=9 class="b a"><a n=10></a></li></ul>
    <h2 n=11></h2><p n=12 title=Tea></p><p n=13></p></div><aside n=14><h2 n=15></h2><b n=16></b><p n=17></p></aside>"#;

fn css(translator: &Translator, xpath: &str) -> String {
    translator.to_css(xpath).unwrap_or_else(|error| panic!("{xpath}: {error}")).into_string()
}

/// sxd-xpath runs the one, and Servo's matcher the other.
#[test]
fn it_is_written_as_a_person_would_and_selects_the_same() {
    let html = scraper::Html::parse_document(PAGE);
    let (page, main) = (Page::html(PAGE), html.select(&"#main".try_into().unwrap()).next().unwrap());
    for (xpath, expected) in [
        ("//div[@id='main']/ul/li[2]", "div#main > ul > li:nth-of-type(2)"),
        ("//li[a[@href]]", "li:has(> a[href])"),
        ("//a[@href]/parent::li", "li:has(> a[href])"),
        ("//ul/li/a/..", "ul > li:has(> a)"),
        ("//li[b[a] or a/@href = 'x.pdf']", r#"li:has(> b > a, > a[href="x.pdf"])"#),
        ("//p[not(ancestor::aside)]", "p:not(aside *)"),
        ("//p[parent::div][preceding-sibling::h2]", "div > p:is(h2 ~ *)"),
        ("//h2/following-sibling::*[1][self::p]", "h2 + p"),
        ("//h2/following-sibling::p[last()]", "h2 ~ p:last-of-type"),
        ("//p/preceding-sibling::*[2]", ":has(+ * + p)"),
        ("ul/li[@class='a b']", r#":scope > ul > li[class="a b"]"#),
        (".//li/a", ":scope li > a"),
        ("//*[self::h2 or self::b] | //aside", "h2, b, aside"),
        ("/html/body/*[last()]", "html > body > :last-child"),
        ("//ul/li[../p]", "ul:has(> p) > li"),
        ("//li[position() < last()]", "li:nth-last-of-type(n+2)"),
        ("//ul/*[position() mod 2 = 1]", "ul > :nth-child(odd)"),
        ("//ul[count(li) > 2]", "ul:has(> li:nth-of-type(3))"),
        ("//*[@id='1x']", r"#\31 x"),
        (
            "//li[has-class('a') and not(contains(concat(' ', normalize-space(@class), ' '), ' b '))]",
            "li.a:not(.b)",
        ),
        ("//a[contains(@href, '')]", "a"),
        ("//a[string(@href) = '']", r#"a:is(:not([href]), [href=""])"#),
        ("//a[ends-with(@href, '.pdf') or starts-with(@href, 'y')]", r#"a:is([href$=".pdf"], [href^="y"])"#),
        (
            "//p[contains(translate(@title, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'abcdefghijklmnopqrstuvwxyz'), 'tea')]",
            r#"p[title*="tea" i]"#,
        ),
    ] {
        assert_eq!(css(&Translator::new(), xpath), expected);
        let (path, context) =
            if xpath.starts_with('/') { ("/", html.root_element()) } else { ("//div", main) };
        let found = page.evaluate_at(path, &crate::xpath::xpath().translate(xpath).unwrap());
        assert!(!found.is_empty() && found == by_servo(context, expected), "{xpath}: {found:?}");
    }
}

#[test]
fn each_tool_gets_what_it_runs() {
    for (tool, xpath, expected) in [
        (Tool::Selenium, "//li[@class='a'][2]", Some(r#"li:nth-child(2 of li[class="a"])"#)),
        (Tool::Scrapy, "//li[@class='a'][2]", None),
        (Tool::Selenium, "//li[not(@a or @b)]", Some("li:not([a], [b])")),
        (Tool::Scrapy, "//li[not(@a or @b)]", Some("li:not([a]):not([b])")),
        (Tool::Scrapy, "//li[position() != 1]", Some("li:not(li:first-of-type)")),
        (Tool::Scrapy, "//a/@href | //b/text() | //i//text()", Some("a::attr(href), b::text, i ::text")),
        (Tool::Scrapy, "//a//*/text()", Some("a :not(:root)::text")),
        (Tool::Scrapy, "//a[contains(., 'x')]", Some(r#"a:contains("x")"#)),
        (Tool::Lxml, "//a[contains(., 'x')]", None),
        (Tool::Scrapy, "//A", None),
        (Tool::Scrapy, r"//a[@b='\41']", None),
        (Tool::Playwright, "li[ancestor::nav]", None),
        (Tool::Nokogiri, "li[2]/a", Some("> li:nth-of-type(2) > a")),
        (Tool::Nokogiri, r#"//a[contains(concat(" ", normalize-space(@rel), " "), " it's ")]"#, None),
        (Tool::Robot, "//a", Some("css:a")),
        (Tool::Java, "//a", None),
    ] {
        let found = Translator::new().tool(tool).to_css(xpath).ok();
        assert_eq!(found.as_ref().map(selpath::Css::as_str), expected, "{tool}: {xpath}");
    }
    assert_eq!(css(&Translator::new().document(Document::Xml), "/feed/Entry"), "|feed:root > |Entry");
}

#[test]
fn differences_are_reported() {
    let (plain, short) = (Translator::new(), Translator::new().style(Style::Short));
    for (translator, xpath, expected, kinds) in [
        (&plain, "//p[@class='a b']", r#"p[class="a b"]"#, &[][..]),
        (&short, "//p[@class='a b']", "p.a.b", &[AssumptionKind::WholeClass]),
        (&plain, "//ol[@type='a']", r#"ol[type="a"]"#, &[AssumptionKind::ValueCase]),
        (&plain, "//a", "a", &[AssumptionKind::HtmlNames]),
        (&plain, "//svg", "svg", &[AssumptionKind::ForeignNames]),
        (&plain, "//*[local-name()='svg']", "svg", &[]),
    ] {
        let css = translator.to_css(xpath).unwrap();
        let found: Vec<_> = css.assumptions().iter().map(selpath::Assumption::kind).collect();
        assert_eq!((css.as_str(), &found[..]), (expected, kinds));
    }
    assert_eq!(plain.to_css("//li[0]").unwrap().warnings()[0].fixes(), ["//li[1]"]);
}

#[test]
fn a_refusal_is_at_its_part_and_gives_the_nearest_way() {
    for (xpath, part, hint, fix) in [
        ("(//li)[1]/a", "[1]", ".first()", None),
        ("//a[@b and text()='x']", "text()='x'", "getByText", None),
        ("//a[normalize-space()='x']", "normalize-space()='x'", "getByText", None),
        ("a/../../b", "..", "has:", None),
        (".//a/..", ".//a/..", "has:", None),
        ("//a/following-sibling::b[1]", "1", ".first()", None),
        ("//p/a[b[c][d]]/i", "a[b[c][d]]", "keep the XPath", None),
        ("//a[@b > 1]", "@b > 1", "keep the XPath", None),
        (".//a | //b", ".//a | //b", "keep the XPath", None),
        ("count(//a)", "count(//a)", "keep the XPath", None),
        ("//a/@href", "@href", "getAttribute", Some("//a")),
        ("//*[@id]/..", "..", "always an element", None),
    ] {
        let error = Translator::new().tool(Tool::Playwright).to_css(xpath).unwrap_err();
        assert_eq!((error.kind(), &xpath[error.span()]), (ErrorKind::NotExpressible, part));
        assert!(error.hint().unwrap().contains(hint), "{error}");
        assert_eq!(error.fixes().first().map(String::as_str), fix, "{xpath}");
    }
    // Playwright cannot run this fix, so it was not offered above.
    assert_eq!(Translator::new().to_css("//*[@id]/..").unwrap_err().fixes(), ["//*[@id]/parent::*"]);
}

#[test]
fn size_and_depth_are_limited() {
    let run = || {
        let nested = |opening: &str, closing: &str, depth| {
            format!("//a[{}b{}]", opening.repeat(depth), closing.repeat(depth))
        };
        for xpath in [
            "/a".repeat(20_000),
            "/a/..".repeat(20_000) + "/a",
            "//a".to_owned() + &"/descendant-or-self::*".repeat(60),
            "//a".to_owned() + &"[@b][position() > 1 or @c]".repeat(60),
            "//a".to_owned() + &"[@b]".repeat(20_000),
            nested("parent::a[", "]", 198),
            nested("count(a[", "]) = 2", 60),
        ] {
            assert!(Translator::new().to_css(&xpath).is_err(), "{xpath:.40}");
        }
        assert_eq!(css(&Translator::new(), &nested("not(", ")", 198)), "a:has(> b)");
        assert_eq!(css(&Translator::new(), &"/*".repeat(100)), ":root".to_owned() + &" > *".repeat(99));
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}
