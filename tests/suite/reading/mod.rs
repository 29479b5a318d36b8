//! `selpath::document`: bytes in, a tree out.

mod encodings;
mod entities;
mod feeds;
mod html;
mod kdl;
mod kinds;
mod untidy;
mod xml;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use selpath::document::{Kind, Node, Reader, Tree};

#[track_caller]
fn read(kind: Kind, bytes: impl AsRef<[u8]>) -> Tree {
    Reader::new().kind(kind).read(bytes.as_ref()).unwrap()
}

/// The error for a file called `f`, with its hint on a second line.
#[track_caller]
fn refusal(kind: Kind, bytes: impl AsRef<[u8]>) -> String {
    let error = Reader::new().kind(kind).read(bytes.as_ref()).unwrap_err();
    error.describe("f") + &error.hint().map(|hint| format!("\n{hint}")).unwrap_or_default()
}

#[track_caller]
fn assert_refused(kind: Kind, bytes: impl AsRef<[u8]>, start: &str) {
    let refusal = refusal(kind, &bytes);
    assert!(refusal.starts_with(start), "{refusal}\nfor {:.200}", String::from_utf8_lossy(bytes.as_ref()));
}

fn warnings(tree: &Tree) -> Vec<String> {
    tree.warnings().iter().map(|warning| warning.describe("f")).collect()
}

fn descendants(tree: &Tree) -> Vec<Node<'_>> {
    let (mut found, mut left) = (Vec::new(), vec![tree.root()]);
    while let Some(node) = left.pop() {
        found.push(node);
        left.extend(node.children().collect::<Vec<_>>().into_iter().rev());
    }
    found.split_off(1)
}

#[track_caller]
fn first<'t>(tree: &'t Tree, name: &str) -> Node<'t> {
    descendants(tree).into_iter().find(|node| node.name() == name).unwrap()
}

/// Each node's name or else its text, and its line.
fn lines(tree: &Tree) -> String {
    let label = |node: Node<'_>| {
        if node.is_element() { node.name().into_owned() } else { node.text().trim().to_owned() }
    };
    descendants(tree)
        .into_iter()
        .map(|node| format!("{}@{}", label(node), node.line()))
        .collect::<Vec<_>>()
        .join(" ")
}

/// Checks texts that are strung together from `pieces`.
fn for_soups(pieces: &'static [&'static str], most: usize, cases: u32, check: impl Fn(&str)) {
    let config =
        Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let soups = prop::collection::vec(prop::sample::select(pieces), 0..most);
    let result = TestRunner::new(config).run(&soups, |soup| {
        check(&soup.concat());
        Ok(())
    });
    result.unwrap();
}

#[test]
fn what_a_node_tells() {
    fn is_shared<T: Send + Sync>(_: &T) {}
    let tree = read(Kind::Xml, "<r xmlns:p='u'>\n<p:a k='1' p:k='&lt;'>x<!--c--><b>y</b></p:a></r>");
    is_shared(&tree);
    let a = first(&tree, "p:a");
    assert_eq!((a.text(), a.line(), a.is_element(), tree.root().is_element()), ("xy", 2, true, false));
    assert_eq!(a.attributes().collect::<Vec<_>>(), [("k".into(), "1"), ("p:k".into(), "<")]);
    assert_eq!([a.attribute("k"), a.attribute("p:k"), a.attribute("p")], [Some("1"), Some("<"), None]);
    assert_eq!(a.children().map(Node::markup).collect::<Vec<_>>(), ["x", "c", "<b>y</b>"]);
    assert_eq!(format!("{a:?} {tree:?}"), r#"Node { name: "p:a", line: 2 } Tree { kind: Xml, .. }"#);
}

#[test]
fn errors_and_warnings_are_data() {
    let error = Reader::new().read("\n<?xml version='1.0'?>\n<é></b>".as_bytes()).unwrap_err();
    let position = error.position().unwrap();
    assert_eq!((position.line(), position.column(), error.message()), (3, 4, "expected 'é' tag, not 'b'"));
    assert_eq!(error.to_string(), "expected 'é' tag, not 'b' (at line 3, column 4); the file is read as XML");
    let [warning] = error.warnings() else { panic!("{error:?}") };
    assert_eq!(warning.position().unwrap().to_string(), "2:1");
    assert_eq!(warning.to_string(), format!("{} (at line 2, column 1)", warning.message()));
    assert_eq!(Reader::new().read(b"%PDF-1").unwrap_err().to_string(), "the file is a PDF");
}
