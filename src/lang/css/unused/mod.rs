//! What only the search for unused selectors needs.

pub(crate) mod browser;
mod forms;
pub(crate) mod page;
pub(crate) mod relax;
