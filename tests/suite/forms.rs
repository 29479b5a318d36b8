//! What can be taken from a node, and documents that lack some nodes.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use selpath::document::{Kind, Node, Reader, Tree};
use selpath::evaluate::{Evaluator, Form, Selection};
use selpath::{Dialect, Translator};

fn page(html: &str) -> Tree {
    Reader::new().kind(Kind::Html).read_str(html).unwrap()
}

fn select_in<'t>(dialect: Dialect, tree: &'t Tree, selector: &str) -> Selection<'t> {
    Evaluator::new(tree, &Translator::new().dialect(dialect)).select(selector).unwrap()
}

fn select<'t>(tree: &'t Tree, selector: &str) -> Selection<'t> {
    select_in(Dialect::Css, tree, selector)
}

fn take(tree: &Tree, selector: &str, form: Form) -> Vec<String> {
    select(tree, selector).iter().map(|node| node.extract(form).unwrap_or("none".into()).into()).collect()
}

#[test]
fn the_table_names_each_form() {
    assert!(Form::ALL.iter().all(|form| form.to_string().parse() == Ok(*form) && !form.help().is_empty()));
    assert!("html".parse::<Form>().unwrap_err().to_string().contains("\"markup\""));
}

#[test]
fn lines_are_chromiums_inner_text_and_text_has_its_words() {
    for line in include_str!("../cases/lines.jsonl").lines() {
        let [html, expected]: [String; 2] = serde_json::from_str(line).unwrap();
        let tree = page(&format!("<!DOCTYPE html>{html}"));
        assert_eq!(take(&tree, "#x", Form::Lines), [expected.as_str()], "{html}");
        assert_eq!(
            take(&tree, "#x", Form::Text),
            [expected.split_whitespace().collect::<Vec<_>>().join(" ")],
            "{html}"
        );
    }
}

#[test]
fn a_match_that_is_hidden_or_closed_keeps_its_text() {
    for (html, selector) in [
        ("<div hidden><p>a<p>b<i hidden>c</i></div>", "div"),
        ("<div style='display:none'><main><p>a<p>b</main></div>", "main"),
        ("<div style='visibility:hidden'><p>a<p>b</div>", "div"),
        ("<dialog><p>a<p>b</dialog>", "dialog"),
        ("<details><p>a<p>b</details>", "body"),
        ("<div hidden=until-found><p>a<p>b</div>", "body"),
        ("<video hidden><p>a<p>b</video>", "video"),
        ("<textarea>a\n\nb</textarea>", "textarea"),
    ] {
        let tree = page(html);
        assert_eq!(
            [Form::Text, Form::Lines].map(|form| take(&tree, selector, form).concat()),
            ["a b", "a\n\nb"],
            "{html}"
        );
    }
    let tree = page("<title> T </title><p><svg><title>S</title></svg>");
    assert_eq!(take(&tree, "html, head, title", Form::Text), ["", "T", "T", "S"]);
}

#[test]
fn xml_hides_only_the_code_of_the_web() {
    let tree =
        Tree::parse("<r><title hidden=''>a</title><d>\n b\n c <i>d</i>\n</d><script>e  f</script></r>")
            .unwrap();
    assert_eq!(take(&tree, "r, script", Form::Text), ["a b c d e f", "e f"]);
    assert_eq!(take(&tree, "r", Form::Lines), ["a\nb\nc d\ne f"]);
    let tree = Tree::parse("<svg xmlns='http://www.w3.org/2000/svg'><title>a</title><style>b</style></svg>")
        .unwrap();
    assert_eq!(tree.root().plain_text(), "a");
}

#[test]
fn code_is_not_squeezed_but_as_plain_text() {
    let tree = page("<script> a  b\n</script><style>c  d</style>");
    for form in [Form::Text, Form::Lines, Form::Raw, Form::Inner] {
        assert_eq!(take(&tree, "script, style::text", form), [" a  b\n", "c  d"]);
    }
    assert_eq!(select(&tree, "script").first().unwrap().plain_text(), "a b");
}

#[test]
fn inner_markup() {
    let tree = page("<p>a&amp;<!--c--><b>d</b><br></p><template><i>e</i></template>");
    assert_eq!(take(&tree, "p, br, template", Form::Inner), ["a&amp;<!--c--><b>d</b><br>", "", "<i>e</i>"]);
    let tree = Tree::parse("<r xmlns:p='u'>&lt;<p:a/><?b c?></r>").unwrap();
    assert_eq!(take(&tree, "r", Form::Inner), ["&lt;<p:a xmlns:p=\"u\"/><?b c?>"]);
    let tree = Reader::new().kind(Kind::Kdl).read_str("a 1 { b 2; c }").unwrap();
    assert_eq!(take(&tree, "[name=a]", Form::Inner), ["b 2\nc"]);
}

#[test]
fn paths_prefer_ids_and_classes() {
    let tree =
        page("<ul id=menu><li><a>1</a><li class=on><a>2</a></ul><ol><li><a>3</a><li><meta name=k></ol>");
    assert_eq!(take(&tree, "ul, .on, .on a, meta", Form::Path), ["#menu", ".on", ".on a", "[name=\"k\"]"]);
    assert_eq!(
        take(&tree, "ol a::text, meta::attr(name)", Form::Path),
        ["ol a::text", "[name=\"k\"]::attr(name)"]
    );
    assert_eq!(take(&tree, "ul > :first-child", Form::Path), ["#menu li:first-child"]);
    let tree = page("<h1 id=main-heading class=a></h1><b class=price></b>");
    assert_eq!(take(&tree, "h1, b", Form::Path), ["#main-heading", ".price"]);
    // Without a doctype, a browser takes `.a` for `.A` too.
    assert_eq!(take(&page("<p class=a><p class=A>"), "p", Form::Path), ["p:first-child", "p:nth-child(2)"]);
}

#[test]
fn each_path_finds_its_element_alone() {
    let odd = "<p id=1 class='a a'><p id=1><o:p id='a b' class='md:w-1/2'><o:p class=-><i name='\"'><i name=x>é</i></i></o:p></o:p>\
               <svg><clipPath/><clippath id=''/><a/></svg><a></a><clipPath></clipPath><div><div><div></div></div><div></div></div>";
    let trees = [
        page(odd),
        page(&format!("<!DOCTYPE html>{odd}{odd}")),
        page(&"<div><b></b>".repeat(40)),
        Tree::parse("<r xmlns:p='u'><r/><p:a/><a><A/><a.b id='x'/></a><p:r p:id='x'/></r><r><r/></r><r/>")
            .unwrap(),
    ];
    for tree in &trees {
        for element in &select(tree, "*") {
            let path = element.extract(Form::Path).unwrap();
            for dialect in [Dialect::Css, Dialect::Oga] {
                assert_eq!(select_in(dialect, tree, &path).iter().collect::<Vec<_>>(), [element], "{path}");
            }
        }
    }
}

#[test]
fn paths_in_random_trees_find_their_elements_alone() {
    let pieces = [
        "<div>",
        "<div class=a>",
        "<b class='b a'>",
        "<b id=x>",
        "<i name=n class=B>",
        "</div>",
        "</b>",
        "</i>",
        "<br>",
    ];
    let config =
        Config { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    proptest!(config, |(soup in prop::collection::vec(prop::sample::select(pieces.to_vec()), 0..24))| {
        let tree = page(&soup.concat());
        for element in &select(&tree, "body *") {
            let path = element.extract(Form::Path).unwrap();
            prop_assert_eq!(select(&tree, &path).iter().collect::<Vec<_>>(), [element], "{}", path);
        }
    });
}

#[test]
fn a_copy_lacks_the_nodes_and_keeps_the_originals_paths() {
    let tree = page(
        "<p class=ad>x<p>a<s>9</s>b<template><i>t</i></template>\n<p id=k title=t>c<template>u</template>",
    );
    let once = tree.without(select(&tree, ".ad, s")).unwrap();
    assert_eq!(take(&once, "p::text", Form::Raw), ["ab", "\n", "c"]);
    let twice = once.without(select(&once, "#k::attr(title), #k template")).unwrap();
    assert_eq!(
        take(&twice, "body", Form::Inner),
        ["<p>ab<template><i>t</i></template>\n</p><p id=\"k\">c</p>"]
    );
    assert_eq!(take(&twice, "p", Form::Path), ["p:nth-child(2)", "#k"]);
    assert_eq!(select(&twice, "p").iter().map(Node::line).collect::<Vec<_>>(), [1, 2]);
    assert_eq!(select(&tree, "p").len(), 3);
    assert!(twice.without(select(&tree, "s")).is_err());
    for gone in [tree.root(), select(&tree, "html").first().unwrap()] {
        let empty = tree.without([gone]).unwrap();
        assert_eq!((empty.root().markup().as_str(), select(&empty, "*").len()), ("", 0));
        assert!(!empty.hides_template_content());
    }
}

#[test]
fn the_markup_of_kdl_and_json_lacks_the_nodes_too() {
    let rest = |kind, text: &str, gone: &str| {
        let tree = Reader::new().kind(kind).read_str(text).unwrap();
        let tree = tree.without(select(&tree, gone))?;
        Ok::<_, selpath::document::Error>(take(&tree, "[name=a]", Form::Markup).concat())
    };
    let json = r#"{"z":{},"a":{"b":{"x":{}}, "c":{"n":1}, "d":{}}}"#;
    for (gone, left) in [
        ("[name=b], [name=z]", r#""c":{"n":1},"d":{}"#),
        ("[name=c], [name=d]", r#""b":{"x":{}}"#),
        ("[name=a] *", ""),
    ] {
        assert_eq!(rest(Kind::Json, json, gone).unwrap(), format!(r#"{{"a":{{{left}}}}}"#));
    }
    let kdl = "z\na 1 {\n  b { x }\n  c; d 2\n}\n";
    assert_eq!(rest(Kind::Kdl, kdl, "[name=z], [name=b], [name=c]").unwrap(), "a 1 {\n  d 2\n}");
    assert!(rest(Kind::Kdl, kdl, "value").is_err());
}

#[cfg(feature = "url")]
mod urls {
    use super::*;

    fn at(tree: Tree, base: &str) -> Tree {
        tree.with_base(&base.parse().unwrap())
    }

    #[test]
    fn a_page_has_one_base() {
        let html = "<a href=' x y#z'>w</a><base target=t><base href=../c/><base href=/no><img src=//b.example/é><a>w</a><p>?q";
        let tree = at(page(html), "https://a.example/a/b/");
        let expected =
            ["https://a.example/a/c/x%20y#z", "https://b.example/%C3%A9", "none", "https://a.example/a/c/?q"];
        assert_eq!(take(&tree, "a, img, p", Form::Url), expected);
        assert_eq!(
            take(&tree.without(select(&tree, "base")).unwrap(), "a::attr(href)", Form::Url),
            expected[..1]
        );
        assert_eq!(tree.take_link_warning(), None);
        assert_eq!(
            take(&at(page("<base href=data:,><a href=x>"), "http://a.example"), "a", Form::Url),
            ["http://a.example/x"]
        );
        assert!(
            ["/a", "a.example", "mailto:a", "localhost:80"]
                .iter()
                .all(|it| it.parse::<selpath::evaluate::Base>().is_err())
        );
    }

    #[test]
    fn xml_has_a_base_for_each_element() {
        let feed = "<f xml:base='http://a.example/a/'><e xml:base='b/'><l href='1'/><l xml:base='c/'> 2 </l><l>3</l></e><l>4</l></f>";
        let urls = take(&Tree::parse(feed).unwrap(), "l", Form::Url);
        assert_eq!(urls, ["b/1", "b/c/2", "b/3", "4"].map(|end| format!("http://a.example/a/{end}")));
    }

    #[test]
    fn what_cannot_be_resolved_stays_and_draws_one_warning() {
        let tree = page(
            "<base href=/b/><a href=HTTP://A.example></a>\n<a href=x></a><a href=y></a><a href=http://[></a>",
        );
        assert_eq!(take(&tree, "a", Form::Url), ["http://a.example/", "x", "y", "http://["]);
        let [relative, malformed] = [(); 2].map(|()| tree.take_link_warning().unwrap());
        assert!(relative.message().starts_with("the link `x` on line 2 is relative"), "{relative}");
        assert!(relative.advice().unwrap().mentions().any(|option| option.name() == "base"));
        assert!(malformed.message().contains("no valid URL"));
        take(&tree, "a", Form::Url);
        assert_eq!(tree.take_link_warning(), None);
    }
}
