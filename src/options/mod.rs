//! The options, the tools, the reading and the target, as data.

mod choice;
mod choices;
mod reading;
mod resolved;
mod target;
mod tool;

pub use self::choice::{Choice, SettingError};
pub use self::choices::{Dialect, Document, Scope, Style, Tool, XPathVersion};
pub use self::reading::Cssselect;
pub(crate) use self::reading::{Quirk, Reading};
pub(crate) use self::resolved::{Arrangement, Options, Size};
pub(crate) use self::target::{Engine, Patterns, Target};
pub(crate) use self::tool::Row;
