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
        format!("{selector}\n{carets} {}\n{hint}\n", error.message())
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
