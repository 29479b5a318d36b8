//! A CSS selector's tree, to read and to walk. Its nodes are named as CSSTree names them.
//!
//! ```
//! use selpath::ast::{Kind, SelectorList};
//!
//! let list = SelectorList::parse(r"nav>.md\:flex:not(.old)")?;
//! let classes: Vec<_> = list.walk().filter(|node| node.kind() == Kind::ClassSelector).collect();
//! assert_eq!(classes[0].name().as_deref(), Some("md:flex"));
//! assert_eq!(classes[1].span(), 18..22);
//! assert_eq!(list.to_string(), r"nav > .md\:flex:not(.old)");
//! # Ok::<(), selpath::Error>(())
//! ```

#[cfg(feature = "ast")]
pub(crate) mod csstree;
#[cfg(feature = "ast")]
mod json;
mod node;
mod print;

use std::fmt;

use self::node::Item;
pub use self::node::{Kind, Node};
use crate::diagnostic::{Error, limits};
use crate::lang::css::ast::{self, Selector};
use crate::lang::css::pseudo::Shape;
use crate::lang::css::read::parse;
use crate::options::Options;

/// Selectors with commas between them. It displays as CSS that parses to the same tree.
#[derive(Clone)]
pub struct SelectorList<'s> {
    source: &'s str,
    list: Vec<Selector<'s>>,
}

impl<'s> SelectorList<'s> {
    /// Reads the syntax alone, so pseudo-elements and unknown pseudo-classes are accepted.
    /// [`Translator::specificity`](crate::Translator::specificity) tells whether a selector is also valid.
    ///
    /// # Errors
    ///
    /// If the text is malformed or exceeds a limit.
    pub fn parse(text: &'s str) -> Result<Self, Error> {
        limits::check_length(text)?;
        let parsed = Self { source: text, list: parse(text, &Options::css(), Some(shape_in_csstree))? };
        parsed.walk().try_for_each(|node| match node.item {
            Item::Part(ast::Part { kind: ast::Kind::Malformed(error), .. }) => Err(error.clone()),
            _ => Ok(()),
        })?;
        Ok(parsed)
    }

    /// The list as a node, whose children are the selectors.
    pub fn root(&self) -> Node<'_> {
        Node { source: self.source, item: Item::List(&self.list) }
    }

    /// Every node in the order of the text, those inside pseudo-classes too.
    pub fn walk(&self) -> impl Iterator<Item = Node<'_>> {
        self.root().walk()
    }
}

/// css-tree leaves every other argument as raw text.
fn shape_in_csstree(name: &str) -> Shape {
    match name {
        "is" | "where" | "not" | "has" | "matches" | "-moz-any" | "-webkit-any" => Shape::Selectors,
        "host" | "host-context" | "slotted" => Shape::OneCompound,
        "nth-child" | "nth-last-child" | "nth-of-type" | "nth-last-of-type" => Shape::Formula,
        "dir" => Shape::OneWord,
        "lang" => Shape::Words,
        _ => Shape::Unknown,
    }
}

impl fmt::Display for SelectorList<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(f)
    }
}

impl fmt::Debug for SelectorList<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SelectorList").field(&self.source).finish()
    }
}
