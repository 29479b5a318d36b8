//! What each tool takes: a row of defaults, and what else is known about it.

use super::{Document, Scope, Tool};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub document: Document,
    pub scope: Scope,
    /// What its XPath has to start with.
    pub lead: &'static str,
    /// For a tool that sees a live page: its call that takes CSS.
    pub css_call: Option<&'static str>,
    /// For one that returns only elements: its calls for an element's text and for an attribute.
    pub reading_calls: Option<[&'static str; 2]>,
    /// Whether it can start at a fragment of libxml2's.
    pub has_fragments: bool,
    /// Whether a name test finds HTML's elements in its HTML5 tree, and only those.
    pub has_plain_html: bool,
    pub panics_on_prefixes: bool,
}

impl Tool {
    pub(crate) fn row(self) -> Row {
        let xml = Row {
            document: Document::Xml,
            scope: Scope::Within,
            lead: "",
            css_call: None,
            reading_calls: None,
            has_fragments: false,
            has_plain_html: false,
            panics_on_prefixes: false,
        };
        let live = |call| Row { document: Document::Browser, css_call: Some(call), ..xml };
        // These start at the root element, which has to be able to match.
        let scraper = |document| Row { document, scope: Scope::Subtree, ..xml };
        let nokogiri = |document| Row { document, has_fragments: true, ..xml };
        match self {
            Self::Selenium => Row {
                reading_calls: Some(["`.text`", "`.get_dom_attribute(name)`"]),
                ..live("`find_elements(By.CSS_SELECTOR, …)`")
            },
            Self::Playwright => Row {
                lead: "xpath=",
                reading_calls: Some(["`.textContent()`", "`.getAttribute(name)`"]),
                ..live("`locator(…)`")
            },
            Self::Browser => live("`querySelectorAll(…)`"),
            Self::Lxml | Self::Scrapy => scraper(Document::Html),
            Self::Php => Row { has_fragments: true, ..scraper(Document::Html) },
            Self::PhpHtml5 => Row { has_fragments: true, ..scraper(Document::Html5) },
            Self::Nokogiri => nokogiri(Document::Html),
            Self::NokogiriHtml5 => Row { has_plain_html: true, ..nokogiri(Document::Html5) },
            Self::Java | Self::Xslt | Self::Xmldom => xml,
            Self::Sxd => Row { panics_on_prefixes: true, ..xml },
        }
    }
}
