//! Walks the rules of a style sheet with cssparser.

use cssparser::{
    AtRuleParser, CowRcStr, DeclarationParser, ParseError, Parser, ParserState, QualifiedRuleParser,
    RuleBodyItemParser, RuleBodyParser, SourceLocation, StyleSheetParser, Token,
};

use super::at_rule::{self, AtRule, Parsed};
use super::nesting::{self, Written};
use super::parts::{Definition, Parts, Rule, Selector};
use super::problem::Problem;
use crate::diagnostic::limits::NESTING;
use crate::lang::css::unused::browser::Styled;
use crate::options::{Dialect, Options};

/// Nested rules can double at each level.
const MOST_SELECTOR_BYTES: usize = 64 << 20;

const DEEPEST_RULE: u8 = 75;

pub(super) fn walk(text: &str, warnings: Vec<Problem>) -> Result<Parts, Problem> {
    let mut walker = Walker { parts: Parts { warnings, ..Parts::default() }, ..Walker::default() };
    let mut input = Parser::new(text);
    // cssparser can swallow the error of its own limit, so that is set where only an invalid selector meets it.
    input.set_nested_block_limit(DEEPEST_RULE + NESTING as u8 + 2);
    let faults: Vec<_> = StyleSheetParser::new(&mut input, &mut walker).filter_map(Result::err).collect();
    faults.into_iter().for_each(|(_, _, location)| walker.report(location));
    walker.failure.map_or(Ok(walker.parts), Err)
}

#[derive(Default)]
struct Walker {
    parts: Parts,
    place: Place,
    /// Whether a rule has come that `@namespace` may not follow.
    has_begun: bool,
    /// Whether `@import` or `@namespace` has come. After those, an `@layer` is such a rule.
    has_header: bool,
    bytes: usize,
    /// How many blocks are open.
    depth: u8,
    failure: Option<Problem>,
}

/// What is around the rules that are being read.
#[derive(Default)]
struct Place {
    rule: Option<usize>,
    scope: Option<usize>,
    /// The texts and the full texts of the style rule, unless an `@scope` is nearer.
    parents: Vec<String>,
    full_parents: Vec<String>,
}

fn line(location: SourceLocation) -> u32 {
    location.line + 1
}

impl Walker {
    fn body(&mut self, input: &mut Parser<'_>) {
        if self.depth == DEEPEST_RULE {
            let line = line(input.current_source_location());
            self.failure.get_or_insert(Problem::at(line, "the rules are nested too deeply"));
            return at_rule::skip(input);
        }
        self.depth += 1;
        let faults: Vec<_> = RuleBodyParser::new(input, self).filter_map(Result::err).collect();
        faults.into_iter().for_each(|(_, _, location)| self.report(location));
        self.depth -= 1;
    }

    fn report(&mut self, location: SourceLocation) {
        // In a style rule it is a bad declaration, such as `*zoom: 1`, and hides no selector.
        if self.place.parents.is_empty() {
            self.warn(location, "skipping text that is no complete rule");
        }
    }

    fn warn(&mut self, location: SourceLocation, message: &str) {
        self.parts.warnings.push(Problem::at(line(location), message));
    }

    /// The selectors as they read in the present place. None, once they are too long.
    fn resolve(&mut self, list: &[Written<'_>]) -> Vec<Selector> {
        let Place { parents, full_parents, scope, .. } = &self.place;
        let parent_bytes = full_parents.iter().map(|parent| parent.len() + 2).sum();
        self.bytes += list.iter().map(|written| written.length_within(parent_bytes)).sum::<usize>();
        if let Some(first) = list.first().filter(|_| self.bytes > MOST_SELECTOR_BYTES) {
            let message = "the selectors add up to more than the limit of 64 MiB";
            self.failure.get_or_insert(Problem::at(first.line, message));
            return Vec::new();
        }
        let resolve = |written: &Written<'_>| Selector {
            text: written.resolve(parents),
            line: written.line,
            column: written.column,
            scoped: scope.map(|_| written.resolve_in_scope(full_parents)),
        };
        list.iter().map(resolve).collect()
    }

    fn scope(&mut self, roots: &[Written<'_>], limits: &[Written<'_>], input: &mut Parser<'_>) {
        let index = Some(self.parts.rules.len());
        let selectors = self.resolve(roots);
        let outer =
            std::mem::replace(&mut self.place, Place { rule: index, scope: index, ..Place::default() });
        let limits = Some(self.resolve(limits));
        self.parts.rules.push(Rule { selectors, limits, parent: outer.rule, scope: outer.scope });
        self.body(input);
        self.place = outer;
    }
}

fn is_valid(selector: &Selector) -> bool {
    let options = Options { dialect: Dialect::Css, ..Options::default() };
    Styled::with(&selector.text, false, &options, |_| ()).is_ok()
}

impl<'i> QualifiedRuleParser<'i> for Walker {
    type Prelude = Vec<Written<'i>>;
    type QualifiedRule = ();
    type Error = ();

    fn parse_prelude(&mut self, input: &mut Parser<'i>) -> Parsed<Self::Prelude> {
        nesting::read_list(input)
    }

    fn parse_block(&mut self, prelude: Self::Prelude, _: &ParserState, input: &mut Parser<'i>) -> Parsed<()> {
        let selectors = self.resolve(&prelude);
        self.has_begun = self.has_begun || self.place.rule.is_none() && selectors.iter().all(is_valid);
        let inner = Place {
            rule: Some(self.parts.rules.len()),
            scope: self.place.scope,
            parents: selectors.iter().map(|selector| selector.text.clone()).collect(),
            full_parents: selectors.iter().map(|selector| selector.full_text().to_owned()).collect(),
        };
        let outer = std::mem::replace(&mut self.place, inner);
        self.parts.rules.push(Rule { selectors, limits: None, parent: outer.rule, scope: outer.scope });
        self.body(input);
        self.place = outer;
        Ok(())
    }
}

impl<'i> AtRuleParser<'i> for Walker {
    type Prelude = AtRule<'i>;
    type AtRule = ();
    type Error = ();

    fn parse_prelude(&mut self, name: CowRcStr<'i>, input: &mut Parser<'i>) -> Parsed<AtRule<'i>> {
        at_rule::read(&name, input)
    }

    fn rule_without_block(&mut self, rule: AtRule<'i>, start: &ParserState) -> Result<(), ()> {
        let location = start.source_location();
        self.has_header |= matches!(rule, AtRule::Namespace { .. } | AtRule::Import);
        match rule {
            AtRule::Namespace { .. } if self.has_begun || self.place.rule.is_some() => {
                self.warn(location, "ignoring `@namespace` after another rule, as a browser does");
            }
            AtRule::Namespace { prefix, uri } => self.parts.namespaces.push((prefix, uri)),
            AtRule::CustomSelector { name, selectors } => {
                self.parts.definitions.push(Definition {
                    name,
                    selectors: selectors.to_owned(),
                    line: line(location),
                });
            }
            AtRule::Import => self.warn(location, "`@import` is not followed"),
            AtRule::Layer => self.has_begun |= self.has_header,
            _ => {}
        }
        Ok(())
    }

    fn parse_block(&mut self, rule: AtRule<'i>, _: &ParserState, input: &mut Parser<'i>) -> Parsed<()> {
        self.has_begun |=
            matches!(rule, AtRule::Group | AtRule::Layer | AtRule::Scope { .. } | AtRule::Other);
        match rule {
            AtRule::Group | AtRule::Layer => self.body(input),
            AtRule::Scope { roots, limits } => self.scope(&roots, &limits, input),
            _ => at_rule::skip(input),
        }
        Ok(())
    }
}

impl<'i> DeclarationParser<'i> for Walker {
    type Declaration = ();
    type Error = ();

    /// `a:hover { … }` starts like a declaration. On an error cssparser reads it again as a rule.
    fn parse_value(&mut self, name: CowRcStr<'i>, input: &mut Parser<'i>, _: &ParserState) -> Parsed<()> {
        while let Ok(token) = input.next() {
            if *token == Token::CurlyBracketBlock && !name.starts_with("--") {
                return Err(ParseError::unexpected_token());
            }
        }
        Ok(())
    }
}

impl<'i> RuleBodyItemParser<'i, (), ()> for Walker {
    fn parse_declarations(&self) -> bool {
        self.place.rule.is_some()
    }

    fn parse_qualified(&self) -> bool {
        true
    }
}
