//! Booleans.

use std::iter::successors;

use super::state::{Focus, Run};
use super::table::{Row, Table};
use crate::base::vocabulary::XML_NAMESPACE;
use crate::diagnostic::Error;
use crate::document::index::Key;
use crate::document::{NodeId, NodeKind};
use crate::evaluate::plan::{Condition, Relation, Slot, Test, Text, Word};
use crate::evaluate::text;
use crate::lang::xpath::pattern;
use crate::xpath::Axis;

impl<'r> Run<'r> {
    pub fn holds(&self, condition: &Condition, focus: Focus) -> bool {
        let (tree, node) = (self.tree, focus.node);
        match condition {
            &Condition::Always(truth) => truth,
            Condition::Constant(slot, test) => {
                *self.memory.constants[*slot].truth.get_or_init(|| self.holds(test, focus))
            }
            Condition::Not(test) => !self.holds(test, focus),
            Condition::All(tests) => tests.iter().all(|test| self.holds(test, focus)),
            Condition::Any(tests) => tests.iter().any(|test| self.holds(test, focus)),
            Condition::AnyOfMany(slot, alternatives) => self.any_of_many(*slot, alternatives, focus),
            &Condition::Is(name) => self.wanted(name).is_some_and(|it| it.holds(tree, node)),
            &Condition::HasAttribute(name) => self.attribute(node, name).is_some(),
            Condition::Exists(paths) => self.exists(paths, focus),
            Condition::For(binding, value, body) => self.select(value, focus).into_iter().any(|bound| {
                self.bind(*binding, bound);
                self.holds(body, focus)
            }),
            // Most selectors are made of these.
            &Condition::Texts(Text::Attribute(name), relation, Text::Literal(ref operand)) => {
                relates(self.attribute(node, name).unwrap_or_default(), relation, operand)
            }
            Condition::Texts(a, relation, b) => {
                relates(&self.text(a, focus), *relation, &self.text(b, focus))
            }
            Condition::Numbers(a, how, b) => how.holds(self.number(a, focus), self.number(b, focus)),
            Condition::Sets(side, how, pool) => self.compare_sets(side, *how, pool, focus),
            Condition::Join(side, joins) => self.any_text(side, focus, &mut |text| {
                joins.iter().any(|join| self.reaches_text(join, text, focus))
            }),
            Condition::Language(wanted) => self.is_in_language(node, &self.text(wanted, focus)),
            Condition::ScriptPattern(subject, pattern) => {
                self.failure.get().is_none()
                    && pattern.is_match(&self.text(subject, focus)).unwrap_or_else(|error| self.fail(error))
            }
            Condition::PythonPattern(subject, regex) => regex.is_match(&self.text(subject, focus)),
            Condition::ComputedPattern(operands) => self.matches_computed(operands, focus),
        }
    }

    #[inline]
    pub(super) fn attribute(&self, node: NodeId, name: Word) -> Option<&'r str> {
        self.tree.attribute(node, self.memory.symbols[name]?)
    }

    fn any_of_many(&self, slot: Slot, alternatives: &[(Test, Vec<Key<Word>>)], focus: Focus) -> bool {
        let make = || {
            let passing = alternatives.iter().flat_map(|(test, keys)| {
                self.fewest(keys).unwrap_or_default().iter().filter(|&&it| self.holds(test, Focus::on(it)))
            });
            Table::new(self.tree, Axis::Itself, passing.map(|&node| (0, node)))
        };
        // The index has only elements.
        if let Some(table) =
            self.table(slot, make).filter(|_| self.tree.node_kind(focus.node) == NodeKind::Element)
        {
            return table.count(Row { tree: self.tree, axis: Axis::Itself, node: focus.node, group: 0 }) > 0;
        }
        self.charge(slot, alternatives.len());
        alternatives.iter().any(|(test, _)| self.holds(test, focus))
    }

    /// XPath's `lang()`.
    fn is_in_language(&self, node: NodeId, wanted: &str) -> bool {
        let tree = self.tree;
        let is_language = |&it: &NodeId| {
            tree.local_name(it) == "lang" && tree.resolve(tree.name(it).namespace) == XML_NAMESPACE
        };
        let nearest = successors(Some(node), |&it| tree.parent(it))
            .find_map(|it| tree.attributes(it).find(is_language));
        let split = nearest.and_then(|it| tree.string_value(it).split_at_checked(wanted.len()));
        split.is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(wanted) && (rest.is_empty() || rest.starts_with('-'))
        })
    }

    fn matches_computed(&self, [subject, source, flags]: &[Text; 3], focus: Focus) -> bool {
        let (subject, written) =
            (self.text(subject, focus), [source, flags].map(|it| self.text(it, focus).into_owned()));
        let mut latest = self.pattern.borrow_mut();
        if latest.as_ref().is_none_or(|it| it.0 != written) {
            match pattern::compile(&written[0], &written[1]) {
                Ok(regex) => *latest = Some(Box::new((written, regex))),
                Err(reason) => return self.fail(Error::not_expressible(0..self.source_length, reason)),
            }
        }
        latest.as_ref().is_some_and(|it| it.1.is_match(&subject))
    }
}

#[inline]
fn relates(subject: &str, relation: Relation, operand: &str) -> bool {
    match relation {
        Relation::Equals => subject == operand,
        Relation::ReadsAs => text::reads_as(subject, operand),
        Relation::Contains => subject.contains(operand),
        Relation::StartsWith => subject.starts_with(operand),
        Relation::EndsWith => subject.ends_with(operand),
        Relation::HasWord => text::has_word(subject, operand),
    }
}
