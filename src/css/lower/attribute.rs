//! Attribute selectors.

use super::html::vocabulary;
use super::{Lowering, Subject};
use crate::css::ast::{Attribute, CaseFlag, Operator, Prefix};
use crate::css::parse::lower_case;
use crate::options::Document;
use crate::xpath::{Expr, Function, is_space};

impl Lowering<'_> {
    pub(super) fn attribute(&self, attribute: &Attribute<'_>, subject: Subject<'_, '_>) -> Expr {
        let x = self.x;
        let nodes = self.attribute_nodes(Expr::CONTEXT, &attribute.prefix, &attribute.local);
        let Some(comparison) = attribute.comparison.as_ref().filter(|_| nodes != Expr::FALSE) else {
            let differs = attribute
                .comparison
                .as_ref()
                .is_some_and(|it| it.operator == Operator::Differs && !it.value.text.is_empty());
            return if differs { Expr::TRUE } else { x.exists(nodes) };
        };
        let (operator, value) = (comparison.operator, &*comparison.value.text);

        let passes = |fold_case: bool| {
            // A string function reads only the first of several nodes.
            let several = matches!(attribute.prefix, Prefix::Any);
            let read = if several { Expr::CONTEXT } else { nodes };
            let test = if fold_case {
                let lower = lower_case(value);
                self.compare(x.fold_ascii_case(read, &lower), operator, &lower)
            } else {
                self.compare(read, operator, value)
            };
            if several { x.filter(nodes, test) } else { test }
        };
        let has_letters = value.bytes().any(|byte| byte.is_ascii_alphabetic());
        let matches = match comparison.flag {
            _ if !has_letters => passes(false),
            Some((flag, _)) => passes(flag == CaseFlag::Insensitive),
            None if self.value_ignores_case(attribute) => match self.is_html(subject.local_name()) {
                Expr::TRUE => passes(true),
                is_html => x.all([nodes, passes(true), x.or(passes(false), is_html)]),
            },
            None => passes(false),
        };
        match operator {
            // cssselect: `[a!=b]` holds where there is no `a`, but `[a!=""]` needs one.
            Operator::Differs if value.is_empty() => x.and(x.exists(nodes), x.not(matches)),
            Operator::Differs => x.not(matches),
            _ => matches,
        }
    }

    /// HTML lists the attributes whose values ignore case, on its own elements only.
    fn value_ignores_case(&self, attribute: &Attribute<'_>) -> bool {
        self.options.document != Document::Xml
            && matches!(attribute.prefix, Prefix::Unstated)
            && vocabulary::value_ignores_case(&lower_case(&attribute.local))
    }

    pub(super) fn has_id(&self, id: &str) -> Expr {
        self.compare(self.x.known_attribute("id"), Operator::Equals, id)
    }

    fn compare(&self, read: Expr, operator: Operator, value: &str) -> Expr {
        let x = self.x;
        let is_impossible = match operator {
            Operator::Equals | Operator::Differs | Operator::HasSubtag => false,
            Operator::HasWord => value.is_empty() || value.contains(is_space),
            Operator::StartsWith | Operator::EndsWith | Operator::Contains => value.is_empty(),
        };
        if is_impossible {
            return Expr::FALSE;
        }
        self.spelling.comparison(x, read, operator, value).unwrap_or_else(|| match operator {
            Operator::Equals | Operator::Differs => x.equals_text(read, value),
            Operator::HasSubtag => x.or(
                x.equals_text(read, value),
                x.call(Function::StartsWith, [read, x.joined_literal(&[value, "-"])]),
            ),
            Operator::HasWord => x.has_word_quickly(read, value),
            Operator::StartsWith => x.starts_with(read, value),
            Operator::EndsWith => x.ends_with(read, value),
            Operator::Contains => x.contains(read, value),
        })
    }
}
