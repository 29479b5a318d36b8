//! Lists a style sheet's selectors, and finds those that no document uses. Needs the feature `stylesheets`.
//!
//! ```
//! use selpath::Translator;
//! use selpath::document::Reader;
//! use selpath::stylesheet::{Stylesheet, Usage};
//!
//! let sheet = Stylesheet::read(b"a:hover { color: red }\n.card { .gone::after { content: '' } }")?;
//! let usage = Usage::new(&sheet, &sheet.translator(&Translator::new())?);
//! usage.add(&Reader::new().read(b"<!DOCTYPE html><a class=card href=/>Home</a>")?);
//! let unused: Vec<_> = usage.unused().map(|selector| (selector.line(), selector.text())).collect();
//! assert_eq!(unused, [(2, ".card .gone::after")]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod at_rule;
mod judge;
mod keep;
mod language;
mod nesting;
mod newcomers;
mod parts;
mod problem;
mod region;
mod rules;
mod scripts;
mod sheet;
mod survey;
mod usage;

pub use parts::Selector;
pub use problem::Problem;
pub use scripts::Scripts;
pub use sheet::Stylesheet;
pub use usage::Usage;
