//! The typed XPath tree that every language lowers to, and its printer.

mod build;
mod case;
mod chain;
mod finish;
mod fragment;
mod function;
mod literal;
mod name;
mod order;
mod print;
mod symbol;
mod text;
mod tree;
mod tuning;
#[cfg(feature = "documents")]
mod view;
mod walk;
mod written;

pub(crate) use case::fold_text;
pub(crate) use chain::Chain;
pub(crate) use function::Function;
pub(crate) use name::is_name_start;
pub(crate) use text::is_space;
pub(crate) use tree::{Axis, Builder, Expr, NodeTest, Op};
pub(crate) use walk::{Combinator, Link, Walk};
#[cfg(feature = "documents")]
pub(crate) use {
    tree::{Node, TextTest},
    view::View,
};
