//! What only the search for unused selectors needs.

pub(crate) mod browser;
pub(crate) mod relax;
