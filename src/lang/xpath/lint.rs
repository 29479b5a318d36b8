//! Warnings for what is valid and cannot work. An ordinary XPath draws none.

use super::ast::{Expression, Kind, Predicate, Step, Test};
use super::functions::Type;
use super::repair::{Edit, edited};
use crate::base::vocabulary;
use crate::base::words::quoted;
use crate::diagnostic::{Hint, Piece, Span, Warning, Warnings, hint};
use crate::lang::notes::note_if_implied;
use crate::options::{Dialect, Options, Tool};
use crate::xpath::{Axis, Function, Op};

fn warning(source: &str, span: Span, message: String, hint: impl Piece, edits: &[Edit]) -> Warning {
    Warning::new(span, message, hint).with_fixes(edited(source, edits))
}

/// For a field whose paths all start with `//`, and so give the same in every row.
#[cfg(feature = "documents")]
pub(super) fn absolute_field(whole: &Expression<'_>, source: &str) -> Option<Warning> {
    use super::ast::Start;

    let (mut pending, mut edits) = (vec![whole], Vec::new());
    while let Some(part) = pending.pop() {
        match &part.kind {
            Kind::Path(Start::Root, _) if source[part.span.start..].starts_with("//") => {
                edits.push((part.span.start..part.span.start, ".".to_owned()));
            }
            Kind::Path(Start::Root | Start::Context, _) => return None,
            _ => pending.extend(part.operands().iter().rev()),
        }
    }
    let start = edits.first()?.0.start;
    let message = "`//` searches the whole document, so this field is the same in every row".to_owned();
    Some(warning(source, start..start + 2, message, "`.//` searches below the row", &edits))
}

pub(super) struct Lint<'l> {
    pub source: &'l str,
    pub warnings: &'l Warnings,
}

impl Lint<'_> {
    fn warn(&self, span: &Span, message: impl Into<String>, hint: impl Piece, edits: &[Edit]) {
        self.warnings.push(warning(self.source, span.clone(), message.into(), hint, edits));
    }

    fn text(&self, span: &Span) -> &str {
        &self.source[span.clone()]
    }

    /// What no engine can make work.
    pub fn anywhere(&self, whole: &Expression<'_>) {
        if self.text(&whole.span).strip_prefix("xpath=").is_some_and(|rest| rest.starts_with(['/', '.', '(']))
        {
            let lead = whole.span.start..whole.span.start + "xpath=".len();
            let edit = (lead.clone(), String::new());
            self.warn(
                &lead,
                "this compares an element named `xpath`",
                "leave out Playwright's `xpath=`",
                &[edit],
            );
        }
        if matches!(whole.kind, Kind::Binary(Op::Greater | Op::Add, _)) && is_like_css(self.text(&whole.span))
        {
            let hint = hint!("a child follows `/`; CSS needs ", Dialect::Css);
            self.warn(&whole.span, "in XPath, this takes the elements for numbers", hint, &[]);
        }
        for part in whole.parts() {
            part.predicates().for_each(|predicate| self.predicate(predicate));
            match &part.kind {
                Kind::Chain(Op::And | Op::Or, operands) => {
                    operands.windows(2).for_each(|pair| self.condition(&pair[1], Some(&pair[0])));
                }
                Kind::Path(_, steps) => steps.windows(2).for_each(|pair| self.below_leaf(&pair[0], &pair[1])),
                _ => {}
            }
        }
    }

    fn predicate(&self, Predicate { test, span }: &Predicate<'_>) {
        self.condition(test, None);
        let index = match &test.kind {
            Kind::Binary(Op::Equal, sides) if sides[0].as_call(Function::Position).is_some() => &sides[1],
            _ => test,
        };
        let (hint, meant) = match index.as_integer() {
            Some(0) => ("XPath counts from 1", "1".to_owned()),
            Some(-1) => ("the last is `last()`", "last()".to_owned()),
            Some(back @ ..0) => ("count back from `last()`", format!("last() - {}", -back - 1)),
            _ => return,
        };
        let message = format!("{} selects nothing", quoted(self.text(span)));
        self.warn(span, message, hint, &[(index.span.clone(), meant)]);
    }

    /// As in `@a = "x" or "y"`.
    fn condition(&self, test: &Expression<'_>, before: Option<&Expression<'_>>) {
        if test.as_literal().is_none_or(str::is_empty) {
            return;
        }
        let subject = match before.map(|it| &it.kind) {
            Some(Kind::Binary(Op::Equal, sides)) if sides[1].as_literal().is_some() => Some(&sides[0].span),
            _ => None,
        };
        let edit = subject.map(|it| (test.span.start..test.span.start, [self.text(it), "="].concat()));
        self.warn(&test.span, "a string alone is always true", "compare it with something", edit.as_slice());
    }

    fn below_leaf(&self, leaf: &Step<'_>, next: &Step<'_>) {
        let what = match (leaf.axis, leaf.test) {
            (Axis::Attribute, _) => "an attribute",
            (_, Test::Text) => "a text",
            (_, Test::Comment) => "a comment",
            _ => return,
        };
        if matches!(next.axis, Axis::Child | Axis::Descendant | Axis::Attribute) {
            let edit = (next.test == Test::Text).then(|| (leaf.end()..next.end(), String::new()));
            let message = format!("this selects nothing, as {what} has nothing in it");
            self.warn(&next.span, message, "its value is its text", edit.as_slice());
        }
    }

    /// What cannot work in the engine that `options` describe.
    pub fn in_engine(&self, whole: &Expression<'_>, options: &Options) {
        if let Some(calls) = options.row().and_then(|row| row.reading_calls) {
            self.only_elements(whole, calls);
        }
        let model = options.model();
        let (mut foreign, mut capitals) = (Vec::new(), Vec::new());
        for part in whole.parts() {
            let steps = match &part.kind {
                Kind::Variable(_) if model.is_browsers => {
                    self.warn(&part.span, "a browser has no variables", "write the value in its place", &[]);
                    continue;
                }
                Kind::Path(_, steps) if model.is_html => steps,
                _ => continue,
            };
            let mut is_in_foreign = false;
            for step in steps {
                is_in_foreign &= matches!(step.axis, Axis::Child | Axis::Descendant | Axis::DescendantOrSelf);
                let Test::Name(name) = step.test else { continue };
                let (span, lower) = (step.span.end - name.len()..step.span.end, name.to_ascii_lowercase());
                if !step.predicates.iter().any(|it| it.test.parts().any(ends_at_attribute)) {
                    note_if_implied(name, span.clone(), options, self.warnings);
                }
                if let Some((prefix, _)) = name.split_once(':') {
                    if prefix != "xml" && options.namespace(prefix).is_none() && model.is_browsers {
                        let function = if step.axis == Axis::Attribute { "name" } else { "local-name" };
                        let edit = (span.clone(), format!("*[{function}()=\"{lower}\"]"));
                        let message = format!("a browser throws on the prefix {}", quoted(prefix));
                        let hint = hint!(
                            "in HTML it is part of the name; or bind it with ",
                            Hint::named("namespaces")
                        );
                        self.warn(
                            &span,
                            message,
                            hint,
                            if name.ends_with('*') { &[] } else { std::slice::from_ref(&edit) },
                        );
                    }
                } else if !model.adjusts_foreign_names {
                    if name != lower && is_html_name(name, &lower, step.axis) {
                        capitals.push((span, lower));
                    }
                } else if step.axis != Axis::Attribute {
                    let is_foreign =
                        is_surely_foreign(&lower) || (is_in_foreign && !vocabulary::is_always_html(&lower));
                    is_in_foreign = is_foreign && !vocabulary::INTEGRATION_POINTS.contains(&lower.as_str());
                    if is_foreign || options.tool == Some(Tool::PhpHtml5) {
                        let spelled = vocabulary::svg_element(&lower).unwrap_or(&lower);
                        foreign.push((span, format!("*[local-name()=\"{spelled}\"]")));
                    }
                }
            }
        }
        self.names(foreign, "is in a namespace here, so its name finds nothing", "test `local-name()`");
        self.names(
            capitals,
            "finds nothing, as this parser puts names in lower case",
            "write it in lower case",
        );
    }

    /// One warning, whose fix respells them all.
    fn names(&self, mut edits: Vec<Edit>, fault: &str, hint: &str) {
        edits.sort_by_key(|(span, _)| span.start);
        if let Some((first, _)) = edits.first() {
            self.warn(first, format!("{} {fault}", quoted(self.text(first))), hint, &edits);
        }
    }

    fn only_elements(&self, whole: &Expression<'_>, [text, attribute]: [&str; 2]) {
        const MESSAGE: &str = "this tool finds only elements";
        match &whole.bare().kind {
            Kind::Chain(Op::Union, members) => {
                members.iter().for_each(|it| self.only_elements(it, [text, attribute]))
            }
            Kind::Path(_, steps) => {
                let Some((last, others)) = steps.split_last() else { return };
                let call = match (last.axis, last.test) {
                    (Axis::Attribute, _) => attribute,
                    (_, Test::Text) => text,
                    _ => return,
                };
                let owner = others.iter().rfind(|step| !step.is_slashes());
                let edit = owner
                    .filter(|_| last.predicates.is_empty())
                    .map(|it| (it.end()..last.end(), String::new()));
                self.warn(
                    &last.span,
                    MESSAGE,
                    format!("leave this out, and read {call} of each match"),
                    edit.as_slice(),
                );
            }
            _ if matches!(whole.result(), Type::Nodes | Type::Unknown) => {}
            _ => {
                let message = format!("{MESSAGE}, and this is {}", whole.result().described());
                self.warn(
                    &whole.span,
                    message,
                    "select the elements, and do the rest in your own program",
                    &[],
                );
            }
        }
    }
}

fn ends_at_attribute(path: &Expression<'_>) -> bool {
    matches!(&path.kind, Kind::Path(_, steps) if steps.last().is_some_and(|last| last.axis == Axis::Attribute))
}

/// Whether it has only HTML's names, with any classes. Single letters are as likely to be XML's.
fn is_like_css(text: &str) -> bool {
    let mut compounds = text.split([' ', '>', '+']).filter(|it| !it.is_empty());
    !text.contains(['/', '[', '('])
        && compounds.clone().any(|it| it.len() > 1)
        && compounds.all(|it| it.split('.').next().is_some_and(vocabulary::is_html_element))
}

/// Pages also have elements of their own that are named as some of SVG's.
fn is_surely_foreign(lower: &str) -> bool {
    let is_common_word =
        ["text", "image", "view", "line", "set", "switch", "filter", "metadata", "desc", "mask"];
    vocabulary::is_foreign_element(lower) && !is_common_word.contains(&lower)
}

/// The same tools read XML, where a name such as `Title` is right.
fn is_html_name(name: &str, lower: &str, axis: Axis) -> bool {
    match axis {
        Axis::Attribute => vocabulary::foreign_attribute(lower).is_some(),
        _ if vocabulary::svg_element(lower).is_some() => true,
        _ => vocabulary::is_html_element(lower) && name == name.to_ascii_uppercase(),
    }
}
