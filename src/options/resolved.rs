//! The settings of a translation, and how they resolve into a tree model and a target.
//!
//! Each translation resolves them once, as its `Builder` is made. Lowerings read the results there.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{
    Dialect, Document, Engine, Model, Patterns, Reading, Row, Scope, Style, Target, Tool, XPathVersion,
};

/// How much the caller says that the context node holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Size {
    Small,
    #[default]
    Unknown,
    Large,
}

impl Size {
    /// After the caller has said that it is `size`, or has taken that back.
    pub fn with(self, size: Self, is_so: bool) -> Self {
        match is_so {
            true => size,
            false if self == size => Self::Unknown,
            false => self,
        }
    }
}

/// How the tests of a CSS selector are put on a path.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Arrangement {
    Tables,
    Plan,
    Plain,
    /// One path for each member, with every axis written out.
    Steps,
}

/// The settings in force.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub tool: Option<Tool>,
    pub dialect: Dialect,
    pub reading: Reading,
    pub document: Document,
    pub scope: Option<Scope>,
    pub version: XPathVersion,
    pub style: Style,
    /// Whether the output is an XSLT pattern.
    pub is_pattern: bool,
    pub size: Size,
    pub verbatim: bool,
    pub any_namespace: bool,
    /// For Nest and filters: whether the root element is no node, but holds them.
    pub has_wrapper: bool,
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
    pub fn css() -> Self {
        Self { dialect: Dialect::Css, ..Self::default() }
    }

    pub fn scope(&self) -> Scope {
        self.scope.unwrap_or(if matches!(self.dialect, Dialect::Oga | Dialect::Jquery) {
            Scope::Within
        } else {
            Scope::Query
        })
    }

    pub fn row(&self) -> Option<Row> {
        self.tool.map(Tool::row)
    }

    /// Whether the markup may be taken for tidy.
    pub fn may_assume(&self) -> bool {
        self.style == Style::Short && self.dialect != Dialect::Oga && self.target.is_none()
    }

    pub fn arrangement(&self) -> Arrangement {
        match self.style {
            _ if self.dialect == Dialect::Oga => Arrangement::Tables,
            _ if self.is_pattern => Arrangement::Plain,
            Style::Fast if self.target.is_none_or(|it| it.engine != Engine::Linear) => Arrangement::Plan,
            Style::Plain | Style::Short if self.reading.is_spliced => Arrangement::Steps,
            _ => Arrangement::Plain,
        }
    }

    /// Whether the output is for people to read.
    pub fn is_plain(&self) -> bool {
        self.target.is_none() && (self.is_pattern || self.arrangement() == Arrangement::Plain)
    }

    pub fn model(&self) -> Model {
        let (is_html, is_html5) = (self.document != Document::Xml, self.document == Document::Html5);
        let is_browsers = self.document == Document::Browser;
        let leaves_prefixes = self.namespaces.is_empty() && !self.any_namespace;
        Model {
            is_html,
            ignores_case: is_html && !self.reading.keeps_case,
            has_namespaces: self.document != Document::Html,
            adjusts_foreign_names: is_browsers || is_html5,
            omits_html_namespace: is_html && !is_browsers,
            has_plain_html: is_browsers || is_html5 && self.row().is_some_and(|row| row.has_plain_html),
            respells_names: is_html5,
            is_browsers,
            // cssselect knows only libxml2's trees.
            takes_names_as_written: self.reading.passes_names_on
                && leaves_prefixes
                && !is_browsers
                && !is_html5,
        }
    }

    pub fn target(&self) -> Target {
        let is_tuned_for_browser = self.document == Document::Browser && self.dialect != Dialect::Oga;
        self.target.unwrap_or_else(|| Target {
            patterns: match self.version {
                XPathVersion::V1 => Patterns::None,
                XPathVersion::Exslt => Patterns::Exslt,
                XPathVersion::V2 => Patterns::XPath2,
            },
            orders_strings: self.version == XPathVersion::V2,
            has_variables: self.version == XPathVersion::V2,
            versions: self.row().map_or(Target::STANDARD.versions, |row| row.versions),
            has_context_node: !self.is_pattern,
            has_fragments: self.may_start_at_fragment(),
            confuses_predicates: self.is_pattern,
            engine: if is_tuned_for_browser { Engine::Chromium } else { Engine::Libxml2 },
            ..Target::STANDARD
        })
    }

    /// Oga's spelling is a promise, so it gives way for HTML alone.
    fn may_start_at_fragment(&self) -> bool {
        let has_fragments = match self.document {
            Document::Xml => self.dialect != Dialect::Oga,
            Document::Html | Document::Html5 => true,
            Document::Browser => false,
        };
        has_fragments
            && self.row().is_none_or(|row| row.has_fragments)
            && !self.reading.is_spliced
            && self.scope() != Scope::Document
            && !self.is_pattern
    }

    /// The URI that `prefix` was last bound to.
    pub fn namespace(&self, prefix: &str) -> Option<&str> {
        self.namespaces.iter().rev().find(|(bound, _)| bound == prefix).map(|(_, uri)| uri.as_str())
    }
}
