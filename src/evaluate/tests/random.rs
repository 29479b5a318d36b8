//! Random XPath trees, also of shapes that no lowering emits today, against sxd-xpath.

use std::cell::RefCell;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::support::select;
use crate::document::{Kind, Reader};
use crate::options::Engine;
use crate::xpath::{Axis, Builder, Expr, Function, NodeTest, Op};

/// Each node's string value tells it from the others. sxd-xpath orders attributes by name.
const DOCUMENT: &str = "<a class='k l' id='1'>2<b id='3'><a class='k'>4<b>5</b><!--c--><a id='6'>7<b class=' l'>3</b></a></a>8\
    <b class='kk'>-9</b></b><a class='l k' id='10'><b id='3'>1.5</b>1 2<a>é</a><b class='k'>x</b></a><b>6</b></a>";

#[rustfmt::skip]
const AXES: [Axis; 11] = [
    Axis::Ancestor, Axis::AncestorOrSelf, Axis::Child, Axis::Descendant, Axis::DescendantOrSelf, Axis::Following,
    Axis::FollowingSibling, Axis::Parent, Axis::Preceding, Axis::PrecedingSibling, Axis::Itself,
];
/// On node-sets, sxd-xpath gets only the first two right.
const COMPARISONS: [Op; 7] =
    [Op::Equal, Op::TightEqual, Op::NotEqual, Op::Less, Op::LessOrEqual, Op::Greater, Op::GreaterOrEqual];

struct Generator<'g> {
    x: Builder,
    random: &'g RefCell<TestRng>,
}

impl Generator<'_> {
    fn below(&self, count: usize) -> usize {
        self.random.borrow_mut().next_u32() as usize % count
    }

    fn pick<T: Copy>(&self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn step(&self, from: Expr) -> Expr {
        let (a, b) = (self.x.known_name("a"), self.x.known_name("b"));
        let test = self.pick(&[a, b, NodeTest::Any, NodeTest::Any, NodeTest::Node, NodeTest::Text]);
        self.x.step(from, self.pick(&AXES), test)
    }

    fn path(&self, depth: usize) -> Expr {
        let (x, inner) = (&self.x, depth.saturating_sub(1));
        match self.below(if depth == 0 { 1 } else { 10 }) {
            0 => self.step(Expr::CONTEXT),
            1 | 2 => self.step(self.path(inner)),
            3 => x.union(self.path(inner), self.path(inner)),
            4 => x.predicate(x.group(self.path(inner)), self.predicate(inner)),
            5 => x.step(Expr::ROOT, Axis::Descendant, x.known_name("b")),
            _ => x.predicate(self.path(inner), self.predicate(inner)),
        }
    }

    fn nodes(&self, depth: usize) -> Expr {
        let (x, name) = (&self.x, self.pick(&["id", "class"]));
        match self.below(5) {
            0 => Expr::CONTEXT,
            1 => x.known_attribute(name),
            2 => x.step(self.path(depth), Axis::Attribute, x.known_name(name)),
            _ => self.path(depth),
        }
    }

    fn predicate(&self, depth: usize) -> Expr {
        let (x, last) = (&self.x, self.x.call(Function::Last, []));
        match self.below(8) {
            0 => x.integer(self.below(4) as i64),
            1 => self.pick(&[last, x.binary(last, Op::Subtract, x.integer(1))]),
            2 => x.and(x.position_is(self.number(0)), self.condition(depth)),
            3 => x.binary(x.call(Function::Position, []), self.pick(&COMPARISONS), self.number(depth)),
            _ => self.condition(depth),
        }
    }

    fn condition(&self, depth: usize) -> Expr {
        let (x, inner) = (&self.x, depth.saturating_sub(1));
        let attribute = x.known_attribute(self.pick(&["id", "class"]));
        let scalar = || if self.below(2) == 0 { self.text(inner) } else { self.number(inner) };
        let operand = || if self.below(2) == 0 { scalar() } else { self.nodes(inner) };
        match self.below(if depth == 0 { 4 } else { 13 }) {
            0 => x.has_word(attribute, self.pick(&["k", "l", "3"])),
            1 => x.equal(attribute, x.literal(self.pick(&["3", "k"]))),
            2 => x.equals_text(x.call(Function::LocalName, [self.nodes(0)]), "a"),
            3 => self.nodes(depth),
            4 => x.not(self.condition(inner)),
            5 => x.and(self.condition(inner), self.condition(inner)),
            6 => x.or(self.condition(inner), self.condition(inner)),
            7 => x.call(
                self.pick(&[Function::Contains, Function::StartsWith]),
                [self.text(inner), self.text(0)],
            ),
            8 => x.equal(self.nodes(0), self.nodes(depth)),
            9 => x.binary(x.boolean(operand()), self.pick(&[Op::Equal, Op::NotEqual]), operand()),
            10 => x.binary(operand(), self.pick(&COMPARISONS[..2]), operand()),
            _ => x.binary(scalar(), self.pick(&COMPARISONS), scalar()),
        }
    }

    fn number(&self, depth: usize) -> Expr {
        let (x, inner) = (&self.x, depth.saturating_sub(1));
        match self.below(if depth == 0 { 3 } else { 8 }) {
            0 => x.integer(self.below(4) as i64),
            1 => x.call(self.pick(&[Function::Position, Function::Last]), []),
            2 => x.call(Function::Count, [self.nodes(depth)]),
            3 => x.call(Function::StringLength, [self.text(inner)]),
            4 => x.call(Function::Number, [self.pick(&[self.text(inner), x.boolean(self.condition(inner))])]),
            5 => x.negative(self.number(inner)),
            _ => x.binary(
                self.number(inner),
                self.pick(&[Op::Add, Op::Subtract, Op::Modulo]),
                self.number(inner),
            ),
        }
    }

    fn text(&self, depth: usize) -> Expr {
        use Function::*;
        let (x, inner) = (&self.x, depth.saturating_sub(1));
        match self.below(if depth == 0 { 2 } else { 10 }) {
            0 => x.literal(self.pick(&["", "3", "k", " ", "a", "true", "1"])),
            1 => x.call(String, [self.nodes(depth)]),
            2 => x.call(self.pick(&[Name, LocalName, NamespaceUri]), [self.nodes(inner)]),
            3 => x.call(NormalizeSpace, [self.text(inner)]),
            4 => x.call(Concat, [self.text(inner), self.text(inner)]),
            5 => x.translate(self.text(inner), "k35", "3k"),
            6 => x.call(self.pick(&[SubstringBefore, SubstringAfter]), [self.text(inner), self.text(0)]),
            7 => x.call(Substring, [self.text(inner), self.number(0)]),
            8 => x.call(Substring, [self.text(inner), self.number(0), self.number(0)]),
            _ => x.call(String, [self.pick(&[self.number(0), x.boolean(self.condition(inner))])]),
        }
    }
}

#[test]
fn any_tree_selects_what_sxd_xpath_selects() {
    let tree = Reader::new().kind(Kind::Xml).read(DOCUMENT.as_bytes()).unwrap();
    let package = sxd_document::parser::parse(DOCUMENT).unwrap();
    let random = RefCell::new(TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let mut with_matches = 0;
    for _ in 0..3000 {
        let generator = Generator { x: Builder::new(Engine::Linear), random: &random };
        let x = &generator.x;
        let all = x.step(Expr::ROOT, Axis::Descendant, generator.pick(&[NodeTest::Any, NodeTest::Node]));
        let some = x.predicate(all, generator.predicate(generator.below(4)));
        let nodes = generator.pick(&[some, x.predicate(generator.step(some), generator.predicate(1))]);
        let printed = x.print(nodes, "", None).unwrap().0;

        let expected: Vec<String> = match sxd_xpath::evaluate_xpath(&package.as_document(), &printed) {
            Ok(sxd_xpath::Value::Nodeset(nodes)) => {
                nodes.document_order().iter().map(|it| it.string_value()).collect()
            }
            other => panic!("{printed} gave {other:?}"),
        };
        let found = select(&tree, x, nodes).unwrap();
        assert_eq!(found.iter().map(|&it| tree.string_value(it)).collect::<Vec<_>>(), expected, "{printed}");
        with_matches += usize::from(!found.is_empty());
    }
    assert!(with_matches > 1000, "{with_matches}");
}
