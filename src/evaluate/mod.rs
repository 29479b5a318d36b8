//! Runs selectors and XPath on a document that [`document`](crate::document) has read. Needs the feature `documents`.
//!
//! ```
//! use selpath::document::Reader;
//! use selpath::evaluate::Evaluator;
//! use selpath::{Dialect, Translator};
//!
//! let tree = Reader::new().read(b"<!DOCTYPE html><ul><li>Tea<li class=new><a href=/c>Cocoa</a></ul>")?;
//! let evaluator = Evaluator::new(&tree, &Translator::new().dialect(Dialect::Css));
//!
//! let items = evaluator.select("li")?;
//! assert_eq!(items.iter().map(|item| item.text()).collect::<Vec<_>>(), ["Tea", "Cocoa"]);
//!
//! let new = evaluator.select("li.new")?.first().expect("the page has one");
//! let link = evaluator.select_from(new, "> a")?.first().expect("the item has one");
//! assert_eq!((link.attribute("href"), link.line()), (Some("/c"), 1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod compiled;
mod evaluator;
mod explain;
mod forms;
mod oga;
mod outcome;
mod plan;
mod query;
mod records;
mod run;
mod selection;
mod session;
mod suggest;
#[cfg(test)]
mod tests;
mod text;

pub use self::evaluator::Evaluator;
#[cfg(feature = "url")]
pub use self::forms::Base;
pub use self::forms::Form;
pub use self::outcome::Outcome;
pub use self::plan::Variable;
pub use self::query::Query;
pub use self::records::{Cell, Column, Field};
pub use self::selection::{IntoIter, Iter, Selection, Value};

#[cfg(doctest)]
#[doc = include_str!("../../docs/rust.md")]
struct Manual;
