//! Constructors. They fold constants, so that no lowering has to.

use super::Function;
use super::tree::{Arguments, Axis, Builder, Expr, Node, NodeTest, Op};
use crate::diagnostic::{Error, Hint, Span, hint};
use crate::options::XPathVersion;

/// The most operands in one chain of `and`, `or` or `|`. libxml2 recurses once for each, and
/// stops at 5,000 (1,000 on Windows), so longer chains are built as a tree of groups.
const LONGEST_CHAIN: usize = 64;

impl Builder {
    pub fn integer(&self, value: i64) -> Expr {
        self.add(Node::Integer(value))
    }

    /// `plain` has an optional sign, digits and an optional point. Engines round a fraction in an
    /// expression differently from one in a document, so it goes through `number()` as those do.
    pub fn decimal(&self, plain: &str) -> Expr {
        plain.parse().map_or_else(
            |_| self.call(Function::Number, [self.literal(plain)]),
            |integer| self.integer(integer),
        )
    }

    pub fn literal(&self, text: &str) -> Expr {
        self.joined_literal(&[text])
    }

    pub fn joined_literal(&self, pieces: &[&str]) -> Expr {
        self.add(Node::Literal(self.store(pieces)))
    }

    pub fn call<const N: usize>(&self, function: Function, given: [Expr; N]) -> Expr {
        self.call_with(function, &given)
    }

    pub fn call_with(&self, function: Function, given: &[Expr]) -> Expr {
        let mut all = self.arguments.borrow_mut();
        let start = all.len() as u32;
        all.extend_from_slice(given);
        self.add(Node::Call { function, arguments: Arguments { start, end: all.len() as u32 } })
    }

    pub fn binary(&self, left: Expr, op: Op, right: Expr) -> Expr {
        self.add(Node::Binary { op, left, right })
    }

    pub fn equal(&self, left: Expr, right: Expr) -> Expr {
        self.binary(left, Op::Equal, right)
    }

    pub fn negative(&self, operand: Expr) -> Expr {
        self.add(Node::Negative(operand))
    }

    /// `position() = index`
    pub fn position_is(&self, index: Expr) -> Expr {
        self.equal(self.call(Function::Position, []), index)
    }

    /// `test` as a boolean, for where a condition is not enough.
    pub fn boolean(&self, test: Expr) -> Expr {
        self.call(Function::Boolean, [test])
    }

    pub fn group(&self, inner: Expr) -> Expr {
        self.add(Node::Group(inner))
    }

    /// `nodes`, so that a predicate counts among all of them and not along their last step.
    pub fn as_whole(&self, nodes: Expr) -> Expr {
        let mut start = nodes;
        while let Node::Predicate { on, .. } = self.node(start) {
            start = on;
        }
        if matches!(self.node(start), Node::Group(_) | Node::False) { nodes } else { self.group(nodes) }
    }

    /// How many parentheses `path` starts with.
    pub fn groups_at_start(&self, path: Expr) -> usize {
        let before = |&node: &Node| match node {
            Node::Group(inner)
            | Node::Predicate { on: inner, .. }
            | Node::Step { from: inner, .. }
            | Node::Binary { left: inner, .. } => Some(self.node(inner)),
            _ => None,
        };
        std::iter::successors(Some(self.node(path)), before).filter(|it| matches!(it, Node::Group(_))).count()
    }

    pub fn variable(&self, name: &str) -> Expr {
        self.add(Node::Variable(self.store(&[name])))
    }

    pub fn bind(&self, variable: Expr, value: Expr, body: Expr) -> Expr {
        if body == Expr::FALSE { body } else { self.add(Node::For { variable, value, body }) }
    }

    /// Stands for a test that XPath cannot say. `false() and` it is still exact, so the error
    /// is raised only when the printer meets it.
    pub fn refusal(&self, error: Error) -> Expr {
        let mut refusals = self.refusals.borrow_mut();
        refusals.push(error);
        self.add(Node::Refusal(refusals.len() as u32 - 1))
    }

    /// A part of a hint that advises `version`, unless the target's engine lacks it.
    pub fn advising(&self, before: &str, version: XPathVersion, after: &str) -> Option<Hint> {
        self.target.may_have(version).then(|| hint!(before, version, after))
    }

    /// As [`Error::relocated`].
    pub fn relocate_refusals(&self, relocate: impl Fn(&mut Span, &mut String)) {
        self.refusals
            .replace(self.refusals.take().into_iter().map(|error| error.relocated(&relocate)).collect());
    }

    pub fn and(&self, left: Expr, right: Expr) -> Expr {
        match (left, right) {
            (Expr::FALSE, _) | (_, Expr::FALSE) => Expr::FALSE,
            (Expr::TRUE, other) | (other, Expr::TRUE) => other,
            _ => self.binary(left, Op::And, right),
        }
    }

    pub fn or(&self, left: Expr, right: Expr) -> Expr {
        match (left, right) {
            (Expr::TRUE, _) | (_, Expr::TRUE) => Expr::TRUE,
            (Expr::FALSE, other) | (other, Expr::FALSE) => other,
            _ => self.binary(left, Op::Or, right),
        }
    }

    /// The result is for use as a condition only: `not(not(a))` becomes `a`.
    pub fn not(&self, test: Expr) -> Expr {
        match self.node(test) {
            Node::True => Expr::FALSE,
            Node::False => Expr::TRUE,
            Node::Call { function: Function::Not, arguments, .. } => {
                self.arguments.borrow()[arguments.start as usize]
            }
            _ => self.call(Function::Not, [test]),
        }
    }

    /// `not(test)` for a comparison of numbers. In a union, the JDK fails to compile
    /// `not(position() mod 2 = 1)`.
    pub fn not_numeric(&self, test: Expr) -> Expr {
        match self.node(test) {
            Node::Binary { op: Op::Equal, left, right } => self.binary(left, Op::NotEqual, right),
            _ => self.not(test),
        }
    }

    pub fn union(&self, left: Expr, right: Expr) -> Expr {
        match (left, right) {
            (Expr::FALSE, other) | (other, Expr::FALSE) => other,
            _ => self.binary(left, Op::Union, right),
        }
    }

    pub fn all(&self, tests: impl IntoIterator<Item = Expr>) -> Expr {
        self.chain(tests.into_iter(), Expr::TRUE, Self::and)
    }

    pub fn any(&self, tests: impl IntoIterator<Item = Expr>) -> Expr {
        self.chain(tests.into_iter(), Expr::FALSE, Self::or)
    }

    pub fn union_of(&self, paths: impl IntoIterator<Item = Expr>) -> Expr {
        self.chain(paths.into_iter(), Expr::FALSE, Self::union)
    }

    fn chain(
        &self,
        operands: impl Iterator<Item = Expr>,
        identity: Expr,
        join: fn(&Self, Expr, Expr) -> Expr,
    ) -> Expr {
        let mut full = Vec::new();
        let (mut current, mut length) = (identity, 0);
        for operand in operands.filter(|&operand| operand != identity) {
            if length == LONGEST_CHAIN {
                full.push(current);
                (current, length) = (identity, 0);
            }
            current = join(self, current, operand);
            length += 1;
        }
        if full.is_empty() {
            return current;
        }
        full.push(current);
        let grouped = |part| if part == Expr::TRUE || part == Expr::FALSE { part } else { self.group(part) };
        let groups: Vec<Expr> = full.into_iter().map(grouped).collect();
        self.chain(groups.into_iter(), identity, join)
    }

    pub fn step(&self, from: Expr, axis: Axis, test: NodeTest) -> Expr {
        let from = match self.node(from) {
            Node::False => return from,
            Node::Binary { .. }
                if (self.model.is_browsers || !self.model.is_html)
                    && axis != Axis::Attribute
                    && self.may_pass_as_disjoint(from) =>
            {
                self.sorted(from)
            }
            // The JDK reads `self::node()[a]/descendant::b` as `descendant-or-self::b`.
            Node::Predicate { on: Expr::CONTEXT | Expr::ROOT, .. }
                if matches!(axis, Axis::Descendant | Axis::DescendantOrSelf) =>
            {
                self.group(from)
            }
            _ => from,
        };
        self.add(Node::Step { from, axis, test })
    }

    /// `(union)[true()]`
    pub(super) fn sorted(&self, union: Expr) -> Expr {
        self.add(Node::Predicate { on: self.group(union), test: Expr::TRUE, split: false })
    }

    /// Chromium notes that the nodes of a child or self step do not hold one another, and
    /// wrongly keeps that note for a union that starts with them. Later steps then return
    /// duplicates. Any predicate on the union, even `[true()]`, drops the note.
    pub(super) fn may_pass_as_disjoint(&self, mut path: Expr) -> bool {
        while let Node::Predicate { on: first, .. } | Node::Binary { left: first, .. } = self.node(path) {
            path = first;
        }
        !matches!(self.node(path), Node::Step { axis, .. } if axis != Axis::Child && axis != Axis::Itself)
    }

    /// A step from the context node.
    pub fn axis(&self, axis: Axis, test: NodeTest) -> Expr {
        self.step(Expr::CONTEXT, axis, test)
    }

    /// `on[test]`, kept even where `test` is `false()`.
    pub fn spelled_predicate(&self, on: Expr, test: Expr) -> Expr {
        if on == Expr::FALSE || test == Expr::TRUE {
            on
        } else {
            self.add(Node::Predicate { on, test, split: false })
        }
    }

    /// `on[test]`, where `test` may read `position()` and `last()`.
    pub fn predicate(&self, on: Expr, test: Expr) -> Expr {
        if test == Expr::FALSE { test } else { self.spelled_predicate(on, test) }
    }

    /// `on[a][b]` for `a and b`, which engines run faster. `test` must not read the position.
    pub fn filter(&self, on: Expr, test: Expr) -> Expr {
        match (on, test) {
            (Expr::FALSE, _) | (_, Expr::FALSE) => Expr::FALSE,
            (_, Expr::TRUE) => on,
            // In a pattern, the JDK ignores the predicates after one that is a `not()`.
            _ if self.target.confuses_predicates
                && let Node::Predicate { on, test: first, split: true } = self.node(on) =>
            {
                self.add(Node::Predicate { on, test: self.and(first, test), split: true })
            }
            _ => self.add(Node::Predicate { on, test, split: true }),
        }
    }

    /// `on[position]`. libxml2 stops evaluating the predicate before it at that position, but
    /// runs earlier ones on the whole axis, so a split filter is joined again.
    pub fn nth(&self, on: Expr, position: i64) -> Expr {
        let on = match self.node(on) {
            Node::Predicate { on, test, split: true } => self.predicate(on, test),
            _ => on,
        };
        self.predicate(on, self.integer(position))
    }

    /// `nodes` as a condition. The JDK fails on a union before `and` or `or`.
    pub fn exists(&self, nodes: Expr) -> Expr {
        match self.node(nodes) {
            Node::Binary { op: Op::Union, left, right } => self.or(self.exists(left), self.exists(right)),
            _ => nodes,
        }
    }

    /// `from/..`
    pub fn parent(&self, from: Expr) -> Expr {
        self.step(from, Axis::Parent, NodeTest::Node)
    }

    /// Whether the context node is `node`, or `node` is empty. It must not be several nodes.
    pub fn context_is(&self, node: Expr) -> Expr {
        self.equal(self.call(Function::Count, [self.union(Expr::CONTEXT, node)]), self.integer(1))
    }
}
