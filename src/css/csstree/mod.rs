//! Prints the AST in the format of css-tree 3.1, which keeps names as they were written.

mod json;

use self::json::Json;
use super::ast::{Argument, Attribute, Combinator, Kind, Nth, Part, Selector, Word};
use super::pseudo::Shape;
use super::read::parse;
use crate::error::{Error, Span};
use crate::options::Options;

pub(crate) fn to_json(source: &str, positions: bool) -> Result<String, Error> {
    let list = parse(source, &Options::css(), Some(shape_in_csstree))?;
    let mut printer = Printer { source, json: Json::new(source, positions) };
    printer.list(&list)?;
    Ok(printer.json.finish())
}

/// css-tree leaves every other argument as raw text.
fn shape_in_csstree(name: &str) -> Shape {
    match name {
        "is" | "where" | "not" | "has" | "matches" | "-moz-any" | "-webkit-any" => Shape::Selectors,
        "host" | "host-context" | "slotted" => Shape::OneCompound,
        "nth-child" | "nth-last-child" | "nth-of-type" | "nth-last-of-type" => Shape::Formula,
        "dir" => Shape::OneWord,
        "lang" => Shape::Words,
        _ => Shape::Unknown,
    }
}

struct Printer<'s> {
    source: &'s str,
    json: Json,
}

impl Printer<'_> {
    fn list(&mut self, list: &[Selector<'_>]) -> Result<(), Error> {
        self.json.open("SelectorList", Some(list[0].span().start..list[list.len() - 1].span().end));
        self.children(|printer| list.iter().try_for_each(|selector| printer.selector(selector)))
    }

    /// Writes the last property of a node, and closes the node.
    fn children(&mut self, write: impl FnOnce(&mut Self) -> Result<(), Error>) -> Result<(), Error> {
        self.json.key("children");
        self.json.raw("[");
        write(self)?;
        self.json.raw("]}");
        Ok(())
    }

    fn selector(&mut self, selector: &Selector<'_>) -> Result<(), Error> {
        self.json.open("Selector", Some(selector.span()));
        self.children(|printer| selector.parts.iter().try_for_each(|part| printer.part(part)))
    }

    fn part(&mut self, Part { kind, span }: &Part<'_>) -> Result<(), Error> {
        let (written, at) = (&self.source[span.clone()], Some(span.clone()));
        match kind {
            Kind::Combinator(Combinator::Descendant) => self.json.leaf("Combinator", None, "name", " "),
            Kind::Combinator(_) => self.json.leaf("Combinator", at, "name", written),
            Kind::Type(_) => self.json.leaf("TypeSelector", at, "name", written),
            Kind::Id(_) => self.json.leaf("IdSelector", at, "name", &written[1..]),
            Kind::Class(_) => self.json.leaf("ClassSelector", at, "name", &written[1..]),
            Kind::Nesting => {
                self.json.open("NestingSelector", at);
                self.json.raw("}");
            }
            Kind::Attribute(attribute) => self.attribute(attribute, span),
            Kind::PseudoClass(_, argument) => {
                self.pseudo("PseudoClassSelector", &written[1..], argument, span)?
            }
            Kind::PseudoElement(_, argument) => {
                self.pseudo("PseudoElementSelector", &written[2..], argument, span)?
            }
            Kind::Malformed(error) => return Err(error.clone()),
        }
        Ok(())
    }

    fn attribute(&mut self, Attribute { name, comparison }: &Attribute<'_>, span: &Span) {
        self.json.open("AttributeSelector", Some(span.clone()));
        self.json.key("name");
        self.identifier(&name.span);
        self.json.property("matcher", comparison.as_ref().map(|it| it.operator.symbol()));
        self.json.key("value");
        match comparison {
            Some(comparison) => self.word(&comparison.value),
            None => self.json.raw("null"),
        }
        let flag = comparison.as_ref().and_then(|it| it.flag.clone());
        self.json.property("flags", flag.map(|(_, span)| &self.source[span]));
        self.json.raw("}");
    }

    fn identifier(&mut self, span: &Span) {
        self.json.leaf("Identifier", Some(span.clone()), "name", &self.source[span.clone()]);
    }

    fn word(&mut self, word: &Word<'_>) {
        if word.quoted {
            self.json.leaf("String", Some(word.span.clone()), "value", &word.text)
        } else {
            self.identifier(&word.span)
        }
    }

    fn pseudo(
        &mut self,
        node: &str,
        after_colons: &str,
        argument: &Argument<'_>,
        span: &Span,
    ) -> Result<(), Error> {
        let mut is_escaped = false;
        let ends_name = |c| {
            let ends = c == '(' && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            ends
        };
        let (name, inside) = after_colons.split_once(ends_name).unwrap_or((after_colons, ""));
        self.json.open(node, Some(span.clone()));
        self.json.property("name", Some(name));
        if matches!(argument, Argument::None) {
            self.json.property("children", None);
            self.json.raw("}");
            return Ok(());
        }
        self.children(|printer| {
            match argument {
                _ if inside.trim_ascii_start() == ")" => {}
                Argument::Selectors(list)
                    if list.len() == 1
                        && shape_in_csstree(&name.to_ascii_lowercase()) == Shape::OneCompound =>
                {
                    printer.selector(&list[0])?;
                }
                Argument::Selectors(list) => printer.list(list)?,
                Argument::Nth(nth) => printer.nth(nth, span.end - usize::from(inside.ends_with(')')))?,
                Argument::Words(words) => printer.words(words),
                Argument::Unparsed(raw) => {
                    printer.json.leaf("Raw", Some(raw.clone()), "value", &printer.source[raw.clone()])
                }
                Argument::None | Argument::AttributeName(_) => {}
            }
            Ok(())
        })
    }

    fn words(&mut self, words: &[Word<'_>]) {
        self.word(&words[0]);
        for pair in words.windows(2) {
            let between = without_comments(&self.source[pair[0].span.end..pair[1].span.start]);
            let comma = pair[0].span.end + between.find(',').unwrap_or_default();
            self.json.leaf("Operator", Some(comma..comma + 1), "value", ",");
            self.word(&pair[1]);
        }
    }

    fn nth(&mut self, Nth { formula_span, of, .. }: &Nth<'_>, argument_end: usize) -> Result<(), Error> {
        self.json.open(
            "Nth",
            Some(formula_span.start..if of.is_some() { argument_end } else { formula_span.end }),
        );
        self.json.key("nth");
        let formula =
            without_comments(&self.source[formula_span.clone()]).replace(crate::xpath::is_space, "");
        if formula.eq_ignore_ascii_case("odd") || formula.eq_ignore_ascii_case("even") {
            self.identifier(formula_span);
        } else {
            let (step, offset) = formula
                .split_once(['n', 'N'])
                .map_or((None, &*formula), |(step, offset)| (Some(step), offset));
            self.json.open("AnPlusB", Some(formula_span.clone()));
            self.json.property(
                "a",
                step.map(|step| match step.trim_start_matches('+') {
                    "" => "1",
                    "-" => "-1",
                    digits => digits,
                }),
            );
            self.json.property("b", Some(offset.trim_start_matches('+')).filter(|offset| !offset.is_empty()));
            self.json.raw("}");
        }
        match of {
            Some(list) => {
                self.json.key("selector");
                self.list(list)?;
            }
            None => self.json.property("selector", None),
        }
        self.json.raw("}");
        Ok(())
    }
}

/// `text`, which has no strings in it, with spaces in place of its comments.
fn without_comments(mut text: &str) -> String {
    let mut blanked = String::new();
    while let Some((before, rest)) = text.split_once("/*") {
        let (comment, after) = rest.split_once("*/").unwrap_or((rest, ""));
        blanked.extend([before, &" ".repeat(comment.len() + 4)]);
        text = after;
    }
    blanked + text
}
