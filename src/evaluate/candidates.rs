//! Looks a step's tests up in the index, so that it need not visit every node on its axis.

use std::borrow::Cow;
use std::ops::Range;

use super::axis::{between, union};
use super::route::Step;
use super::run::Run;
use crate::document::NodeId;
use crate::document::index::Key;
use crate::xpath::{Axis, Expr, Function, Node, NodeTest, Op};

impl<'r> Run<'r> {
    /// The fewest elements in `span` that the index can name, among which are all that pass the step's tests.
    pub fn candidates(&self, step: &Step, span: &Range<NodeId>) -> Option<Cow<'r, [NodeId]>> {
        let named = match step.test {
            NodeTest::Node | NodeTest::Text => return None,
            test => self.tested_name(test).map(|local| self.look_up(Key::LocalName(local), span)),
        };
        fewest(step.filters.iter().filter_map(|&filter| self.candidates_for(filter, span)).chain(named))
    }

    fn candidates_for(&self, test: Expr, span: &Range<NodeId>) -> Option<Cow<'r, [NodeId]>> {
        let each = |op| self.operands(test, op).into_iter().map(|operand| self.candidates_for(operand, span));
        match self.node(test) {
            Node::Binary { op: Op::And, .. } => fewest(each(Op::And).flatten()),
            Node::Binary { op: Op::Or, .. } => {
                let lists: Vec<_> = each(Op::Or).collect::<Option<_>>()?;
                Some(union(lists.into_iter().map(Cow::into_owned)).into())
            }
            _ => Some(self.look_up(self.key(test)?, span)),
        }
    }

    fn look_up(&self, key: Key<'_>, span: &Range<NodeId>) -> Cow<'r, [NodeId]> {
        between(self.tree.find(key), span.clone()).into()
    }

    /// What an element needs in order to pass `test`.
    fn key(&self, test: Expr) -> Option<Key<'r>> {
        let is_own = |name, function| self.call(name, function).is_some_and(|[of, ..]| of == Expr::CONTEXT);
        match self.node(test) {
            Node::Binary { op: Op::Equal | Op::TightEqual, left, right } => match self.own_attribute(left) {
                Some("id") => self.literal(right).map(Key::Id),
                Some(name) => self.literal(right).map(|_| Key::Attribute(name)),
                None if is_own(left, Function::LocalName) => self.literal(right).map(Key::LocalName),
                None if is_own(left, Function::NodeName) => {
                    let other = self.bound(self.call(right, Function::NodeName)?[0])?;
                    Some(Key::LocalName(self.tree.resolve(self.tree.name(other).local)))
                }
                None => None,
            },
            Node::Step { from: Expr::CONTEXT, axis: Axis::Itself, test } => {
                self.tested_name(test).map(Key::LocalName)
            }
            _ => self.own_attribute(test).map(Key::Attribute).or_else(|| self.class(test).map(Key::Class)),
        }
    }

    /// The name in `@name`.
    fn own_attribute(&self, expr: Expr) -> Option<&'r str> {
        match self.node(expr) {
            Node::Step { from: Expr::CONTEXT, axis: Axis::Attribute, test } => self.tested_name(test),
            _ => None,
        }
    }

    /// The word in `contains(concat(" ", normalize-space(@class), " "), " word ")`.
    fn class(&self, test: Expr) -> Option<&'r str> {
        let [padded, wanted, ..] = self.call(test, Function::Contains)?;
        let [before, words, after, unused] = self.call(padded, Function::Concat)?;
        let [read, ..] = self.call(words, Function::NormalizeSpace)?;
        let word = self.literal(wanted)?.strip_prefix(' ')?.strip_suffix(' ')?;
        let shape = (self.literal(before)?, self.own_attribute(read)?, self.literal(after)?, unused);
        Some(word).filter(|_| shape == (" ", "class", " ", Expr::CONTEXT))
    }
}

fn fewest<'c>(lists: impl Iterator<Item = Cow<'c, [NodeId]>>) -> Option<Cow<'c, [NodeId]>> {
    lists.min_by_key(|list| list.len())
}
