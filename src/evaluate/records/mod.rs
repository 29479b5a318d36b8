//! Records: the matches of one selector are rows, and each field takes something from each row.

mod column;
mod css;
mod lookup;
mod twins;

pub use self::column::{Cell, Column, Field};
pub(super) use self::lookup::Lookup;
