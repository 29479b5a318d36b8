//! A query as it was written.

use crate::diagnostic::Span;
use crate::xpath::{Combinator, Op};

pub(super) struct Query {
    /// Separated by `||`.
    pub selectors: Vec<Vec<Filter>>,
    pub map: Option<Map>,
}

/// The tests on one node.
pub(super) struct Filter {
    /// To its left.
    pub combinator: Combinator,
    /// `top()`
    pub is_top: bool,
    /// A node's name and its `(type)` are matchers too.
    pub matchers: Vec<Matcher>,
}

pub(super) struct Matcher {
    pub accessor: Accessor,
    pub comparison: Option<(Operator, Literal)>,
    pub span: Span,
}

pub(super) enum Accessor {
    Name,
    /// `type()` or `tag()`
    Annotation,
    /// From 0.
    Value(u32),
    Property(String),
    Values,
    Properties,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Equal,
    NotEqual,
    /// `<`, `<=`, `>` or `>=`
    Order(Op),
    StartsWith,
    EndsWith,
    Contains,
}

pub(super) enum Literal {
    /// The type's name and the value's text, as the XML view has them.
    Value(&'static str, String),
    /// `(type)`, or `()` for any.
    Annotation(Option<String>),
}

pub(super) struct Map {
    pub accessors: Vec<Accessor>,
    pub is_tuple: bool,
    pub span: Span,
}
