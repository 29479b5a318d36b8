//! One step: its node test, its predicates, and what the index can be asked about it.

use super::facts::{Reads, Type};
use super::planner::Planner;
use super::types::{
    Binding, Comparison, Condition, NameTest, Number, Ranks, Relation, Step, Test, Text, Window, Word,
};
use crate::diagnostic::Error;
use crate::document::NodeKind;
use crate::document::index::Key;
use crate::xpath::{Axis, Expr, Function, Node, NodeTest, Op};

/// Each key costs a look-up for each context node.
const MOST_KEYS: usize = 4;

impl Planner<'_> {
    /// `None` if nothing on the axis can pass.
    pub(super) fn name_test(&mut self, axis: Axis, test: NodeTest) -> Option<NameTest> {
        let of_kind = |kind| NameTest { kind: Some(kind), ..NameTest::default() };
        let (principal, namespace) = match axis {
            Axis::Attribute => (of_kind(NodeKind::Attribute), ""),
            _ => (of_kind(NodeKind::Element), self.element_namespace),
        };
        let test = match test {
            NodeTest::Node => NameTest::default(),
            NodeTest::Any => principal,
            NodeTest::Text => of_kind(NodeKind::Text),
            NodeTest::Comment => of_kind(NodeKind::Comment),
            NodeTest::Instruction(target) => NameTest {
                local: target.map(|it| self.word(self.view.text(it))),
                ..of_kind(NodeKind::Instruction)
            },
            // The target binds no prefixes, so no name test has one.
            NodeTest::Name(name) => NameTest {
                local: Some(self.word(self.view.text(name))),
                namespace: Some(self.word(namespace)),
                ..principal
            },
        };
        if axis == Axis::Attribute { test.and(principal) } else { Some(test) }
    }

    /// `step` with its predicates. What they read is added to `reads`.
    pub(super) fn step(
        &mut self,
        mut step: Step,
        predicates: &[Expr],
        reads: &mut Reads,
    ) -> Result<Step, Error> {
        let is_ranked =
            |&it: &Expr| self.facts.type_of(it) == Type::Number || self.facts.reads(it).any_of(Reads::RANK);
        let (plain, ranked) =
            predicates.split_at(predicates.iter().position(is_ranked).unwrap_or(predicates.len()));
        for condition in plain.iter().flat_map(|&it| self.operands(it, Op::And)).collect::<Vec<_>>() {
            if let Some(binding) = self.namesake(condition).filter(|_| step.namesake.is_none()) {
                step.namesake = Some(binding);
                continue;
            }
            *reads = *reads | self.facts.reads(condition);
            let test = self.test(condition)?;
            match *test {
                Condition::Is(name) if let Some(both) = step.test.and(name) => step.test = both,
                Condition::Always(true) => {}
                _ => step.filters.push(test),
            }
        }
        if let Some(&first) = ranked.first() {
            *reads = ranked.iter().fold(*reads, |all, &it| all | self.facts.reads(it));
            let mut sieves = ranked.iter().map(|&it| self.sieve(it)).collect::<Result<Vec<_>, _>>()?;
            let (window, is_all_of_it) = window(&sieves[0], self.facts.reads(first).any_of(Reads::SIZE));
            sieves.drain(..usize::from(is_all_of_it));
            step.ranks = Some(Ranks { window, sieves, is_against_axis: false });
        }
        Ok(step)
    }

    fn sieve(&mut self, predicate: Expr) -> Result<Test, Error> {
        if self.facts.type_of(predicate) != Type::Number {
            return self.test(predicate);
        }
        Ok(Condition::Numbers(Number::Position, Comparison::Equal, self.number(predicate)?).into())
    }

    /// The variable in `node-name(.) = node-name($other)`.
    fn namesake(&self, condition: Expr) -> Option<Binding> {
        let Node::Binary { op: Op::Equal, left, right } = self.node(condition) else { return None };
        let [own, other] = [left, right].map(|side| self.argument_of(side, Function::NodeName));
        self.facts.binding(other?).filter(|_| own == Some(Expr::CONTEXT))
    }

    pub(super) fn add_keys(&self, step: &mut Step) {
        // The index has only elements.
        if step.test.kind == Some(NodeKind::Element) {
            step.filters.iter().for_each(|filter| self.add_keys_of(filter, &mut step.keys));
            step.keys.extend(step.test.local.map(Key::LocalName));
            step.alternatives = step
                .filters
                .iter()
                .find_map(|filter| {
                    let Condition::Any(tests) = &**filter else { return None };
                    tests
                        .iter()
                        .map(|test| Some(self.keys_of(test)).filter(|keys| !keys.is_empty()))
                        .collect()
                })
                .unwrap_or_default();
        }
    }

    /// What an element needs in order to pass `condition`.
    pub(super) fn keys_of(&self, condition: &Condition) -> Vec<Key<Word>> {
        let mut keys = Vec::new();
        self.add_keys_of(condition, &mut keys);
        keys
    }

    fn add_keys_of(&self, condition: &Condition, keys: &mut Vec<Key<Word>>) {
        match condition {
            _ if keys.len() >= MOST_KEYS => {}
            Condition::All(tests) => tests.iter().for_each(|test| self.add_keys_of(test, keys)),
            Condition::Is(name) => keys.extend(name.local.map(Key::LocalName)),
            &Condition::HasAttribute(name) => keys.push(Key::Attribute(name)),
            &Condition::Texts(Text::Attribute(name), relation, Text::Literal(ref text))
                if !text.is_empty() =>
            {
                keys.push(match (&*self.plan.words[name], relation, text.split_ascii_whitespace().next()) {
                    ("id", Relation::Equals, _) => Key::id(text),
                    ("class", Relation::Equals | Relation::HasWord, Some(word)) => Key::class(word),
                    _ => Key::Attribute(name),
                });
            }
            _ => {}
        }
    }
}

/// The nodes that `sieve` can pass, and whether it passes all of those.
fn window(sieve: &Condition, reads_size: bool) -> (Window, bool) {
    use Comparison::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual};
    match sieve {
        Condition::Numbers(Number::Position, comparison, bound) => match (comparison, bound) {
            (Equal, &Number::Literal(at)) => (Window::First(at as usize), at == 1.0),
            (LessOrEqual, &Number::Literal(at)) => (Window::First(at as usize), true),
            (Less, &Number::Literal(at)) => (Window::First((at.ceil() - 1.0) as usize), true),
            (Equal | Greater | GreaterOrEqual, &Number::BeforeEnd(skipped)) => {
                (Window::Last((skipped + 1.0) as usize), *comparison == Equal && skipped == 0.0)
            }
            _ => (Window::All, false),
        },
        Condition::All(tests) if !reads_size => {
            let each = tests.iter().map(|test| window(test, false).0);
            (each.into_iter().find(|it| *it != Window::All).unwrap_or(Window::All), false)
        }
        _ => (Window::All, false),
    }
}
