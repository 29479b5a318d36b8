//! What names and patterns mean when selpath runs an XPath itself.

use selpath::document::Tree;
use selpath::evaluate::{Evaluator, Query};
use selpath::{Error, ErrorKind, Translator};

use super::xpath;

fn labels(markup: &str, translator: &Translator, text: &str) -> Result<String, Error> {
    let tree = Tree::parse(markup).unwrap();
    let found = Evaluator::new(&tree, translator).select(text)?;
    Ok(found.iter().map(|node| node.attribute("n").unwrap_or(node.text())).collect::<Vec<_>>().join(" "))
}

#[test]
fn in_html_a_name_matches_in_any_case_and_namespace() {
    let page = "<!doctype html><div n=1 viewbox=a><a n=2 HREF=b xlink:href=c></a><fb:like n=3 fb:k=d></fb:like></div>\
        <svg n=4 viewbox=e xml:lang=f><a n=5 xlink:href=g></a><clippath n=6 /></svg><clipPath n=7>";
    let translator = xpath().namespace("s", "http://www.w3.org/2000/svg").namespace("fb", "urn:fb");
    for (text, expected) in [
        ("//DIV | //Svg", "1 4"),
        ("//a", "2 5"),
        ("(//a)[2] | //svg/*[2]", "5 6"),
        ("//CLIPPATH", "6 7"),
        ("//@viewBox", "a e"),
        ("//@HREF", "b"),
        ("//@xlink:href | //@xml:lang", "c f g"),
        ("//FB:like", "3"),
        ("//fb:*/@fb:*", "d"),
        ("//s:a | //s:clippath", "5 6"),
    ] {
        assert_eq!(labels(page, &translator, text).unwrap(), expected, "{text}");
    }
}

#[test]
fn in_xml_the_standard_holds() {
    let feed = r#"<feed xmlns="u" xmlns:dc="v"><a n="1" dc:k="2" xml:lang="3"/><dc:a n="4"/><a xmlns="" n="5"/></feed>"#;
    for (translator, text, expected) in [
        (xpath(), "//a | //A", "5"),
        (xpath(), "//dc:a | //@dc:* | //@xml:lang", "2 3 4"),
        (xpath().namespace("dc", "u"), "//dc:a", "1"),
        (xpath().namespace("", "u"), "//a[@n]", "1"),
        (xpath().any_namespace(true), "//a[not(@k)]", "1 4 5"),
    ] {
        assert_eq!(labels(feed, &translator, text).unwrap(), expected, "{text}");
    }
    let error = labels(feed, &xpath(), "//a/@dx:k").unwrap_err();
    assert_eq!((error.span(), error.hint().unwrap().contains("`dc:`")), (5..7, true));
}

/// The answers are those of Python's `re.search`.
#[test]
fn patterns_have_pythons_meaning() {
    for (pattern, flags, text, expected) in [
        ("a$", "", "a\n", true),
        ("a$", "m", "a\nb", false),
        ("(?m)a$", "", "a\nb", true),
        (r"a\Z", "", "a\n", false),
        (r"^(\w+(,|$))+$", "", "a,b\n", true),
        ("^a{,2}$", "", "aa", true),
        ("a{b}", "", "a{b}", true),
        ("[[a]&&]", "", "[&&]", true),
        (r"\<a", "", "<a", true),
        (r"\bm\b", "", "m²", false),
        (r"^\w$", "", "\u{301}", false),
        ("É", "gi", "é", true),
        ("(?a)É", "i", "é", false),
        ("(?x) a [ ] b # c", "", "a b", true),
        ("(?<=a)b(?=c)", "", "abc", true),
    ] {
        let tree =
            Tree::parse(&format!("<r>{}</r>", text.replace('&', "&amp;").replace('<', "&lt;"))).unwrap();
        let query = Query::xpath(&format!("re:test(r, '{pattern}', '{flags}')")).unwrap();
        assert_eq!(query.evaluate(tree.root(), &[]).unwrap().to_string(), expected.to_string(), "{pattern}");
    }
}

#[test]
fn a_faulty_pattern_has_its_place() {
    for (pattern, kind, part) in [
        ("a(b", ErrorKind::Syntax, "(b"),
        (r"a\q", ErrorKind::Syntax, r"\q"),
        ("a**", ErrorKind::Syntax, "*"),
        ("^(?!a)", ErrorKind::NotExpressible, "(?!"),
        (r"(a)\1", ErrorKind::NotExpressible, r"\1"),
        (r"a$\n", ErrorKind::NotExpressible, "$"),
    ] {
        let text = format!("//a[re:test(., '{pattern}')]");
        let error = labels("<r/>", &xpath(), &text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span()]), (kind, part));
    }
}

#[test]
fn the_deepest_xpath_runs_on_a_small_stack() {
    let run = || {
        for (opening, closing) in
            [("self::r[", "]"), ("not(", ")"), ("string(", ")"), ("(", ")[1]"), ("1 + ", "")]
        {
            let text = |depth| format!("/r[{}.{}]", opening.repeat(depth), closing.repeat(depth));
            let deepest =
                [198, 98].into_iter().find(|&depth| xpath().translate(&text(depth)).is_ok()).unwrap();
            let expected = if opening == "1 + " { "" } else { "1" };
            assert_eq!(labels("<r>1</r>", &xpath(), &text(deepest)).unwrap(), expected, "{opening}");
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}
