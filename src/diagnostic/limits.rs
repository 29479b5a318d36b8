//! The limits that keep time, memory and stack bounded on any input.

use crate::diagnostic::Error;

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

/// Measures the nesting of parentheses before pest recurses into it. `opaque` gives the length of
/// any string or the like at the start of a text: parentheses in there do not count.
pub(crate) fn check_nesting(source: &str, opaque: impl Fn(&str) -> Option<usize>) -> Result<(), Error> {
    let (mut depth, mut at) = (0usize, 0);
    while let Some(c) = source[at..].chars().next() {
        match c {
            '(' if depth == NESTING => return Err(too_deep(at)),
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        at += opaque(&source[at..]).unwrap_or(c.len_utf8());
    }
    Ok(())
}

/// The error for the opening bracket at `position`, which is one too many.
pub(crate) fn too_deep(position: usize) -> Error {
    Error::limit(position..position + 1, format!("the selector is nested more than {NESTING} deep"))
}

pub(crate) fn output_too_long(source: &str) -> Error {
    Error::limit(0..source.len(), "the XPath would be longer than 16 MiB")
        .with_hint("split the selector, or nest it less deeply")
}
