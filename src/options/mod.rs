//! The options, the tools, the reading, the tree model and the target, as data.

mod choice;
mod choices;
mod model;
mod reading;
mod resolved;
mod setting;
mod target;
mod tool;

pub use self::choice::{Choice, SettingError};
pub use self::choices::{Dialect, Document, Scope, Style, Tool, XPathVersion};
pub(crate) use self::model::Model;
pub use self::reading::Cssselect;
pub(crate) use self::reading::{Quirk, Reading};
pub(crate) use self::resolved::{Arrangement, Options, Size};
pub use self::setting::{Setting, Takes};
pub(crate) use self::target::{Engine, Patterns, Target};
pub(crate) use self::tool::{Locator, Prefixes, Row};
