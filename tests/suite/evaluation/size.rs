//! Large selectors and documents. A quadratic evaluation of these would take minutes.

use selpath::document::{Kind, Tree};
use selpath::evaluate::{Evaluator, Query};
use selpath::{Dialect, ErrorKind, Scope, Translator};

use super::read;
use crate::support::{css, oga};

/// On the stack that the library promises to fit in.
fn count(tree: &Tree, translator: &Translator, selector: &str) -> usize {
    let select = || Evaluator::new(tree, translator).select(selector).unwrap().len();
    std::thread::scope(|threads| {
        std::thread::Builder::new().stack_size(2 << 20).spawn_scoped(threads, select).unwrap().join().unwrap()
    })
}

#[test]
fn long_selectors_do_not_recurse() {
    let tree = read(Kind::Xml, "<a class='k'><a class='k'/></a>");
    for translator in [oga(), css().scope(Scope::Query)] {
        for (piece, expected) in [(":scope a ", 0), ("* + ", 0), (".k", 2), ("a,", 2)] {
            let selector = piece.repeat(3000) + ".k";
            assert_eq!(count(&tree, &translator, &selector), expected, "{piece}");
            assert_eq!(count(&tree, &translator, &format!(":is({selector})")), expected, "{piece}");
        }
    }
}

#[test]
fn shared_subexpressions_are_evaluated_once() {
    let tree = read(Kind::Xml, "<r><a/><b/><a/></r>");
    // Written out, the XPath doubles at each level.
    let selector = format!("{}a{}", ":nth-child(n+1 of :nth-last-child(-n+2 of ".repeat(16), ")".repeat(32));
    for translator in [oga(), css()] {
        assert_eq!(count(&tree, &translator, &selector), 2);
    }
}

#[test]
fn long_rows() {
    const ROW: usize = 10_000;
    let tree = read(Kind::Xml, &format!("<r><h/>{}<f/></r>", "<a/><b/>".repeat(ROW / 2)));
    for (selector, expected) in
        [("a ~ b + a", ROW / 2 - 1), (":has(~ f):is(h ~ *)", ROW), ("b:nth-last-child(2n)", ROW / 2)]
    {
        assert_eq!(count(&tree, &oga(), selector), expected, "{selector}");
    }
    let names: String = (0..ROW / 4).map(|n| format!("<e{n}/><a/>")).collect();
    assert_eq!(count(&read(Kind::Xml, &format!("<r>{names}</r>")), &css(), "r > :last-of-type"), ROW / 4 + 1);
}

#[test]
fn deep_trees() {
    const DEPTH: usize = 9000;
    let tree = read(Kind::Xml, &format!("<r>{}<b>x</b>{}</r>", "<a>".repeat(DEPTH), "</a>".repeat(DEPTH)));
    for (selector, expected) in
        [("a a a", DEPTH - 2), (":is(r a):has(b):contains(x)", DEPTH), ("a:not(c *)", DEPTH)]
    {
        assert_eq!(count(&tree, &css(), selector), expected, "{selector}");
    }
}

#[test]
fn many_groups_of_radio_buttons() {
    const GROUPS: usize = 20_000;
    for (before, button) in [("", "%"), ("<form>", "%"), ("<form>", "<p><label>%</label></p>")] {
        let each = |n| button.replace('%', &format!("<input type=radio name=g{} checked>", n / 2));
        let page: String = [before.to_owned()].into_iter().chain((0..2 * GROUPS).map(each)).collect();
        assert_eq!(count(&read(Kind::Html, &page), &css(), "input:checked"), GROUPS, "{before}{button}");
    }
}

#[test]
fn many_alternatives() {
    const MEMBERS: usize = 20_000;
    let page: String = (0..2 * MEMBERS).map(|n| format!("<p class='c{n} d{}'></p>", n % 2)).collect();
    let tree = read(Kind::Html, &page);
    let list: String = (0..MEMBERS).map(|n| format!(".c{n}, ")).collect();
    for translator in [oga(), css()] {
        assert_eq!(
            count(&tree, &translator, &format!(":is({list} .d1, :last-child > body)")),
            MEMBERS / 2 * 3 + 1
        );
    }
    assert_eq!(count(&tree, &css(), &format!("p:not({list} .d1)")), MEMBERS / 2);
}

#[test]
fn siblings_that_each_declare_a_prefix() {
    const ROW: usize = 15_000;
    for namespaces in [1, ROW / 2] {
        let items: String =
            (0..ROW).map(|n| format!("<p{n}:item xmlns:p{n}='urn:{}'/>", n % namespaces)).collect();
        let tree = read(Kind::Xml, &format!("<r>{items}</r>"));
        assert_eq!(count(&tree, &css(), "item:first-of-type"), namespaces);
        assert_eq!(count(&tree, &oga(), "item:first-of-type"), 1);
    }
}

const ROWS: usize = 10_000;

fn terms() -> Tree {
    let row = |n| format!("<dt><a>{n}</a></dt><dd><b>{}</b></dd>", 2 * n);
    read(Kind::Xml, &format!("<dl><h3>first</h3>{}</dl>", (0..ROWS).map(row).collect::<String>()))
}

#[test]
fn everyday_xpath() {
    let (tree, xpath) = (terms(), Translator::new().dialect(Dialect::Xpath));
    for (expression, expected) in [
        ("//dt/following::dd", ROWS),
        ("//dt[following-sibling::dd]", ROWS),
        ("//dt[following-sibling::h3 or preceding::dt/b]", 0),
        ("//a[count(//b) > 1]", ROWS),
        ("//a[. != //b]", ROWS),
        ("//a[. = //b]", ROWS / 2),
        ("//a[. > //b]", ROWS - 1),
        ("//a[. = preceding::b]", ROWS / 2 - 1),
        ("//dt[following-sibling::dd = 10]", 6),
        ("//dt[count(../dd) = count(preceding::dd) + 1]", 1),
        ("//dd/preceding-sibling::*[position() < 3]", 2 * ROWS),
        ("//dt[following::dd[last()]/b > 0]", ROWS),
    ] {
        assert_eq!(count(&tree, &xpath, expression), expected, "{expression}");
    }
    for (selector, expected) in [("dt:has(~ dd:last)", ROWS), ("dt:has(~ dt + dd:eq(1))", ROWS - 2)] {
        assert_eq!(
            count(&tree, &Translator::new().dialect(Dialect::Jquery), selector),
            expected,
            "{selector}"
        );
    }
}

#[test]
fn the_first_match_from_each_row() {
    let tree = terms();
    let rows = tree.select("dt").unwrap();
    for (query, of_last_row) in [
        (Query::css("~ dd"), "19998"),
        (Query::css("~ dd b::text"), "19998"),
        (Query::xpath("preceding::h3[1]"), "first"),
        (Query::xpath("preceding-sibling::*"), "first"),
        (Query::xpath("(following::dd/b)[1]"), "19998"),
        (Query::xpath("../dd/b"), "0"),
    ] {
        let found = query.unwrap().first_in(&rows).unwrap();
        assert_eq!(found[ROWS - 1].map(|it| it.text()), Some(of_last_row));
    }
}

#[test]
fn a_query_from_each_row_of_radio_buttons() {
    let row = |n| format!("<tr><td><input type=radio name=g{} checked>", n / 2);
    for before in ["", "<form>"] {
        let tree = read(Kind::Html, &format!("{before}<table>{}", (0..ROWS).map(row).collect::<String>()));
        let checked = Query::css("input:checked").unwrap();
        let each = tree.select("tr").unwrap().into_iter().map(|row| checked.select(row).unwrap().len());
        assert_eq!(each.sum::<usize>(), ROWS / 2);
    }
}

#[test]
fn nested_positions_and_long_chains() {
    let tree = read(Kind::Xml, &format!("<r>{}</r>", "<a/>".repeat(30)));
    let xpath = Translator::new().dialect(Dialect::Xpath);
    let nested = format!("//a[{}b{}]", "following::a[position() > 0 and ".repeat(12), "]".repeat(12));
    assert_eq!(count(&tree, &xpath, &nested), 0);
    assert_eq!(count(&tree, &xpath, &format!("//a[{}b]", "following::a[position() > 0]/".repeat(12))), 0);
    assert_eq!(count(&tree, &xpath, &format!("//a[{}a]", "../a/".repeat(2000) + "../")), 30);
    assert_eq!(count(&tree, &xpath, &format!("({}/r){}", "/r|".repeat(3000), "/a/..".repeat(3000))), 1);

    let jquery = Translator::new().dialect(Dialect::Jquery);
    assert_eq!(count(&tree, &jquery, &format!("r{}", ":first a".repeat(100))), 0);
    let too_many = format!("r{}", ":first a".repeat(50_000));
    assert_eq!(jquery.translate(&too_many).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(Evaluator::new(&tree, &jquery).select(&too_many).unwrap_err().kind(), ErrorKind::Limit);
}
