//! Any text gets an XPath that parses, or an error that points into it.

use proptest::prelude::*;
use proptest::sample::select;
use selpath::{Document, Scope, Translator};

use crate::support::page::compile;
use crate::support::{Page, css, html, oga, seeded};

/// Returns whether `selector` was accepted.
pub fn survives(translator: &Translator, selector: &str) -> bool {
    match translator.translate_with_warnings(selector) {
        Ok(translation) => {
            compile(translation.xpath());
            assert!(
                translation.warnings().iter().all(|warning| selector.get(warning.span()).is_some()),
                "{selector:?}"
            );
            true
        }
        Err(error) => {
            assert!(selector.get(error.span()).is_some(), "{selector:?}: {error:?}");
            false
        }
    }
}

/// Joins up to eight `pieces` at random, and expects some of the results to be accepted.
pub fn survives_soup(translators: &[Translator], pieces: &'static [&'static str]) {
    let piece =
        prop_oneof![30 => select(pieces).prop_map(str::to_owned), 1 => any::<char>().prop_map(String::from)];
    let accepted = std::cell::Cell::new(0);
    let outcome = seeded(6000).run(&prop::collection::vec(piece, 0..9), |pieces| {
        let selector = pieces.concat();
        accepted.set(
            accepted.get() + translators.iter().filter(|translator| survives(translator, &selector)).count(),
        );
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(accepted.get() > 100 * translators.len(), "{accepted:?}");
}

#[test]
fn arbitrary_text() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "a", "div", "or", "text", "é", "😀", "*", "|", ".", "#", ":", "::", "[", "]", "(", ")", "{", ",", " ", ">", "+", "~", "&", "=",
        "~=", "$=", "'", "\"", "\\", "\\31 ", "/*", "*/", "\n", "\0", "-", "2n", "1", " i", " of ", ":not(", ":is(", ":has(",
        ":nth-child(", ":nth-last-of-type(", ":nth(", ":lang(", ":contains(", "::attr(", "::text", ":scope", ":checked", ":default",
        ":read-only", ":placeholder-shown", ":only-of-type", "[a=", "[*|a",
    ];
    let translators = [
        oga(),
        oga().scope(Scope::Bare).verbatim(true),
        css(),
        html().scope(Scope::Subtree),
        css().document(Document::Browser),
    ];
    survives_soup(&translators, PIECES);
}

#[test]
fn any_value_selects_its_own_element() {
    let outcome = seeded(500).run(&r#"[a-b'"\]\[()|/\\ é😀]{1,200}"#, |value| {
        let page = Page::xml(&format!("<r><a t=\"{0}\"/><b t=\"{0}x\"/></r>", value.replace('"', "&quot;")));
        let escaped: String = value.chars().map(|c| format!("\\{:x} ", u32::from(c))).collect();
        for translator in [oga(), css()] {
            page.check(
                &translator,
                &[
                    (&format!("[t={escaped}]"), "a"),
                    (&format!("[t^={escaped}]"), "a b"),
                    (&format!("r {escaped}x"), ""),
                ],
            );
        }
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}
