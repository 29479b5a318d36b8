//! Facts and small tools that depend on nothing else of ours.

pub(crate) mod escape;
pub(crate) mod json;
pub(crate) mod number;
pub(crate) mod vocabulary;
pub(crate) mod words;
