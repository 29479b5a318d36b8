//! Other tools' syntax, which is no CSS.

use super::tokens::{Brackets, tokens};
use crate::base::vocabulary;

pub const PUNCTUATION: &str = "a name needs escapes for its punctuation and for a digit at its start";
pub const CHAINING: &str = "`>>` is Playwright's; between two CSS selectors, write a space";
pub const PIERCING: &str = "this combinator is Puppeteer's or a component framework's, and enters shadow trees, which XPath cannot; for a descendant, write a space";

/// For one of Playwright's prefixes, such as the `text` of `text=Log in`.
pub fn for_engine(name: &str) -> Option<&'static str> {
    Some(match name {
        "text" => {
            "`text=` is Playwright's; write `:has-text(\"…\")` or `:text-is(\"…\")` after an element name"
        }
        "css" => "`css=` is Playwright's and Selenium IDE's; leave it out",
        "xpath" => "`xpath=` is Playwright's and Selenium IDE's; what follows it is XPath already",
        "role" => {
            "`role=` is Playwright's, and includes implied roles, which XPath cannot see; for the attribute, write `[role=…]`"
        }
        "id" | "data-testid" | "data-test-id" | "data-test" => {
            "this form is Playwright's; put it in brackets, with the value in quotes"
        }
        _ => return None,
    })
}

/// Whether the text has a slash where only XPath would: at its start, doubled, before `@` or after an element.
pub fn is_xpath(source: &str) -> bool {
    let (mut brackets, mut last) = (Brackets::default(), ["", ""]);
    tokens(source.trim_start_matches(['(', ' ']), false).take(1000).any(|token| {
        let is_step = match (last, token.text) {
            _ if brackets.0.contains(&b']') => false,
            (["", "" | "."], "/") | ([_, "/"], "/" | "@") => true,
            ([before, name], "/") => {
                !matches!(before, "." | "#" | ":" | "/" | "!") && vocabulary::is_html_element(name)
            }
            ([_, "/"], name) => name.len() > 1 && vocabulary::is_html_element(name) || name == "a",
            _ => false,
        };
        brackets.pass(token);
        last = [last[1], token.text];
        is_step
    })
}
