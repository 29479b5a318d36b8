//! A pattern, with its escapes read and its case rules applied.

use super::units::Units;
use crate::diagnostic::Span;

/// The alternatives of a pattern or a group.
pub(super) type Choice = Vec<Vec<Term>>;

pub(super) struct Term {
    pub kind: Kind,
    pub span: Span,
}

pub(super) enum Kind {
    /// One UTF-16 code unit of these.
    Unit(Units),
    Start,
    End,
    Boundary {
        negated: bool,
    },
    Group {
        number: Option<usize>,
        body: Choice,
    },
    Look {
        behind: bool,
        negated: bool,
        body: Choice,
    },
    Repeat {
        body: Box<Term>,
        min: u32,
        max: Option<u32>,
        lazy: bool,
    },
    Reference(usize),
}

impl Term {
    /// The sequences directly inside this term.
    pub fn sequences(&self) -> Vec<&[Self]> {
        match &self.kind {
            Kind::Group { body, .. } | Kind::Look { body, .. } => body.iter().map(Vec::as_slice).collect(),
            Kind::Repeat { body, .. } => vec![std::slice::from_ref(body)],
            _ => Vec::new(),
        }
    }

    /// This term and all that are inside it.
    pub fn all(&self) -> Vec<&Self> {
        std::iter::once(self).chain(self.sequences().into_iter().flatten().flat_map(Self::all)).collect()
    }

    /// The number of a group that captures.
    pub fn number(&self) -> Option<usize> {
        if let Kind::Group { number, .. } = self.kind { number } else { None }
    }

    pub fn units(&self) -> Option<&Units> {
        if let Kind::Unit(units) = &self.kind { Some(units) } else { None }
    }

    /// Whether it is a set such as `.`, which takes either half of a character beyond U+FFFF.
    pub fn is_wide(&self) -> bool {
        self.units().is_some_and(|units| units.has_surrogate() && units.only().is_none())
    }

    pub fn can_be_empty(&self) -> bool {
        match self.kind {
            Kind::Unit(_) => false,
            Kind::Group { .. } | Kind::Repeat { min: 1.., .. } => {
                self.sequences().iter().any(|terms| terms.iter().all(Self::can_be_empty))
            }
            _ => true,
        }
    }

    /// How many units it takes, if always the same.
    pub fn width(&self) -> Option<u32> {
        match &self.kind {
            Kind::Unit(_) => Some(1),
            Kind::Group { body, .. } => {
                body.iter().map(|terms| width(terms)).reduce(|a, b| a.filter(|_| a == b))?
            }
            Kind::Repeat { body, min, max, .. } => body.width()?.checked_mul(max.filter(|max| max == min)?),
            Kind::Reference(_) => None,
            _ => Some(0),
        }
    }
}

pub(super) fn width(terms: &[Term]) -> Option<u32> {
    terms.iter().try_fold(0, |sum: u32, term| sum.checked_add(term.width()?))
}
