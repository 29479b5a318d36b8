//! What can be taken from a match.

mod path;
mod table;
mod tokens;
#[cfg(feature = "url")]
mod url;

pub use self::table::Form;
#[cfg(feature = "url")]
pub use self::url::Base;
