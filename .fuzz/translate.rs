//! Any text, under any options, gives an XPath that parses and reads back, or an error that points into it.

#![no_main]

use selpath::{Dialect, Document, ErrorKind, Scope, Style, Translator, XPathVersion};

const DIALECTS: [Dialect; 8] = {
    use Dialect::{Css, Filter, Kql, Nest, Oga, Xpath};
    [Oga, Xpath, Xpath, Css, Css, Nest, Kql, Filter]
};
const SCOPES: [Scope; 6] =
    [Scope::Within, Scope::Query, Scope::Subtree, Scope::SelfNode, Scope::Document, Scope::Bare];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [first, second, third, text @ ..] = data else { return };
    let Ok(selector) = std::str::from_utf8(text) else { return };
    let (first, second) = (usize::from(*first), usize::from(*second));
    let version = [XPathVersion::V1, XPathVersion::Exslt, XPathVersion::V2][second % 3];
    let mut translator = Translator::new()
        .dialect(DIALECTS[first % 8])
        .scope(SCOPES[first / 8 % 6])
        .document([Document::Xml, Document::Html, Document::Browser, Document::Html5][usize::from(third % 4)])
        .style(if third & 4 == 0 { Style::Fast } else { Style::Plain })
        .small_context(third & 8 != 0)
        .xpath(version)
        .verbatim(first >= 128)
        .any_namespace(second & 16 != 0);
    if second & 32 != 0 {
        translator = translator.element_names(["a", "p:b", "{u}c"]);
    }
    if second & 64 != 0 {
        translator = translator.namespace("", "u").namespace("a", "v");
    }

    // All after a semicolon defines `:d`.
    let (selector, definition) = selector.split_once(';').unwrap_or((selector, "a"));
    translator = translator.define("d", definition);
    if let Err(error) = translator.check_definitions() {
        assert!(definition.get(error.span()).is_some());
    }

    let translate =
        if third & 16 == 0 { Translator::translate_with_warnings } else { Translator::pattern_with_warnings };
    let spans = match translate(&translator, selector) {
        Ok(translation) => {
            // sxd-xpath has no `for`, and recurses on long expressions.
            let is_short = version != XPathVersion::V2 && translation.xpath().len() < 20_000;
            if is_short {
                let reader = Translator::new().dialect(Dialect::Xpath);
                let again =
                    reader.translate(translation.xpath()).unwrap_or_else(|it| panic!("{translation}: {it}"));
                assert_eq!(reader.translate(&again).as_ref(), Ok(&again));
            }
            // It also misreads some of what only a user writes.
            if is_short && DIALECTS[first % 8] != Dialect::Xpath {
                sxd_xpath::Factory::new()
                    .build(translation.xpath())
                    .unwrap_or_else(|error| panic!("{}: {error}", translation.xpath()));
            }
            translation.warnings().iter().map(selpath::Warning::span).collect()
        }
        Err(error) => vec![error.span()],
    };
    assert!(spans.into_iter().all(|span| selector.get(span).is_some()));
    match translator.to_css(selector) {
        Ok(css) => assert!(
            Translator::new()
                .dialect(Dialect::Css)
                .specificity(css.as_str())
                .err()
                .is_none_or(|it| it.kind() == ErrorKind::Limit),
            "{css}"
        ),
        Err(error) => assert!(selector.get(error.span()).is_some()),
    }
    _ = translator.specificity(selector);
    _ = translator.ast(selector, true);
});
