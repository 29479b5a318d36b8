//! The kind, place and wording of refusals.

use selpath::{ErrorKind, Translator};

use crate::support::{css, html, oga, snapshot};

pub fn report(translator: &Translator, kind: ErrorKind, selectors: &[&str]) -> String {
    let describe = |selector: &&str| {
        let error = translator.translate(selector).expect_err(selector);
        assert_eq!(error.kind(), kind, "{selector}: {error}");
        let (before, at) = (&selector[..error.span().start], &selector[error.span()]);
        let carets = " ".repeat(before.chars().count()) + &"^".repeat(at.chars().count().max(1));
        let hint = error.hint().map(|hint| format!("    help: {hint}\n")).unwrap_or_default();
        let fixes: String = error.fixes().iter().map(|fix| format!("    fix:  {fix}\n")).collect();
        format!("{selector}\n{carets} {}\n{hint}{fixes}\n", error.message())
    };
    selectors.iter().map(describe).collect()
}

#[test]
fn syntax_errors() {
    #[rustfmt::skip]
    let anywhere = [
        "", "a,", "a,,b", "a >", "a > > b", ".2col", "#1", "a.", "a:", "a::", "a|", "a||b", "a)", "a{}", "//a", "a$", "'a'", "[a]b",
        "[", "[@a]", "[a b]", "[a=]", "[a==b]", "[a=1]", "[href=/x/y]", "[a=b c]", "[a=b i x]", "[xlink:href]",
        "é:frist-child", ":nth-chld(2)", ":first", "svg:rect", ":not", ":root()", ":not()", ":not(> a)", ":not(a::before)",
        ":has(a:has(b))", ":nth-child()", ":nth-child(2x)", ":nth-child(1.5)", ":nth-of-type(1 of a)", ":contains(a b)", "a::text b",
    ];
    snapshot("errors_syntax", &report(&css(), ErrorKind::Syntax, &anywhere));
    assert_eq!(report(&oga(), ErrorKind::Syntax, &anywhere), report(&css(), ErrorKind::Syntax, &anywhere));
    let in_oga =
        report(&oga(), ErrorKind::Syntax, &[":nth-child(-n-5)", ":nth(2n)", r#"[a="b']"#, r#"[a="b\"c"]"#]);
    snapshot("errors_by_dialect", &(in_oga + &report(&css(), ErrorKind::Syntax, &["a:nth(2)"])));
}

#[test]
fn what_xpath_cannot_say() {
    let in_html = [
        "a::before",
        ".k:first-of-type",
        ":dir(rtl)",
        ":valid",
        ":indeterminate",
        "a:not(:scope > a)",
        r"[a='\1']",
        ":is(a, :invalid)",
    ];
    let text = report(&html(), ErrorKind::NotExpressible, &in_html)
        + &report(&oga(), ErrorKind::NotExpressible, &[":checked", ":has(a:nth(2))"]);
    snapshot("errors_not_expressible", &text);
}

#[test]
fn the_place_and_the_hint() {
    #[rustfmt::skip]
    let cases = [
        ("a \u{1}", "\u{1}", "found the character U+0001"), ("2a", "2a", "a digit at its start"),
        (r#"[a=b"c]"#, "\"", "needs quotes"), (r#"[a="b" c]"#, "c", "found `c`."),
        (":contains(a|b)", "|", "expected `)`"), ("::slotted(a b)", " ", "takes no combinator"),
        (":-webkit-any(a b)", " ", "takes no combinator"), (":host(a > b)", ">", "takes no combinator"),
        (":nope(a b)", ":nope", "unknown pseudo-class"), (":host(a::before)", "::before", "cannot stand inside"), (r"[a='é\1']", r"[a='é\1']", "U+0001"),
        ("[a='é\u{FFFF}']", "\u{FFFF}", "U+FFFF"), ("[a='\u{1}é']", "\u{1}", "U+0001"),
    ];
    for (selector, place, words) in cases {
        let error = css().translate(selector).unwrap_err();
        let said =
            format!("{}{}.", error.message(), error.hint().map_or(String::new(), |it| format!("; {it}")));
        assert!(
            &selector[error.span()] == place && said.contains(words),
            "{selector}: {:?} {said}",
            error.span()
        );
    }
    assert_eq!(oga().translate(r#"[a="b" c]"#).unwrap_err().hint(), None);
}

#[test]
fn a_slip_of_the_fingers_is_guessed() {
    let guess = |typed| {
        css().translate(typed).unwrap_err().hint().filter(|it| it.starts_with("did")).map(str::to_owned)
    };
    for (typed, meant) in [
        (":orot", ":root"),
        (":roto", ":root"),
        (":rot", ":root"),
        (":emtpy", ":empty"),
        (":ifrst-hcidl", ":first-child"),
        (":fyrst-chyld-", ":first-child"),
    ] {
        assert_eq!(guess(typed), Some(format!("did you mean `{meant}`?")), "{typed}");
    }
    for too_far in [":orto", ":rxxt", ":oxot", ":xrot", ":emxpy-", ":eptmy", ":fxrst-chxld-x"] {
        assert_eq!(guess(too_far), None, "{too_far}");
    }
}

#[test]
fn a_dropped_member_draws_a_warning() {
    let warning = |selector| {
        let translation = html().translate_with_warnings(selector).unwrap();
        translation.warnings().iter().map(|it| format!("{it} {}", it.hint().unwrap())).collect::<String>()
    };
    let dropped = warning(":is(a, :frist-child)");
    assert!(
        dropped.starts_with("ignored: unknown pseudo-class") && !dropped.contains("did you"),
        "{dropped}"
    );
    // Chromium knows none of these, so inside `:is()` they go with the rest of their member.
    for selector in [":is(:not(:-moz-focusring))", ":is(:lang('en'))", ":is(:lang(de, en))"] {
        assert!(warning(selector).starts_with("ignored"), "{selector}");
    }
    for selector in [":not(:-moz-focusring)", ":lang('en', de)", ":is(:lang(en), :contains('a'))"] {
        assert_eq!(warning(selector), "", "{selector}");
    }
    assert_eq!(warning(":is(:active-view-transition-type(a, b))"), "");
}
