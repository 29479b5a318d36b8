//! From pest's tokens to the AST.

use std::collections::HashMap;

use super::ast::{Choice, Kind, Term};
use super::token::{self, Rule, Token, class_letter, code_units, tokens};
use super::units::Units;
use crate::base::words::quoted;
use crate::diagnostic::{Error, Span, limits};
use crate::lang::syntax::{find, first_inner, span_of};

/// The letters of a pattern's flags.
#[derive(Clone, Copy)]
pub(crate) struct Flags<'f>(pub &'f str);

impl Flags<'_> {
    pub(super) fn ignore_case(self) -> bool {
        self.0.contains('i')
    }
}

/// The whole pattern, as a group. `offset` is where `written` starts in the filter.
pub(super) fn parse(written: &str, flags: Flags<'_>, offset: usize) -> Result<Term, Error> {
    let whole = offset..offset + written.len();
    let opaque = |rest: &str| Some(tokens(Rule::opaque, rest)?.as_str().len());
    limits::check_nesting(written, opaque).map_err(|error| limits::too_deep(offset + error.span().start))?;
    let read = |rule| tokens(rule, written).ok_or_else(|| Error::limit(whole.clone(), "the parser gave up"));

    let mut reader = Reader { flags, offset, openings: Vec::new(), names: HashMap::new() };
    for group in read(Rule::pattern)?.flatten().filter(|token| token.as_rule() == Rule::group) {
        reader.count(&first_inner(&group))?;
    }
    let mut body = Vec::new();
    for token in read(if reader.names.is_empty() { Rule::pattern } else { Rule::pattern_with_names })? {
        match token.as_rule() {
            Rule::disjunction => body = reader.choice(token)?,
            Rule::close => return Err(reader.error(&token, "this parenthesis closes nothing")),
            _ => {}
        }
    }
    Ok(Term { kind: Kind::Group { number: None, body }, span: whole })
}

struct Reader<'r> {
    flags: Flags<'r>,
    offset: usize,
    /// Where the opening token of each capturing group starts.
    openings: Vec<usize>,
    names: HashMap<String, usize>,
}

impl Reader<'_> {
    fn span(&self, token: &Token<'_>) -> Span {
        let span = span_of(token);
        self.offset + span.start..self.offset + span.end
    }

    fn error(&self, token: &Token<'_>, message: impl Into<String>) -> Error {
        Error::syntax(self.span(token), message)
    }

    /// Numbers a group beforehand, since a reference may come first.
    fn count(&mut self, opening: &Token<'_>) -> Result<(), Error> {
        if matches!(opening.as_rule(), Rule::capturing | Rule::name) {
            self.openings.push(span_of(opening).start);
        }
        if opening.as_rule() == Rule::name {
            let name =
                token::name(opening).ok_or_else(|| self.error(opening, "this is no name for a group"))?;
            if self.names.insert(name, self.openings.len()).is_some() {
                return Err(self.error(opening, "another group has this name"));
            }
        }
        Ok(())
    }

    fn choice(&self, disjunction: Token<'_>) -> Result<Choice, Error> {
        disjunction.into_inner().map(|alternative| self.sequence(alternative)).collect()
    }

    fn sequence(&self, alternative: Token<'_>) -> Result<Vec<Term>, Error> {
        let mut terms = Vec::new();
        for token in alternative.into_inner() {
            if token.as_rule() == Rule::quantifier {
                let repeated = self.repeat(terms.pop(), &token)?;
                terms.push(repeated);
            } else {
                terms.extend(
                    self.atom(&token)?.into_iter().map(|kind| Term { kind, span: self.span(&token) }),
                );
            }
        }
        Ok(terms)
    }

    /// Several, where the token is a character beyond U+FFFF or a number that names no group.
    fn atom(&self, token: &Token<'_>) -> Result<Vec<Kind>, Error> {
        let text = token.as_str();
        let literal = |token: &Token<'_>| {
            code_units(token)
                .into_iter()
                .map(|unit| Kind::Unit(Units::one(unit).in_any_case(self.flags.ignore_case())))
        };
        Ok(vec![match token.as_rule() {
            Rule::start => Kind::Start,
            Rule::end => Kind::End,
            Rule::boundary => Kind::Boundary { negated: text == "\\B" },
            Rule::dot => Kind::Unit(Units::dot(self.flags.0.contains('s'))),
            Rule::class_name => Kind::Unit(Units::named(class_letter(token))),
            Rule::class => Kind::Unit(self.class(token)?),
            Rule::group => self.group(token)?,
            Rule::decimal => match text[1..].parse() {
                Ok(number) if number <= self.openings.len() => Kind::Reference(number),
                _ => {
                    let pieces = tokens(Rule::unnumbered, text).into_iter().flatten();
                    return Ok(pieces.flat_map(|piece| literal(&piece).collect::<Vec<_>>()).collect());
                }
            },
            Rule::named_reference => {
                let number = token::name(&first_inner(token)).and_then(|name| self.names.get(&name));
                Kind::Reference(*number.ok_or_else(|| self.error(token, "no group has this name"))?)
            }
            Rule::bad_escape => return Err(self.bad_escape(token)),
            _ => return Ok(literal(token).collect()),
        }])
    }

    fn bad_escape(&self, token: &Token<'_>) -> Error {
        match token.as_str() {
            "\\" => self.error(token, "this backslash escapes nothing"),
            _ => {
                self.error(token, "in a pattern that names a group, `\\k` is a reference such as `\\k<name>`")
            }
        }
    }

    fn group(&self, token: &Token<'_>) -> Result<Kind, Error> {
        let opening = first_inner(token);
        if opening.as_rule() == Rule::unknown {
            return Err(self.error(&opening, "expected `(?:`, `(?<name>` or a lookaround").with_hint(
                "a pattern is JavaScript's and has no flags inside it; `/=` always ignores case",
            ));
        }
        let (Some(body), Some(_)) = (find(token, Rule::disjunction), find(token, Rule::close)) else {
            let start = self.span(token).start;
            return Err(Error::syntax(start..start + 1, "this group is not closed"));
        };
        let (body, text) = (self.choice(body)?, opening.as_str());
        Ok(match opening.as_rule() {
            Rule::lookaround => Kind::Look { behind: text.contains('<'), negated: text.contains('!'), body },
            _ => {
                let index = self.openings.binary_search(&span_of(&opening).start);
                Kind::Group { number: index.ok().map(|index| index + 1), body }
            }
        })
    }

    fn repeat(&self, before: Option<Term>, token: &Token<'_>) -> Result<Term, Error> {
        let can_repeat = |term: &Term| {
            matches!(
                term.kind,
                Kind::Unit(_) | Kind::Group { .. } | Kind::Reference(_) | Kind::Look { behind: false, .. }
            )
        };
        let hint = match before {
            Some(Term { kind: Kind::Repeat { .. }, .. }) => "JavaScript has no possessive quantifiers",
            _ => "for any text, write `.*`; for the character itself, put a backslash before it",
        };
        let body = before.filter(can_repeat).ok_or_else(|| {
            self.error(token, format!("{} has nothing to repeat", quoted(token.as_str()))).with_hint(hint)
        })?;
        // No text is as long as the largest count.
        let mut counts = (token.clone().into_inner().filter(|inner| inner.as_rule() == Rule::count))
            .map(|count| count.as_str().parse().unwrap_or(u32::MAX));
        let (min, max) = match (first_inner(token).as_rule(), counts.next()) {
            (_, Some(min)) if find(token, Rule::comma).is_some() => (min, counts.next()),
            (_, Some(count)) => (count, Some(count)),
            (Rule::star, _) => (0, None),
            (Rule::plus, _) => (1, None),
            _ => (0, Some(1)),
        };
        if max.is_some_and(|max| max < min) {
            return Err(self.error(token, "these numbers are out of order"));
        }
        let (span, lazy) = (body.span.start..self.span(token).end, find(token, Rule::lazy).is_some());
        Ok(Term { kind: Kind::Repeat { body: Box::new(body), min, max, lazy }, span })
    }

    fn class(&self, class: &Token<'_>) -> Result<Units, Error> {
        if find(class, Rule::close_class).is_none() {
            return Err(self.error(class, "this `[` is not closed"));
        }
        let mut members = Vec::new();
        for token in class.clone().into_inner() {
            match token.as_rule() {
                Rule::negated | Rule::close_class => {}
                Rule::bad_escape => return Err(self.bad_escape(&token)),
                Rule::class_name => members.push((Units::named(class_letter(&token)), token)),
                _ => members.extend(code_units(&token).into_iter().map(|it| (Units::one(it), token.clone()))),
            }
        }
        let (mut ranges, mut rest) = (Vec::new(), &members[..]);
        while !rest.is_empty() {
            let is_range = matches!(rest, [_, (_, dash), _, ..] if dash.as_rule() == Rule::dash);
            let taken;
            (taken, rest) = rest.split_at(if is_range { 3 } else { 1 });
            // Next to `\w` or its kin, a dash is only a dash.
            ranges.extend(match taken {
                [(from, left), _, (to, right)]
                    if let (Some(first), Some(last)) = (from.only(), to.only()) =>
                {
                    if first > last {
                        let span = self.span(left).start..self.span(right).end;
                        return Err(Error::syntax(span, "this range is out of order"));
                    }
                    vec![(first, last)]
                }
                _ => taken.iter().flat_map(|(units, _)| units.ranges()).collect(),
            });
        }
        let units = Units::new(ranges).in_any_case(self.flags.ignore_case());
        Ok(if find(class, Rule::negated).is_some() { units.complement() } else { units })
    }
}
