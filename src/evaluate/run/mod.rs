//! Runs a plan on a document, from one node at a time.
//!
//! A step walks its axis until it has looked at as many nodes as the document has. Then it makes a
//! table of all the nodes that pass it, and answers from that. So a query from a row costs what the
//! row costs, and a long axis is never walked from each of many nodes.

mod comparison;
mod condition;
mod path;
mod rarest;
mod scalar;
mod state;
mod step;
mod table;
mod values;
mod walk;

pub(super) use self::state::{Focus, Memory, Run};
