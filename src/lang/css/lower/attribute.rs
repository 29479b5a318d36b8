//! Attribute selectors.

use super::{Lowering, Subject};
use crate::base::vocabulary;
use crate::base::words::quoted;
use crate::diagnostic::AssumptionKind;
use crate::lang::css::ast::{Attribute, CaseFlag, Comparison, Operator, Prefix};
use crate::lang::css::read::lower_case;
use crate::options::Quirk;
use crate::xpath::{Axis, Expr, Function, is_space};

impl Lowering<'_> {
    pub(super) fn attribute(&self, attribute: &Attribute<'_>, subject: Subject<'_, '_>) -> Expr {
        let x = self.x;
        if let (Prefix::Any, Some(local)) = (&attribute.name.prefix, &attribute.name.local)
            && self.model.is_browsers
            && ["xmlns", "xlink"].contains(&&*lower_case(local))
        {
            let reason = "can be a namespace declaration, which a browser hides from XPath";
            return self.refuse(&attribute.name.span, reason, "select the element by its name, as in `svg`");
        }
        let nodes = self.attribute_nodes(Expr::CONTEXT, &attribute.name);
        let negates_plainly = self.options.reading.negates_plainly;
        let Some(comparison) = attribute.comparison.as_ref().filter(|_| nodes != Expr::FALSE) else {
            let differs = attribute.comparison.as_ref().is_some_and(|it| {
                it.operator == Operator::Differs && (negates_plainly || !it.value.text.is_empty())
            });
            return if differs { Expr::TRUE } else { x.exists(nodes) };
        };
        let (operator, value) = (comparison.operator, &*comparison.value.text);
        if operator == Operator::HasWord && self.options.reading.splits_at_spaces {
            self.warnings
                .note_quirk(Quirk::SplitsAtSpaces, attribute.name.span.end..comparison.value.span.start);
        }

        let passes = |fold_case: bool| {
            // A string function reads only the first of several nodes.
            let several = matches!(attribute.name.prefix, Prefix::Any) || attribute.name.local.is_none();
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
        let in_other_case = || {
            let upper = value.to_ascii_uppercase();
            let other = if upper == value { value.to_ascii_lowercase() } else { upper };
            quoted(&format!("{}=\"{other}\"", attribute.name.local.as_deref().unwrap_or_default()))
        };
        let matches = match comparison.flag {
            _ if !has_letters => passes(false),
            Some((flag, _)) => passes(flag == CaseFlag::Insensitive),
            None if negates_plainly && operator == Operator::Differs => passes(false),
            None if self.value_ignores_case(attribute)
                && !self.assumes(AssumptionKind::ValueCase, in_other_case) =>
            {
                let (as_written, folded, is_html) =
                    (passes(false), passes(true), self.is_subject_html(subject));
                self.spelling
                    .caseless_match(x, x.exists(nodes), as_written, x.and(folded, is_html))
                    .unwrap_or_else(|| match is_html {
                        Expr::TRUE => folded,
                        _ => x.all([x.shortcut(nodes), folded, x.or(as_written, is_html)]),
                    })
            }
            None => passes(false),
        };
        match operator {
            // cssselect: `[a!=b]` holds where there is no `a`, but `[a!=""]` needs one.
            Operator::Differs if value.is_empty() && !negates_plainly => {
                x.and(x.exists(nodes), x.not(matches))
            }
            Operator::Differs => x.not(matches),
            _ => matches,
        }
    }

    /// The selector as `@name[test]`, where it compares the value of one attribute in lower case,
    /// and needs nothing of the element.
    pub fn test_on_attribute(&self, attribute: &Attribute<'_>) -> Option<Expr> {
        let (x, local) = (self.x, attribute.name.local.as_ref()?);
        let (lower, Comparison { operator, value, flag }) =
            (lower_case(local), attribute.comparison.as_ref()?);
        let is_one_name = !self.model.adjusts_foreign_names
            && matches!(attribute.name.prefix, Prefix::Unstated)
            && (self.model.ignores_case || lower == *local)
            && vocabulary::foreign_namespace(&lower).is_none();
        let is_plain =
            *operator != Operator::Differs && flag.is_none() && !self.value_ignores_case(attribute);
        let name = x.name_test(&lower).filter(|_| is_one_name && is_plain && lower.is_ascii())?;
        Some(x.filter(x.axis(Axis::Attribute, name), self.compare(x.own_text(), *operator, &value.text)))
    }

    /// HTML lists the attributes whose values ignore case, on its own elements only.
    fn value_ignores_case(&self, attribute: &Attribute<'_>) -> bool {
        self.model.ignores_case
            && matches!(attribute.name.prefix, Prefix::Unstated)
            && attribute
                .name
                .local
                .as_ref()
                .is_some_and(|local| vocabulary::value_ignores_case(&lower_case(local)))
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
            Operator::HasWord if self.options.reading.splits_at_spaces => {
                x.call(Function::Contains, [x.padded(read), x.padded(x.literal(value))])
            }
            Operator::HasWord => x.has_word_quickly(read, value),
            Operator::StartsWith => x.starts_with(read, value),
            Operator::EndsWith => x.ends_with(read, value),
            Operator::Contains => x.contains(read, value),
        })
    }
}
