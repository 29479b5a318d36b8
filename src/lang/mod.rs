//! Each language's parser, AST and lowering.

pub(crate) mod css;
pub(crate) mod filter;
pub(crate) mod kql;
pub(crate) mod nest;
pub(crate) mod notes;
mod syntax;
pub(crate) mod xpath;
