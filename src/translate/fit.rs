//! The last stage: from an XPath to the text that a tool takes.

use crate::base::words::quoted;
use crate::diagnostic::{Error, Hint, Reason, Span, Warning, Warnings, hint};
use crate::options::{Locator, Options, Prefixes, Row, XPathVersion};

/// SeleniumLibrary ends a locator where one of these follows ` >> `, even inside a string.
#[rustfmt::skip]
const ROBOT_STRATEGIES: &[&str] = &[
    "class", "css", "dom", "id", "identifier", "jquery", "link", "name", "partial link", "sclocator", "sizzle", "tag", "xpath",
];

impl Row {
    /// Makes an expression, which has `prefixes` in it, ready for the tool. `whole` is the selector's span.
    pub fn fit(
        self,
        xpath: &mut String,
        prefixes: &[String],
        whole: Span,
        warnings: &Warnings,
    ) -> Result<(), Error> {
        let warn = |reason, message, hint| warnings.add_for(reason, whole.clone(), message, hint);
        let refuse = |message, hint| {
            Err(Error::not_expressible(whole.clone(), message).because(Reason::ToolLimit).with_hint(hint))
        };
        match self.locator {
            Locator::Bare => {}
            Locator::Playwright if is_cut_by_playwright(xpath) => {
                let message =
                    "Playwright would cut this XPath at `>>`, since a backslash ends a string before it";
                return refuse(message, "give the CSS selector to `locator(…)`");
            }
            Locator::Playwright => xpath.insert_str(0, "xpath="),
            Locator::Robot if is_cut_by_robot(xpath) => {
                let message = "SeleniumLibrary would cut this XPath at ` >> `, though that is in a string";
                return refuse(message, "test for the text before it and for the text after it");
            }
            Locator::Robot => {
                if needs_robot_escapes(xpath) {
                    let message = "a `.robot` file reads a backslash, a variable or a run of white space in this XPath as its own syntax";
                    let hint = r"there write `\\`, `\${`, `\t`, `\n`, and `\x20` for each space of a run";
                    warn(Reason::ToolLimit, message.to_owned(), hint!(hint));
                }
                xpath.insert_str(0, "xpath:");
            }
        }
        let bind_here = || hint!("bind it here with ", Hint::named("namespaces"));
        for prefix in prefixes {
            match self.prefixes {
                Prefixes::Bound => {}
                Prefixes::BoundOrPanic => warn(
                    Reason::UnboundPrefix,
                    format!("sxd-xpath panics on the prefix {} unless its context binds it", quoted(prefix)),
                    hint!("call `Context::set_namespace`, or ", bind_here()),
                ),
                Prefixes::Unbindable => warn(
                    Reason::UnboundPrefix,
                    format!("this tool has no way to bind the prefix {}", quoted(prefix)),
                    hint!(bind_here(), ", or write `*|` in a CSS selector for any namespace"),
                ),
            }
        }
        Ok(())
    }
}

/// For a version that was asked for, and that the tool's engine lacks.
pub(super) fn version_warning(options: &Options, whole: Span) -> Option<Warning> {
    let lacks = |version| {
        let target = options.target();
        target.has_context_node && !target.may_have(version)
    };
    let lacking = match options.version {
        XPathVersion::Exslt if lacks(XPathVersion::Exslt) => "EXSLT's regular expressions",
        XPathVersion::V2 if lacks(XPathVersion::V2) => "XPath 2.0",
        _ => return None,
    };
    let message = format!("this tool runs XPath 1.0, and may fail on {lacking}");
    Some(Warning::new(whole, message, hint!("leave out ", options.version)).because(Reason::ToolLimit))
}

/// Playwright ends a selector at `>>` outside quotes, and takes a backslash for an escape.
fn is_cut_by_playwright(xpath: &str) -> bool {
    let escaped_quote = ["\\\"", "\\'"].iter().filter_map(|quote| xpath.find(quote)).min();
    escaped_quote.is_some_and(|at| xpath[at..].contains(">>"))
}

fn is_cut_by_robot(xpath: &str) -> bool {
    xpath.match_indices(">> ").filter(|(at, _)| xpath[..*at].ends_with(' ')).any(|(at, sign)| {
        let rest = &xpath[at + sign.len()..];
        ROBOT_STRATEGIES.iter().filter_map(|name| Some((name, rest.split_at_checked(name.len())?))).any(
            |(name, (start, after))| {
                start.eq_ignore_ascii_case(name)
                    && after.strip_prefix(' ').unwrap_or(after).starts_with([':', '=', '|'])
            },
        )
    })
}

fn needs_robot_escapes(xpath: &str) -> bool {
    xpath.chars().zip(xpath.chars().skip(1)).any(|pair| match pair {
        ('\\' | '\t' | '\n' | '\r', _) | ('$' | '@' | '&' | '%', '{') => true,
        (first, second) => first.is_whitespace() && second.is_whitespace(),
    })
}
