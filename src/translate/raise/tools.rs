//! The CSS that each tool runs, and its nearest way to what CSS cannot say.

use crate::options::Tool;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Syntax {
    Browser,
    /// A browser's, but from a locator no combinator looks above it.
    Playwright,
    /// cssselect's, in lxml.
    Cssselect,
    /// That, with `::text`, `::attr()` and a `:contains()` that minds case.
    Parsel,
    Nokogiri,
}

/// What is wanted, where CSS cannot say it.
#[derive(Clone, Copy)]
pub(super) enum Want {
    Text,
    /// One of all the matches.
    Pick,
    /// What is above the context.
    Outside,
    Other,
}

impl Syntax {
    pub fn of(tool: Option<Tool>) -> Option<Self> {
        match tool {
            None | Some(Tool::Browser | Tool::Selenium | Tool::Robot) => Some(Self::Browser),
            Some(Tool::Playwright) => Some(Self::Playwright),
            Some(Tool::Lxml) => Some(Self::Cssselect),
            Some(Tool::Scrapy) => Some(Self::Parsel),
            Some(Tool::Nokogiri | Tool::NokogiriHtml5) => Some(Self::Nokogiri),
            Some(_) => None,
        }
    }

    pub fn is_standard(self) -> bool {
        matches!(self, Self::Browser | Self::Playwright)
    }
}

pub(super) fn nearest_way(want: Want, tool: Option<Tool>) -> &'static str {
    match (want, tool) {
        (Want::Text, Some(Tool::Playwright)) => "use `getByText(…)`, or `.filter({ hasText: … })`",
        (Want::Text, Some(Tool::Selenium)) => "keep `By.XPATH`, or filter the matches by `.text`",
        (Want::Text, Some(Tool::Scrapy)) => {
            "keep `.xpath()`; only `contains(., \"…\")` has a form, `:contains()`"
        }
        (Want::Text, Some(Tool::Browser)) => "filter the matches by `textContent`",
        (Want::Text, None) => {
            "filter the matches by `textContent`; Playwright has `getByText(…)`, Cypress `.contains(…)`"
        }
        (Want::Pick, Some(Tool::Playwright)) => "use `.first()`, `.last()` or `.nth(…)` on the locator",
        (Want::Pick, Some(Tool::Selenium)) => {
            "`find_element` gives the first, and `find_elements` a list to index"
        }
        (Want::Pick, None | Some(Tool::Browser)) => {
            "`querySelector` gives the first, and `querySelectorAll` a list to index"
        }
        (Want::Pick, _) => "index the list of matches",
        (Want::Outside, Some(Tool::Playwright)) => {
            "start at the outer element, and use `.filter({ has: … })`"
        }
        (Want::Outside, None | Some(Tool::Browser)) => {
            "go there first, with `closest(…)` or `nextElementSibling`"
        }
        (Want::Other, None | Some(Tool::Browser)) => "keep the XPath, for `document.evaluate`",
        _ => "keep the XPath, which this tool runs too",
    }
}
