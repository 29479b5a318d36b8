//! What each tool takes: a row of defaults, and of what its engine cannot do.

use super::{Document, Scope, Tool, XPathVersion};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub document: Document,
    pub scope: Scope,
    pub any_namespace: bool,
    pub locator: Locator,
    /// What its engine may have beyond XPath 1.0.
    pub versions: &'static [XPathVersion],
    pub prefixes: Prefixes,
    /// For a tool that sees a live page: its call that takes CSS.
    pub css_call: Option<&'static str>,
    /// For one that returns only elements: its calls for an element's text and for an attribute.
    pub reading_calls: Option<[&'static str; 2]>,
    /// Whether it can start at a fragment of libxml2's.
    pub has_fragments: bool,
    /// Whether a name test finds HTML's elements in its HTML5 tree, and only those.
    pub has_plain_html: bool,
    /// Whether its elements are named as Java's classes are, with dots.
    pub has_dotted_names: bool,
    /// Whether its own CSS has `:text-is()` and `:has-text()`.
    pub has_text_tests: bool,
}

/// The syntax that an XPath has to stand in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Locator {
    Bare,
    Playwright,
    Robot,
}

/// What a tool makes of a namespace prefix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prefixes {
    /// Its caller binds them.
    Bound,
    /// The same, and it panics on one that is not bound.
    BoundOrPanic,
    Unbindable,
}

impl Tool {
    pub(crate) fn row(self) -> Row {
        let plain = Row {
            document: Document::Xml,
            scope: Scope::Within,
            any_namespace: false,
            locator: Locator::Bare,
            versions: &[],
            prefixes: Prefixes::Bound,
            css_call: None,
            reading_calls: None,
            has_fragments: false,
            has_plain_html: false,
            has_dotted_names: false,
            has_text_tests: false,
        };
        let xml = Row { any_namespace: true, ..plain };
        let live = |call| Row { document: Document::Browser, css_call: Some(call), ..plain };
        let driver = |row, calls| Row { prefixes: Prefixes::Unbindable, reading_calls: Some(calls), ..row };
        // These start at the root element, which has to be able to match.
        let scraper = |document| Row { document, scope: Scope::Subtree, ..plain };
        let nokogiri = |document| Row { document, has_fragments: true, ..plain };
        match self {
            Self::Selenium => {
                driver(live("`find_elements(By.CSS_SELECTOR, …)`"), ["`.text`", "`.get_dom_attribute(name)`"])
            }
            Self::Playwright => Row {
                locator: Locator::Playwright,
                has_text_tests: true,
                ..driver(live("`locator(…)`"), ["`.textContent()`", "`.getAttribute(name)`"])
            },
            Self::Robot => Row {
                locator: Locator::Robot,
                ..driver(live("the prefix `css:`"), ["`Get Text`", "`Get Dom Attribute`"])
            },
            Self::Appium => {
                Row { has_dotted_names: true, ..driver(plain, ["`.text`", "`.get_attribute(name)`"]) }
            }
            Self::Browser => live("`querySelectorAll(…)`"),
            Self::Lxml | Self::Scrapy => Row { versions: &[XPathVersion::Exslt], ..scraper(Document::Html) },
            Self::Php => Row { has_fragments: true, ..scraper(Document::Html) },
            Self::PhpHtml5 => Row { has_fragments: true, ..scraper(Document::Html5) },
            Self::Nokogiri => nokogiri(Document::Html),
            Self::NokogiriHtml5 => Row { has_plain_html: true, ..nokogiri(Document::Html5) },
            Self::Java | Self::Xmldom => xml,
            Self::Xslt => Row { versions: &[XPathVersion::Exslt, XPathVersion::V2], ..xml },
            Self::Sxd => Row { prefixes: Prefixes::BoundOrPanic, ..xml },
        }
    }
}
