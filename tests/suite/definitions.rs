//! The user's own pseudo-classes, and the two that read text.

use selpath::{ErrorKind, Translator};

use crate::support::{Page, css, html, oga};

fn failure(translator: &Translator, selector: &str) -> (String, String) {
    let error = translator.translate(selector).unwrap_err();
    (selector[error.span()].to_owned(), error.message().to_owned())
}

#[test]
fn text() {
    let page = Page::xml(
        "<r><p n='1'>\n Add  to <b n='2'>cart</b>\t</p><p n='3'>ADD</p><p n='4'>Été ΣΟΦΌΣ</p><p n='5'/></r>",
    );
    for translator in [css(), oga()] {
        page.check(
            &translator,
            &[
                ("p:has-text(' add TO  cart')", "1"),
                ("p:has-text(add)", "1 3"),
                ("p:has-text('éTÉ σοφός')", "4"),
                ("p:has-text('')", "1 3 4 5"),
                ("p:has-text('addto')", ""),
                (":text-is(' Add to\tcart ')", "1"),
                (":text-is(Add), :text-is(cart)", "2"),
                (":is(:text-is('ADD'), :text-is(''))", "3 5"),
            ],
        );
    }
}

#[test]
fn definitions_select_as_is_does() {
    let page = Page::xml("<r><h1 n='1'/><h2 n='2' class='k'/><a><h2 n='3' xml:lang='de'/></a></r>");
    for translator in [css(), oga()] {
        let translator = translator
            .define("inner", "a > :--Heading")
            .define(":--Heading", "p")
            .define("--Heading", "h1, h2")
            .define("-é_1", ":lang('de')");
        assert_eq!(translator.check_definitions(), Ok(()));
        page.check(
            &translator,
            &[
                (":--Heading", "1 2 3"),
                (":INNER, .k:--Heading", "2 3"),
                (r":/**/\69nner", "3"),
                ("h2:not(:inner)", "2"),
                (":nth-child(2 of :--Heading)", "2"),
                (":-é_1", "3"),
                ("[n=':inner']", ""),
            ],
        );
        assert_eq!(failure(&translator, ":--heading").1, "unknown pseudo-class `:--heading`");
        assert_eq!(translator.specificity("b:inner").unwrap()[0].to_string(), "0,0,3");
    }
}

#[test]
fn what_is_said_points_into_the_selector() {
    let translator = html()
        .define("ok", "a, b")
        .define("invalid-one", "input:valid")
        .define("has-b", ":has(b)")
        .define("bad", "a[");
    let translator = translator.define("via", "i :bad").define("odd-one", ":is(:nope)");
    for (selector, at, message) in [
        ("é:nope :ok", ":nope", "unknown pseudo-class `:nope`"),
        (":ok:ok :nope", ":nope", "unknown pseudo-class `:nope`"),
        (":ok:nope", ":nope", "unknown pseudo-class `:nope`"),
        ("p :ok :dir(rtl) :ok", ":dir(rtl)", "`:dir(rtl)` depends on"),
        ("p:host(a, i:ok)", "i:ok", "expected one selector"),
        (":ok :invalid-one p", ":invalid-one", "in the definition of `:invalid-one`: `:valid` depends on"),
        (":has(:has-b)", ":has-b", "in the definition of `:has-b`: `:has()` cannot stand inside"),
        ("p:via", ":via", "in the definition of `:bad`: its brackets"),
        ("a::text:ok", ":ok", "nothing can follow `::text`"),
    ] {
        let found = failure(&translator, selector);
        assert!(found.0 == at && found.1.starts_with(message), "{selector}: {found:?}");
    }
    assert_eq!(translator.translate(":has-b :has(:has-b)").unwrap_err().span(), 12..18);
    let translation = translator.translate_with_warnings(":ok :odd-one").unwrap();
    assert_eq!(translation.warnings()[0].span(), 4..12);
}

#[test]
fn faulty_definitions_are_named() {
    for (name, selectors, at, message) in [
        ("a", "p :b", ":b", "`:a` uses `:b` uses `:a`"),
        ("a", ":a", ":a", "`:a` uses `:a`"),
        ("Hover", "p", "", "`:hover`: the name is built in"),
        ("not", "p", "", "`:not`: the name is built in"),
        ("1a", "p", "", "`:1a`: the name is no CSS identifier"),
        ("a b", "p", "", "`:a b`: the name is no CSS identifier"),
        ("", "p", "", "no CSS identifier"),
        ("a", "p, q:nope", ":nope", "`:a`: unknown pseudo-class"),
        ("a", ":c q:nope", ":nope", "`:a`: unknown pseudo-class"),
        ("a", "> p", ">", "`:a`: expected a selector"),
        ("a", "p::text", "::text", "`:a`: a pseudo-element"),
        ("a", "", "", "`:a`: expected a selector"),
        ("a", "p), :is(q", "p), :is(q", "do not balance"),
        ("a", "p /* q", "p /* q", "do not balance"),
        ("a", "p\\", "p\\", "do not balance"),
    ] {
        let translator = css().define("a", "p").define("b", ":a").define("c", "p").define(name, selectors);
        let error = translator.check_definitions().unwrap_err();
        assert!(
            &selectors[error.span()] == at && error.message().contains(message),
            "{name}={selectors}: {error:?}"
        );
    }
    assert!(failure(&css().define("hover", "p"), "a:hover").1.contains("built in"));
}

#[test]
fn limits_hold_after_expansion() {
    let chain = |length: usize, body: &dyn Fn(usize) -> String| {
        (0..length)
            .fold(css().define(format!("d{length}"), "a"), |all, n| all.define(format!("d{n}"), body(n + 1)))
    };
    let kind = |translator: Translator| translator.translate(":d0").err().map(|error| error.kind());
    assert_eq!(kind(chain(31, &|n| format!(":d{n}"))), None);
    assert_eq!(kind(chain(32, &|n| format!(":d{n}"))), Some(ErrorKind::Limit));
    assert_eq!(kind(chain(20_000, &|n| format!(":d{n}"))), Some(ErrorKind::Limit));
    assert_eq!(kind(chain(16, &|n| format!(":not(:d{n})"))), Some(ErrorKind::Limit));
    assert_eq!(kind(chain(30, &|n| format!(":d{n}:d{n}[a='{}']", "x".repeat(2000)))), Some(ErrorKind::Limit));
    let of_length = |length: usize| css().define("d0", "a".repeat(length - ":is()".len()));
    assert_eq!((kind(of_length(1 << 20)), kind(of_length((1 << 20) + 1))), (None, Some(ErrorKind::Limit)));
}
