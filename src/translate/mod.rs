//! The front door, and what it returns.

pub mod ast;
mod fit;
pub(crate) mod raise;
mod reprint;
pub mod settings;
mod translation;
mod translator;

pub use self::translation::Translation;
#[cfg(feature = "documents")]
pub(crate) use self::translation::compile;
pub use self::translator::Translator;
