//! What there is to know about a tool, whatever the language.

use crate::diagnostic::{Reason, Span, Warnings};
use crate::options::Options;

/// For a step to the element `name` that asks for no attribute, as an implied element has none.
pub(crate) fn note_if_implied(name: &str, span: Span, options: &Options, warnings: &Warnings) {
    // The one parser that records no namespaces, libxml2's, also leaves tables as they are written.
    if name.eq_ignore_ascii_case("tbody") && options.tool.is_some() && !options.model().has_namespaces {
        let message = "a browser adds `tbody` to a table that has none, and this tool's parser does not";
        let hint = "unless the page's source has it, go from `table` to the descendant `tr`";
        warnings.note(Reason::ImpliedElement, span, message, hint);
    }
}
