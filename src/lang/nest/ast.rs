//! A Nest selector as it was written.

use crate::xpath::Combinator;

/// Each compound, with the combinator to its left.
pub(super) type Selector<'s> = Vec<(Combinator, Vec<Test<'s>>)>;

pub(super) enum Test<'s> {
    /// `#web`, or the bare word.
    Name(&'s str),
    Class(&'s str),
    Attribute {
        key: &'s str,
        value: Option<&'s str>,
    },
    Pseudo(Pseudo, Vec<Selector<'s>>),
}

#[derive(Clone, Copy)]
pub(super) enum Pseudo {
    Not,
    Has,
    Within,
}
