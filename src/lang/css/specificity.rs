//! Specificity (Selectors Level 4, section 17).

use std::fmt;

use super::ast::{Kind, Part, Selector};
use super::pseudo::Pseudo;

/// The weight of a selector in the cascade. A greater one wins.
///
/// It prints as `ids,classes,types`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Specificity {
    ids: u32,
    classes: u32,
    types: u32,
}

impl Specificity {
    const ZERO: Self = Self { ids: 0, classes: 0, types: 0 };
    const ID: Self = Self { ids: 1, ..Self::ZERO };
    const CLASS: Self = Self { classes: 1, ..Self::ZERO };
    const TYPE: Self = Self { types: 1, ..Self::ZERO };

    /// The count of id selectors.
    pub fn ids(self) -> u32 {
        self.ids
    }

    /// The count of classes, attribute selectors and pseudo-classes.
    pub fn classes(self) -> u32 {
        self.classes
    }

    /// The count of element names and pseudo-elements.
    pub fn types(self) -> u32 {
        self.types
    }

    pub(super) fn of(selector: &Selector<'_>) -> Self {
        selector.parts.iter().map(Self::of_part).fold(Self::ZERO, Self::plus)
    }

    fn of_part(part: &Part<'_>) -> Self {
        let greatest = |list: &[Selector<'_>]| list.iter().map(Self::of).max().unwrap_or_default();
        match &part.kind {
            Kind::Id(_) => Self::ID,
            Kind::Class(_) | Kind::Attribute(_) | Kind::PseudoClass(Pseudo::AnyCompound, _) => Self::CLASS,
            Kind::Type(name) if name.local.is_some() => Self::TYPE,
            Kind::PseudoClass(Pseudo::Where, _) => Self::ZERO,
            Kind::PseudoClass(Pseudo::Is | Pseudo::Not | Pseudo::Has, argument) => {
                greatest(argument.selectors())
            }
            Kind::PseudoClass(Pseudo::OldPseudoElement, _) => Self::TYPE,
            Kind::PseudoClass(_, argument) => Self::CLASS.plus(greatest(argument.selectors())),
            Kind::PseudoElement(_, argument) => Self::TYPE.plus(greatest(argument.selectors())),
            Kind::Type(_) | Kind::Combinator(_) | Kind::Nesting | Kind::Malformed(_) => Self::ZERO,
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            ids: self.ids + other.ids,
            classes: self.classes + other.classes,
            types: self.types + other.types,
        }
    }
}

impl fmt::Display for Specificity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{},{}", self.ids, self.classes, self.types)
    }
}
