//! Compiles an XPath tree to a typed plan, which is tied to no document.

mod comparison;
mod condition;
mod facts;
mod path;
mod planner;
mod scalar;
mod step;
mod types;
mod variable;

pub(super) use self::planner::Planner;
pub(super) use self::types::*;
pub use self::variable::Variable;
