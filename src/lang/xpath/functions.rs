//! The functions that an XPath may call, with what each takes and gives.

use std::ops::RangeInclusive;

use crate::xpath::Function;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Nodes,
    String,
    Number,
    Boolean,
    /// A variable's, which is known only when it is run.
    Unknown,
}

impl Type {
    pub fn described(self) -> &'static str {
        match self {
            Self::Nodes => "nodes",
            Self::String => "a string",
            Self::Number => "a number",
            Self::Boolean => "true or false",
            Self::Unknown => "a variable's value",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Callee {
    Core(Function),
    Constant(bool),
    EndsWith,
    /// parsel's.
    HasClass,
    RegexTest,
    RegexMatch,
}

/// Stands for any number of arguments.
pub(super) const MANY: u8 = u8::MAX;

/// Each with the number of its arguments, and its result.
const SIGNATURES: &[(Callee, RangeInclusive<u8>, Type)] = {
    use {Callee::Core, Function as F};
    &[
        (Core(F::Contains), 2..=2, Type::Boolean),
        (Core(F::Not), 1..=1, Type::Boolean),
        (Core(F::StartsWith), 2..=2, Type::Boolean),
        (Core(F::Boolean), 1..=1, Type::Boolean),
        (Core(F::Lang), 1..=1, Type::Boolean),
        (Core(F::Position), 0..=0, Type::Number),
        (Core(F::Last), 0..=0, Type::Number),
        (Core(F::Count), 1..=1, Type::Number),
        (Core(F::Sum), 1..=1, Type::Number),
        (Core(F::Number), 0..=1, Type::Number),
        (Core(F::StringLength), 0..=1, Type::Number),
        (Core(F::Floor), 1..=1, Type::Number),
        (Core(F::Ceiling), 1..=1, Type::Number),
        (Core(F::Round), 1..=1, Type::Number),
        (Core(F::String), 0..=1, Type::String),
        (Core(F::NormalizeSpace), 0..=1, Type::String),
        (Core(F::Concat), 2..=MANY, Type::String),
        (Core(F::Substring), 2..=3, Type::String),
        (Core(F::SubstringBefore), 2..=2, Type::String),
        (Core(F::SubstringAfter), 2..=2, Type::String),
        (Core(F::Translate), 3..=3, Type::String),
        (Core(F::Name), 0..=1, Type::String),
        (Core(F::LocalName), 0..=1, Type::String),
        (Core(F::NamespaceUri), 0..=1, Type::String),
        (Core(F::Id), 1..=1, Type::Nodes),
        (Callee::Constant(true), 0..=0, Type::Boolean),
        (Callee::Constant(false), 0..=0, Type::Boolean),
        (Callee::EndsWith, 2..=2, Type::Boolean),
        (Callee::HasClass, 1..=MANY, Type::Boolean),
        (Callee::RegexTest, 2..=3, Type::Boolean),
        (Callee::RegexMatch, 2..=3, Type::Boolean),
    ]
};

impl Callee {
    pub fn all() -> impl Iterator<Item = Self> {
        SIGNATURES.iter().map(|signature| signature.0)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Core(function) => function.name(),
            Self::Constant(true) => "true",
            Self::Constant(false) => "false",
            Self::EndsWith => "ends-with",
            Self::HasClass => "has-class",
            Self::RegexTest => Function::RegexTest.name(),
            Self::RegexMatch => "re:match",
        }
    }

    fn signature(self) -> Option<&'static (Self, RangeInclusive<u8>, Type)> {
        SIGNATURES.iter().find(|signature| signature.0 == self)
    }

    pub(super) fn arity(self) -> RangeInclusive<u8> {
        self.signature().map_or(0..=MANY, |signature| signature.1.clone())
    }

    pub(super) fn result(self) -> Type {
        self.signature().map_or(Type::Unknown, |signature| signature.2)
    }

    /// Whether its argument has to be a node set. Any other is converted.
    pub(super) fn takes_nodes(self) -> bool {
        use Function::{Count, LocalName, Name, NamespaceUri, Sum};
        matches!(self, Self::Core(Count | Sum | Name | LocalName | NamespaceUri))
    }
}
