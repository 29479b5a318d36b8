//! From pest's tokens to the AST. Whatever else JavaScript has is refused here, by name.

use pest::Parser as _;

use super::ast::{Change, Comparison, Kind, Script, Search};
use crate::base::number;
use crate::base::words::quoted;
use crate::diagnostic::{Error, Span, limits};
use crate::lang::filter::parse::{Grammar, Rule, Token, describe, length_of};
use crate::lang::syntax::{expected, find, first_inner, span_of, unexpected};
use crate::xpath::Op;

const SUPPORTED: &str = "`?=` takes `$`, `$$.name`, literals, comparisons, `&&`, `||`, `!`, indexes, `.length`, `.trim()`, \
                         `.toLowerCase()`, `.toUpperCase()`, `.startsWith()`, `.endsWith()`, `.includes()` and `/…/.test()`";

/// Each is a level of the tree, which is walked by recursion.
const MOST_LINKS: usize = 8;

/// `text` starts at `offset` in `source`.
pub(super) fn parse(source: &str, text: &str, offset: usize) -> Result<Script, Error> {
    limits::check_nesting(text, |rest| match rest.as_bytes()[0] {
        b'"' | b'\'' => Some(length_of(Rule::string, rest)),
        b'/' => Some(length_of(Rule::regex, rest)),
        _ => None,
    })
    .map_err(|error| limits::too_deep(offset + error.span().start))?;
    let mut tokens =
        Grammar::parse(Rule::script, text).map_err(|error| unexpected(source, offset, &error, describe))?;
    let token = tokens.next().ok_or_else(|| expected("a JavaScript value", source, offset))?;
    Parser { source, offset }.expression(token)
}

struct Parser<'s> {
    source: &'s str,
    offset: usize,
}

impl Parser<'_> {
    fn span(&self, token: &Token<'_>) -> Span {
        let span = span_of(token);
        self.offset + span.start..self.offset + span.end
    }

    fn refuse(&self, token: &Token<'_>, what: &str) -> Error {
        Error::not_expressible(self.span(token), format!("{what} {} has no XPath", quoted(token.as_str())))
            .with_hint(SUPPORTED)
    }

    fn expression(&self, token: Token<'_>) -> Result<Script, Error> {
        let (rule, span) = (token.as_rule(), self.span(&token));
        let inner: Vec<_> = token.into_inner().collect();
        let all = || inner.iter().map(|operand| self.expression(operand.clone())).collect::<Result<_, _>>();
        let kind = match (rule, &inner[..]) {
            (Rule::operand, _) => return self.operand(&inner, span),
            (_, [only]) => return self.expression(only.clone()),
            (Rule::either, _) => Kind::Either(all()?),
            (Rule::both, _) => Kind::Both(all()?),
            _ => self.operation(&inner)?,
        };
        Ok(Script { kind, span })
    }

    /// Operands with signs between them.
    fn operation(&self, tokens: &[Token<'_>]) -> Result<Kind, Error> {
        let comparison = |sign: &Token<'_>| {
            Ok(match sign.as_str() {
                "==" | "!=" | "===" | "!==" => Comparison::Equal {
                    is_strict: sign.as_str().len() == 3,
                    is_negated: sign.as_str().starts_with('!'),
                },
                "<" => Comparison::Order(Op::Less),
                "<=" => Comparison::Order(Op::LessOrEqual),
                ">" => Comparison::Order(Op::Greater),
                ">=" => Comparison::Order(Op::GreaterOrEqual),
                _ => return Err(self.refuse(sign, "the operator")),
            })
        };
        let left = self.expression(tokens[0].clone())?;
        let signs: Vec<_> = tokens.iter().skip(1).step_by(2).map(comparison).collect::<Result<_, _>>()?;
        if let Some(second) = tokens.get(3) {
            return Err(self
                .refuse(second, "a second comparison")
                .with_hint("put one of the two in parentheses"));
        }
        Ok(Kind::Compare(Box::new(left), signs[0], Box::new(self.expression(tokens[2].clone())?)))
    }

    /// Any `!`s, a primary, and what is chained to it.
    fn operand(&self, tokens: &[Token<'_>], span: Span) -> Result<Script, Error> {
        let bangs = tokens.iter().take_while(|token| token.as_rule() == Rule::bang).count();
        let (primary, chained) = (&tokens[bangs], &tokens[bangs + 1..]);
        let spanning =
            |kind, last: &Token<'_>| Script { kind, span: self.span(primary).start..self.span(last).end };
        let (mut value, mut unread) = match chained {
            [member, call, rest @ ..]
                if primary.as_rule() == Rule::regex
                    && first_inner(member).as_str() == "test"
                    && is_call(Some(call)) =>
            {
                (spanning(self.test(primary, call)?, call), rest)
            }
            [key, rest @ ..]
                if primary.as_str() == "$$" && key.as_rule() != Rule::call && !is_call(rest.first()) =>
            {
                let name = first_inner(key);
                let name = if name.as_rule() == Rule::string {
                    self.string(&name)?
                } else {
                    name.as_str().to_owned()
                };
                (spanning(Kind::Attribute(name), key), rest)
            }
            [method, ..] if primary.as_str() == "$$" => return Err(self.refuse(method, "the method")),
            _ => (self.primary(primary)?, chained),
        };
        for links in 0.. {
            let Some(next) = unread.first() else { break };
            if links == MOST_LINKS {
                return Err(Error::limit(
                    self.span(next),
                    format!("more than {MOST_LINKS} methods follow each other"),
                ));
            }
            let (kind, taken) = self.link(value, unread)?;
            (value, unread) = (spanning(kind, &unread[taken - 1]), &unread[taken..]);
        }
        // Any further pair of `!`s changes nothing.
        let negations = if bangs > 2 { 2 - bangs % 2 } else { bangs };
        Ok((0..negations)
            .fold(value, |value, _| Script { kind: Kind::Not(Box::new(value)), span: span.clone() }))
    }

    fn test(&self, regex: &Token<'_>, call: &Token<'_>) -> Result<Kind, Error> {
        let (pattern, flags) = regex.as_str()[1..].rsplit_once('/').unwrap_or_default();
        // A literal is made anew for each node, so `g` changes nothing.
        if flags.len() > "gis".chars().filter(|&flag| flags.contains(flag)).count() {
            return Err(self
                .refuse(regex, "the regular expression")
                .with_hint("its flags may be `i`, `s` and `g`"));
        }
        Ok(Kind::Test { pattern: pattern.into(), flags: flags.into(), text: Box::new(self.enclosed(call)?) })
    }

    /// What the start of `chained` makes of `receiver`, and how many tokens that takes.
    fn link(&self, receiver: Script, chained: &[Token<'_>]) -> Result<(Kind, usize), Error> {
        let (receiver, key) = (Box::new(receiver), first_inner(&chained[0]));
        let call = chained.get(1).filter(|token| token.as_rule() == Rule::call);
        let is_empty = call.is_some_and(|call| first_inner(call).as_rule() == Rule::close_parenthesis);
        let search =
            |receiver, search, call| Ok((Kind::Search(receiver, search, Box::new(self.enclosed(call)?)), 2));
        match (chained[0].as_rule(), key.as_str(), call) {
            (Rule::index, digits, _)
                if let Ok(index) = digits.parse::<u32>()
                    && index.to_string() == digits =>
            {
                Ok((Kind::Index(receiver, index), 1))
            }
            (Rule::member, "length", _) => Ok((Kind::Length(receiver), 1)),
            (Rule::member, "trim", _) if is_empty => Ok((Kind::Change(receiver, Change::Trim), 2)),
            (Rule::member, "toLowerCase", _) if is_empty => {
                Ok((Kind::Change(receiver, Change::ToLowerCase), 2))
            }
            (Rule::member, "toUpperCase", _) if is_empty => {
                Ok((Kind::Change(receiver, Change::ToUpperCase), 2))
            }
            (Rule::member, "startsWith", Some(call)) => search(receiver, Search::StartsWith, call),
            (Rule::member, "endsWith", Some(call)) => search(receiver, Search::EndsWith, call),
            (Rule::member, "includes", Some(call)) => search(receiver, Search::Includes, call),
            _ => Err(self.refuse(&chained[0], if call.is_some() { "the method" } else { "the property" })),
        }
    }

    fn enclosed(&self, parentheses: &Token<'_>) -> Result<Script, Error> {
        let end = self.span(parentheses).end;
        let inner = find(parentheses, Rule::either)
            .ok_or_else(|| self.refuse(parentheses, "the empty argument list"))?;
        let script = self.expression(inner)?;
        find(parentheses, Rule::close_parenthesis)
            .map(|_| script)
            .ok_or_else(|| expected("`)`", self.source, end))
    }

    fn primary(&self, token: &Token<'_>) -> Result<Script, Error> {
        let kind = match (token.as_rule(), token.as_str()) {
            (Rule::group, _) => return self.enclosed(token),
            (Rule::string, _) => Kind::Text(self.string(token)?),
            (Rule::number, written) => {
                // To JavaScript a leading zero makes a number octal.
                let is_octal = matches!(written.trim_start_matches('-').as_bytes(), [b'0', b'0'..=b'9', ..]);
                let number =
                    number::finite(written).filter(|_| !is_octal && !written.contains(['x', 'o', 'b', '_']));
                Kind::Number(
                    number.ok_or_else(|| {
                        self.refuse(token, "the number").with_hint("write it in plain decimal")
                    })?,
                )
            }
            (_, "$") => Kind::OwnAttribute,
            (_, "true") => Kind::Boolean(true),
            (_, "false") => Kind::Boolean(false),
            (_, "null") => Kind::Null,
            (_, "undefined") => Kind::Undefined,
            (Rule::identifier, _) => return Err(self.refuse(token, "the name")),
            (_, written) if written.starts_with('/') => {
                return Err(self
                    .refuse(token, "the regular expression")
                    .with_hint("call `.test($)` on it, or use the `/=` operator"));
            }
            _ => return Err(self.refuse(token, "the expression")),
        };
        Ok(Script { kind, span: self.span(token) })
    }

    fn string(&self, token: &Token<'_>) -> Result<String, Error> {
        let (quote, mut rest) = token.as_str().split_at(1);
        let mut value = String::new();
        while let Some(c) = rest.chars().next() {
            let (c, length) = match (c, rest[c.len_utf8()..].chars().next()) {
                _ if rest == quote => return Ok(value),
                ('\\', Some('n')) => ('\n', 2),
                ('\\', Some('r')) => ('\r', 2),
                ('\\', Some('t')) => ('\t', 2),
                ('\\', Some(escaped)) if escaped.is_ascii_punctuation() => (escaped, 2),
                ('\\', _) => numeric_escape(rest).ok_or_else(|| {
                    self.refuse(token, "an escape in").with_hint("write the character itself")
                })?,
                _ => (c, c.len_utf8()),
            };
            value.push(c);
            rest = &rest[length..];
        }
        Err(Error::syntax(self.span(token), "this string is not closed"))
    }
}

fn is_call(token: Option<&Token<'_>>) -> bool {
    token.is_some_and(|token| token.as_rule() == Rule::call)
}

/// The character and the length of a `\xHH` or `\uHHHH` at the start of `text`.
fn numeric_escape(text: &str) -> Option<(char, usize)> {
    let length = match text.get(..2)? {
        "\\x" => 4,
        "\\u" => 6,
        _ => return None,
    };
    let digits = text.get(2..length).filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, length))
}
