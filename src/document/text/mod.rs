//! A node's text as a reader sees it, by HTML's rendering rules and without style sheets.

mod attributes;
mod layout;
mod lines;
mod look;
mod plain;
mod rules;
mod style;
mod walk;

pub(crate) use lines::lines;
pub(crate) use plain::{is_code, plain};
