//! What there is to say besides a result: errors, warnings, hints and assumptions.

mod assumption;
mod error;
mod hint;
pub(crate) mod limits;

pub use self::assumption::{Assumption, AssumptionKind};
pub use self::error::{Error, ErrorKind, Warning};
pub(crate) use self::error::{Span, Warnings};
pub use self::hint::{Hint, Mention};
pub(crate) use self::hint::{Piece, hint};
