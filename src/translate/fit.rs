//! The last stage: from an XPath to the text that a tool takes.

use crate::base::words::quoted;
use crate::diagnostic::{Error, Hint, Span, Warnings, hint};
use crate::options::Row;

impl Row {
    /// Makes an expression, which has `prefixes` in it, ready for the tool. `whole` is the selector's span.
    pub fn fit(
        self,
        xpath: &mut String,
        prefixes: &[String],
        whole: Span,
        warnings: &Warnings,
    ) -> Result<(), Error> {
        // Playwright ends a selector at `>>` outside quotes, and takes a backslash for an escape.
        let escaped_quote = ["\\\"", "\\'"].iter().filter_map(|quote| xpath.find(quote)).min();
        if !self.lead.is_empty() && escaped_quote.is_some_and(|at| xpath[at..].contains(">>")) {
            let message =
                "Playwright would cut this XPath at `>>`, since a backslash ends a string before it";
            return Err(
                Error::not_expressible(whole, message).with_hint("give the CSS selector to `locator(…)`")
            );
        }
        xpath.insert_str(0, self.lead);
        for prefix in prefixes.iter().filter(|_| self.panics_on_prefixes) {
            let message =
                format!("sxd-xpath panics on the prefix {} unless its context binds it", quoted(prefix));
            let hint =
                hint!("call `Context::set_namespace`, or bind it here with ", Hint::named("namespaces"));
            warnings.add(whole.clone(), message, hint);
        }
        Ok(())
    }
}
