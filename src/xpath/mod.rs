//! The typed XPath tree that every language lowers to, and its printer.

mod build;
mod indexed;
mod name;
mod print;
mod text;
mod tree;

pub(crate) use name::{XHTML_NAMESPACE, XML_NAMESPACE};
pub(crate) use text::is_space;
pub(crate) use tree::{Axis, Builder, Expr, Function, NodeTest, Op};
