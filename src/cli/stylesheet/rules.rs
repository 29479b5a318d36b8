//! Walks the rules of a style sheet with cssparser.

use cssparser::{
    AtRuleParser, BasicParseErrorKind, CowRcStr, DeclarationParser, ParseError, ParseErrorKind, Parser,
    ParserState, QualifiedRuleParser, RuleBodyItemParser, RuleBodyParser, SourceLocation, StyleSheetParser,
    Token,
};

use super::decode::warn_about;
use super::nesting::{self, Written};
use super::{Found, Stylesheet};
use crate::failure::Failure;

/// Nested rules can double at each level.
const MOST_SELECTOR_BYTES: usize = 64 << 20;

pub fn walk(text: &str, sheet: &mut Stylesheet) -> Result<(), Failure> {
    let mut walker = Walker { sheet, parents: Vec::new(), is_scoped: false, bytes: 0, failure: None };
    let mut input = Parser::new(text);
    let faults: Vec<_> = StyleSheetParser::new(&mut input, &mut walker).filter_map(Result::err).collect();
    for (error, _, location) in faults {
        walker.report(&error, location, true);
    }
    walker.failure.map_or(Ok(()), Err)
}

struct Walker<'w> {
    sheet: &'w mut Stylesheet,
    /// The resolved selectors of the enclosing style rule.
    parents: Vec<String>,
    is_scoped: bool,
    bytes: usize,
    failure: Option<Failure>,
}

enum AtRule {
    /// Its block holds style rules.
    Group,
    Scope,
    Namespace(String, String),
    Import,
    /// `@keyframes`, `@font-face` and the like, whose blocks hold no selectors.
    Other,
}

type Parsed<T> = Result<T, ParseError<()>>;

impl Walker<'_> {
    fn place(&self, location: SourceLocation) -> String {
        format!("{}:{}", self.sheet.name, location.line + 1)
    }

    fn body(&mut self, input: &mut Parser<'_>) {
        let faults: Vec<_> = RuleBodyParser::new(input, self).filter_map(Result::err).collect();
        for (error, _, location) in faults {
            // In a style rule it is a bad declaration, such as `*zoom: 1`, and hides no selector.
            self.report(&error, location, self.parents.is_empty());
        }
    }

    fn report(&mut self, error: &ParseError<()>, location: SourceLocation, may_hide_selector: bool) {
        if matches!(error.kind, ParseErrorKind::Basic(BasicParseErrorKind::TooManyNestedBlocks)) {
            self.failure =
                Some(Failure::new(format!("{}: the rules are nested too deeply", self.place(location))));
        } else if may_hide_selector {
            warn_about(&self.place(location), "skipping text that is no complete rule");
        }
    }
}

impl<'i> QualifiedRuleParser<'i> for Walker<'_> {
    type Prelude = Vec<Written<'i>>;
    type QualifiedRule = ();
    type Error = ();

    fn parse_prelude(&mut self, input: &mut Parser<'i>) -> Parsed<Self::Prelude> {
        input.parse_comma_separated(|member| Ok(nesting::read(member)))
    }

    fn parse_block(
        &mut self,
        prelude: Self::Prelude,
        start: &ParserState,
        input: &mut Parser<'i>,
    ) -> Parsed<()> {
        let parent_bytes = self.parents.iter().map(|parent| parent.len() + 2).sum();
        self.bytes += prelude.iter().map(|written| written.length_within(parent_bytes)).sum::<usize>();
        if self.bytes > MOST_SELECTOR_BYTES {
            let place = self.place(start.source_location());
            self.failure.get_or_insert(Failure::new(format!(
                "{place}: the selectors add up to more than the limit of {} MiB",
                MOST_SELECTOR_BYTES >> 20
            )));
            return Ok(());
        }
        let resolved: Vec<String> = prelude.iter().map(|written| written.resolve(&self.parents)).collect();
        let is_scoped = self.is_scoped;
        let found = prelude.iter().zip(&resolved).map(|(written, text)| Found {
            text: text.clone(),
            line: written.line,
            is_scoped,
        });
        self.sheet.selectors.extend(found);
        let outer = std::mem::replace(&mut self.parents, resolved);
        self.body(input);
        self.parents = outer;
        Ok(())
    }
}

impl<'i> AtRuleParser<'i> for Walker<'_> {
    type Prelude = AtRule;
    type AtRule = ();
    type Error = ();

    fn parse_prelude(&mut self, name: CowRcStr<'i>, input: &mut Parser<'i>) -> Parsed<AtRule> {
        let rule = match &*name.to_ascii_lowercase() {
            "media" | "supports" | "layer" | "container" | "starting-style" | "document"
            | "-moz-document" => AtRule::Group,
            "scope" => AtRule::Scope,
            "import" => AtRule::Import,
            "namespace" => {
                let prefix = input
                    .try_parse(Parser::expect_ident_cloned)
                    .map(|prefix| prefix.to_string())
                    .unwrap_or_default();
                AtRule::Namespace(prefix, input.expect_url_or_string()?.to_string())
            }
            _ => AtRule::Other,
        };
        while input.next().is_ok() {}
        Ok(rule)
    }

    fn rule_without_block(&mut self, rule: AtRule, start: &ParserState) -> Result<(), ()> {
        let place = self.place(start.source_location());
        match rule {
            AtRule::Namespace(prefix, uri) if self.sheet.selectors.is_empty() => {
                self.sheet.namespaces.push((prefix, uri))
            }
            AtRule::Namespace(..) => {
                warn_about(&place, "ignoring `@namespace` after a style rule, as a browser does")
            }
            AtRule::Import => warn_about(&place, "`@import` is not followed"),
            _ => {}
        }
        Ok(())
    }

    fn parse_block(&mut self, rule: AtRule, _: &ParserState, input: &mut Parser<'i>) -> Parsed<()> {
        let was_scoped = self.is_scoped;
        self.is_scoped |= matches!(rule, AtRule::Scope);
        if matches!(rule, AtRule::Group | AtRule::Scope) {
            self.body(input);
        }
        self.is_scoped = was_scoped;
        while input.next().is_ok() {}
        Ok(())
    }
}

impl<'i> DeclarationParser<'i> for Walker<'_> {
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

impl<'i> RuleBodyItemParser<'i, (), ()> for Walker<'_> {
    fn parse_declarations(&self) -> bool {
        !self.parents.is_empty() || self.is_scoped
    }

    fn parse_qualified(&self) -> bool {
        true
    }
}
