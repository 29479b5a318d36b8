//! A query that is compiled once, for any document.

use selpath::document::{Kind, Tree};
use selpath::evaluate::{Evaluator, Outcome, Query, Variable};
use selpath::{ErrorKind, Translator};

use super::read;
use crate::support::css;

fn texts(query: &Query, tree: &Tree) -> String {
    query.select(tree.root()).unwrap().into_iter().map(|node| node.text()).collect()
}

#[test]
fn each_document_supplies_its_kind_names_and_prefixes() {
    let trees = [
        read(Kind::Html, "<A>1</A>"),
        read(Kind::Xml, "<r><a>2</a><A>3</A></r>"),
        read(Kind::Xml, "<r xmlns='urn:r'><b/><A>4</A></r>"),
        read(Kind::Html, "<b></b><a>5</a>"),
    ];
    let from_evaluator = Evaluator::new(&trees[0], &css()).compile("A").unwrap();
    for query in [Query::css("A").unwrap(), Query::new("A", &Translator::new()).unwrap(), from_evaluator] {
        std::thread::scope(|threads| {
            for _ in 0..12 {
                threads.spawn(|| {
                    assert_eq!(
                        trees.iter().cycle().take(40).map(|it| texts(&query, it)).collect::<String>(),
                        "1345".repeat(10)
                    )
                });
            }
        });
    }
    let prefixed = Query::xpath("//p:a").unwrap();
    let feed =
        |uri| read(Kind::Xml, &format!("<r xmlns:p='{uri}' xmlns:q='urn:1'><p:a>1</p:a><q:a>2</q:a></r>"));
    assert_eq!(["urn:1", "urn:2"].map(|uri| texts(&prefixed, &feed(uri))), ["12", "1"]);
    assert!(prefixed.select(trees[1].root()).unwrap_err().message().contains("not bound"));
}

#[test]
fn a_fault_is_found_without_a_document() {
    assert_eq!(Query::css("li:frist-child").unwrap_err().fixes(), ["li:first-child"]);
    assert_eq!(Query::xpath("//a[").unwrap_err().kind(), ErrorKind::Syntax);
    assert_eq!(Query::xpath("//li[0]").unwrap().warnings()[0].fixes(), ["//li[1]"]);
    let shown = Query::css("//a").unwrap_err().to_string();
    assert!(shown.contains("Dialect::Xpath") && !shown.contains("--"), "{shown}");
}

#[test]
fn results_have_types() {
    let page = Tree::parse("<ul><li id=a>4<li id=b>12</ul>").unwrap();
    let evaluate =
        |xpath, value: Variable| Query::xpath(xpath).unwrap().evaluate(page.root(), &[("v", value)]);
    assert!(matches!(evaluate("count(//li) * $v", 3.into()), Ok(Outcome::Number(6.0))));
    assert!(matches!(evaluate("//li = $v", "12".into()), Ok(Outcome::Boolean(true))));
    assert!(
        matches!(evaluate("concat($v, id('b z a'))", true.into()), Ok(Outcome::String(it)) if it == "true4")
    );
    assert_eq!(evaluate("$v/a", 1.into()).unwrap_err().span(), 0..2);
    assert!(evaluate("//li[$w]", 1.into()).unwrap_err().message().contains("`$w` has no value"));
    assert!(page.xpath("count(//li)").unwrap_err().message().contains("a number"));

    let inverse = Query::xpath("1 div $v").unwrap();
    let shown =
        [0.0, -0.0, 4.0].map(|it| inverse.evaluate(page.root(), &[("v", it.into())]).unwrap().to_string());
    assert_eq!(shown, ["Infinity", "-Infinity", "0.25"]);
}

#[test]
fn a_node_can_be_selected_from() {
    let page = Tree::parse("<ul><li><a>1</a><li><a>2</a></ul>").unwrap();
    let last = page.select("li").unwrap().into_iter().next_back().unwrap();
    assert_eq!(last.select("ul a").unwrap().first().map(|it| it.text()), Some("2"));
    assert_eq!(last.xpath("preceding::a/..").unwrap().first(), last.previous_sibling());
}
