//! The functions that output may call.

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
