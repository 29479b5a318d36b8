//! `--for` and the short style. `tests/engines/tools.py` and `short.py` evaluate them in the real tools.

use selpath::settings::Setting;
use selpath::{
    AssumptionKind, Dialect, Document, ErrorKind, Reason, Scope, Style, Tool, Translator, XPathVersion,
};

use crate::support::{Page, snapshot};

fn everyday() -> impl Iterator<Item = &'static str> {
    include_str!("../cases/everyday.txt").lines()
}

fn for_tool(tool: Tool) -> Translator {
    Translator::new().tool(tool)
}

#[test]
fn everyday_selectors_for_each_tree() {
    assert_eq!(everyday().count(), 50);
    for tool in [Tool::Selenium, Tool::Lxml, Tool::PhpHtml5, Tool::Java] {
        let line = |selector, style| match for_tool(tool).style(style).translate_with_warnings(selector) {
            Ok(it) => {
                it.assumptions().iter().fold(it.to_string(), |line, it| line + "  # " + it.kind().as_str())
            }
            Err(error) => format!("refused: {}", error.message()),
        };
        let lines =
            everyday().map(|selector| match [Style::Plain, Style::Short].map(|it| line(selector, it)) {
                [plain, short] if plain == short => format!("{selector}\n    both   {plain}\n"),
                [plain, short] => format!("{selector}\n    plain  {plain}\n    short  {short}\n"),
            });
        snapshot(&format!("everyday_{tool}"), &lines.collect::<String>());
    }
}

#[test]
fn short_reports_an_assumption_exactly_where_it_differs_from_plain() {
    for name in Setting::named("tool").unwrap().choices() {
        let plain = for_tool(name.name().parse().unwrap());
        for selector in everyday() {
            let Ok(short) = plain.clone().style(Style::Short).translate_with_warnings(selector) else {
                continue;
            };
            let is_same = plain.translate(selector).is_ok_and(|xpath| xpath == short.xpath());
            assert_eq!(is_same, short.assumptions().is_empty(), "{selector} for {name:?}: {short}");
            let bare = short.xpath().trim_start_matches("xpath=").trim_start_matches("xpath:");
            assert!(!bare.trim_start_matches('(').starts_with('/'));
        }
    }
}

#[test]
fn names_that_the_selector_puts_in_svg_stay_exact() {
    let short = for_tool(Tool::Browser).style(Style::Short);
    let assumes = |selector| !short.translate_with_warnings(selector).unwrap().assumptions().is_empty();
    let exact =
        ["svg a", "a > path", "a:is(svg *)", ":is(svg, math) title", "svg:has(a)", "a:has(path)", "my-card"];
    assert_eq!(exact.map(assumes), [false; 7]);
    assert_eq!(["a svg", "a:has(svg path)", "svg, a", "a svg path", "button path"].map(assumes), [true; 5]);
}

#[test]
fn in_xml_short_assumes_no_namespace() {
    let (plain, short) = (for_tool(Tool::Sxd), for_tool(Tool::Sxd).style(Style::Short));
    let bare = Page::xml("<r><a id='1'><b id='2'/><b id='3'/></a></r>");
    bare.check(&short, &[("a > b", "2 3"), ("b:last-of-type", "3")]);
    Page::xml("<r xmlns='urn:r'><a id='1'><b id='2'/></a></r>").check(&plain, &[("a > b", "2")]);
    let assumed = short.translate_with_warnings("a").unwrap();
    assert_eq!(assumed.assumptions()[0].kind(), AssumptionKind::NoNamespace);
    assert!(plain.translate("b:last-of-type").unwrap_err().hint().unwrap().contains("--style short"));
}

#[test]
fn what_is_set_wins_in_any_order() {
    let set = |it: Translator| it.document(Document::Xml).scope(Scope::Bare).any_namespace(false);
    for translator in [set(for_tool(Tool::Java)), set(Translator::new()).tool(Tool::Lxml)] {
        assert_eq!(translator.translate("A > b").unwrap(), "A/b");
    }
    assert_eq!(
        for_tool(Tool::Php).dialect(Dialect::Oga).translate("a b").unwrap(),
        "descendant-or-self::a/descendant::b"
    );
    assert_eq!(for_tool(Tool::Playwright).pattern("p").unwrap(), "p");
}

#[test]
fn a_driver_sees_a_live_page_and_only_elements() {
    let warnings =
        |tool, selector| for_tool(tool).translate_with_warnings(selector).unwrap().warnings().len();
    for selector in
        ["input:checked", "a:not(:hover)", ":focus", "input:placeholder-shown", "x-y:defined", "select:open"]
    {
        assert_eq!([Tool::Selenium, Tool::Browser, Tool::Lxml].map(|it| warnings(it, selector)), [1, 1, 0]);
    }
    assert_eq!(warnings(Tool::Playwright, "details:open input:disabled:required, a:any-link"), 0);
    for selector in ["a::text", "b, a::attr(href)", r#"[a="\\"][b=">>"]"#] {
        assert_eq!(
            for_tool(Tool::Playwright).translate(selector).unwrap_err().kind(),
            ErrorKind::NotExpressible
        );
        assert!(for_tool(Tool::Browser).translate(selector).is_ok());
    }
}

#[test]
fn prefixes_are_listed_and_sxd_is_warned_of_them() {
    let sxd = for_tool(Tool::Sxd);
    let translation = sxd.translate_with_warnings("dc|title[xml|lang], a|*, dc|date::attr(x|y)").unwrap();
    assert_eq!((translation.prefixes().join(" "), translation.warnings().len()), ("a dc x".into(), 3));
    Page::xml("<r><a id='1' xml:lang='en'/></r>").check(&sxd, &[("[xml|lang]", "1")]);
    Page::xml("<r><a id='1' xml:lang='en'/></r>").check(&sxd.dialect(Dialect::Oga), &[("[xml|lang]", "1")]);
}

fn reasons(translator: &Translator, selector: &str) -> Vec<Reason> {
    let translation = translator.translate_with_warnings(selector).unwrap();
    let warnings = translation.warnings().iter().map(|it| it.diagnostic());
    warnings.chain(translation.notes()).map(|it| it.reason()).collect()
}

#[test]
fn no_hint_advises_what_the_engine_lacks() {
    let refused = [
        (Dialect::Css, ".c:first-of-type"),
        (Dialect::Css, "a:not(:scope > a)"),
        (Dialect::Kql, "[name < \"é\"]"),
        (Dialect::Filter, "[a/=^(b|c)+d]"),
        (Dialect::Filter, "[a?=$.toUpperCase() == $]"),
        (Dialect::Filter, "[a?=$ < \"é\"]"),
    ];
    for name in Setting::named("tool").unwrap().choices() {
        let tool = for_tool(name.name().parse().unwrap()).scope(Scope::Query);
        let mut advised = Vec::new();
        for (dialect, selector) in refused {
            let error = tool.clone().dialect(dialect).translate(selector).unwrap_err();
            advised.extend(
                error
                    .advice()
                    .unwrap()
                    .mentions()
                    .filter(|it| it.name() == "xpath")
                    .flat_map(|it| it.value()),
            );
        }
        let has = match name.name() {
            "xslt" => [true, true],
            "lxml" | "scrapy" => [true, false],
            _ => [false, false],
        };
        let versions = [XPathVersion::Exslt, XPathVersion::V2];
        assert_eq!(versions.map(|it| advised.contains(&it.as_str())), has, "{name:?}");
        assert_eq!(
            versions.map(|it| reasons(&tool.clone().xpath(it), "p") != [Reason::ToolLimit]),
            has,
            "{name:?}"
        );
    }
}

#[test]
fn a_prefix_that_the_tool_cannot_bind_draws_a_warning() {
    for tool in [Tool::Selenium, Tool::Playwright, Tool::Robot, Tool::Appium].map(for_tool) {
        assert_eq!(reasons(&tool, "use[xlink|href]"), [Reason::UnboundPrefix]);
        assert_eq!(reasons(&tool, "use[*|href][xml|lang]"), []);
        assert_eq!(reasons(&tool.namespace("xlink", "urn:x"), "use[xlink|href]"), []);
    }
    assert_eq!(reasons(&for_tool(Tool::Lxml), "use[xlink|href]"), []);
}

#[test]
fn notes_are_for_the_tools_that_they_concern() {
    for name in Setting::named("tool").unwrap().choices().iter().map(|it| it.name()) {
        let tool = for_tool(name.parse().unwrap());
        let implies_none = ["lxml", "scrapy", "nokogiri", "php"].contains(&name);
        for selector in ["table > TBODY > tr", "tbody:nth-child(2) a, table:has(> tbody)"] {
            assert_eq!(reasons(&tool, selector) == [Reason::ImpliedElement], implies_none, "{name}");
        }
        assert_eq!(reasons(&tool, "tbody#rows > tr, tbody[a], :not(tbody) > tr"), []);
        let expected = vec![Reason::ToolRule; if name == "playwright" { 2 } else { 0 }];
        assert_eq!(reasons(&tool, "p:text-is(a):not(:has-text(b)):has-text(c):contains(d)"), expected);
    }
}

#[test]
fn short_assumes_no_long_s_and_no_kelvin_sign() {
    let page = Page::html("<p id=a>DESK</p><p id=b>de\u{17F}\u{212A}</p>");
    let (plain, short) = (for_tool(Tool::Lxml), for_tool(Tool::Lxml).style(Style::Short));
    page.check(&plain, &[("p:has-text(desk)", "a b")]);
    page.check(&short, &[("p:has-text(desk)", "a"), ("p:has-text(de\u{17F}k)", "a b")]);
    let translation = short.translate_with_warnings("p:has-text(desk)").unwrap();
    assert!(
        translation.xpath().is_ascii() && translation.assumptions()[0].kind() == AssumptionKind::PlainLetters
    );
    assert_eq!(short.translate_with_warnings("p:has-text(add)").unwrap().assumptions(), []);
}

#[test]
fn appium_keeps_names_as_they_are() {
    let page = Page::xml(
        "<hierarchy><android.widget.Button id='1' text='OK'/><XCUIElementTypeCell id='2'/></hierarchy>",
    );
    let appium = for_tool(Tool::Appium);
    page.check(
        &appium,
        &[
            (r"android\.widget\.Button[text=OK]", "1"),
            ("XCUIElementTypeCell", "2"),
            ("xcuielementtypecell", ""),
        ],
    );
    let translation = appium.translate_with_warnings("android.widget.Button[text=OK]").unwrap();
    assert!(translation.warnings()[0].hint().unwrap().ends_with(r"`android\.widget\.Button`"));
}

#[test]
fn robot_is_warned_of_its_own_syntax() {
    let robot = for_tool(Tool::Robot);
    assert_eq!(robot.translate("ul > li").unwrap(), "xpath:.//ul/li");
    for selector in ["[a='b  c']", r"[a='\\']", "[a='${b}']"] {
        assert_eq!(reasons(&robot, selector), [Reason::ToolLimit], "{selector}");
    }
    assert_eq!(reasons(&robot, ".a:text-is('b >> c') > [d$=e]"), []);
    assert_eq!(robot.translate("[a='b >> ID = c']").unwrap_err().reason(), Reason::ToolLimit);
}

#[test]
fn every_choice_parses_back_and_can_be_set() {
    for setting in Setting::all() {
        for name in setting.choices().iter().map(|choice| choice.name()) {
            assert_eq!(
                Translator::new().set(setting.name(), &[name]).unwrap().get(setting.name()),
                Some(name)
            );
        }
    }
    assert!("selenum".parse::<Tool>().unwrap_err().to_string().ends_with("did you mean \"selenium\"?"));
    assert!(
        Translator::new().set("verbatim", &["yes"]).is_err() && Translator::new().set("no", &[]).is_err()
    );
}
