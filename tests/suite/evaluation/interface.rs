//! What a program gets, and what XPath 1.0 cannot be asked to confirm.

use selpath::document::Kind;
use selpath::evaluate::{Evaluator, Value};
use selpath::{Dialect, ErrorKind, Scope, Translator};

use super::{check, labels, read};
use crate::support::{css, oga};

#[test]
fn a_selection() {
    let tree = read(Kind::Html, "<!DOCTYPE html>\n<a href=/>x</a>\n<a>y</a>");
    let evaluator = Evaluator::new(&tree, &css());
    let (links, none) = (evaluator.select("A").unwrap(), evaluator.select("b").unwrap());
    assert_eq!((links.len(), links.is_empty(), none.len(), none.is_empty()), (2, false, 0, true));
    assert_eq!(links.first().unwrap().markup(), "<a href=\"/\">x</a>");
    assert!(links.values().is_none() && links.warnings().is_empty());
    assert_eq!(format!("{links:?}").matches("name: \"a\"").count(), 2);
    assert!(format!("{evaluator:?}").contains("Html"));
    std::thread::scope(|threads| {
        assert_eq!(threads.spawn(|| evaluator.select("a").unwrap().len()).join().unwrap(), 2)
    });
}

#[test]
fn the_document_supplies_its_kind_and_prefixes() {
    let page = read(
        Kind::Html,
        "<!DOCTYPE html><a n=1></a><svg n=2 viewBox=0><a n=3 xlink:href=x /><font-face n=4 /></svg>",
    );
    check(
        &page,
        &css(),
        &[("A", "1 3"), ("svg|a", "3"), ("html|a", "1"), ("[viewbox], [xlink|href]", "2 3")],
    );

    let feed =
        read(Kind::Xml, "<r xmlns:p='urn:p'><a n='1' p:k='' xml:lang='de'/><p:a n='2' k=''/><A n='3'/></r>");
    for translator in [css(), oga()] {
        check(
            &feed,
            &translator,
            &[("a", "1 2"), ("|a", "1"), ("p|a", "2"), ("[k]", "2"), ("[xml|lang]", "1")],
        );
        check(&feed, &translator.clone().namespace("p", ""), &[("p|a", "1")]);
        assert!(Evaluator::new(&feed, &translator).select("q|a").unwrap_err().message().contains("prefix"));
    }
    // HTML's states need to be told that a document without namespaces may be XHTML.
    let plain = read(Kind::Xml, "<input/>");
    assert!(Evaluator::new(&plain, &css()).select(":checked").is_err());
    check(&plain, &css().any_namespace(true), &[(":checked", "")]);
}

#[test]
fn what_needs_variables() {
    let tree = read(
        Kind::Xml,
        "<r xmlns:p='urn:p' xmlns:q='urn:p'><a n='1'><b n='2'/><a n='3'><b n='4'/></a></a><p:a n='5'/><b n='6'/><q:a n='7'/><a n='8'/></r>",
    );
    check(
        &tree,
        &css(),
        &[("r > :first-of-type", "1 5 6"), ("a:nth-last-of-type(2)", "1 5"), (":only-of-type", "r 2 3 4 6")],
    );
    let evaluator = Evaluator::new(&tree, &css());
    let first = evaluator.select("a").unwrap().first().unwrap();
    for (selector, expected) in
        [("b:not(:scope > b)", "4"), (":is(:scope > *):first-of-type", "2 3"), ("r b", "2 4")]
    {
        assert_eq!(
            labels(&evaluator.select_from(first, selector).unwrap()).join(" "),
            expected,
            "{selector}"
        );
    }
}

#[test]
fn the_scope_from_the_document() {
    let tree = read(Kind::Xml, "<r><a/></r>");
    check(&tree, &oga(), &[("> *", "r"), ("r:not(:scope > r)", "r")]);
    check(&tree, &css(), &[("> *", "a")]);
    check(&tree, &css().scope(Scope::Bare), &[("*", "r")]);
}

#[test]
fn refusals() {
    let (tree, other) = (read(Kind::Html, "<p>"), read(Kind::Html, "<p>"));
    let evaluator = Evaluator::new(&tree, &css());
    // Whether or not the test would be reached on this document.
    for selector in [
        "nav:dir(rtl)",
        ":not(b:dir(rtl)) a",
        "p:nth-child(2n of :dir(ltr))",
        "a, :has(:dir(ltr)):first-of-type",
    ] {
        assert_eq!(evaluator.select(selector).unwrap_err().kind(), ErrorKind::NotExpressible, "{selector}");
    }
    assert!(evaluator.select("p:hover:dir(rtl)").unwrap().is_empty());
    assert!(evaluator.select_from(other.root(), "p").unwrap_err().message().contains("another document"));
}

#[test]
fn javascripts_strings_and_numbers() {
    let tree = read(Kind::Xml, "<r n='0' v='x'><a n='1' v='0x10'/><a n='2' v='😀'/><a n='3' v=' 2e1 '/></r>");
    let cases = [
        ("v?=$ > 15", "1 3"),
        ("v?=$.length == 2", "2"),
        ("v?=$ > 'é'", "2"),
        ("v?=$ < 'é'", "1 3"),
        ("v/=^\\d+X", "1"),
    ];
    check(&tree, &Translator::new().dialect(Dialect::Filter), &cases);
}

#[test]
fn a_map_gives_values() {
    let kql = Translator::new().dialect(Dialect::Kql);
    let tree = read(Kind::Kdl, "a 1.50 x #null on=#true\nb");
    let values =
        |query| Evaluator::new(&tree, &kql).select(query).unwrap().values().unwrap().collect::<Vec<_>>();
    assert_eq!(values("[] => val(1)"), [Value::String("x"), Value::Null]);
    let all = Value::List(vec![Value::Number("1.5"), Value::String("x"), Value::Null]);
    let properties = Value::Properties(vec![("on", Value::Boolean(true))]);
    assert_eq!(
        values("a => (name(), values(), props())"),
        [Value::List(vec![Value::String("a"), all, properties])]
    );

    let view = read(Kind::Xml, &tree.xml_view().unwrap());
    check(&view, &kql, &[("a + []", "b")]);
    assert!(Evaluator::new(&view, &kql).select("a => name()").unwrap_err().message().contains("KDL file"));
    assert_eq!(
        Evaluator::new(&tree, &kql).select(&"a".repeat(2 << 20)).unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn ogas_rules_draw_a_warning_where_they_change_the_answer() {
    let tree = read(
        Kind::Html,
        "<!DOCTYPE html><a rel='x\ny'>.</a><b rel='x y'><!----></b><i></i><u><i></i></u><s> </s>",
    );
    let warned = |translator: &Translator, selector: &'static str| {
        let found = Evaluator::new(&tree, translator).select(selector).unwrap();
        let marked: Vec<_> = found.warnings().iter().map(|warning| &selector[warning.span()]).collect();
        assert!(
            found
                .warnings()
                .iter()
                .all(|it| it.message().contains(&marked[0].to_lowercase()) || marked.len() > 1)
        );
        (labels(&found).join(" "), marked.join(" "))
    };
    for (selector, nodes, marked) in [
        ("[rel~=y]", "b", "~="),
        ("b[rel~=y], a[rel*=y]", "a b", ""),
        ("b:not(:EMPTY)", "b", ":EMPTY"),
        ("i:empty, u:empty, s:empty", "i i", ""),
        ("a[rel~=y], i:empty", "i i", "~="),
        ("a[rel~=y], b:empty", "", "~= :empty"),
    ] {
        assert_eq!(warned(&oga(), selector), (nodes.into(), marked.into()), "{selector}");
    }
    assert_eq!(warned(&css(), "a[rel~=y], b:empty"), ("a b".into(), String::new()));
    // The document's names show that an `a` has only one namespace to be in.
    let feed = read(Kind::Xml, "<r xmlns='urn:r'><a/></r>");
    assert!(Evaluator::new(&feed, &oga()).select("a:first-of-type").unwrap().warnings().is_empty());
}

#[test]
fn a_prefix_may_be_bound_twice_to_one_namespace() {
    let tree = read(Kind::Xml, "<r><p:a xmlns:p='u' n='1'/><p:a xmlns:p='u' n='2'/></r>");
    check(&tree, &css(), &[("p|a", "1 2")]);
}

#[test]
fn a_refusal_is_found_inside_a_binding() {
    let tree = read(Kind::Html, "<p>");
    let error = Evaluator::new(&tree, &css()).select("p:not(:scope > *):dir(rtl)").unwrap_err();
    assert_eq!(error.span(), 17..26);
}
