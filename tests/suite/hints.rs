//! What someone is told who pastes a selector from another tool, or a name with a colon.

use selpath::{ErrorKind, Reason};

use crate::errors::report;
use crate::support::{Page, css, html, snapshot};

#[test]
fn selectors_of_other_tools() {
    #[rustfmt::skip]
    let pasted = [
        "button:visible", "p:hidden", ":animated", "li:first", "li:last", "tr:even", "tr:odd", "li:eq(1)", "li:lt(3)", "li:gt(3)",
        ":header", ":input", ":button", ":submit", ":reset", ":checkbox", ":radio", ":password", ":file", ":image", "p:text",
        ":selected", "td:parent", ":text('a')", ":text-matches('a')", ":nth-match(a, 2)", "a:near(b)", ":light(a)",
        ":containsOwn(a)", ":matches(a)", ":-moz-any(a)", ":deep(a)", "a:attr(b)",
        "a >> b", "a >>> b", "a /deep/ b", "text=Log in", "css=a", "xpath=//a", "role=button", "data-testid=a", "a=b",
        ".md:flex", "a:nope", "a :nope", "o:p", "o:nope(1)", ":--mine", "[:class]", "[*ngIf]", "[x.once]", "[a .b]", "a::attr(v:b)",
        "$('ul:first li')", ".w-1/2 li:eq(2)", "tr[text()='a']",
        "getByRole('link')", "link=Home", "li >> nth=1", "p:has-text(/paid/i)", r"[src~=\.png$]", "a json{}", "id=a", "example.org##li", "f(a)",
    ];
    #[rustfmt::skip]
    let in_xml = ["dc:language", "xsl:text", "item:first", "item:frist-child", "dc:hove", "a:entry", "xs:any", "p:not", "m:not", "::attr(*)"];
    let text = report(&html(), ErrorKind::Syntax, &pasted)
        + &report(&css(), ErrorKind::Syntax, &in_xml)
        + &report(
            &css(),
            ErrorKind::NotExpressible,
            &["atom:link", "a:link", "a::-p-text(b)", "::ng-deep a"],
        );
    snapshot("hints", &text);
}

#[test]
fn an_xpath_is_told_its_dialect() {
    #[rustfmt::skip]
    let xpaths = [
        "//a", "./a", "../b", "..", "(//a)[1]", "div[@id='a']/p", "a[contains(@class, 'b')]", "count(//a)", "@href", "descendant::a",
        "following-sibling::td[1]", "string(@href)", "xpath=//a", "ul/li[2]", "driver.find('//a')",
    ];
    for xpath in xpaths {
        let error = html().translate(xpath).unwrap_err();
        assert!(error.hint().is_some_and(|it| it.contains("`--dialect xpath`")), "{xpath}: {error}");
        assert!(error.to_string().ends_with("`.dialect(Dialect::Xpath)`") && error.fixes().is_empty());
        assert_eq!(error.reason(), Reason::ForeignSyntax);
    }
}

/// The expected elements are those that jQuery's manual describes.
#[test]
fn what_a_hint_says_to_write_works() {
    let page = Page::html(
        "<h2 id=a>x</h2><input id=b><input id=c type=checkbox><input id=d type=BUTTON><button id=e></button>\
         <button id=f type=reset></button><select id=g><option id=h><option id=i selected></select>",
    );
    for (pasted, expected) in [
        (":header", "a"),
        (":input", "b c d e f g"),
        (":button", "d e f"),
        (":submit", "e"),
        (":reset", "f"),
        (":checkbox", "c"),
        (":text", "b"),
        (":selected", "i"),
    ] {
        let error = html().translate(pasted).unwrap_err();
        page.check(&html(), &[(error.hint().unwrap().rsplit('`').nth(1).unwrap(), expected)]);
    }
}

#[test]
fn names_that_no_node_has_draw_a_warning() {
    let hints = |translator: selpath::Translator, selector| {
        let translation = translator.translate_with_warnings(selector).unwrap();
        translation
            .warnings()
            .iter()
            .map(|warning| warning.hint().unwrap().to_owned())
            .collect::<Vec<_>>()
            .join(", ")
    };
    assert_eq!(hints(css(), r"media\:content[xlink\:href]"), "write `media|content`, write `xlink|href`");
    assert_eq!(hints(html(), r"o\:p[wire\:model][XLink\:href][*|xlink\:href]"), "write `*|href`");
    assert!(hints(html(), ":is(a:visible)").contains("jQuery"));
}
