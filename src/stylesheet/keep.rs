//! The classes and ids whose selectors are never listed.

use glob::Pattern;

use super::problem::Problem;
use crate::lang::css::ast::{Kind, Selector};

/// A glob for the name of a class or an id. With `.` or `#` before it, it is for only one of the two.
pub(super) struct Keep<'k> {
    glob: &'k str,
    pattern: Pattern,
}

impl<'k> Keep<'k> {
    pub fn new(glob: &'k str) -> Result<Self, Problem> {
        let pattern = Pattern::new(glob)
            .map_err(|error| Problem::other(format!("`{glob}` is no glob: {}", error.msg)))?;
        Ok(Self { glob, pattern })
    }

    /// Whether a name at any depth of `list` matches.
    pub fn is_in(&self, list: &[Selector<'_>]) -> bool {
        list.iter().flat_map(|selector| &selector.parts).any(|part| match &part.kind {
            Kind::Class(class) => self.matches('.', class),
            Kind::Id(id) => self.matches('#', id),
            Kind::PseudoClass(_, argument) => self.is_in(argument.selectors()),
            _ => false,
        })
    }

    fn matches(&self, mark: char, name: &str) -> bool {
        let name = if self.glob.starts_with(mark) { &format!("{mark}{name}") } else { name };
        // The brackets of a name such as `w-[3px]` need no escape.
        self.glob == name || self.pattern.matches(name)
    }
}
