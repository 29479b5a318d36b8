#[cfg(feature = "cli")]
pub mod command;
pub mod page;

use selpath::{Dialect, Document, Translator};

pub use self::page::Page;

pub fn oga() -> Translator {
    Translator::new()
}

pub fn css() -> Translator {
    Translator::new().dialect(Dialect::Css)
}

pub fn html() -> Translator {
    css().document(Document::Html)
}

pub fn snapshot(name: &str, text: &str) {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/snapshots");
    insta::with_settings!({ snapshot_path => path, prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

/// The labels of what Servo's matcher selects below `context`, which is also its scope element.
pub fn by_servo<'h>(context: scraper::ElementRef<'h>, selector: &str) -> Vec<&'h str> {
    let matcher = scraper::Selector::parse(selector).unwrap();
    let found =
        context.descendent_elements().skip(1).filter(|it| matcher.matches_with_scope(it, Some(context)));
    found.map(|it| it.attr("n").unwrap_or(it.value().name())).collect()
}

/// A property test runner with a fixed seed.
pub fn seeded(cases: u32) -> proptest::test_runner::TestRunner {
    use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}

/// Evaluates each example, and pins its XPath in the snapshot `name`.
#[track_caller]
pub fn check_examples(name: &str, translator: &Translator, page: &Page, examples: &[(&str, &str)]) {
    page.check(translator, examples);
    snapshot(name, &translations(translator, examples.iter().map(|(selector, _)| *selector)));
}

pub fn translations<'s>(translator: &Translator, selectors: impl IntoIterator<Item = &'s str>) -> String {
    selectors
        .into_iter()
        .map(|selector| format!("{selector}\n    {}\n", translator.translate(selector).unwrap()))
        .collect()
}
