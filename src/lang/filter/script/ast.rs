//! A JavaScript expression, as far as we translate it.

use crate::diagnostic::Span;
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
    Index(Box<Script>, u32),
    Change(Box<Script>, Change),
    Search(Box<Script>, Search, Box<Script>),
    /// `/pattern/flags.test(text)`. The pattern starts one byte into the script's span.
    Test {
        pattern: String,
        flags: String,
        text: Box<Script>,
    },
}

/// The methods that make one string of another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Change {
    Trim,
    ToLowerCase,
    ToUpperCase,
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
