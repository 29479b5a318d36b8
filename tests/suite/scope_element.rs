//! `:scope` in each place that it can stand. The expected elements are Servo's.

use scraper::{Html, Selector};
use selpath::{ErrorKind, Scope};

use crate::support::{Page, by_servo, css, oga};

const PAGE: &str = "<div n=1><p n=2></p><div n=3><p n=4><b n=5></b></p><div n=6><p n=7></p></div><b n=8></b></div>\
    <p n=9><b n=10></b></p></div>";

#[test]
fn what_can_be_settled_or_moved_out_of_a_predicate() {
    #[rustfmt::skip]
    let selectors = [
        "div:is(:scope) > p", "div div:is(:scope) > p", "div > div:where(:scope) p", "p:is(:scope > *)", "p:is(:scope > div > p)",
        "div:is(:is(:scope > div), b) p", "p + :is(:scope, b) > *", "div:is(:scope > div) > p", "div p:is(:not(:scope))",
        "div:not(:scope) > :scope p", ":not(:scope) > :not(:scope) > :scope p", "p:not(:scope) + :scope p",
        ":not(:scope) + p", ":scope:not(:scope *) p", "p:not(:has(:scope))", ":scope:not(:has(+ :scope)) p",
    ];
    let (html, page) = (Html::parse_document(PAGE), Page::html(PAGE));
    for (n, selector) in [1, 3, 6].into_iter().flat_map(|n| selectors.map(|selector| (n, selector))) {
        let context = html.select(&Selector::parse(&format!("[n='{n}']")).unwrap()).next().unwrap();
        let expected = by_servo(context, selector).join(" ");
        page.check_at(&format!("//*[@n = {n}]"), &css(), &[(selector, &expected)]);
    }
}

#[test]
fn what_cannot_is_refused() {
    let many = |count| format!(":is({})", vec![":scope > p"; count].join(","));
    assert!(css().translate(&many(16)).is_ok());
    for selector in ["div > :is(:scope > p)", "div p:is(:scope p)", ":not(:scope) p", &many(17)] {
        assert_eq!(css().translate(selector).unwrap_err().kind(), ErrorKind::NotExpressible, "{selector}");
    }
}

#[test]
fn in_the_other_scopes() {
    let page = Page::html(PAGE);
    for translator in [css(), oga()] {
        let check = |scope, cases| page.check_at("//*[@n = 3]", &translator.clone().scope(scope), cases);
        check(Scope::Document, &[(":not(:scope) > div > b", "8"), ("body:is(:scope > *)", "body")]);
        check(Scope::SelfNode, &[(":is(:scope, p)", "3"), (":is(:scope > *)", "")]);
        check(Scope::Subtree, &[("div + p:not(:scope)", "9"), (":scope + p > b:not(:scope)", "10")]);
    }
    // The first compound may be the context node or not.
    let error = oga().scope(Scope::Subtree).translate("div:not(:scope) p").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotExpressible);
}

#[test]
fn among_the_siblings_that_a_position_counts() {
    Page::html(PAGE).check_at("//*[@n = 3]", &css(), &[(":nth-child(2 of :not(:scope))", "6")]);
    // The scope element is one of these siblings, and the others are not.
    let error = css().translate(":scope:nth-child(1 of :scope) p").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotExpressible);
}
