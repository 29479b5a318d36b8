//! `?=`: the part of JavaScript that has an exact XPath. Every value's type is known from the
//! text, since all attributes are strings, so JavaScript's coercions are settled here.

mod ast;
mod lower;
mod parse;
mod strings;
