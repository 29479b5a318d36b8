//! The tests that Oga's specification writes its own way.

use super::position::{counted_position, siblings_of_type};
use crate::lang::css::ast::{Kind, Operator, Part};
use crate::lang::css::lower::{Element, Lowering, Spelling, Subject, siblings_of};
use crate::lang::css::pseudo::Siblings;
use crate::xpath::{Builder, Expr, Function, Op};

pub(in crate::lang::css) struct Tables;

impl Spelling for Tables {
    fn test(&self, lowering: &Lowering<'_>, part: &Part<'_>, subject: Subject<'_, '_>) -> Option<Expr> {
        let x = lowering.x;
        match &part.kind {
            Kind::Class(class) => Some(x.has_word(x.known_attribute("class"), class)),
            Kind::PseudoClass(pseudo, argument) => {
                let count = |siblings| counted_position(lowering, *pseudo, argument, &part.span, siblings);
                Some(match siblings_of(*pseudo)? {
                    Siblings::OfType => count(siblings_of_type(lowering, &part.span, subject)),
                    Siblings::All => {
                        let siblings = lowering.matching_siblings(argument, subject);
                        x.and(siblings.check, count(siblings))
                    }
                })
            }
            _ => None,
        }
    }

    fn comparison(&self, x: &Builder, read: Expr, operator: Operator, value: &str) -> Option<Expr> {
        let text = x.literal(value);
        Some(match operator {
            Operator::Equals | Operator::Differs => x.binary(read, Op::TightEqual, text),
            Operator::HasSubtag => {
                let with_hyphen = x.call(Function::Concat, [text, x.literal("-")]);
                x.or(x.equal(read, text), x.call(Function::StartsWith, [read, with_hyphen]))
            }
            Operator::EndsWith => {
                let length = x.call(Function::StringLength, [text]);
                x.equal(x.call(Function::Substring, [read, x.suffix_start(read, text), length]), text)
            }
            Operator::HasWord | Operator::StartsWith | Operator::Contains => return None,
        })
    }

    /// Telling would respell each test that asks whether an element is HTML's, as `[type=a]` does.
    fn in_html_annotation(&self) -> Option<Expr> {
        Some(Expr::FALSE)
    }

    fn keeps_xml_prefix(&self) -> bool {
        true
    }

    fn add_tests<'p>(
        &self,
        lowering: &Lowering<'_>,
        element: &mut Element<'p>,
        parts: &'p [Part<'_>],
        subject: Subject<'_, '_>,
    ) {
        element.filters =
            parts.iter().fold(Expr::TRUE, |all, part| lowering.x.and(all, lowering.test(part, subject)));
    }
}
