//! jQuery's selectors. `tests/engines/jquery.py` compares generated ones with jQuery itself.

use selpath::{Dialect, ErrorKind, Scope, Style, Translator};

use crate::support::{Page, css, html, snapshot, translations};

fn jquery() -> Translator {
    html().dialect(Dialect::Jquery)
}

const PAGE: &str = "<h2 id=h>own inner</h2><ul id=u><li id=a class=x>it's<li id=b><li id=c class=x></ul><ul id=v><li id=d colspan=2></ul>\
                    <input id=t><input id=k type=CHECKBOX><button id=s></button><select><option id=o><option id=p></select>";

/// The expected elements are those that jQuery's manual describes.
#[rustfmt::skip]
const EXAMPLES: &[(&str, &str)] = &[
    ("li:first", "a"), ("li:last", "d"), ("li:eq(-2)", "c"), ("li:nth(1)", "b"), ("li:lt(-1):gt(0)", "b c"), ("li:even", "a c"),
    ("ul:first li:odd", "b"), ("ul:lt(2) li:first", "a"), ("li:last.x", ""), ("li.x:last", "c"), ("li:not(:first)", "b c d"),
    ("li:not(:first, :last)", "b c"), ("li:not(.x:last)", "a b d"), ("ul:has(li:eq(2))", "u"), ("li:first, ul:last", "a v"),
    ("li:eq(0) ~ :first", "b"), (":header:contains(own inner)", "h"), ("li:parent", "a"), (":text", "t"), (":checkbox", "k"),
    ("li:contains(it's)", "a"), ("ul:has(:contains(t's)) :not(:contains(it's))", "b c"), ("li:not('.x')", "b d"), ("ul:has(\"[colspan='2']\")", "v"),
    (":submit", "s"), (":selected", "o"), ("li[colspan=2]", "d"), ("li[class!='']", "a b c d"),
];

#[test]
fn examples() {
    for style in [Style::Fast, Style::Plain] {
        Page::html(PAGE).check(&jquery().style(style), EXAMPLES);
    }
    let short =
        jquery().tool(selpath::Tool::Selenium).document(selpath::Document::Browser).style(Style::Short);
    snapshot("jquery", &translations(&short, EXAMPLES.iter().map(|(selector, _)| *selector)));
}

#[test]
fn what_has_no_exact_form_is_refused() {
    for selector in ["a:visible", ":is(:hidden)", "li:is(:first)", "li:not(ul:first li)"] {
        assert_eq!(jquery().translate(selector).unwrap_err().kind(), ErrorKind::NotExpressible, "{selector}");
    }
    assert!(
        jquery().scope(Scope::Query).translate("ul:first li").is_err()
            && jquery().pattern("li:first").is_err()
    );
    assert_eq!(
        jquery().translate(&format!("a{}", ":not(.b:first)".repeat(40))).unwrap_err().kind(),
        ErrorKind::Limit
    );
    for selector in ["li:eq(a)", "li:eq()", "li:not('a' b)"] {
        assert_eq!(jquery().translate(selector).unwrap_err().kind(), ErrorKind::Syntax, "{selector}");
    }
    let hidden_depth = format!(":contains(a'){}", ":not(".repeat(100_000));
    assert_eq!(jquery().translate(&hidden_depth).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(jquery().translate_with_warnings("p:contains(We'll go)").unwrap().warnings(), []);
    assert!(css().translate("li:first").unwrap_err().hint().unwrap().contains("--dialect jquery"));
}
