//! Plans that depend on a page's size or on HTML's own names, which random trees do not reach.
//! The expected elements are Servo's.

use scraper::{Html, Selector};
use selpath::{Document, Scope};

use crate::support::{Page, css, snapshot, translations};

#[rustfmt::skip]
const SELECTORS: &[&str] = &[
    "tr td a", ".row a", ".rare a", "tr.row span", "#top a", "#top > tbody > tr > td", "tr:nth-child(odd)", "td:nth-child(2)",
    "td:nth-child(odd) a", "td ~ td", ".rare ~ tr", "tr + .rare", "li a", "ul .k", "nav li:last-child", "a, span, li, .k",
    ".row", ".row td > a", ".rare > td span", "[id=top] a", "tr .k", ":root > body", "section > p, p + section",
];

#[test]
fn plans_select_what_servo_selects() {
    // More rows than the planner's threshold for "many starts". sxd-xpath is too slow for a large
    // page, so each XPath also runs with that threshold lowered.
    let row = |n| {
        let class = if n % 200 == 7 { "row rare" } else { "row" };
        format!("<tr n=r{n} class='{class}'><td n=c{n}><a n=a{n}></a><td n=d{n}><span n=s{n}></span>")
    };
    let text = format!(
        "<!doctype html><a n=out></a><nav><ul><li n=l1><a n=x class=k></a><li n=l2></ul></nav>\
         <p n=p1></p><section n=e><p n=p2></p></section><table id=top>{}</table>",
        (0..520).map(row).collect::<String>()
    );
    let (html, page) = (Html::parse_document(&text), Page::html(&text));
    for (path, context) in
        [("/*", "html"), ("//tbody", "tbody"), ("//tr[8]", ".rare"), ("//tr[8]/td[1]", ".rare td")]
    {
        let context = html.select(&Selector::parse(context).unwrap()).next().unwrap();
        for selector in SELECTORS {
            let members = selector.split(',').map(|member| format!(":scope {member}"));
            for (scope, spelled) in [
                (Scope::Query, (*selector).to_owned()),
                (Scope::Within, members.collect::<Vec<_>>().join(",")),
            ] {
                let matcher = Selector::parse(&spelled).unwrap();
                let found = context
                    .descendent_elements()
                    .skip(1)
                    .filter(|it| matcher.matches_with_scope(it, Some(context)));
                let expected: Vec<_> = found.map(|it| it.attr("n").unwrap_or(it.value().name())).collect();
                for document in [Document::Html, Document::Browser] {
                    let xpath = css().document(document).scope(scope).translate(selector).unwrap();
                    let mut forms = vec![xpath.replace("[5000]", "[2]"), xpath];
                    forms.dedup();
                    forms.iter().for_each(|xpath| {
                        assert_eq!(page.evaluate_at(path, xpath), expected, "{selector} at {path}: {xpath}")
                    });
                }
            }
        }
    }
}

/// The spelling is no promise. The snapshot shows what a change to the planner does.
#[test]
fn plans() {
    snapshot("plans_libxml2", &translations(&css().document(Document::Html), SELECTORS.iter().copied()));
    snapshot("plans_chromium", &translations(&css().document(Document::Browser), SELECTORS.iter().copied()));
}
