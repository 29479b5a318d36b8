//! What the rules for mending share: the text so far, and questions about tokens and names.

use std::cell::Cell;

use super::Draft;
use crate::base::words::closest;
use crate::lang::css::hints;
use crate::lang::css::pseudo::{self, Pseudo};
use crate::lang::css::read::tokens::{Brackets, Kind, Token};
use crate::options::Options;

pub(super) struct Mender<'o, 'd> {
    pub draft: Draft<'o>,
    pub out: String,
    /// Whether to take the less likely reading wherever there are two.
    pub is_second: bool,
    /// Set where there are two.
    pub is_in_doubt: &'d Cell<bool>,
}

/// Where the bracket that `tokens` start with is closed.
pub(super) fn closing(tokens: &[Token<'_>]) -> Option<usize> {
    let mut brackets = Brackets::default();
    tokens.iter().position(|&token| {
        brackets.pass(token);
        brackets.0.is_empty()
    })
}

pub(super) fn is_known(name: &str, is_call: bool, options: &Options) -> bool {
    let name = name.to_ascii_lowercase();
    (if is_call { pseudo::find_function(&name) } else { pseudo::find_bare(&name) }) != Pseudo::Unknown
        || options.reading.has_jquery_selectors && pseudo::find_in_jquery(&name, is_call).is_some()
        || name.starts_with("--")
        || options.definitions.contains_key(&name)
}

/// Whether another tool has this pseudo-class, so that it is no slip.
pub(super) fn is_foreign(name: &str, is_call: bool) -> bool {
    let name = name.to_ascii_lowercase();
    pseudo::find_in_jquery(&name, is_call).is_some() || hints::for_foreign(&name, is_call).is_some()
}

/// The pseudo-class that `name` is a misspelling or the start of.
pub(super) fn guess(name: &str, is_call: bool) -> Option<&'static str> {
    let name = name.to_ascii_lowercase().replace('_', "-");
    let known = || (if is_call { pseudo::FUNCTION_NAMES } else { pseudo::BARE_NAMES }).iter().copied();
    let mut longer = known().filter(|known| name.len() > 3 && known.starts_with(&name));
    longer
        .next()
        .filter(|_| longer.next().is_none())
        .or_else(|| closest(&name, known()).filter(|_| name.len() > 2))
}

impl Mender<'_, '_> {
    pub fn because<T>(&mut self, change: T, reason: &'static str) -> T {
        self.draft.reason.get_or_insert(reason);
        change
    }

    pub fn either<T>(&self, likelier: T, other: T) -> T {
        self.is_in_doubt.set(true);
        if self.is_second { other } else { likelier }
    }

    pub fn is_html(&self) -> bool {
        self.draft.options.model().is_html
    }
}

pub(super) fn trimmed<'t, 's>(mut tokens: &'t [Token<'s>]) -> &'t [Token<'s>] {
    while let [Token { kind: Kind::Space, .. }, rest @ ..] | [rest @ .., Token { kind: Kind::Space, .. }] =
        tokens
    {
        tokens = rest;
    }
    tokens
}
