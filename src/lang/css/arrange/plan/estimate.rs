//! Guesses at how often a compound matches. They choose between equivalent paths, so a wrong
//! guess costs time and never changes a result.

use crate::lang::css::lower::Element;
use crate::lang::css::read::lower_case;
use crate::xpath::Expr;

/// How the elements of one name usually occur on a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Habit {
    /// One or a few, holding much of the page: `body`, `table`.
    Frame,
    /// A few, holding little: `nav`, `h2`.
    Landmark,
    /// Many, holding a part of the page between them: `li`, `p`.
    Item,
    /// Many, that hold most of the page or nest: `div`, `tr`, and any name we do not know.
    Bulk,
    /// No name and no id, so a scan has to test every element.
    Unnamed,
}

impl Element<'_> {
    pub(super) fn habit(&self) -> Habit {
        if self.has_id || self.is_root {
            return Habit::Frame;
        }
        let Some(name) = self.local_name else { return Habit::Unnamed };
        match &*lower_case(name) {
            "html" | "body" | "main" | "table" | "tbody" | "article" | "section" => Habit::Frame,
            "head" | "title" | "nav" | "header" | "footer" | "aside" | "form" | "fieldset" | "legend"
            | "select" | "button" | "label" | "input" | "textarea" | "h1" | "h2" | "h3" | "h4" | "h5"
            | "h6" | "caption" | "thead" | "tfoot" | "th" | "figure" | "figcaption" | "blockquote"
            | "summary" | "dialog" | "svg" | "picture" | "video" | "hr" | "script" | "style" | "link"
            | "meta" | "iframe" => Habit::Landmark,
            "ul" | "ol" | "li" | "dl" | "dt" | "dd" | "p" | "pre" | "code" | "span" | "a" | "em"
            | "strong" | "b" | "i" | "img" | "option" | "br" | "small" | "font" | "center" | "noscript"
            | "sup" | "time" | "cite" | "g" => Habit::Item,
            _ => Habit::Bulk,
        }
    }

    /// Whether the compound is just a name that a page has by the thousand, or just `*`.
    pub(super) fn is_everywhere(&self) -> bool {
        self.is_bare()
            && (self.local_name.is_none() || self.is_one_of(&["a", "span", "div", "td", "code", "li"]))
    }

    /// Whether it asks for a name at most.
    pub(super) fn is_bare(&self) -> bool {
        !self.is_filtered() && self.position.is_none()
    }

    /// Whether it asks for more than a name and a position.
    pub(super) fn is_filtered(&self) -> bool {
        self.filters != Expr::TRUE
    }

    /// Whether elements of this name usually hold one another.
    pub(super) fn nests(&self) -> bool {
        self.is_one_of(&["div", "span"])
    }

    /// Whether each parent has just a few, so that counting them is cheap.
    pub(super) fn has_few_siblings(&self) -> bool {
        self.is_one_of(&["td", "th"])
    }

    fn is_one_of(&self, names: &[&str]) -> bool {
        self.local_name.is_some_and(|own| names.iter().any(|name| name.eq_ignore_ascii_case(own)))
    }
}
