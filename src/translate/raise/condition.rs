//! What a predicate says of an element.

use super::path::{Hop, hops};
use super::position::keeps_first;
use super::raising::{Place, Raised, Raising};
use super::selector::{Compound, Part};
use super::tools::{Syntax, Want};
use crate::base::vocabulary;
use crate::diagnostic::AssumptionKind;
use crate::lang::css::ast::Operator;
use crate::lang::xpath::Fault;
use crate::lang::xpath::ast::{Expression, Kind, Start, Test, is_word};
use crate::lang::xpath::functions::Callee;
use crate::xpath::{Axis, Function, Op, is_space};

const UPPER: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// Without `string()` around it.
fn unconverted<'a, 's>(text: &'a Expression<'s>) -> &'a Expression<'s> {
    if let Some([inner]) = text.as_call(Function::String) { inner.bare() } else { text.bare() }
}

impl<'s> Raising<'_> {
    pub fn relative<'a>(&self, path: &'a Expression<'s>) -> Option<Vec<Hop<'a, 's>>> {
        if let Kind::Path(Start::Context, steps) = &path.bare().kind { Some(hops(steps)) } else { None }
    }

    pub fn condition(&self, test: &Expression<'s>, place: Place<'_, 's>) -> Raised<'s> {
        let (test, operands) = (test.bare(), test.bare().operands());
        let each = || operands.iter().map(|it| self.condition(it, place)).collect::<Result<Vec<_>, _>>();
        let raised = match test.kind {
            Kind::Chain(Op::And, _) => each()?.into_iter().fold(Compound::default(), Compound::and),
            Kind::Chain(..) | Kind::Call(Callee::Core(Function::Boolean), _) => Compound::any(each()?),
            Kind::Call(Callee::Core(Function::Not), _) => Compound::any(each()?).not(),
            _ => self.simple(test, place)?,
        };
        self.bounded(raised, &test.span)
    }

    fn simple(&self, test: &Expression<'s>, place: Place<'_, 's>) -> Raised<'s> {
        if let Some((subject, word)) = test.as_word_test() {
            return self.text_test(test, subject, Operator::HasWord, Some(word));
        }
        let operands = test.operands();
        let text_test = |operator| self.text_test(test, &operands[0], operator, operands[1].as_literal());
        match test.kind {
            Kind::Call(Callee::Constant(value), _) => Ok(Compound::constant(value)),
            Kind::Call(Callee::Core(Function::Contains), _) => text_test(Operator::Contains),
            Kind::Call(Callee::Core(Function::StartsWith), _) => text_test(Operator::StartsWith),
            Kind::Call(Callee::EndsWith, _) => text_test(Operator::EndsWith),
            Kind::Call(Callee::HasClass, _) => operands.iter().try_fold(Compound::default(), |all, class| {
                let word = class.as_literal().filter(|it| is_word(it)).ok_or_else(|| self.other(class))?;
                Ok(all.and(self.attribute(test, "class", Operator::HasWord, word, false)?))
            }),
            Kind::Binary(op, _) if op.strength() < Op::Add.strength() => self.comparison(test, op, place),
            Kind::Path(Start::Context, _) => self.path_test(test, None, place),
            _ => Err(self.other(test)),
        }
    }

    /// The refusal for what no rule takes.
    fn other(&self, test: &Expression<'s>) -> Fault {
        let reads_text = |part: &Expression<'s>| match &part.kind {
            Kind::Path(Start::Context, steps) => {
                steps.last().is_some_and(|last| last.axis != Axis::Attribute)
            }
            Kind::Call(
                Callee::Core(Function::String | Function::NormalizeSpace | Function::StringLength),
                given,
            ) => given.is_empty(),
            _ => false,
        };
        if test.parts().any(reads_text) {
            self.refuse(&test.span, "test a text", Want::Text)
        } else {
            self.refuse(&test.span, "make this test", Want::Other)
        }
    }

    fn comparison(&self, test: &Expression<'s>, op: Op, place: Place<'_, 's>) -> Raised<'s> {
        let (left, right) = (&test.operands()[0], &test.operands()[1]);
        if let Some(raised) =
            self.numeric(left, op, right, place).or_else(|| self.numeric(right, op.mirrored(), left, place))
        {
            return raised;
        }
        let (subject, text) = match (left.as_literal(), right.as_literal()) {
            _ if !matches!(op, Op::Equal | Op::NotEqual) => return Err(self.other(test)),
            (_, Some(text)) => (left, text),
            (Some(text), _) => (right, text),
            _ => return Err(self.other(test)),
        };
        if self.relative(subject).is_some() {
            return self.path_test(test, Some((subject, op, text)), place);
        }
        let equals = match (&subject.bare().kind, self.model.is_html) {
            // A name in HTML's tree has no prefix, and no capitals but for some of SVG's.
            (Kind::Call(Callee::Core(Function::Name | Function::LocalName), given), true)
                if given.is_empty() && is_name(text) && !self.model.respells_names =>
            {
                Compound { name: Some(text), parts: Vec::new() }
            }
            _ => self.text_test(test, subject, Operator::Equals, Some(text))?,
        };
        Ok(if op == Op::Equal { equals } else { equals.not() })
    }

    /// That a path finds a node, or with `compared` an attribute that has such a value.
    fn path_test(
        &self,
        test: &Expression<'s>,
        compared: Option<(&Expression<'s>, Op, &'s str)>,
        place: Place<'_, 's>,
    ) -> Raised<'s> {
        let mut hops = self.relative(compared.map_or(test, |it| it.0)).unwrap_or_default();
        let last = match (self.attribute_at_end(&hops)?, compared) {
            (Some(name), None) => Part::Attribute(name, None).into(),
            (Some(name), Some((_, op, text))) => {
                let equals = self.attribute(test, name, Operator::Equals, text, false)?;
                if op == Op::Equal {
                    equals
                } else {
                    Compound::from(Part::Attribute(name, None)).and(equals.not())
                }
            }
            (None, Some(_)) => return Err(self.other(test)),
            (None, None) => {
                // There is a first if there is any.
                if let Some(last) = hops.last_mut()
                    && let Some((first, others)) = last.predicates.split_last()
                    && keeps_first(first)
                {
                    last.predicates = others;
                }
                Compound::default()
            }
        };
        self.exists(&hops, place.is_below_root, last)
    }

    fn attribute_at_end(&self, hops: &[Hop<'_, 's>]) -> Result<Option<&'s str>, Fault> {
        match hops.last().map(|last| (last.axis, last.step.test, last.predicates, &last.step.span)) {
            Some((Axis::Attribute, Test::Name(name), [], span)) => self.attribute_name(name, span).map(Some),
            Some((Axis::Attribute, .., span)) => {
                Err(self.refuse(span, "test attributes in this way", Want::Other))
            }
            _ => Ok(None),
        }
    }

    /// For a subject that is taken as a string, so that a missing attribute is an empty one.
    pub fn text_test(
        &self,
        test: &Expression<'s>,
        subject: &Expression<'s>,
        operator: Operator,
        text: Option<&'s str>,
    ) -> Raised<'s> {
        let text = text.ok_or_else(|| self.other(test))?;
        if text.is_empty() && operator != Operator::Equals {
            return Ok(Compound::constant(true));
        }
        let (subject, ignores_case) = match subject.as_call(Function::Translate) {
            Some([inner, from, to])
                if from.as_literal() == Some(UPPER)
                    && to.as_literal() == Some(&UPPER.to_ascii_lowercase())
                    && !text.contains(|c| UPPER.contains(c)) =>
            {
                (unconverted(inner), true)
            }
            _ => (unconverted(subject), false),
        };
        let own_text = subject.as_call(Function::String).is_some_and(<[_]>::is_empty).then(Vec::new);
        let hops = own_text.or_else(|| self.relative(subject)).ok_or_else(|| self.other(test))?;
        if hops.is_empty() && self.syntax == Syntax::Parsel && operator == Operator::Contains && !ignores_case
        {
            return Ok(Part::Contains(text).into());
        }
        let name =
            self.attribute_at_end(&hops)?.filter(|_| hops.len() == 1).ok_or_else(|| self.other(test))?;
        let holds = self.attribute(test, name, operator, text, ignores_case)?;
        Ok(if text.is_empty() {
            Compound::any(vec![Compound::from(Part::Attribute(name, None)).not(), holds])
        } else {
            holds
        })
    }

    fn attribute(
        &self,
        test: &Expression<'s>,
        name: &'s str,
        operator: Operator,
        text: &'s str,
        ignores_case: bool,
    ) -> Raised<'s> {
        if text.contains('\0') {
            return Err(self.refuse(&test.span, "write the character U+0000", Want::Other));
        }
        let assume =
            |kind, value: String| self.warnings.note_assumption(kind, || format!("`{name}=\"{value}\"`"));
        let part = |operator, text| Part::Attribute(name, Some((operator, text, ignores_case)));
        let words = text.split(is_space).filter(|word| !word.is_empty());
        if self.options.may_assume()
            && (name, operator, ignores_case) == ("class", Operator::Equals, false)
            && words.clone().count() > 0
        {
            assume(AssumptionKind::WholeClass, [text, " other"].concat());
            return Ok(Compound {
                name: None,
                parts: words.map(|word| part(Operator::HasWord, word)).collect(),
            });
        }
        let is_folded = self.syntax.is_standard()
            && self.model.is_html
            && vocabulary::value_ignores_case(&name.to_ascii_lowercase());
        let other_case =
            [text.to_ascii_uppercase(), text.to_ascii_lowercase()].into_iter().find(|it| it != text);
        if let Some(value) = other_case.filter(|_| is_folded && !ignores_case) {
            assume(AssumptionKind::ValueCase, value);
        }
        Ok(part(operator, text).into())
    }
}

/// Whether a type selector finds exactly the elements that have this local name.
fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_lowercase())
        && text.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
        && vocabulary::svg_element(text).is_none()
}
