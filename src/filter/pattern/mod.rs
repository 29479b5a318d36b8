//! The patterns of `/=`: JavaScript's regular expressions, with the flag `i` and without `u`.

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
#[cfg(feature = "documents")]
pub(crate) use run::Pattern;
