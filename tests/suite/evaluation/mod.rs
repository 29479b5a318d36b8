//! `selpath::evaluate`.

mod against_sxd;
mod grammars;
mod interface;
mod queries;
mod size;

use selpath::Translator;
use selpath::document::{Kind, Node, Reader, Tree};
use selpath::evaluate::{Evaluator, Selection};

fn read(kind: Kind, text: &str) -> Tree {
    Reader::new().kind(kind).read(text.as_bytes()).unwrap()
}

/// As `Page` shows a node.
fn label(node: Node<'_>) -> String {
    let own = ["n", "id", "name"].into_iter().find_map(|key| node.attribute(key));
    if node.is_element() { own.map_or_else(|| node.name().into(), Into::into) } else { node.text().into() }
}

fn labels(selection: &Selection<'_>) -> Vec<String> {
    selection.iter().map(label).collect()
}

#[track_caller]
fn check(tree: &Tree, translator: &Translator, cases: &[(&str, &str)]) {
    let evaluator = Evaluator::new(tree, translator);
    for (selector, expected) in cases {
        assert_eq!(labels(&evaluator.select(selector).unwrap()).join(" "), *expected, "{selector}");
    }
}
