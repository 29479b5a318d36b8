//! The functions that output may call, and the names of functions, operators and axes.

use super::tree::{Axis, Op};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    // XPath 1.0.
    Boolean,
    Ceiling,
    Concat,
    Contains,
    Count,
    Floor,
    Id,
    Lang,
    Last,
    LocalName,
    Name,
    NamespaceUri,
    NormalizeSpace,
    Not,
    Number,
    Position,
    Round,
    StartsWith,
    String,
    StringLength,
    Substring,
    SubstringAfter,
    SubstringBefore,
    Sum,
    Translate,

    // XPath 2.0.
    Compare,
    LowerCase,
    Matches,
    NodeName,
    Replace,
    UpperCase,
    // EXSLT.
    RegexReplace,
    RegexTest,

    // For a target that `has_script_numbers`.
    ScriptLength,
    ScriptNumber,
    ScriptTrim,
    ScriptUnit,
}

impl Function {
    pub fn name(self) -> &'static str {
        match self {
            Self::Boolean => "boolean",
            Self::Ceiling => "ceiling",
            Self::Floor => "floor",
            Self::Id => "id",
            Self::Lang => "lang",
            Self::Round => "round",
            Self::Sum => "sum",
            Self::Concat => "concat",
            Self::Contains => "contains",
            Self::Count => "count",
            Self::Last => "last",
            Self::LocalName => "local-name",
            Self::Name => "name",
            Self::NamespaceUri => "namespace-uri",
            Self::NormalizeSpace => "normalize-space",
            Self::Not => "not",
            Self::Number => "number",
            Self::Position => "position",
            Self::StartsWith => "starts-with",
            Self::String => "string",
            Self::StringLength => "string-length",
            Self::Substring => "substring",
            Self::SubstringAfter => "substring-after",
            Self::SubstringBefore => "substring-before",
            Self::Translate => "translate",
            Self::Compare => "compare",
            Self::LowerCase => "lower-case",
            Self::UpperCase => "upper-case",
            Self::Matches => "matches",
            Self::NodeName => "node-name",
            Self::Replace => "replace",
            Self::RegexReplace => "re:replace",
            Self::RegexTest => "re:test",
            Self::ScriptLength => "script-length",
            Self::ScriptNumber => "script-number",
            Self::ScriptTrim => "script-trim",
            Self::ScriptUnit => "script-unit",
        }
    }
}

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
