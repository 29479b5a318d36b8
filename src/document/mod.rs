//! Reads HTML, XML, KDL and JSON into one tree. Needs the feature `documents`.
//!
//! ```
//! use selpath::document::{Kind, Reader};
//!
//! let tree = Reader::new().read(b"<!DOCTYPE html><p>Caf&eacute;")?;
//! assert_eq!(tree.kind(), Kind::Html);
//! assert_eq!(tree.root().text(), "Café");
//! assert_eq!(tree.root().markup(), "<html><head></head><body><p>Café</p></body></html>");
//! # Ok::<(), selpath::document::Error>(())
//! ```

mod buckets;
mod builder;
pub(crate) mod decode;
mod derived;
mod either;
mod escape;
mod html;
pub(crate) mod index;
mod json;
mod kdl;
mod kind;
mod likeness;
mod limits;
mod lines;
mod names;
mod node;
mod problem;
mod reader;
mod sniff;
pub(crate) mod text;
mod tree;
mod without;
mod xml;

pub use kind::Kind;
pub use limits::LARGEST;
pub use names::NodeKind;
pub(crate) use names::Symbol;
pub use node::{Id, Node};
pub use problem::{Error, Position, Warning};
pub use reader::Reader;
pub use tree::Tree;
pub(crate) use tree::{NodeId, Scalar};
