//! A JavaScript expression, as far as we translate it.

use crate::error::Span;
use crate::xpath::Op;

pub(super) struct Script {
    pub kind: Kind,
    pub span: Span,
}

pub(super) enum Kind {
    /// `$`
    OwnAttribute,
    /// `$$.name`
    Attribute(String),
    Text(String),
    /// In plain decimal.
    Number(String),
    Boolean(bool),
    Null,
    Undefined,
    Not(Box<Script>),
    Either(Vec<Script>),
    Both(Vec<Script>),
    Compare(Box<Script>, Comparison, Box<Script>),
    Length(Box<Script>),
    Search(Box<Script>, Search, Box<Script>),
}

#[derive(Clone, Copy)]
pub(super) enum Comparison {
    Equal { is_strict: bool, is_negated: bool },
    Order(Op),
}

#[derive(Clone, Copy)]
pub(super) enum Search {
    StartsWith,
    EndsWith,
    Includes,
}
