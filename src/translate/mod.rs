//! The front door, and what it returns.

pub mod ast;
mod fit;
pub(crate) mod raise;
mod reprint;
pub mod settings;
mod stages;
mod translation;
mod translator;

#[cfg(feature = "documents")]
pub(crate) use self::stages::compile;
pub use self::translation::Translation;
pub use self::translator::Translator;
