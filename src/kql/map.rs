//! The map operator, for the command. One XPath cannot give a row of values for each node.

use super::ast::Accessor;
use super::{lower, parse};
use crate::error::Error;
use crate::xpath::{Builder, Expr};

/// What stands after `=>`.
pub struct Map {
    /// One for each accessor.
    pub fields: Vec<Field>,
    /// Whether they stand in parentheses.
    pub is_tuple: bool,
}

/// An accessor, as an XPath from a matched node.
pub enum Field {
    /// At most one item.
    Single(String),
    /// `values()`
    Values(String),
    /// `props()`
    Properties(String),
}

/// The map of a KDL query, if it has one.
pub fn parse(query: &str) -> Result<Option<Map>, Error> {
    let Some(map) = parse::parse(query)?.map else { return Ok(None) };
    let field = |accessor| {
        let x = Builder::new(crate::target::Engine::Linear);
        let xpath = x.print(lower::access(&x, Expr::CONTEXT, accessor), query)?;
        Ok(match accessor {
            Accessor::Values => Field::Values(xpath),
            Accessor::Properties => Field::Properties(xpath),
            _ => Field::Single(xpath),
        })
    };
    Ok(Some(Map {
        fields: map.accessors.iter().map(field).collect::<Result<_, Error>>()?,
        is_tuple: map.is_tuple,
    }))
}
