//! A selector as it was written. What it means is for the lowering to say.

use std::borrow::Cow;

use super::pseudo::Pseudo;
use crate::diagnostic::{Error, Span};
pub(crate) use crate::xpath::Combinator;

/// A name or a string, with its escapes resolved.
pub(crate) type Text<'s> = Cow<'s, str>;

/// One member of a selector list. A compound is a run of parts between combinators.
#[derive(Clone, Debug)]
pub(crate) struct Selector<'s> {
    /// Never empty.
    pub parts: Vec<Part<'s>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Part<'s> {
    pub kind: Kind<'s>,
    pub span: Span,
    /// Where a pseudo-class or pseudo-element ends without its parentheses.
    pub name_end: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind<'s> {
    Combinator(Combinator),
    Type(Name<'s>),
    Id(Text<'s>),
    Class(Text<'s>),
    Attribute(Box<Attribute<'s>>),
    PseudoClass(Pseudo, Argument<'s>),
    PseudoElement(PseudoElement, Argument<'s>),
    /// `&`
    Nesting,
    /// The only part of a malformed selector. It stays in the tree because `:is()` forgives it.
    Malformed(Error),
}

#[derive(Clone, Debug)]
pub(crate) struct Name<'s> {
    pub prefix: Prefix<'s>,
    /// `None` is `*`.
    pub local: Option<Text<'s>>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Prefix<'s> {
    /// `a`
    Unstated,
    /// `|a`
    Empty,
    /// `*|a`
    Any,
    /// `ns|a`
    Named(Text<'s>),
}

#[derive(Clone, Debug)]
pub(crate) struct Attribute<'s> {
    pub name: Name<'s>,
    pub comparison: Option<Comparison<'s>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Comparison<'s> {
    pub operator: Operator,
    pub value: Word<'s>,
    pub flag: Option<(CaseFlag, Span)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Equals,
    /// `!=`, as cssselect defines it.
    Differs,
    HasWord,
    /// `|=`
    HasSubtag,
    StartsWith,
    EndsWith,
    Contains,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CaseFlag {
    Insensitive,
    Sensitive,
}

/// An identifier or a string.
#[derive(Clone, Debug)]
pub(crate) struct Word<'s> {
    pub text: Text<'s>,
    pub quoted: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PseudoElement {
    /// parsel's `::text`.
    Text,
    /// parsel's `::attr()`.
    Attr,
    /// `::before` and the like, which are no nodes.
    Rendered,
}

#[derive(Clone, Debug)]
pub(crate) enum Argument<'s> {
    None,
    Selectors(Vec<Selector<'s>>),
    Nth(Box<Nth<'s>>),
    Words(Vec<Word<'s>>),
    /// Of `:eq()` and its kin. A negative one counts from the end.
    Index(i32),
    /// Of `::attr()`.
    AttributeName(Name<'s>),
    /// Between the parentheses of a name that we do not know.
    Unparsed(Span),
}

#[derive(Clone, Debug)]
pub(crate) struct Nth<'s> {
    pub formula: Formula,
    /// `None` for `odd` and `even`, and for what only cssselect reads.
    #[cfg_attr(not(feature = "ast"), expect(dead_code, reason = "only the JSON has them"))]
    pub terms: Option<Terms<'s>>,
    /// Whether the formula was written as just `-n`, which Oga reads its own way.
    pub is_minus_n: bool,
    pub formula_span: Span,
    pub of: Option<Vec<Selector<'s>>>,
}

/// A and B as they were written.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "ast"), expect(dead_code, reason = "only the JSON has them"))]
pub(crate) struct Terms<'s> {
    pub step: Option<Term<'s>>,
    pub offset: Option<Term<'s>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Term<'s> {
    pub is_negative: bool,
    /// Empty for the step of a bare `n`.
    pub digits: Text<'s>,
}

/// An+B: the positions `step * n + offset` for n = 0, 1, 2 and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Formula {
    pub step: i64,
    pub offset: i64,
}

/// The simple selectors that one element has to match, and the combinator before them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Compound<'p, 's> {
    /// `None` for the first compound, unless the selector starts with a combinator.
    pub link: Option<Combinator>,
    pub parts: &'p [Part<'s>],
}

impl<'s> Name<'s> {
    pub fn unprefixed(local: Option<Text<'s>>, span: Span) -> Self {
        Self { prefix: Prefix::Unstated, local, span }
    }
}

impl Operator {
    pub const ALL: [Self; 7] = [
        Self::Equals,
        Self::Differs,
        Self::HasWord,
        Self::HasSubtag,
        Self::StartsWith,
        Self::EndsWith,
        Self::Contains,
    ];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Equals => "=",
            Self::Differs => "!=",
            Self::HasWord => "~=",
            Self::HasSubtag => "|=",
            Self::StartsWith => "^=",
            Self::EndsWith => "$=",
            Self::Contains => "*=",
        }
    }
}

impl<'s> Part<'s> {
    pub fn new(kind: Kind<'s>, span: Span) -> Self {
        Self { kind, name_end: span.end, span }
    }

    /// Where the name of a pseudo-class or pseudo-element is, after its colons.
    pub fn pseudo_name(&self) -> Option<Span> {
        match self.kind {
            Kind::PseudoClass(..) => Some(self.span.start + 1..self.name_end),
            Kind::PseudoElement(..) => Some(self.span.start + 2..self.name_end),
            _ => None,
        }
    }

    pub fn has_arguments(&self) -> bool {
        self.name_end < self.span.end
    }

    pub fn combinator(&self) -> Option<Combinator> {
        match self.kind {
            Kind::Combinator(combinator) => Some(combinator),
            _ => None,
        }
    }

    /// Whether it has one of jQuery's positions, which depend on all the matches so far.
    pub fn picks(&self) -> bool {
        match &self.kind {
            Kind::PseudoClass(Pseudo::Not, argument) => argument.selectors().iter().any(Selector::picks),
            kind => matches!(kind, Kind::PseudoClass(Pseudo::Among(_), _)),
        }
    }

    /// `:scope`, or `&`, which means the same outside a style rule.
    pub fn is_scope(&self) -> bool {
        matches!(self.kind, Kind::Nesting | Kind::PseudoClass(Pseudo::Scope, _))
    }
}

impl<'s> Selector<'s> {
    pub fn span(&self) -> Span {
        self.parts[0].span.start..self.parts[self.parts.len() - 1].span.end
    }

    pub fn picks(&self) -> bool {
        self.parts.iter().any(Part::picks)
    }

    /// Moves all its spans, for a text that has `by` bytes more before it.
    pub fn shift(&mut self, by: usize) {
        let shift = |span: &mut Span| *span = span.start + by..span.end + by;
        for part in &mut self.parts {
            shift(&mut part.span);
            part.name_end += by;
            match &mut part.kind {
                Kind::Type(name) => shift(&mut name.span),
                Kind::Attribute(attribute) => {
                    shift(&mut attribute.name.span);
                    if let Some(Comparison { value, flag, .. }) = &mut attribute.comparison {
                        shift(&mut value.span);
                        flag.iter_mut().for_each(|(_, span)| shift(span));
                    }
                }
                Kind::PseudoClass(_, argument) | Kind::PseudoElement(_, argument) => {
                    argument.selectors_mut().iter_mut().for_each(|selector| selector.shift(by));
                    match argument {
                        Argument::Nth(nth) => shift(&mut nth.formula_span),
                        Argument::Words(words) => words.iter_mut().for_each(|word| shift(&mut word.span)),
                        Argument::AttributeName(Name { span, .. }) | Argument::Unparsed(span) => shift(span),
                        Argument::None | Argument::Selectors(_) | Argument::Index(_) => {}
                    }
                }
                Kind::Malformed(error) => *error = error.clone().shifted(by),
                Kind::Combinator(_) | Kind::Id(_) | Kind::Class(_) | Kind::Nesting => {}
            }
        }
    }

    pub fn leading_combinator(&self) -> Option<Combinator> {
        self.parts[0].combinator()
    }

    pub fn compounds(&self) -> impl DoubleEndedIterator<Item = Compound<'_, 's>> {
        self.parts.chunk_by(|_, next| next.combinator().is_none()).map(|parts| {
            let link = parts[0].combinator();
            Compound { link, parts: &parts[usize::from(link.is_some())..] }
        })
    }
}

impl<'p, 's> Compound<'p, 's> {
    pub fn type_selector(self) -> Option<&'p Name<'s>> {
        match &self.parts.first()?.kind {
            Kind::Type(name) => Some(name),
            _ => None,
        }
    }

    /// The compound before its first position among the matches, and the parts from there on.
    pub fn split_at_pick(self) -> (Self, &'p [Part<'s>]) {
        let (parts, rest) =
            self.parts.split_at(self.parts.iter().position(Part::picks).unwrap_or(self.parts.len()));
        (Self { parts, ..self }, rest)
    }

    pub fn has_scope(self) -> bool {
        self.parts.iter().any(Part::is_scope)
    }
}

impl<'s> Argument<'s> {
    /// The nested selectors, those after `of` included.
    pub fn selectors(&self) -> &[Selector<'s>] {
        match self {
            Self::Selectors(list) => list,
            Self::Nth(nth) => nth.of.as_deref().unwrap_or_default(),
            _ => &[],
        }
    }

    pub fn selectors_mut(&mut self) -> &mut [Selector<'s>] {
        match self {
            Self::Selectors(list) => list,
            Self::Nth(nth) => nth.of.as_deref_mut().unwrap_or_default(),
            _ => &mut [],
        }
    }

    pub fn words(&self) -> &[Word<'s>] {
        match self {
            Self::Words(words) => words,
            _ => &[],
        }
    }
}
