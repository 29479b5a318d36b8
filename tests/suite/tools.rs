//! `--for` and the short style. `tests/engines/tools.py` and `short.py` evaluate them in the real tools.

use selpath::settings::Setting;
use selpath::{AssumptionKind, Dialect, Document, ErrorKind, Scope, Style, Tool, Translator};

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
            assert!(!short.xpath().trim_start_matches("xpath=").trim_start_matches('(').starts_with('/'));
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
