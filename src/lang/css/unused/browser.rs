//! Reads a style sheet's selector as browsers do: valid if any of them takes it, and without
//! the extensions that only scrapers have.

use crate::base::words::quoted;
use crate::diagnostic::{Error, Warnings, limits};
use crate::lang::css::ast::{Argument, Kind, Operator, Part, Selector};
use crate::lang::css::check::check;
use crate::lang::css::pseudo::{Pseudo, Shape};
use crate::lang::css::read::definitions::Expansion;
use crate::lang::css::read::identifier;
use crate::options::Options;

/// Valid everywhere, and nothing that a document can settle.
pub(super) const SOME_STATE: Kind<'static> = Kind::PseudoClass(Pseudo::Never(Shape::Bare), Argument::None);

/// Besides ours, the pseudo-classes that a browser or a specification has.
#[rustfmt::skip]
const OTHER_CLASSES: &[&str] = &[
    "blank", "closed", "current", "has-slotted", "heading", "local-link", "matches", "muted", "nth-col",
    "nth-last-col", "paused", "volume-locked",
];

#[rustfmt::skip]
const PSEUDO_ELEMENTS: &[&str] = &[
    "after", "backdrop", "before", "checkmark", "column", "cue", "cue-region", "details-content",
    "file-selector-button", "first-letter", "first-line", "grammar-error", "highlight", "interest-button", "marker",
    "part", "permission-icon", "picker", "picker-icon", "placeholder", "scroll-button", "scroll-marker",
    "scroll-marker-group", "search-text", "selection", "slotted", "spelling-error", "target-text", "view-transition",
    "view-transition-group", "view-transition-group-children", "view-transition-image-pair", "view-transition-new",
    "view-transition-old",
];

/// A valid selector up to its pseudo-element, with the text that its spans are in.
pub(crate) struct Styled<'s> {
    pub list: Vec<Selector<'s>>,
    pub source: &'s str,
    /// Whether it reaches into or out of a shadow tree, which no document shows.
    pub crosses_shadow: bool,
}

impl Styled<'_> {
    /// Calls `work` with `source` as it was read. Only inside `@scope` may it start with a combinator.
    pub fn with<T>(
        source: &str,
        is_scoped: bool,
        options: &Options,
        work: impl FnOnce(Styled<'_>) -> T,
    ) -> Result<T, Error> {
        limits::check_length(source)?;
        let mut expansion = Expansion::new(source, None, options);
        let tree = expansion.tree();
        let read = || {
            let source = &*expansion.text;
            let mut list = tree?;
            if let Some(relative) = list.iter().find(|it| it.leading_combinator().is_some() && !is_scoped) {
                let message = "only a nested rule can start with a combinator";
                return Err(Error::syntax(relative.parts[0].span.clone(), message));
            }
            let mut amender = Amender { source, crosses_shadow: false };
            amender.list(&mut list, false);
            check(&mut list, source, options, &Warnings::default())?;
            for Selector { parts } in &mut list {
                parts.truncate(parts.iter().position(is_pseudo_element).map_or(parts.len(), |at| at + 1));
            }
            Ok(Styled { list, source, crosses_shadow: amender.crosses_shadow })
        };
        read().map(work).map_err(|error| error.relocated(|span, message| expansion.relocate(span, message)))
    }

    /// The ids and classes that a document must have for it to match, in lower case.
    pub fn words(&self) -> Vec<String> {
        let word = |part: &Part<'_>| match &part.kind {
            Kind::Id(word) | Kind::Class(word) => Some(word.to_ascii_lowercase()),
            _ => None,
        };
        self.list.iter().flat_map(|selector| &selector.parts).filter_map(word).collect()
    }
}

fn is_pseudo_element(part: &Part<'_>) -> bool {
    matches!(part.kind, Kind::PseudoElement(..) | Kind::PseudoClass(Pseudo::OldPseudoElement, _))
}

struct Amender<'s> {
    source: &'s str,
    crosses_shadow: bool,
}

impl Amender<'_> {
    fn list(&mut self, list: &mut [Selector<'_>], is_forgiving: bool) {
        for selector in list {
            let mut is_after_element = false;
            for part in &mut selector.parts {
                let is_pseudo = matches!(part.kind, Kind::PseudoClass(..) | Kind::PseudoElement(..));
                if is_after_element && !is_pseudo {
                    part.kind = invalid(part, "only a pseudo-class can follow a pseudo-element".to_owned());
                }
                is_after_element |= is_pseudo_element(part);
                self.part(part, is_forgiving);
            }
        }
    }

    fn part(&mut self, part: &mut Part<'_>, is_forgiving: bool) {
        let written = &self.source[part.span.clone()];
        let name = identifier(&self.source[part.pseudo_name().unwrap_or_default()]).to_ascii_lowercase();
        self.crosses_shadow |= matches!(&*name, "host" | "host-context" | "slotted");
        let is_vendors = name.starts_with('-');
        let foreign = |part| invalid(part, format!("no browser knows {}", quoted(written)));
        let amended = match &part.kind {
            // A name that `:is()` drops today may be one that a newer browser has.
            Kind::PseudoClass(Pseudo::Unknown, _)
                if is_vendors || is_forgiving || OTHER_CLASSES.contains(&&*name) =>
            {
                SOME_STATE
            }
            Kind::PseudoClass(Pseudo::NeverElsewhere, _) => SOME_STATE,
            Kind::PseudoClass(Pseudo::Lang, Argument::Words(words)) if words.len() > 1 || words[0].quoted => {
                SOME_STATE
            }
            Kind::PseudoClass(Pseudo::Text(_), _) => foreign(part),
            Kind::PseudoElement(..) if !is_vendors && !PSEUDO_ELEMENTS.contains(&&*name) => foreign(part),
            Kind::Attribute(attribute)
                if attribute.name.local.is_none()
                    || attribute.comparison.as_ref().is_some_and(|it| it.operator == Operator::Differs) =>
            {
                foreign(part)
            }
            _ => {
                if let Kind::PseudoClass(pseudo, argument) = &mut part.kind {
                    let forgives = matches!(pseudo, Pseudo::Is | Pseudo::Where);
                    self.list(argument.selectors_mut(), is_forgiving || forgives);
                }
                return;
            }
        };
        part.kind = amended;
    }
}

fn invalid(part: &Part<'_>, message: String) -> Kind<'static> {
    Kind::Malformed(Error::syntax(part.span.clone(), message))
}
