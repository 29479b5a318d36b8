//! What an XPath comes to.

use std::fmt;

use super::selection::Selection;
use super::text;

/// The result of [`Query::evaluate`](super::Query::evaluate). Only XPath has others than nodes.
///
/// It displays as XPath's `string()` gives it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome<'t> {
    /// A node-set.
    Nodes(Selection<'t>),
    /// A string.
    String(String),
    /// A number.
    Number(f64),
    /// A boolean.
    Boolean(bool),
}

impl fmt::Display for Outcome<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nodes(nodes) => f.pad(nodes.first().map_or("", |node| node.text())),
            Self::String(text) => f.pad(text),
            &Self::Number(number) => f.pad(&text::of_number(number)),
            Self::Boolean(truth) => truth.fmt(f),
        }
    }
}
