//! Nodes as CSS, without comments and with the usual spaces.

use std::fmt::{self, Display, Formatter};

use super::node::{Item, Kind, Node};
use crate::base::escape::{escape, string};
use crate::lang::css::ast::Prefix;
use crate::lang::css::read::tokens::closed;

impl Display for Node<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let name = self.name().unwrap_or_default();
        match self.kind() {
            Kind::SelectorList => self.write_children(f, ", "),
            Kind::Selector => self.children().enumerate().try_for_each(|(index, part)| {
                let is_sign = part.kind() == Kind::Combinator && part.name().as_deref() != Some(" ");
                write!(
                    f,
                    "{}{part}{}",
                    if is_sign && index > 0 { " " } else { "" },
                    if is_sign { " " } else { "" }
                )
            }),
            Kind::TypeSelector => self.write_qualified_name(f),
            Kind::IdSelector => write!(f, "#{}", escape(&name)),
            Kind::ClassSelector => write!(f, ".{}", escape(&name)),
            Kind::AttributeSelector => {
                f.write_str("[")?;
                self.write_qualified_name(f)?;
                if let Some((matcher, value)) = self.matcher().zip(self.value()) {
                    write!(f, "{matcher}{}", string(value))?;
                }
                self.flags().map_or(Ok(()), |flags| write!(f, " {flags}"))?;
                f.write_str("]")
            }
            kind @ (Kind::PseudoClassSelector | Kind::PseudoElementSelector) => {
                write!(f, "{}{}", if kind == Kind::PseudoClassSelector { ":" } else { "::" }, escape(&name))?;
                if matches!(self.item, Item::Part(part) if part.has_arguments()) {
                    f.write_str("(")?;
                    self.write_children(f, ", ")?;
                    f.write_str(")")?;
                }
                Ok(())
            }
            Kind::Combinator => f.write_str(&name),
            Kind::NestingSelector => f.write_str("&"),
            Kind::Nth => {
                match self.an_plus_b().unwrap_or_default() {
                    (0, b) => write!(f, "{b}"),
                    (a, 0) => write!(f, "{a}n"),
                    (a, b) => write!(f, "{a}n{b:+}"),
                }?;
                self.children().try_for_each(|list| write!(f, " of {list}"))
            }
            Kind::Identifier => f.write_str(&escape(&name)),
            Kind::String => f.write_str(&string(self.value().unwrap_or_default())),
            // Only the end of the text can close a blank argument and leave it a node.
            Kind::Raw if self.value().is_some_and(|raw| raw.trim_ascii().is_empty()) => f.write_str("/**/"),
            Kind::Raw => f.write_str(&closed(self.value().unwrap_or_default())),
        }
    }
}

impl Node<'_> {
    fn write_children(self, f: &mut Formatter<'_>, separator: &str) -> fmt::Result {
        self.children()
            .enumerate()
            .try_for_each(|(at, child)| write!(f, "{}{child}", if at > 0 { separator } else { "" }))
    }

    fn write_qualified_name(self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(name) = self.qualified_name() else { return Ok(()) };
        match &name.prefix {
            Prefix::Unstated => Ok(()),
            Prefix::Empty => f.write_str("|"),
            Prefix::Any => f.write_str("*|"),
            Prefix::Named(prefix) => write!(f, "{}|", escape(prefix)),
        }?;
        f.write_str(&name.local.as_deref().map_or_else(|| "*".to_owned(), escape))
    }
}
