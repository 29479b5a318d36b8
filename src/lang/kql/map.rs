//! The map operator apart from its query. One XPath cannot give a row of values for each node.

use super::ast::Accessor;
use super::{lower, parse};
use crate::diagnostic::Error;
use crate::options::Options;
use crate::xpath::{Builder, Expr};

/// What stands after `=>`.
#[derive(Clone)]
pub(crate) struct Map {
    /// Each accessor, as a path from a matched node.
    pub fields: Vec<(Shape, Expr)>,
    /// Whether they stand in parentheses.
    pub is_tuple: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Shape {
    /// At most one item.
    Single,
    /// `values()`
    Values,
    /// `props()`
    Properties,
}

/// The nodes that a query matches, and its map if it has one.
pub(crate) fn compile_apart(
    source: &str,
    options: &Options,
    x: &Builder,
) -> Result<(Expr, Option<Map>), Error> {
    let query = parse::parse(source)?;
    let field = |accessor| {
        let shape = match accessor {
            &Accessor::Values => Shape::Values,
            Accessor::Properties => Shape::Properties,
            _ => Shape::Single,
        };
        (shape, lower::access(x, Expr::CONTEXT, accessor))
    };
    let map = query
        .map
        .as_ref()
        .map(|map| Map { fields: map.accessors.iter().map(field).collect(), is_tuple: map.is_tuple });
    Ok((lower::matched_nodes(&query, options, x), map))
}
