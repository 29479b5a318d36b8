//! Other tools' syntax. It gets the selector that means the same, or no fix at all.

use super::Draft;
use super::mender::is_known;
use crate::base::escape::{escape, string};
use crate::base::vocabulary::is_html_element;
use crate::base::words::first_word;
use crate::diagnostic::{Hint, hint};
use crate::lang::css::read::tokens::{Brackets, Kind, tokens};
use crate::options::Dialect;

/// What stands after another tool's prefix.
#[derive(Clone, Copy)]
enum Rest {
    Css,
    XPath,
    /// The value of the attribute that the prefix names.
    Value,
    /// What CSS cannot say exactly.
    Other,
}

/// A prefix in lower case, the signs that may end it, and what to say.
#[rustfmt::skip]
const PREFIXES: &[(&[&str], &str, Rest, &str)] = &[
    (&["css", "jquery", "sizzle", "tag"], "=:", Rest::Css, "this prefix is Playwright's, Selenium IDE's or Robot Framework's; leave it out"),
    (&["xpath"], "=:/", Rest::XPath, "what follows this prefix is XPath: give that alone, with "),
    (&["id", "name", "class"], "=:", Rest::Value, "this names an attribute as markup and some tools do, and not as CSS does"),
    (&["data-testid", "data-test-id", "data-test"], "=", Rest::Value, "in CSS, the test of an attribute stands in brackets"),
    (&["link", "linktext", "partial link", "partiallinktext"], "=:", Rest::Other, "this is Selenium IDE's or Robot Framework's, and reads a link's visible text; the nearest are `a:text-is(\"…\")` and `a:has-text(\"…\")`"),
    (&["text"], "=/", Rest::Other, "this is Playwright's or Puppeteer's; write `:has-text(\"…\")` or `:text-is(\"…\")` after an element name"),
    (&["role", "aria"], "=/", Rest::Other, "this is Playwright's or Puppeteer's, and includes implied roles and names, which XPath cannot see; for the attribute, write `[role=…]`"),
    (&["nth"], "=", Rest::Other, "`nth=` is Playwright's, and counts all the matches from 0, as `:eq()` does in the dialect `jquery`"),
    (&["visible"], "=", Rest::Other, "`visible=` is Playwright's, and depends on layout, which XPath cannot see"),
    (&["pierce", "internal", "_react", "_vue", "dom", "identifier"], "=:/", Rest::Other, "this prefix is a browser driver's, and CSS has nothing like it"),
];

const XPATH_FUNCTIONS: &[&str] =
    &["contains", "count", "local-name", "normalize-space", "not", "position", "starts-with", "text"];

/// The text as CSS, with the reason for the change, or else what to say.
type Reading = Result<(String, &'static str), Hint>;

impl Draft<'_> {
    /// The error is the hint for a form that has no fix.
    pub(super) fn naturalise(&mut self) -> Result<(), Hint> {
        for form in [Self::filter, Self::display_function, Self::chain] {
            if let Some((text, reason)) = form(self).transpose()? {
                self.change(Some(text), reason);
            }
        }
        Ok(())
    }

    /// An ad blocker's `example.org##li`.
    fn filter(&self) -> Option<Reading> {
        let (domains, rest) = self.text.split_once('#')?;
        let rest = ["#", "@#", "?#"].iter().find_map(|sign| rest.strip_prefix(sign))?;
        let is_in_domain = |c: char| c.is_alphanumeric() || ".,-~*".contains(c);
        let (first_label, element) = (first_word(domains), first_word(rest));
        // `div##main` and `##main` have a doubled sign.
        let is_filter = match domains {
            "" => {
                element.is_empty()
                    || is_html_element(element) && rest[element.len()..].starts_with(['.', '[', '#', ':'])
            }
            _ if first_label.is_empty() && !domains.starts_with(['~', '*'])
                || !domains.chars().all(is_in_domain) =>
            {
                false
            }
            _ => {
                domains.contains(['.', '*'])
                    && (!is_html_element(first_label) || element.is_empty() || is_html_element(element))
            }
        };
        is_filter
            .then(|| Ok((rest.to_owned(), "this is an ad blocker's filter, whose selector follows the `##`")))
    }

    /// pup's `a text{}`, and x-ray's `a@href`.
    fn display_function(&self) -> Option<Reading> {
        const REASON: &str = "this is pup's or x-ray's; here it is `::text` or `::attr(name)`";
        if ["@href", "@src", "@text", "@html", "@content"]
            .iter()
            .any(|it| self.text.len() > it.len() && self.text.ends_with(it))
            && !is_xpath(&self.text)
        {
            return Some(Err(hint!(REASON)));
        }
        let (selector, last) = self.text.rsplit_once(' ').unwrap_or(("", &self.text));
        let ending = match last.strip_suffix('}')?.split_once('{')? {
            ("text", "") => Some("::text".to_owned()),
            ("attr", name) if !name.contains(':') => Some(format!("::attr({name})")),
            ("json", "") => None,
            _ => return None,
        };
        let fix = ending.filter(|_| !selector.is_empty() && !is_list(selector));
        Some(
            fix.map(|ending| (selector.trim_ascii_end().to_owned() + &ending, REASON))
                .ok_or_else(|| hint!(REASON)),
        )
    }

    /// Locators with Playwright's `>>` between them, or one alone.
    fn chain(&self) -> Option<Reading> {
        const REASON: &str = "`>>` is Playwright's; between two CSS selectors, write a space";
        let (mut links, mut start, mut brackets) = (Vec::new(), 0, Brackets::default());
        for token in self.tokens() {
            brackets.pass(token);
            let rest = &self.text[token.start..];
            if brackets.0.is_empty()
                && rest.starts_with(">>")
                && !rest.starts_with(">>>")
                && !self.text[..token.start].ends_with('>')
            {
                links.push(self.text[start..token.start].trim_ascii());
                start = token.start + 2;
            }
        }
        if links.is_empty() {
            return self.locator(&self.text);
        }
        links.push(self.text[start..].trim_ascii());
        let in_css = |link: &str| {
            let css = self.locator(link).transpose()?.map_or_else(|| link.to_owned(), |(css, _)| css);
            // A space would bind more tightly than a comma, and `:scope` would be another element.
            let is_plain = !css.is_empty() && !css.contains(":scope") && !is_list(&css);
            is_plain.then_some(css).ok_or_else(|| hint!(REASON))
        };
        Some(
            links
                .into_iter()
                .map(in_css)
                .collect::<Result<Vec<_>, Hint>>()
                .map(|links| (links.join(" "), REASON)),
        )
    }

    fn locator(&self, text: &str) -> Option<Reading> {
        if let Some(reading) = self.prefixed(text) {
            return Some(reading);
        }
        let is_query = |name: &str| {
            let name = name.to_ascii_lowercase().replace('_', "").replace("all", "");
            ["getby", "findby", "queryby"].iter().any(|it| name.starts_with(it))
        };
        if text.starts_with(['"', '\'']) {
            return Some(Err(hint!(
                "a text in quotes is Playwright's; write `:text-is(\"…\")` after an element name"
            )));
        }
        let has_query = text.contains('(')
            && tokens(text, false).any(|it| {
                it.kind == Kind::Word
                    && text[it.start + it.text.len()..].starts_with('(')
                    && is_query(it.text)
            });
        if has_query {
            return Some(Err(hint!(
                "this call is Playwright's or Testing Library's, and takes no selector; the nearest are `[role=…]`, `[data-testid=…]` and `:has-text(\"…\")`"
            )));
        }
        is_xpath(text).then(|| Err(hint!("this looks like XPath, which takes ", Dialect::Xpath)))
    }

    fn prefixed(&self, text: &str) -> Option<Reading> {
        let at = text.find(['=', ':', '/'])?;
        let (name, sign, rest) =
            (text[..at].trim_ascii_end(), &text[at..=at], text[at + 1..].trim_ascii_start());
        let &(_, _, kind, advice) = PREFIXES.iter().find(|(names, signs, ..)| {
            signs.contains(sign) && names.iter().any(|it| it.eq_ignore_ascii_case(name))
        })?;
        // It may be an element with a pseudo-class. XBRL has `link` for a prefix.
        let (is_html, word) = (self.options.model().is_html, first_word(rest));
        let is_pseudo =
            rest.starts_with(':') || is_known(word, rest[word.len()..].starts_with('('), self.options);
        if sign == ":" && (is_pseudo && (!is_html || name == "link") || !is_html && name == "link") {
            return None;
        }
        Some(match kind {
            Rest::Css => Ok((rest.to_owned(), advice)),
            Rest::XPath => Err(hint!(advice, Dialect::Xpath)),
            Rest::Other => Err(hint!(advice)),
            // Markup has rules of its own.
            Rest::Value if rest.starts_with(['"', '\'']) => return None,
            Rest::Value
                if rest.is_empty()
                    || rest.contains(['=', '>', '"', '\'', ','])
                    || rest.contains(' ') && name != "class" =>
            {
                Err(hint!(advice))
            }
            Rest::Value => Ok((attribute_test(&name.to_ascii_lowercase(), rest), advice)),
        })
    }
}

/// The selector for an attribute as markup has it.
pub(super) fn attribute_test(name: &str, value: &str) -> String {
    match name {
        "class" | "className" => {
            value.split_ascii_whitespace().map(|it| format!(".{}", escape(it))).collect()
        }
        "id" => format!("#{}", escape(value)),
        name => format!("[{name}={}]", string(value)),
    }
}

fn is_list(text: &str) -> bool {
    let mut brackets = Brackets::default();
    tokens(text, false).any(|token| {
        brackets.pass(token);
        token.text == "," && brackets.0.is_empty()
    })
}

/// Whether the text has what only XPath would: an axis, a call in brackets, or a slash at its start, doubled,
/// before `@` or beside an element.
fn is_xpath(source: &str) -> bool {
    let (mut brackets, mut last) = (Brackets::default(), ["", ""]);
    for token in tokens(source.trim_start_matches(['(', ' ']), false) {
        let is_step = match (last, token.text) {
            (["[", name], "(") => XPATH_FUNCTIONS.contains(&name),
            _ if brackets.0.contains(&b']') => false,
            // What a pseudo-class holds may be any text.
            ([":", _], "(") => return false,
            (["" | "." | "(", "" | "."], "/") | ([_, "/"], "/" | "@") | ([_, "" | "("], "@") => true,
            ([axis, ":"], ":") => {
                ["descendant", "ancestor", "following", "preceding"].iter().any(|it| axis.starts_with(it))
            }
            ([before, name], "/") => !matches!(before, "." | "#" | ":" | "/" | "!") && is_html_element(name),
            // Tailwind names its groups after a slash.
            ([before, "/"], _) if before.starts_with("group") || before.starts_with("peer") => false,
            ([before, "/"], name) => {
                (name.len() > 1 || before == "]") && is_html_element(name) || name == "a"
            }
            _ => false,
        };
        if is_step {
            return true;
        }
        brackets.pass(token);
        last = [last[1], token.text];
    }
    source == ".."
}
