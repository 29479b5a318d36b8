//! The patterns of `/=` and `.test()`: JavaScript's regular expressions, without the flag `u`.

mod ast;
#[cfg(feature = "documents")]
mod backtrack;
mod class;
mod lower;
mod parse;
#[cfg(feature = "documents")]
mod program;
mod references;
#[cfg(feature = "documents")]
mod run;
mod spell;
mod token;
mod units;

pub(super) use lower::lower;
pub(crate) use parse::Flags;
#[cfg(feature = "documents")]
pub(crate) use run::Pattern;
