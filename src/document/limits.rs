//! The limits that HTML and XML share.

use super::problem::Error;

/// The most bytes that a document or a style sheet may have: 256 MiB.
pub const LARGEST: usize = 256 << 20;

/// The deepest nesting of elements. Browsers stop at 512, and libxml2 at 2,048.
pub(super) const DEEPEST: usize = 10_000;

pub(super) fn too_deep() -> Error {
    Error::of_file("", &format!(" is nested more than {DEEPEST} deep, which is the limit"))
}
