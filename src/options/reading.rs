//! Oga, a browser, cssselect and jQuery read nearly the same language. This is all that differs.
//!
//! It is chosen once, at the front door. Later stages ask it what a selector means, never whose it is.

use super::Dialect;

/// A browser's reading has none of these.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reading {
    /// A backslash in a string is literal, and a formula may have any number of signs.
    pub has_oga_tokens: bool,
    /// `[*]` and `:nth()` exist.
    pub has_oga_selectors: bool,
    /// A formula's numbers are printed as written, so they have limits.
    pub prints_formulas: bool,
    /// `:matches()` is `:is()`, and `:first_child` is `:first-child`.
    pub has_method_names: bool,
    /// Names go to the engine as they are written, so `n\:a` has a prefix.
    pub passes_names_on: bool,
    /// An id may start with a digit.
    pub has_digit_ids: bool,
    /// Any words are good syntax in parentheses, and so is an unknown pseudo-class.
    pub has_loose_arguments: bool,
    /// `:first`, `:header` and their kin exist, and `:contains()` needs no quotes.
    pub has_jquery_selectors: bool,
    /// A quote in a text is a character like another, and a selector in `:not()` or `:has()` may stand in quotes.
    pub has_loose_quotes: bool,
    /// A value without quotes may start with a digit.
    pub has_digit_values: bool,
    /// `[a!=b]` is the opposite of `[a=b s]`, even for an empty `b`.
    pub negates_plainly: bool,
    /// To `:has-text()` and `:text-is()`, a no-break space is no space.
    pub keeps_no_break_spaces: bool,
    pub nests_has: bool,
    /// Names and values keep their case even in HTML.
    pub keeps_case: bool,
    pub contains_ignores_case: bool,
    /// `:lang()` takes any text for a tag, such as `en_US`.
    pub has_loose_languages: bool,
    /// In XML `:link`, `:checked`, `:disabled` and `:enabled` match nothing, and are not refused.
    pub has_states_in_xml: bool,
    /// A comment keeps an element from being `:empty`.
    pub counts_comments: bool,
    /// Only spaces part the words of `~=`.
    pub splits_at_spaces: bool,
    /// Any element at the top level is a `:root`, and a leading combinator steps from the document itself.
    pub has_many_roots: bool,
    /// Callers put text before and after the XPath, and never start at a fragment.
    pub is_spliced: bool,
}

/// The parts of a reading that make a difference only on some documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quirk {
    SplitsAtSpaces,
    CountsComments,
    KeepsNoBreakSpaces,
}

impl Reading {
    pub fn of(dialect: Dialect, cssselect: Option<Cssselect>) -> Self {
        let browser = Self::default();
        match (dialect, cssselect) {
            (Dialect::Oga, _) => Self {
                has_oga_tokens: true,
                has_oga_selectors: true,
                prints_formulas: true,
                keeps_no_break_spaces: true,
                counts_comments: true,
                splits_at_spaces: true,
                has_many_roots: true,
                ..browser
            },
            (Dialect::Css, Some(Cssselect { xhtml, lxml })) => Self {
                has_method_names: true,
                passes_names_on: true,
                has_digit_ids: true,
                has_loose_arguments: true,
                nests_has: true,
                keeps_case: xhtml,
                contains_ignores_case: lxml,
                has_loose_languages: true,
                has_states_in_xml: true,
                is_spliced: true,
                ..browser
            },
            (Dialect::Jquery, _) => Self {
                has_jquery_selectors: true,
                has_loose_quotes: true,
                has_digit_ids: true,
                has_digit_values: true,
                negates_plainly: true,
                nests_has: true,
                ..browser
            },
            _ => browser,
        }
    }
}

/// Which of the translators of Python's cssselect to stand in for. The [`Document`](crate::Document) chooses
/// between its `GenericTranslator` and its `HTMLTranslator`. Needs the feature `cssselect`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cssselect {
    xhtml: bool,
    lxml: bool,
}

#[cfg(feature = "cssselect")]
impl Cssselect {
    /// cssselect's own translators, and parsel's.
    pub fn new() -> Self {
        Self::default()
    }

    /// As `HTMLTranslator(xhtml=True)`: names and values keep their case.
    #[must_use]
    pub fn xhtml(self, xhtml: bool) -> Self {
        Self { xhtml, ..self }
    }

    /// As lxml's translators: `:contains()` ignores case.
    #[must_use]
    pub fn lxml(self, lxml: bool) -> Self {
        Self { lxml, ..self }
    }
}
