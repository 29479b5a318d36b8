//! How XPath writes operators and axes, for the printer and for the reader.

use super::tree::{Axis, Op};

/// With the spaces around it, and how tightly it binds.
pub(super) fn spelling(op: Op) -> (&'static str, u8) {
    match op {
        Op::Or => (" or ", 1),
        Op::And => (" and ", 2),
        Op::Equal => (" = ", 3),
        Op::TightEqual => ("=", 3),
        Op::NotEqual => (" != ", 3),
        Op::Less => (" < ", 4),
        Op::LessOrEqual => (" <= ", 4),
        Op::Greater => (" > ", 4),
        Op::GreaterOrEqual => (" >= ", 4),
        Op::Add => (" + ", 5),
        Op::TightAdd => ("+", 5),
        Op::Subtract => (" - ", 5),
        Op::Multiply => (" * ", 6),
        Op::Divide => (" div ", 6),
        Op::Modulo => (" mod ", 6),
        Op::Union => (" | ", 7),
    }
}

impl Op {
    /// The operator that XPath writes as `symbol`.
    pub fn written(symbol: &str) -> Option<Self> {
        use Op::*;
        let comparisons = [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual];
        let others = [Or, And, Union, Add, Subtract, Multiply, Divide, Modulo];
        comparisons.into_iter().chain(others).find(|&op| spelling(op).0.trim_ascii() == symbol)
    }

    /// How tightly it binds, from 1 up.
    pub fn strength(self) -> u8 {
        spelling(self).1
    }
}

impl Axis {
    pub const ALL: [Self; 12] = [
        Self::Child,
        Self::Descendant,
        Self::Parent,
        Self::Ancestor,
        Self::FollowingSibling,
        Self::PrecedingSibling,
        Self::Following,
        Self::Preceding,
        Self::Attribute,
        Self::Itself,
        Self::DescendantOrSelf,
        Self::AncestorOrSelf,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Ancestor => "ancestor",
            Self::AncestorOrSelf => "ancestor-or-self",
            Self::Attribute => "attribute",
            Self::Child => "child",
            Self::Descendant => "descendant",
            Self::DescendantOrSelf => "descendant-or-self",
            Self::Following => "following",
            Self::FollowingSibling => "following-sibling",
            Self::Parent => "parent",
            Self::Preceding => "preceding",
            Self::PrecedingSibling => "preceding-sibling",
            Self::Itself => "self",
        }
    }
}
