//! Makes the simple selectors that relaxing puts in place of others.

use crate::diagnostic::Span;
use crate::lang::css::ast::{
    Argument, Attribute, CaseFlag, Combinator, Comparison, Kind, Name, Operator, Part, Prefix, Selector, Word,
};
use crate::lang::css::pseudo::Pseudo;

/// `:is()`
pub(super) const NO_ELEMENT: Kind<'static> = Kind::PseudoClass(Pseudo::Is, Argument::Selectors(Vec::new()));

/// Gives all that it makes the span of the part that is replaced.
pub(super) struct Forms(pub Span);

impl Forms {
    pub fn part<'s>(&self, kind: Kind<'s>) -> Part<'s> {
        Part::new(kind, self.0.clone())
    }

    fn call<'s>(&self, pseudo: Pseudo, members: impl IntoIterator<Item = Vec<Kind<'s>>>) -> Kind<'s> {
        let member = |kinds: Vec<_>| Selector { parts: kinds.into_iter().map(|it| self.part(it)).collect() };
        Kind::PseudoClass(pseudo, Argument::Selectors(members.into_iter().map(member).collect()))
    }

    /// `:is(a, b)`
    pub fn any<'s>(&self, kinds: impl IntoIterator<Item = Kind<'s>>) -> Kind<'s> {
        self.call(Pseudo::Is, kinds.into_iter().map(|kind| vec![kind]))
    }

    /// `:not(a)`
    pub fn not<'s>(&self, kind: Kind<'s>) -> Kind<'s> {
        self.call(Pseudo::Not, [vec![kind]])
    }

    /// `:is(a:not(b))`
    pub fn except<'s>(&self, wanted: Kind<'s>, unwanted: Kind<'s>) -> Kind<'s> {
        self.call(Pseudo::Is, [vec![wanted, self.not(unwanted)]])
    }

    /// `:is(*|*a > *|*)`, or with another combinator.
    pub fn right_of<'s>(&self, left: Kind<'s>, combinator: Combinator) -> Kind<'s> {
        let any = || self.element(Prefix::Any, None);
        self.call(Pseudo::Is, [vec![any(), left, Kind::Combinator(combinator), any()]])
    }

    pub fn element(&self, prefix: Prefix<'static>, local: Option<&'static str>) -> Kind<'static> {
        Kind::Type(Name { prefix, local: local.map(Into::into), span: self.0.clone() })
    }

    /// `[name]`, or `[name=keyword i]`
    fn attribute(&self, name: &'static str, keyword: Option<&'static str>) -> Kind<'static> {
        let comparison = keyword.map(|keyword| Comparison {
            operator: Operator::Equals,
            value: Word { text: keyword.into(), quoted: false, span: self.0.clone() },
            flag: Some((CaseFlag::Insensitive, self.0.clone())),
        });
        let name = Name::unprefixed(Some(name.into()), self.0.clone());
        Kind::Attribute(Box::new(Attribute { name, comparison }))
    }

    /// The elements of [`Changing::Marked`](super::page::Changing::Marked).
    pub fn marked(&self) -> Kind<'static> {
        let editable = self.except(
            self.attribute("contenteditable", None),
            self.attribute("contenteditable", Some("false")),
        );
        let filled = self.any([editable, self.element(Prefix::Any, Some("selectedcontent"))]);
        let shadow = vec![
            Kind::Combinator(Combinator::Child),
            self.element(Prefix::Any, Some("template")),
            self.attribute("shadowrootmode", None),
        ];
        self.any([
            filled.clone(),
            self.right_of(filled, Combinator::Descendant),
            self.call(Pseudo::Has, [shadow]),
        ])
    }
}
