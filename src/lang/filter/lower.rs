//! From the AST to XPath.

use super::ast::{Filter, Operator};
use super::pattern;
use crate::diagnostic::{Error, Span, Warnings, limits};
use crate::options::Options;
use crate::xpath::{Axis, Builder, Expr, Function, NodeTest, fold_text};

pub(super) struct Lowering<'l> {
    pub x: &'l Builder,
    pub source: &'l str,
    pub options: &'l Options,
    pub warnings: &'l Warnings,
}

impl Lowering<'_> {
    pub fn filter(&self, filter: &Filter<'_>) -> Result<Expr, Error> {
        let x = self.x;
        let each = |filters: &[Filter<'_>]| {
            filters.iter().map(|filter| self.filter(filter)).collect::<Result<Vec<_>, _>>()
        };
        Ok(match filter {
            Filter::AnyOf(filters) => x.any(each(filters)?),
            Filter::AllOf(filters) => x.all(each(filters)?),
            Filter::Not(filter) => x.not(self.filter(filter)?),
            _ if x.is_full() => return Err(limits::output_too_long(self.source)),
            Filter::Selector { attribute, operator, value, value_span } => {
                self.selector(self.attribute(attribute), *operator, value, value_span)?
            }
        })
    }

    /// The attribute's value, which is empty if it is missing. XML has no name like `tag:1`, so
    /// the document may write a dot for the colon.
    pub fn attribute(&self, name: &str) -> Expr {
        let x = self.x;
        let folded = fold_text(name);
        let own_name = x.fold_case(x.call(Function::Name, []), &folded, &[]);
        let has_name = match folded.contains(':') {
            true => x.equals_text(x.translate(own_name, ":", "."), &folded.replace(':', ".")),
            false => x.equals_text(own_name, &folded),
        };
        x.call(Function::String, [x.nth(x.filter(x.axis(Axis::Attribute, NodeTest::Any), has_name), 1)])
    }

    fn selector(&self, attribute: Expr, operator: Operator, value: &str, span: &Span) -> Result<Expr, Error> {
        let x = self.x;
        let folded = fold_text(value);
        let subject = || x.fold_case(attribute, &folded, &[]);
        Ok(match operator {
            Operator::Equals => x.equals_text(subject(), &folded),
            Operator::Differs => x.not(x.equals_text(subject(), &folded)),
            Operator::HasWord => x.has_word(subject(), &folded),
            Operator::StartsWith => x.starts_with(subject(), &folded),
            Operator::EndsWith => x.ends_with(subject(), &folded),
            Operator::Contains => x.contains(subject(), &folded),
            Operator::Pattern => pattern::lower(
                x,
                self.x.target.patterns,
                attribute,
                (value, pattern::Flags("si")),
                span.start,
            )?,
            Operator::Script => self.script(attribute, value, span.start)?,
        })
    }
}
