//! From the AST to XPath.

use super::ast::{Pseudo, Selector, Test};
use crate::options::Options;
use crate::xpath::{Axis, Builder, Chain, Expr, NodeTest};

pub(super) fn select(list: &[Selector<'_>], options: &Options, x: &Builder) -> Expr {
    let lowering =
        Lowering { x, is_node: x.is_below_wrapper(options.has_wrapper), folds_keys: x.model.is_html };
    x.select(
        options.scope(),
        NodeTest::Any,
        &list.iter().map(|selector| lowering.chain(selector)).collect::<Vec<_>>(),
    )
}

struct Lowering<'l> {
    x: &'l Builder,
    is_node: Expr,
    /// HTML's parsers put attribute names in lower case.
    folds_keys: bool,
}

impl Lowering<'_> {
    fn chain(&self, selector: &Selector<'_>) -> Chain {
        selector
            .iter()
            .map(|(combinator, tests)| {
                (*combinator, self.x.all(tests.iter().map(|test| self.test(test)).chain([self.is_node])))
            })
            .collect()
    }

    fn test(&self, test: &Test<'_>) -> Expr {
        let x = self.x;
        match test {
            Test::Name(name) => x.equals_text(x.known_attribute("name"), name),
            Test::Class(class) => x.has_word_quickly(x.known_attribute("class"), class),
            Test::Attribute { key, value } => {
                let attribute =
                    if self.folds_keys { x.attribute(&key.to_ascii_lowercase()) } else { x.attribute(key) };
                value.map_or(attribute, |value| x.equals_text(attribute, value))
            }
            Test::Pseudo(pseudo, list) => {
                let matches =
                    x.any(list.iter().map(|selector| x.matches(NodeTest::Any, &self.chain(selector))));
                let any_on = |axis| x.nth(x.filter(x.axis(axis, NodeTest::Any), matches), 1);
                match pseudo {
                    Pseudo::Not => x.not(matches),
                    Pseudo::Has => any_on(Axis::Child),
                    Pseudo::Within => any_on(Axis::Ancestor),
                }
            }
        }
    }
}
