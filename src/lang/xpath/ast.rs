//! An XPath as it was written, with the place of each part.

use super::functions::{Callee, Type};
use crate::diagnostic::Span;
use crate::xpath::{Axis, Function, Op, is_space};

#[derive(Debug)]
pub(crate) struct Expression<'s> {
    pub kind: Kind<'s>,
    pub span: Span,
    /// The number of levels at and below it.
    pub(super) depth: usize,
}

#[derive(Debug)]
pub(crate) enum Kind<'s> {
    Literal(&'s str),
    Number(&'s str),
    Variable(&'s str),
    Call(Callee, Vec<Expression<'s>>),
    /// Two or more operands of `and`, `or` or `|`.
    Chain(Op, Vec<Expression<'s>>),
    /// A comparison, or arithmetic.
    Binary(Op, Box<[Expression<'s>; 2]>),
    Negative(Box<Expression<'s>>),
    Group(Box<Expression<'s>>),
    Path(Start<'s>, Vec<Step<'s>>),
}

#[derive(Debug)]
pub(crate) enum Start<'s> {
    Context,
    Root,
    /// A group, a call or a variable, with its predicates.
    Nodes(Box<Expression<'s>>, Vec<Predicate<'s>>),
}

#[derive(Debug)]
pub(crate) struct Step<'s> {
    pub axis: Axis,
    pub test: Test<'s>,
    pub predicates: Vec<Predicate<'s>>,
    /// Of the axis and the test. The `descendant-or-self::node()` that `//` stands for has the slashes.
    pub span: Span,
    /// Whether it is written `.`, `..` or `//`.
    pub is_abbreviated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Test<'s> {
    /// `*`
    Any,
    /// A name or `prefix:*`, as it was written.
    Name(&'s str),
    Node,
    Text,
    Comment,
    Instruction(Option<&'s str>),
}

#[derive(Debug)]
pub(crate) struct Predicate<'s> {
    pub test: Expression<'s>,
    /// With the brackets.
    pub span: Span,
}

impl<'s> Expression<'s> {
    /// The expressions directly inside it, but for predicates.
    pub fn operands(&self) -> &[Self] {
        match &self.kind {
            Kind::Literal(_) | Kind::Number(_) | Kind::Variable(_) => &[],
            Kind::Path(Start::Context | Start::Root, _) => &[],
            Kind::Call(_, operands) | Kind::Chain(_, operands) => operands,
            Kind::Binary(_, operands) => &operands[..],
            Kind::Negative(inner) | Kind::Group(inner) | Kind::Path(Start::Nodes(inner, _), _) => {
                std::slice::from_ref(inner)
            }
        }
    }

    /// The predicates of a path, in order.
    pub fn predicates(&self) -> impl Iterator<Item = &Predicate<'s>> {
        let (first, steps) = match &self.kind {
            Kind::Path(Start::Nodes(_, first), steps) => (&first[..], &steps[..]),
            Kind::Path(_, steps) => (&[][..], &steps[..]),
            _ => (&[][..], &[][..]),
        };
        first.iter().chain(steps.iter().flat_map(|step| &step.predicates))
    }

    /// It and all the expressions in it, each before those inside it.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let (part, start) = (pending.pop()?, pending.len());
            pending.extend(part.operands().iter().chain(part.predicates().map(|it| &it.test)));
            pending[start..].reverse();
            Some(part)
        })
    }

    /// Without the parentheses around it.
    pub fn bare(&self) -> &Self {
        if let Kind::Group(inner) = &self.kind { inner.bare() } else { self }
    }

    pub fn result(&self) -> Type {
        match &self.kind {
            Kind::Literal(_) => Type::String,
            Kind::Number(_) | Kind::Negative(_) => Type::Number,
            Kind::Variable(_) => Type::Unknown,
            Kind::Call(callee, _) => callee.result(),
            Kind::Chain(Op::Union, _) | Kind::Path(..) => Type::Nodes,
            Kind::Binary(Op::Add | Op::Subtract | Op::Multiply | Op::Divide | Op::Modulo, _) => Type::Number,
            Kind::Chain(..) | Kind::Binary(..) => Type::Boolean,
            Kind::Group(inner) => inner.result(),
        }
    }

    pub fn as_literal(&self) -> Option<&'s str> {
        if let Kind::Literal(text) = self.bare().kind { Some(text) } else { None }
    }

    /// A whole number, with or without a minus.
    pub fn as_integer(&self) -> Option<i64> {
        match &self.bare().kind {
            Kind::Number(digits) => digits.parse::<i32>().ok().map(i64::from),
            Kind::Negative(operand) => operand.as_integer().map(|value| -value),
            _ => None,
        }
    }

    /// The arguments, if it calls `function`.
    pub fn as_call(&self, function: Function) -> Option<&[Self]> {
        match &self.bare().kind {
            Kind::Call(Callee::Core(called), arguments) if *called == function => Some(arguments),
            _ => None,
        }
    }

    /// The subject and the word of `contains(concat(" ", normalize-space(subject), " "), " word ")`.
    pub fn as_word_test(&self) -> Option<(&Self, &'s str)> {
        let [words, padded] = self.as_call(Function::Contains)? else { return None };
        let [before, normalized, after] = words.as_call(Function::Concat)? else { return None };
        let [subject] = normalized.as_call(Function::NormalizeSpace)? else { return None };
        let word = padded.as_literal()?.strip_prefix(' ')?.strip_suffix(' ')?;
        let is_padded = before.as_literal()? == " " && after.as_literal()? == " ";
        (is_padded && is_word(word)).then_some((subject, word))
    }

    fn reads_position(&self) -> bool {
        matches!(self.kind, Kind::Call(Callee::Core(Function::Position | Function::Last), _))
            || self.operands().iter().any(Self::reads_position)
    }
}

pub(crate) fn is_word(text: &str) -> bool {
    !text.is_empty() && !text.contains(is_space)
}

impl Step<'_> {
    /// Whether it is `//`, in either spelling.
    pub fn is_slashes(&self) -> bool {
        self.axis == Axis::DescendantOrSelf && self.test == Test::Node && self.predicates.is_empty()
    }

    /// Where it ends, with its predicates.
    pub fn end(&self) -> usize {
        self.predicates.last().map_or(self.span.end, |last| last.span.end)
    }
}

impl Predicate<'_> {
    /// Whether it may depend on a node's place among the others.
    pub fn is_positional(&self) -> bool {
        matches!(self.test.result(), Type::Number | Type::Unknown) || self.test.reads_position()
    }
}
