//! The outline of a CSS selector.

use super::outline::{Edit, Link, Outline, Slip, Stage, Word};
use crate::base::escape::{escape, string};
use crate::diagnostic::Span;
use crate::evaluate::suggest::Role;
use crate::lang::css::ast::{Argument, Attribute, Combinator, Kind, Name, Operator, Part, Prefix, Selector};
use crate::lang::css::pseudo::Pseudo;
use crate::lang::css::read::{self, tokens::tokens};
use crate::options::Options;

/// One for each member of the list.
pub(super) fn outlines(source: &str, options: &Options) -> Vec<Outline> {
    let outline = |selector: &Selector<'_>| {
        let mut outline = Outline { span: selector.span(), stages: stages(selector), ..Outline::default() };
        outline.add_css(source, selector);
        if selector.compounds().count() == 1 {
            let last = selector.parts.iter().rfind(|part| !matches!(part.kind, Kind::PseudoElement(..)));
            outline.edits.extend(last.map(|it| Edit::new(Slip::Row, it.span.end..it.span.end, ":scope")));
        }
        outline
    };
    read::parse(source, options, None).map(|list| list.iter().map(outline).collect()).unwrap_or_default()
}

fn stages(selector: &Selector<'_>) -> Vec<Stage> {
    let (mut stages, mut combinator) = (Vec::new(), None);
    for part in &selector.parts {
        if let Some(next) = part.combinator() {
            combinator = Some(next);
            continue;
        }
        let link = match combinator.take() {
            Some(Combinator::Descendant) => Link::Below,
            Some(Combinator::Child) => Link::Child,
            Some(Combinator::NextSibling) => Link::Next,
            Some(Combinator::LaterSibling) => Link::After,
            None if matches!(part.kind, Kind::PseudoElement(..)) => Link::In,
            None => Link::Among,
        };
        stages.push(Stage { from: selector.span().start, span: part.span.clone(), link });
    }
    // What leads up to `:scope` is not below the context node, so alone it would find nothing.
    if let Some(scope) = selector.parts.iter().rfind(|part| part.is_scope()) {
        let leaves = stages.iter().position(|it| it.span.start >= scope.span.end && it.link != Link::Among);
        stages.drain(..leaves.unwrap_or(stages.len() - 1));
    }
    stages
}

impl Outline {
    fn add_css(&mut self, source: &str, selector: &Selector<'_>) {
        for (at, part) in selector.parts.iter().enumerate() {
            let (before, next, span) = (&selector.parts[..at], selector.parts.get(at + 1), part.span.clone());
            match &part.kind {
                Kind::Type(name) => self.add_type(source, name, before),
                Kind::Class(text) => self.words.push(marked(text, Role::Class, span, before)),
                Kind::Id(text) => self.words.push(marked(text, Role::Id, span, before)),
                Kind::Attribute(attribute) => self.add_attribute(source, attribute),
                Kind::PseudoElement(_, Argument::AttributeName(name)) => {
                    self.words.extend(named(source, name, Role::Attribute))
                }
                Kind::PseudoClass(Pseudo::Not, _) => {}
                Kind::PseudoClass(_, argument) => {
                    argument.selectors().iter().for_each(|it| self.add_css(source, it))
                }
                Kind::Combinator(Combinator::Child) => {
                    let Some(next) = next else { continue };
                    let gap = before.last().map_or(span.start, |it| it.span.end)..next.span.start;
                    self.edits.push(Edit::new(Slip::Tbody, span, "> tbody >"));
                    self.edits.push(Edit::new(Slip::Depth, gap, if before.is_empty() { "" } else { " " }));
                }
                Kind::Combinator(Combinator::Descendant) if next.is_some_and(can_join) => {
                    self.edits.push(Edit::new(Slip::Space, span, ""))
                }
                _ => {}
            }
        }
    }

    fn add_type(&mut self, source: &str, name: &Name<'_>, before: &[Part<'_>]) {
        let (Some(mut word), span) = (named(source, name, Role::Element), name.span.clone()) else { return };
        match name.prefix {
            Prefix::Unstated => {
                word = word.or(Slip::BareClass, Role::Class, span.clone(), class);
                word = word.or(Slip::BareId, Role::Id, span.clone(), id);
                if let [.., Part { kind: Kind::Class(_), .. }, space] = before
                    && space.combinator() == Some(Combinator::Descendant)
                {
                    word = word.or(Slip::JoinedClass, Role::Class, space.span.start..span.end, class);
                }
            }
            Prefix::Any => {}
            _ => self.edits.push(Edit::new(Slip::Namespace, span, escape(&word.text))),
        }
        self.words.push(word);
    }

    fn add_attribute(&mut self, source: &str, attribute: &Attribute<'_>) {
        self.words.extend(named(source, &attribute.name, Role::Attribute));
        let Some((name, comparison)) = attribute.name.local.as_deref().zip(attribute.comparison.as_ref())
        else {
            return;
        };
        if comparison.operator == Operator::Equals {
            let value = &comparison.value;
            self.words.push(Word::new(&value.text, Role::Value(name.to_owned()), value.span.clone(), string));
        }
    }
}

/// Whether it can go on the compound before it.
fn can_join(part: &Part<'_>) -> bool {
    matches!(part.kind, Kind::Class(_) | Kind::Id(_) | Kind::Attribute(_))
}

/// A class or an id, which may be the other of the two, or an element's name.
fn marked(text: &str, role: Role, span: Span, before: &[Part<'_>]) -> Word {
    let word = match role {
        Role::Id => {
            Word::new(text, role, span.clone(), id).or(Slip::OtherMark, Role::Class, span.clone(), class)
        }
        _ => Word::new(text, role, span.clone(), class).or(Slip::OtherMark, Role::Id, span.clone(), id),
    };
    let starts_compound = before.last().is_none_or(|part| part.combinator().is_some());
    if starts_compound { word.or(Slip::OtherMark, Role::Element, span, escape) } else { word }
}

/// The name after its prefix.
fn named(source: &str, name: &Name<'_>, role: Role) -> Option<Word> {
    let bar = tokens(&source[name.span.clone()], false).find(|token| token.text == "|");
    let start = name.span.start + bar.map_or(0, |bar| bar.start + 1);
    Some(Word::new(name.local.as_deref()?, role, start..name.span.end, escape))
}

pub(super) fn class(name: &str) -> String {
    format!(".{}", escape(name))
}

pub(super) fn id(name: &str) -> String {
    format!("#{}", escape(name))
}
