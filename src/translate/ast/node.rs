//! A view of one node of the tree that lowering reads.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use crate::lang::css::ast::{
    self, Argument, Attribute, CaseFlag, Combinator, Comparison, Name, Nth, Part, Prefix, Selector, Word,
};
use crate::lang::css::read::identifier;

/// A node of a [`SelectorList`](super::SelectorList). It displays as CSS.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(super) source: &'a str,
    pub(super) item: Item<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Item<'a> {
    List(&'a [Selector<'a>]),
    Selector(&'a Selector<'a>),
    Part(&'a Part<'a>),
    /// With the end of the argument that it is.
    Nth(&'a Nth<'a>, usize),
    Word(&'a Word<'a>),
    Raw(&'a Range<usize>),
}

/// What a node is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// `a, b`. Its children are selectors.
    SelectorList,
    /// `a > .b`. Its children are simple selectors and combinators.
    Selector,
    /// `a`, `*` or `svg|a`.
    TypeSelector,
    /// `#a`
    IdSelector,
    /// `.a`
    ClassSelector,
    /// `[a^="b" i]`
    AttributeSelector,
    /// `:hover` or `:not(a)`. Its children are its argument.
    PseudoClassSelector,
    /// `::before`
    PseudoElementSelector,
    /// `>`, `+`, `~` or a space.
    Combinator,
    /// `&`
    NestingSelector,
    /// The `2n+1 of a` in `:nth-child()`. Its child, if any, is the list after `of`.
    Nth,
    /// The `en` of `:lang(en)`.
    Identifier,
    /// The same in quotes.
    String,
    /// The argument of a pseudo-class or pseudo-element that CSSTree does not know.
    Raw,
}

impl<'a> Node<'a> {
    /// What it is.
    pub fn kind(self) -> Kind {
        match self.item {
            Item::List(_) => Kind::SelectorList,
            Item::Selector(_) => Kind::Selector,
            Item::Nth(..) => Kind::Nth,
            Item::Word(word) if word.quoted => Kind::String,
            Item::Word(_) => Kind::Identifier,
            Item::Raw(_) => Kind::Raw,
            Item::Part(part) => match part.kind {
                ast::Kind::Combinator(_) => Kind::Combinator,
                ast::Kind::Type(_) => Kind::TypeSelector,
                ast::Kind::Id(_) => Kind::IdSelector,
                ast::Kind::Class(_) => Kind::ClassSelector,
                ast::Kind::Attribute(_) => Kind::AttributeSelector,
                ast::Kind::PseudoClass(..) => Kind::PseudoClassSelector,
                ast::Kind::PseudoElement(..) => Kind::PseudoElementSelector,
                ast::Kind::Nesting => Kind::NestingSelector,
                ast::Kind::Malformed(_) => Kind::Raw,
            },
        }
    }

    /// The bytes of the text that it was read from.
    pub fn span(self) -> Range<usize> {
        match self.item {
            Item::List(list) => list[0].span().start..list[list.len() - 1].span().end,
            Item::Selector(selector) => selector.span(),
            Item::Nth(Nth { formula_span, of: Some(_), .. }, end) => formula_span.start..end,
            Item::Part(Part { span, .. })
            | Item::Word(Word { span, .. })
            | Item::Nth(Nth { formula_span: span, .. }, _)
            | Item::Raw(span) => span.clone(),
        }
    }

    /// The name of an element, id, class, attribute, pseudo-class, pseudo-element or identifier, without
    /// its marker and with its escapes resolved. `*` and a combinator are their own names.
    pub fn name(self) -> Option<Cow<'a, str>> {
        let part = match self.item {
            Item::Word(word) if !word.quoted => return Some(Cow::Borrowed(&word.text)),
            Item::Part(part) => part,
            _ => return None,
        };
        Some(Cow::Borrowed(match &part.kind {
            ast::Kind::Id(name) | ast::Kind::Class(name) => name,
            ast::Kind::Type(_) | ast::Kind::Attribute(_) => {
                self.qualified_name()?.local.as_deref().unwrap_or("*")
            }
            ast::Kind::Combinator(Combinator::Descendant) => " ",
            ast::Kind::Combinator(_) => &self.source[part.span.clone()],
            _ => return part.pseudo_name().map(|name| identifier(&self.source[name])),
        }))
    }

    /// What stands before the `|` in the name of an element or attribute. It may be `*` or empty.
    pub fn prefix(self) -> Option<&'a str> {
        match &self.qualified_name()?.prefix {
            Prefix::Unstated => None,
            Prefix::Empty => Some(""),
            Prefix::Any => Some("*"),
            Prefix::Named(prefix) => Some(prefix),
        }
    }

    /// An attribute selector's operator, such as `^=`.
    pub fn matcher(self) -> Option<&'static str> {
        Some(self.comparison()?.operator.symbol())
    }

    /// The value of an attribute selector or a string, with its escapes resolved, or a raw argument as written.
    pub fn value(self) -> Option<&'a str> {
        match self.item {
            Item::Word(word) if word.quoted => Some(&word.text),
            Item::Raw(span) => Some(&self.source[span.clone()]),
            _ => Some(&self.comparison()?.value.text),
        }
    }

    /// An attribute selector's `i` or `s`.
    pub fn flags(self) -> Option<&'static str> {
        Some(if self.comparison()?.flag.as_ref()?.0 == CaseFlag::Insensitive { "i" } else { "s" })
    }

    /// The A and the B of an [`Nth`](Kind::Nth)'s An+B. `odd` is `(2, 1)`.
    pub fn an_plus_b(self) -> Option<(i64, i64)> {
        if let Item::Nth(nth, _) = self.item { Some((nth.formula.step, nth.formula.offset)) } else { None }
    }

    /// The nodes directly inside it.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        let items = match self.item {
            Item::List(list) => list.iter().map(Item::Selector).collect(),
            Item::Selector(selector) => selector.parts.iter().map(Item::Part).collect(),
            Item::Nth(Nth { of: Some(list), .. }, _) => vec![Item::List(list)],
            Item::Part(part) => self.argument(part),
            _ => Vec::new(),
        };
        items.into_iter().map(move |item| Self { item, ..self })
    }

    /// This node and all that is inside it, in the order of the text.
    pub fn walk(self) -> impl Iterator<Item = Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|node| pending.extend(node.children().rev())))
    }

    fn argument(self, part: &'a Part<'a>) -> Vec<Item<'a>> {
        let (ast::Kind::PseudoClass(_, argument) | ast::Kind::PseudoElement(_, argument)) = &part.kind else {
            return Vec::new();
        };
        let written = &self.source[part.name_end..part.span.end];
        let takes_one = || {
            let name = self.name().unwrap_or_default().to_ascii_lowercase();
            super::shape_in_csstree(&name) == crate::lang::css::pseudo::Shape::OneCompound
        };
        match argument {
            _ if written.get(1..).is_some_and(|inside| inside.trim_ascii_start() == ")") => Vec::new(),
            Argument::Selectors(list) if list.len() == 1 && takes_one() => vec![Item::Selector(&list[0])],
            Argument::Selectors(list) => vec![Item::List(list)],
            Argument::Nth(nth) => vec![Item::Nth(nth, part.span.end - usize::from(written.ends_with(')')))],
            Argument::Words(words) => words.iter().map(Item::Word).collect(),
            Argument::Unparsed(raw) => vec![Item::Raw(raw)],
            Argument::None | Argument::AttributeName(_) | Argument::Index(_) => Vec::new(),
        }
    }

    pub(super) fn attribute(self) -> Option<&'a Attribute<'a>> {
        if let Item::Part(Part { kind: ast::Kind::Attribute(it), .. }) = self.item { Some(it) } else { None }
    }

    fn comparison(self) -> Option<&'a Comparison<'a>> {
        self.attribute()?.comparison.as_ref()
    }

    pub(super) fn qualified_name(self) -> Option<&'a Name<'a>> {
        match self.item {
            Item::Part(Part { kind: ast::Kind::Type(name), .. }) => Some(name),
            _ => Some(&self.attribute()?.name),
        }
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({:?})", self.kind(), &self.source[self.span()])
    }
}
