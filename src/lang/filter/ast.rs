//! A filter as it was written.

use crate::diagnostic::Span;

pub(super) enum Filter<'s> {
    AnyOf(Vec<Self>),
    AllOf(Vec<Self>),
    Not(Box<Self>),
    Selector { attribute: &'s str, operator: Operator, value: &'s str, value_span: Span },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Equals,
    Differs,
    HasWord,
    StartsWith,
    EndsWith,
    Contains,
    /// `/=`
    Pattern,
    /// `?=`
    Script,
}
