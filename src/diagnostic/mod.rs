//! What there is to say besides a result: errors, warnings, notes, hints and assumptions.

mod assumption;
mod error;
mod hint;
pub(crate) mod limits;
mod reason;
mod report;
mod warnings;

pub use self::assumption::{Assumption, AssumptionKind};
pub use self::error::{Error, Warning};
pub use self::hint::{Hint, Mention};
pub(crate) use self::hint::{Piece, hint};
pub use self::reason::{ErrorKind, Reason, Severity};
pub use self::report::Diagnostic;
pub(crate) use self::report::Span;
pub(crate) use self::warnings::Warnings;
