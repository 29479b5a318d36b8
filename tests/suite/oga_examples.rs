//! The examples of Oga's specification, against the elements that its prose and diagrams name,
//! and the places where its tables mislead.

use crate::support::{Page, oga};

fn row_of(length: usize) -> Page {
    Page::xml(&format!(
        "<root>{}</root>",
        (1..=length).map(|n| format!("<foo n='{n}'/>")).collect::<String>()
    ))
}

#[test]
fn names_and_namespaces() {
    let page = Page::xml(
        "<root xmlns:rb='urn:rb'><foo n='plain'><bar/></foo><rb:foo n='prefixed'/><rb:baz/></root>",
    );
    page.check(
        &oga(),
        &[
            ("root *", "plain bar prefixed baz"),
            ("root foo", "plain"),
            ("foo   bar", "bar"),
            ("rb|foo", "prefixed"),
            ("|foo", "plain"),
            ("*|foo", "plain prefixed"),
            ("rb|*", "prefixed baz"),
            ("root |*", "plain bar"),
            ("foo *|*", "bar"),
        ],
    );
}

#[test]
fn attribute_operators() {
    let page = Page::xml(
        "<root><foo n='a' number='1' numbers='1 2 3' bar='foo baz'/><foo n='b' number='2' numbers='4 bar 6' bar='baz foo'/>\
         <foo n='c' numbers='1-2-3'/><foo n='d' numbers='2-1-3'/><foo n='e' numbers='1'/><bar/></root>",
    );
    page.check(
        &oga(),
        &[
            ("root foo[number]", "a b"),
            (r#"root foo[number="1"]"#, "a"),
            ("foo[ number = '1' ]", "a"),
            (r#"root foo[numbers~="1"]"#, "a e"),
            (r#"root foo[numbers~="bar"]"#, "b"),
            (r#"foo[numbers^="1"]"#, "a c e"),
            (r#"foo[numbers$="3"]"#, "a c d"),
            (r#"foo[bar$="baz"]"#, "a"),
            (r#"foo[bar*="baz"]"#, "a b"),
            (r#"foo[numbers|="1"]"#, "c e"),
            (r#"foo[numbers|="1"][number]"#, ""),
            (r#"foo:last-child[numbers|="1"]"#, ""),
            (r#"[bar^=""], [bar$=""], [bar*=""], [bar~=""], [bar~="foo baz"]"#, ""),
        ],
    );
}

#[test]
fn diagrams() {
    row_of(6).check(
        &oga(),
        &[
            ("root :nth-child(2)", "2"),
            ("root :nth-child(2n)", "2 4 6"),
            ("root :nth-child(2n+1)", "1 3 5"),
            ("root :nth-child(2n+2)", "2 4 6"),
            ("root :nth-child(2n-2)", "2 4 6"),
            ("root :nth-child(2n-5)", "1 3 5"),
            ("root :nth-child(even)", "2 4 6"),
            ("root :nth-child(odd)", "1 3 5"),
            ("root :nth-child(n)", "1 2 3 4 5 6"),
            ("root :nth-child(-n)", "1 2 3 4 5 6"),
            ("root :nth-child(5)", "5"),
            ("root :nth-child(-n+5)", "1 2 3 4 5"),
            ("root :nth-last-child(1)", "6"),
            ("root :nth-last-child(2n)", "1 3 5"),
            ("root :nth-last-child(2n+1)", "2 4 6"),
            ("root :nth-last-of-type(1)", "6"),
        ],
    );
    row_of(10).check(&oga(), &[("root :nth-child(n+5)", "5 6 7 8 9 10"), ("root :nth-child(3n-1)", "2 5 8")]);
}

#[test]
fn structural_pseudo_classes() {
    Page::xml("<root><foo/><bar>10</bar></root>").check(
        &oga(),
        &[
            ("root foo:root", ""),
            ("root:root", "root"),
            (":root", "root"),
            ("root :first-child", "foo"),
            ("root :last-child", "bar"),
            ("root :empty", "foo"),
        ],
    );
    Page::xml("<root><foo n='1'/><bar/><foo n='2'/><foo n='3'/><foo n='4'/></root>")
        .check(&oga(), &[("root foo:nth-of-type(even)", "2 4"), ("root foo:nth-last-of-type(even)", "1 3")]);
    Page::xml("<root><a n='1'/><a n='2'><a n='3'/><a n='4'/></a></root>")
        .check(&oga(), &[("root a:first-of-type", "1 3"), ("root a:last-of-type", "2 4")]);
    Page::xml("<root><a n='1'/><a n='2'><a n='3'/></a><b><a n='4'/><c/></b></root>")
        .check(&oga(), &[("root a:only-child", "3"), ("root a:only-of-type", "3 4")]);
}

#[test]
fn of_type_counts_siblings_wherever_it_stands() {
    let page = Page::xml(
        "<r><p><i n='1'/><a/><i n='2' class='k'/><i n='3' class='k'/></p><p><b n='4'/><a/><b n='5'/><i n='6' class='k'/></p></r>",
    );
    page.check(
        &oga(),
        &[
            ("i:nth-of-type(1)", "1 6"),
            ("i.k:nth-of-type(2)", "2"),
            ("a + b:nth-of-type(2)", "5"),
            ("a ~ i:nth-of-type(2)", "2"),
            ("i:not(:first-of-type)", "2 3"),
            ("i:not(:nth-of-type(2))", "1 3 6"),
            ("i:nth-of-type(n+2):nth-last-of-type(2)", "2"),
            ("i:nth-child(4):nth-of-type(1)", "6"),
            ("p > *:nth-of-type(3)", "2 5"),
            (".k:first-of-type", ""),
        ],
    );
}

#[test]
fn nth_is_the_position_on_the_axis() {
    let page = Page::xml("<r><p><i n='1'/><i n='2'/></p><p><i n='3' class='k'/><i n='4'/></p></r>");
    page.check(
        &oga(),
        &[
            ("i:nth(3)", "3"),
            ("p > i:nth(2)", "2 4"),
            ("i.k:nth(3)", "3"),
            ("i:not(:nth(1))", "2 3 4"),
            ("i:nth(4):nth-of-type(2)", "4"),
        ],
    );
}

#[test]
fn ordinary_css_works() {
    let page = Page::xml(
        "<r><ul><li n='1' a='b' class='x&#9;y&#10;z'/><li n='2' id='i'/><a.b/><é/><日本語/></ul></r>",
    );
    page.check(
        &oga(),
        &[
            ("[a=b]", "1"),
            ("li:nth-child( 2n + 1 )", "1"),
            ("ul>li:FIRST-CHILD", "1"),
            ("ul/* c */ > /**/li+li", "2"),
            (".y.z, #i", "1 2"),
            (r"\6c i:last-of-type", "2"),
            (r"a\.b, é, 日本語", "a.b é 日本語"),
        ],
    );
    page.check_at("//li[1]", &oga(), &[("+ li", "2"), ("~ é", "é"), ("> li", "")]);
    page.check(&oga(), &[("> r", "r")]);
}

#[test]
fn text_stays_text() {
    let page = Page::xml(
        r#"<r><a n="1" t="x\"/><a n="2" t="it's"/><a n="3" t='"] | //*["'/><a n="4" class="a'b&quot;c"/><div><or/></div></r>"#,
    );
    page.check(
        &oga(),
        &[
            (r#"[t="x\"]"#, "1"),
            (r#"[t="it's"]"#, "2"),
            (r#"[t='"] | //*["']"#, "3"),
            (r#".a\'b\"c"#, "4"),
            (r"a\|\/\/\*, [n\ or\ 1], \31 a", ""),
            ("div > or", "or"),
        ],
    );
}

#[test]
fn own_rules_warn_and_nothing_else_does() {
    let warns = |selector| {
        let translation = oga().translate_with_warnings(selector).unwrap();
        translation.warnings().iter().any(|warning| warning.hint().unwrap().contains("--dialect css"))
    };
    for selector in
        [":nth-child(-n)", r#"[a="\41"]"#, ".k:first-of-type", "*:nth-of-type(2)", "*|a:only-of-type"]
    {
        assert!(warns(selector), "{selector}");
    }
    for selector in
        [":nth-last-child(-n)", ":nth-child(-n+2)", r"[a=\41]", "p:not(:first-of-type)", "p:nth-of-type(n)"]
    {
        assert!(!warns(selector), "{selector}");
    }
}
