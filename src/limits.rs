//! The limits that keep time, memory and stack bounded on any input.

use crate::error::Error;

pub(crate) const SELECTOR_BYTES: usize = 1 << 20;
pub(crate) const NESTING: usize = 32;
pub(crate) const OUTPUT_BYTES: usize = 16 << 20;

pub(crate) fn check_length(source: &str) -> Result<(), Error> {
    if source.len() <= SELECTOR_BYTES {
        return Ok(());
    }
    let excess = source.floor_char_boundary(SELECTOR_BYTES)..source.len();
    Err(Error::limit(excess, "the selector is longer than 1 MiB")
        .with_hint("split it into several selectors"))
}

/// The error for the opening bracket at `position`, which is one too many.
pub(crate) fn too_deep(position: usize) -> Error {
    Error::limit(position..position + 1, format!("the selector is nested more than {NESTING} deep"))
}

pub(crate) fn output_too_long(source: &str) -> Error {
    Error::limit(0..source.len(), "the XPath would be longer than 16 MiB")
        .with_hint("split the selector, or nest it less deeply")
}
