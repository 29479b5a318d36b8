//! The settings of a translation.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::target::{Engine, Patterns, Target};

/// The selector language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Oga's CSS dialect, spelled as the tables of its specification spell it.
    #[default]
    Oga,
    /// Selectors Level 4 as a browser reads it, in the fastest equivalent XPath.
    Css,
    /// Nest's selectors, on elements that have `name` and `class` attributes.
    Nest,
    /// The KDL Query Language, on selpath's XML view of a KDL document.
    Kql,
    /// Node filter expressions, on elements and their attributes.
    Filter,
}

/// The kind of tree that the XPath will run on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Document {
    /// XML: names keep their case.
    #[default]
    Xml,
    /// HTML with lower-case names and no namespaces, as libxml2 builds it for lxml, Nokogiri and PHP.
    Html,
    /// An HTML5 DOM with namespaces, for `document.evaluate` and Selenium.
    Browser,
    /// The tree of an HTML5 parser outside a browser, as of Nokogiri::HTML5 or html5lib. HTML's
    /// own elements may have their namespace or none.
    Html5,
}

/// Where a selector matches, seen from the XPath's context node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scope {
    /// The whole selector matches below the context node.
    Within,
    /// As `querySelectorAll`: the subject is below the context node, its ancestors may be anywhere.
    Query,
    /// As [`Within`](Self::Within), and the selector may start at the context node, as in cssselect.
    Subtree,
    /// As `matches()`: selects the context node if it matches.
    SelfNode,
    /// The whole document, by an absolute path.
    Document,
    /// No leading axis: the selector starts at the children of the context node.
    Bare,
}

/// What the output may use. The others are used only for what XPath 1.0 cannot say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum XPathVersion {
    /// XPath 1.0.
    #[default]
    V1,
    /// XPath 1.0 with EXSLT's regular expressions under the prefix `re`.
    Exslt,
    /// XPath 2.0.
    V2,
}

/// How the XPath is written. Both styles select the same nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// In the form that the engine runs fastest.
    #[default]
    Fast,
    /// As a careful person would write it, for others to read.
    Plain,
}

/// Which of the translators of Python's cssselect to stand in for. The [`Document`] chooses
/// between its `GenericTranslator` and its `HTMLTranslator`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cssselect {
    pub(crate) xhtml: bool,
    pub(crate) lxml: bool,
}

#[cfg(feature = "cssselect")]
impl Cssselect {
    /// cssselect's own translators, and parsel's.
    pub fn new() -> Self {
        Self::default()
    }

    /// As `HTMLTranslator(xhtml=True)`: names and values keep their case.
    #[must_use]
    pub fn xhtml(self, xhtml: bool) -> Self {
        Self { xhtml, ..self }
    }

    /// As lxml's translators: `:contains()` ignores case.
    #[must_use]
    pub fn lxml(self, lxml: bool) -> Self {
        Self { lxml, ..self }
    }
}

/// How much the caller says that the context node holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Size {
    Small,
    #[default]
    Unknown,
    Large,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub dialect: Dialect,
    pub document: Document,
    pub scope: Option<Scope>,
    pub version: XPathVersion,
    pub style: Style,
    /// Whether the output is an XSLT pattern.
    pub is_pattern: bool,
    pub size: Size,
    pub verbatim: bool,
    pub cssselect: Option<Cssselect>,
    pub any_namespace: bool,
    /// Pairs of prefix and URI. The empty prefix is the default namespace.
    pub namespaces: Vec<(String, String)>,
    pub element_names: Option<Vec<String>>,
    /// The selectors that each of the user's own pseudo-classes stands for.
    pub definitions: Arc<BTreeMap<String, String>>,
    /// Set by a consumer that takes the tree itself. Otherwise the other options describe one.
    pub target: Option<Target>,
}

impl Options {
    /// CSS as a browser reads it.
    #[cfg(any(feature = "ast", feature = "stylesheets"))]
    pub fn css() -> Self {
        Self { dialect: Dialect::Css, ..Self::default() }
    }

    pub fn scope(&self) -> Scope {
        self.scope.unwrap_or(if self.dialect == Dialect::Oga { Scope::Within } else { Scope::Query })
    }

    /// Without the feature this is a constant, which leaves out the code that depends on it.
    pub fn cssselect(&self) -> Option<Cssselect> {
        self.cssselect.filter(|_| cfg!(feature = "cssselect") && self.dialect == Dialect::Css)
    }

    /// cssselect's callers put text before and after its XPath, so its plain style is one path
    /// for each member, with every axis written out.
    pub fn is_stepwise(&self) -> bool {
        self.cssselect().is_some() && self.style == Style::Plain
    }

    pub fn target(&self) -> Target {
        let engine = match (self.dialect, self.style, self.document) {
            _ if self.is_pattern => Engine::Any,
            (Dialect::Oga, ..) => Engine::Libxml2,
            (_, Style::Plain, _) if !self.is_stepwise() => Engine::Any,
            (_, _, Document::Browser) => Engine::Chromium,
            _ => Engine::Libxml2,
        };
        self.target.unwrap_or(Target {
            patterns: match self.version {
                XPathVersion::V1 => Patterns::None,
                XPathVersion::Exslt => Patterns::Exslt,
                XPathVersion::V2 => Patterns::XPath2,
            },
            orders_strings: self.version == XPathVersion::V2,
            has_variables: self.version == XPathVersion::V2,
            has_script_numbers: false,
            binds_prefixes: true,
            engine,
        })
    }

    /// Whether the context node may be one of Nokogiri's fragments. Oga's spelling is a promise,
    /// so it gives way for HTML alone.
    pub fn may_start_at_fragment(&self) -> bool {
        let has_fragments = match self.document {
            Document::Xml => self.dialect != Dialect::Oga,
            Document::Html | Document::Html5 => true,
            Document::Browser => false,
        };
        has_fragments
            && self.cssselect().is_none()
            && self.scope() != Scope::Document
            && self.target().engine != Engine::Linear
            && !self.is_pattern
    }

    /// The URI that `prefix` was last bound to.
    pub fn namespace(&self, prefix: &str) -> Option<&str> {
        self.namespaces.iter().rev().find(|(bound, _)| bound == prefix).map(|(_, uri)| uri.as_str())
    }
}
