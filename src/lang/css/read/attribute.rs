//! Attribute selectors.

use pest::iterators::Pair;

use super::{Parser, Rule, Tokens, malformed, text};
use crate::diagnostic::{Error, Span, hint};
use crate::lang::css::ast::{Attribute, CaseFlag, Comparison, Operator};
use crate::lang::syntax::{expected, span_of};
use crate::options::Dialect;

impl<'s> Parser<'s> {
    pub(super) fn attribute(&self, token: Pair<'_, Rule>) -> Result<Attribute<'s>, Error> {
        let end = token.as_span().end() - usize::from(token.as_str().ends_with(']'));
        let mut tokens = Tokens::new(token.into_inner());
        let no_name = |position| expected("an attribute name", self.source, position);
        let Some(first) = tokens.take_if(|rule| matches!(rule, Rule::name | Rule::unprefixed_name)) else {
            let error = no_name(tokens.position(end));
            let is_xpath = self.source[error.span()].starts_with('@');
            return Err(if is_xpath {
                error.with_hint(
                    "CSS writes an attribute without XPath's `@`; if the name has one, write `\\@`",
                )
            } else if self.source[error.span()].starts_with([':', '#', '(', '[']) {
                error.with_hint("if the character is part of the name, put a backslash before it")
            } else {
                error
            });
        };
        let name = self.qualified_name(&first, &mut tokens);
        if name.local.is_none() && !self.reading.has_oga_selectors {
            let hint = hint!(
                "if the `*` is part of the name, write `\\*`; only ",
                Dialect::Oga,
                " has `*` for any attribute"
            );
            return Err(no_name(name.span.end - 1).with_hint(hint));
        }
        let comparison = match tokens.take(Rule::operator) {
            Some(operator) => Some(self.comparison(operator.as_str(), &mut tokens, end)?),
            None => None,
        };
        match tokens.take(Rule::attribute_junk) {
            Some(junk) => Err(match &comparison {
                Some(comparison) => self.unexpected_after(comparison, junk.as_span().start()..end),
                None => malformed::after_name(
                    "`]` or an operator such as `=`",
                    self.source,
                    name.span,
                    junk.as_span().start(),
                ),
            }),
            None => Ok(Attribute { name, comparison }),
        }
    }

    fn comparison(
        &self,
        operator: &str,
        tokens: &mut Tokens<'_>,
        end: usize,
    ) -> Result<Comparison<'s>, Error> {
        let operator =
            Operator::ALL.into_iter().find(|known| known.symbol() == operator).unwrap_or(Operator::Equals);
        let is_word = |junk: &Pair<'_, Rule>| {
            super::tokens::tokens(junk.as_str(), false).map(|it| it.kind).eq([super::tokens::Kind::Word])
        };
        let takes_junk = self.reading.has_digit_values && tokens.next.as_ref().is_some_and(is_word);
        let start = tokens.position(end);
        let Some(value) =
            tokens.take_if(|rule| takes_junk || matches!(rule, Rule::string | Rule::identifier))
        else {
            return Err(expected("a string or a name as the value", self.source, start)
                .with_hint(self.for_unquoted(start..end)));
        };
        let mut comparison = Comparison { operator, value: self.word(&value)?, flag: None };
        if let Some(flag) = tokens.take(Rule::identifier) {
            let case = match &*text::identifier(flag.as_str()) {
                "i" | "I" => CaseFlag::Insensitive,
                "s" | "S" => CaseFlag::Sensitive,
                _ => {
                    return Err(self.unexpected_after(&comparison, flag.as_span().start()..end));
                }
            };
            comparison.flag = Some((case, span_of(&flag)));
        }
        Ok(comparison)
    }

    fn for_unquoted(&self, value: Span) -> &'static str {
        match malformed::is_pattern(self.source.get(value).unwrap_or_default()) {
            true => malformed::PATTERN,
            false => "a value that is no plain name needs quotes",
        }
    }

    fn unexpected_after(&self, Comparison { value, flag, .. }: &Comparison<'s>, rest: Span) -> Error {
        let error = expected(
            if flag.is_some() { "`]`" } else { "`]`, or the flag `i` or `s`" },
            self.source,
            rest.start,
        );
        if !value.quoted {
            error.with_hint(self.for_unquoted(value.span.start..rest.end))
        } else if self.reading.has_oga_tokens && value.text.ends_with('\\') {
            error.with_hint(hint!(
                "in Oga's dialect a backslash does not escape a quote: use the other kind of quotes, or ",
                Dialect::Css
            ))
        } else {
            error
        }
    }
}
