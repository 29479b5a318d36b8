//! Each language's parser, AST and lowering.

pub(crate) mod css;
pub(crate) mod filter;
pub(crate) mod kql;
pub(crate) mod nest;
mod syntax;
pub(crate) mod xpath;
