//! What the consumer of an XPath tree can do, and what it runs fast.
//!
//! A lowering asks this value, and never who the consumer is.

use super::XPathVersion;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Target {
    pub patterns: Patterns,
    /// Whether it has XPath 2.0's `compare()`.
    pub orders_strings: bool,
    /// Whether it has XPath 2.0's `for`, and `node-name()`.
    pub has_variables: bool,
    /// Whether it can read a number and measure a string as JavaScript does.
    pub has_script_numbers: bool,
    /// Whether it can be told a prefix that the translator was not.
    pub binds_prefixes: bool,
    /// What it may have beyond XPath 1.0, if it is asked.
    pub versions: &'static [XPathVersion],
    /// An XSLT pattern has none, and no parentheses around its alternatives.
    pub has_context_node: bool,
    /// Whether the context node may be one of libxml2's fragments.
    pub has_fragments: bool,
    /// Whether it may lose track of a step's predicates, as the JDK does in a pattern.
    pub confuses_predicates: bool,
    pub engine: Engine,
}

impl Target {
    /// Any engine that has XPath 1.0.
    pub const STANDARD: Self = Self {
        patterns: Patterns::None,
        orders_strings: false,
        has_variables: false,
        has_script_numbers: false,
        binds_prefixes: true,
        versions: &[XPathVersion::Exslt, XPathVersion::V2],
        has_context_node: true,
        has_fragments: false,
        confuses_predicates: false,
        engine: Engine::Libxml2,
    };

    /// Whether a hint may advise `version`.
    pub fn may_have(self, version: XPathVersion) -> bool {
        self.versions.contains(&version)
    }
}

/// The regular expressions that a target has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Patterns {
    None,
    Exslt,
    XPath2,
    #[cfg_attr(not(feature = "documents"), expect(dead_code, reason = "only the evaluator has them"))]
    JavaScript,
}

/// The engine that the output is tuned for. It is exact in every engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Engine {
    Libxml2,
    Chromium,
    /// One that takes each step, union and sibling test in linear time, so that no plan has to
    /// work around it.
    Linear,
}
