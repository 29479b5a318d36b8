//! Shortcuts, which no result shows, and what sxd-xpath cannot judge.

use super::support::{plan, select};
use crate::diagnostic::Warnings;
use crate::document::{Kind, Reader, Tree};
use crate::evaluate::plan::{Step, Typed, Window};
use crate::evaluate::query::options_of;
use crate::options::Engine;
use crate::translate::compile;
use crate::xpath::{Axis, Builder, Expr, Function, NodeTest, Op};
use crate::{Dialect, Translator};

const ELEMENTS: &str =
    "<r n='0'><a n='1' id='x' class='k l'><b n='2' class='k'/></a><a n='3' t='u'/><b n='4' id='y'/></r>";

fn read(text: &str) -> Tree {
    Reader::new().kind(Kind::Xml).read(text.as_bytes()).unwrap()
}

fn labels(tree: &Tree, nodes: &[u32]) -> String {
    nodes.iter().filter_map(|&node| tree.node(node).attribute("n")).collect()
}

/// The last step of the plan for `source`, and the plan's words.
fn last_step(dialect: Dialect, source: &str) -> (Step, Vec<Box<str>>) {
    let options = options_of(&Translator::new().dialect(dialect));
    let x = Builder::with_options(&options);
    let mut plan = plan(&x, compile(source, &options, &x, &Warnings::default()).unwrap()).unwrap();
    let Typed::Nodes(mut paths) = plan.roots.remove(0) else { panic!("{source}") };
    (paths[0].steps.pop().unwrap(), plan.words)
}

#[test]
fn the_index_narrows_a_step() {
    // Ids and classes share buckets, of which a larger document has more.
    let more: String = (0..200).map(|n| format!("<c id='i{n}' class='c{n}'/>")).collect();
    let tree = read(&ELEMENTS.replace("</r>", &(more + "</r>")));
    for (dialect, source, expected) in [
        (Dialect::Css, "a", Some("13")),
        (Dialect::Css, "*|b", Some("24")),
        (Dialect::Css, "#y", Some("4")),
        (Dialect::Css, "a.l", Some("1")),
        (Dialect::Css, "[t]", Some("3")),
        (Dialect::Css, "[t=v]", Some("3")),
        (Dialect::Css, "[t~=u]", Some("3")),
        (Dialect::Css, ":is(b, :not(a))", None),
        (Dialect::Css, "*", None),
        (Dialect::Xpath, "//*[contains(concat(' ', normalize-space(@class), ' '), ' l ')]", Some("1")),
        (Dialect::Xpath, "//*[@t != '']", Some("3")),
        (Dialect::Xpath, "//*[contains(@t, '')]", None),
    ] {
        let (step, words) = last_step(dialect, source);
        let each = step.keys.iter().map(|key| tree.find(key.with(|word| tree.symbol(&words[word])).unwrap()));
        let fewest = each.min_by_key(|it| it.len());
        assert_eq!(fewest.map(|it| labels(&tree, it)).as_deref(), expected, "{source}");
    }
}

#[test]
fn positions_end_a_walk() {
    for (source, window) in [
        ("following::a[3]", Window::First(3)),
        ("following::a[position() < 3 and @b]", Window::First(2)),
        ("following::a[2 >= position()]", Window::First(2)),
        ("following::a[last()]", Window::Last(1)),
        ("(following::a)[last() - 1]", Window::Last(2)),
        ("following::a[position() < 3 and last() > 5]", Window::All),
        ("following::a[last() = 1]", Window::All),
    ] {
        assert_eq!(last_step(Dialect::Xpath, source).0.ranks.unwrap().window, window, "{source}");
    }
}

#[test]
fn comparisons_and_variables() {
    let (tree, x) = (read(ELEMENTS), Builder::new(Engine::Linear));
    let select = |test| {
        let nodes = x.predicate(x.axis(Axis::Descendant, NodeTest::Any), test);
        select(&tree, &x, nodes).map(|nodes| labels(&tree, &nodes))
    };
    let below = x.step(x.axis(Axis::Descendant, NodeTest::Any), Axis::Attribute, x.known_name("n"));
    let (own, two, id) = (x.variable("own"), x.integer(2), x.known_attribute("id"));
    for (test, expected) in [
        (x.binary(below, Op::NotEqual, two), "0"),
        (x.binary(below, Op::Greater, x.known_attribute("n")), "01"),
        // A node-set beside a boolean becomes one, but a number stays itself.
        (x.binary(id, Op::GreaterOrEqual, Expr::TRUE), "14"),
        (x.binary(two, Op::Greater, x.boolean(id)), "01234"),
        (x.not(x.binary(x.call(Function::Number, [x.known_attribute("n")]), Op::Modulo, two)), "024"),
        (x.not(x.call(Function::Number, [id])), "01234"),
        (x.bind(own, Expr::CONTEXT, x.boolean(x.step(own, Axis::Attribute, x.known_name("id")))), "14"),
    ] {
        assert_eq!(select(test).unwrap(), expected, "{:?}", x.print(test, "", None));
    }
    let replaced = x.call(Function::Replace, [id, x.literal("x"), x.literal("y")]);
    assert!(select(replaced).unwrap_err().message().contains("cannot evaluate"));
}
