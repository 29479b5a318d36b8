//! Shortcuts, which no result shows, and what sxd-xpath cannot judge.

use crate::diagnostic::Warnings;
use crate::document::{Kind, Reader, Tree};
use crate::evaluate::Evaluator;
use crate::evaluate::axis::span;
use crate::evaluate::route::Move;
use crate::evaluate::run::Run;
use crate::options::Engine;
use crate::translate::compile;
use crate::xpath::{Axis, Builder, Expr, Function, NodeTest, Op};
use crate::{Dialect, Translator};

fn tree() -> Tree {
    let text =
        "<r n='0'><a n='1' id='x' class='k l'><b n='2' class='k'/></a><a n='3' t='u'/><b n='4' id='y'/></r>";
    Reader::new().kind(Kind::Xml).read(text.as_bytes()).unwrap()
}

fn labels(tree: &Tree, nodes: &[u32]) -> String {
    nodes.iter().filter_map(|&node| tree.node(node).attribute("n")).collect()
}

#[test]
fn the_index_narrows_a_step() {
    let tree = tree();
    let evaluator = Evaluator::new(&tree, &Translator::new().dialect(Dialect::Css));
    for (selector, expected) in [
        ("a", Some("13")),
        ("*|b", Some("24")),
        ("#y", Some("4")),
        ("a.l", Some("1")),
        ("[t]", Some("3")),
        ("[t=v]", Some("3")),
        (":is(b, .k.l)", Some("124")),
        (":is(b, :not(a))", None),
        ("[t~=u]", None),
        ("*", None),
    ] {
        let x = Builder::new(Engine::Linear);
        let (nodes, view) =
            (compile(selector, &evaluator.options(), &x, &Warnings::default()).unwrap(), x.view());
        let run = Run::new(&tree, &view, selector);
        let Some(Move::Step(step)) = run.routes(nodes)[0].pop() else { panic!("{selector}") };
        let candidates = run.candidates(&step, &span(&tree, step.axis, &[Tree::ROOT]).unwrap());
        assert_eq!(candidates.map(|it| labels(&tree, &it)).as_deref(), expected, "{selector}");
    }
    let first = evaluator.select("#x").unwrap().first().unwrap().id;
    let spanned = |axis| span(&tree, axis, &[first]).map(|span| labels(&tree, &Vec::from_iter(span)));
    assert_eq!(spanned(Axis::Descendant).as_deref(), Some("12"));
    assert_eq!(spanned(Axis::FollowingSibling).as_deref(), Some("01234"));
    assert_eq!(spanned(Axis::Following).as_deref(), Some("01234"));
    assert_eq!(spanned(Axis::Child), None);
}

#[test]
fn one_position_is_picked_from_its_row() {
    let (tree, x) = (tree(), Builder::new(Engine::Linear));
    let last = x.call(Function::Last, []);
    let tests = [x.integer(3), x.position_is(x.integer(1)), x.position_is(last), x.equal(last, x.integer(1))];
    let view = x.view();
    let run = Run::new(&tree, &view, "");
    assert_eq!(
        tests.map(|test| run.picked(&[test])),
        [Some((false, 2)), Some((false, 0)), Some((true, 0)), None]
    );
}

#[test]
fn comparisons_and_variables() {
    let (tree, x) = (tree(), Builder::new(Engine::Linear));
    let select = |test| {
        let nodes = x.predicate(x.axis(Axis::Descendant, NodeTest::Any), test);
        crate::evaluate::run::select(&tree, &x.view(), nodes, Tree::ROOT, "")
            .map(|nodes| labels(&tree, &nodes))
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
