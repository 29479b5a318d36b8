//! HTML. The judge is html5ever with its own tokenizer and serializer, in scraper's tree.

use html5ever::serialize::{SerializeOpts, TraversalScope, serialize};
use scraper::Html;
use selpath::document::{Kind, Reader};

use super::{assert_refused, descendants, first, for_soups, lines, read};

fn body(page: &str) -> String {
    first(&read(Kind::Html, page), "body").children().map(|child| child.markup()).collect()
}

#[track_caller]
fn assert_as_in_scraper(page: &str) {
    let options = SerializeOpts { traversal_scope: TraversalScope::IncludeNode, ..SerializeOpts::default() };
    let mut expected = Vec::new();
    serialize(&mut expected, &Html::parse_document(page).root_element(), options).unwrap();
    assert_eq!(read(Kind::Html, page).root().markup(), String::from_utf8(expected).unwrap(), "{page:?}");
}

#[test]
fn tag_soup() {
    #[rustfmt::skip]
    let pieces = &[
        "x", " ", "\n", "\r\n", "\r", "é\u{A0}©", "<", ">", "\"", "&", "&amp;", "&notit", "&#0;", "&#x1F600;", "<!-- c -->", "<!--", "<?xml?>",
        "<a href=/x title='a\"<&gt;\u{A0}'>", "</a>", "<b>", "</b>", "<I CLASS=a class=b id>", "</i>", "<p>", "</p>", "<div>", "</div>", "<li>", "<br>", "</br>",
        "<img src=x/>", "<table>", "</table>", "<tr>", "<td>", "</td>", "<col>", "<caption>", "<select>", "<option>", "<button>", "<form>", "<frameset>",
        "<html lang=a>", "<html lang=b dir=c>", "<body id=a>", "<body id=b class=c>", "<head>", "</body>", "</html>", "<title>", "</title>",
        "<script>", "</script>", "</scrip>", "<style>", "</style>", "<textarea>", "</textarea>", "<xmp>", "</xmp>", "<noscript>", "</noscript>", "<iframe>",
        "<template>", "</template>", "<svg viewbox=1 xmlns=a xmlns:xlink=b>", "</svg>", "<a xlink:href=x xml:lang=y>", "<foreignobject>", "<link/>", "<g/>",
        "<math>", "<mi>", "<![CDATA[<c>]]>", "<my-element data-long-name=\"a b\">", "<p a=1 a=2 b", "<plaintext>",
    ];
    // The end tag changes nothing, but keeps the page from being taken for a part of a table.
    for_soups(pieces, 24, 1000, |soup| assert_as_in_scraper(&format!("</x>{soup}")));
}

/// Text and attributes go past the tree builder, which must not show.
#[test]
fn soup_of_what_the_tree_builder_treats_by_its_content() {
    #[rustfmt::skip]
    let pieces = &[
        "x", " y ", " ", "\n", "\0", "&#10;", "\x0C", "<!---->", "<!doctype html>", "<pre>", "<listing>", "<textarea>", "</textarea>",
        "<table>", "</table>", "<colgroup>", "<col>", "<tr>", "<td>", "<frameset>", "</frameset>", "<head>", "</head>", "<body>", "</body>", "</html>",
        "<template>", "</template>", "<input type=HIDDEN>", "<input a=hidden>", "<input a=b>", "<meta a=b>", "<a>", "<a href=x>", "</a>", "<b>", "<b c=d>",
        "</b e=f>", "<p>", "<svg>", "<![CDATA[ z\0]]>", "<sixteen-bytes-é sixteen-bytes-é=1 SIXTEEN-bytes-éé=2 sixteen-bytes-éé=3>", "</sixteen-bytes-é>",
    ];
    for_soups(pieces, 16, 3000, |soup| assert_as_in_scraper(&format!("{:64}</x>{soup}", "")));
}

#[test]
fn corners_of_the_tokenizer() {
    let padding = " ".repeat(64);
    for page in [
        "<p>a\0b\0<svg>c\0d</svg><pre>\n\nx</pre>",
        "<svg><foreignObject><p><b></p>x<![CDATA[y]]>",
        "<script><!--<script></script>--></script><p>",
        "<p></p a=b><i>x",
        "<b>1<p>2<i>3</b>4</p>5<table>6<tr>7<a>8</table>",
    ] {
        assert_as_in_scraper(&format!("{padding}{page}"));
    }
    // Only in quirks mode does a table stand inside a paragraph.
    for doctype in [
        "",
        "<!DOCTYPE html>",
        "<!DOCTYPE x>",
        "<!DOCTYPE html x>",
        "<!DOCTYPE html PUBLIC '-//W3C//DTD HTML 4.01 Transitional//EN'>",
        "<!DOCTYPE html PUBLIC '-//W3C//DTD HTML 4.01 Transitional//EN' ''>",
        "<!DOCTYPE html SYSTEM 'http://www.ibm.com/data/dtd/v11/ibmxhtml1-transitional.dtd'>",
    ] {
        assert_as_in_scraper(&format!("{doctype}<p><table>"));
    }
    assert_eq!(body("\u{FEFF}\u{FEFF}<p>\u{FEFF}"), "<p>\u{FEFF}</p>");
}

#[test]
fn mathml_holds_html_where_it_says_so() {
    let page = |encoding| {
        format!("<math><annotation-xml encoding=\"{encoding}\"><div>x</div></annotation-xml></math>")
    };
    assert_eq!(body(&page("text/html")), page("text/html"));
    assert_eq!(body(&page("x")), "<math><annotation-xml encoding=\"x\"></annotation-xml></math><div>x</div>");
}

#[test]
fn parts_of_a_table_are_kept() {
    for fragment in [
        "<tr><td>1</td></tr><tr><th>2</th></tr>",
        "<td>a</td><td>b</td>",
        "<col><col>",
        "<tbody></tbody>",
        "<caption>c</caption>",
    ] {
        assert_eq!(body(fragment), fragment);
    }
    assert_eq!(
        read(Kind::Html, "<!--c--><TD>a").root().markup(),
        "<html><head></head><body><!--c--><td>a</td></body></html>"
    );
    assert_eq!(body("<!--c--><col><td>a"), "c<colgroup><col></colgroup><tbody><tr><td>a</td></tr></tbody>");
    // These are pages with stray tags.
    assert_eq!([body("<p><td>a"), body("<td><body>a"), body("<td><HTML>a")], ["<p>a</p>", "a", "a"]);
}

#[test]
fn noscript() {
    let page = b"<body><noscript>1 &lt; 2<img src=a></noscript>";
    let [with_scripts, without] = [false, true].map(|on| Reader::new().noscript(on).read(page).unwrap());
    assert_eq!([with_scripts.root().text(), without.root().text()], ["1 &lt; 2<img src=a>", "1 < 2"]);
    assert_eq!(first(&without, "noscript").markup(), "<noscript>1 &lt; 2<img src=\"a\"></noscript>");
    assert_eq!([with_scripts.hides_noscript_content(), without.hides_noscript_content()], [true, false]);
    assert!(!read(Kind::Html, "<p noscript='<'>&lt;<noscript>text</noscript>").hides_noscript_content());
    assert!(!read(Kind::Xml, "<noscript>&lt;</noscript>").hides_noscript_content());
}

#[test]
fn templates() {
    let template = "<template shadowrootmode=\"open\">a<template><td>b</td></template></template>";
    let page = format!("<body>{template}c");
    let [closed, open] = [false, true].map(|on| Reader::new().templates(on).read(page.as_bytes()).unwrap());
    assert_eq!([closed.root().text(), open.root().text()], ["c", "abc"]);
    assert_eq!([first(&closed, "template").markup(), first(&open, "template").markup()], [template; 2]);
    assert_eq!([closed.hides_template_content(), open.hides_template_content()], [true, false]);
    assert!(!read(Kind::Html, "<template></template>").hides_template_content());
}

#[test]
fn a_node_has_the_line_on_which_it_starts() {
    for line_break in ["\n", "\r\n", "\r"] {
        let page = "<!DOCTYPE html>\n<p a=\n'b\n'\n>x&amp\ny<!--\nc\n--><i\n><script>\n<\n</script\n><b>"
            .replace('\n', line_break);
        assert_eq!(
            lines(&read(Kind::Html, page)),
            "html@2 head@2 body@2 p@2 x&\ny@5 c@6 i@8 script@9 <@9 b@12"
        );
    }
}

#[test]
fn depth() {
    // `html` and `body` are two levels.
    let tree = read(Kind::Html, format!("<body>{}", "<x>".repeat(9_998)));
    assert_eq!((descendants(&tree).len(), tree.root().markup().len()), (10_001, 39 + 7 * 9_998));
    for page in ["<x>".repeat(9_999), "<x>".repeat(1_000_000), "<template>".repeat(9_999)] {
        assert_refused(Kind::Html, page, "f is nested more than 10000 deep, which is the limit");
    }
}
