//! The outline of an XPath.

use super::outline::{Edit, Link, Outline, Slip, Stage, Word};
use crate::diagnostic::Span;
use crate::evaluate::suggest::Role;
use crate::lang::xpath::ast::{Expression, Kind, Start, Step, Test, is_word};
use crate::lang::xpath::functions::Callee;
use crate::lang::xpath::valid;
use crate::options::Options;
use crate::xpath::{Axis, Function, Op};

/// One for each outermost path.
pub(super) fn outlines(source: &str, options: &Options) -> Vec<Outline> {
    fn collect(source: &str, expression: &Expression<'_>, outlines: &mut Vec<Outline>) {
        if !matches!(expression.kind, Kind::Path(..)) {
            return expression.operands().iter().for_each(|it| collect(source, it, outlines));
        }
        let mut outline =
            Outline { span: expression.span.clone(), stages: stages(expression), ..Outline::default() };
        outline.add_xpath(source, expression);
        outlines.push(outline);
    }
    let mut outlines = Vec::new();
    valid(source, options).iter().for_each(|whole| collect(source, whole, &mut outlines));
    outlines
}

fn stages(path: &Expression<'_>) -> Vec<Stage> {
    let stage = |span: &Span, link| Stage { from: path.span.start, span: span.clone(), link };
    let Kind::Path(start, steps) = &path.kind else { return vec![stage(&path.span, Link::Among)] };
    let mut all = Vec::new();
    if let Start::Nodes(inner, predicates) = start {
        all = stages(inner.bare());
        all.extend(predicates.iter().map(|it| stage(&it.span, Link::Among)));
    }
    for (at, step) in steps.iter().enumerate() {
        let is_below = steps[..at].last().is_some_and(Step::is_slashes);
        let link = match step.axis {
            _ if step.is_abbreviated && step.axis != Axis::Parent => continue,
            Axis::Child | Axis::Attribute if is_below => Link::Below,
            Axis::Descendant | Axis::DescendantOrSelf => Link::Below,
            Axis::Child if step.test != Test::Text => Link::Child,
            Axis::Child | Axis::Attribute => Link::In,
            Axis::Itself => Link::Among,
            Axis::FollowingSibling | Axis::Following => Link::After,
            _ => Link::Elsewhere,
        };
        all.push(stage(&step.span, link));
        all.extend(step.predicates.iter().map(|it| stage(&it.span, Link::Among)));
    }
    all
}

impl Outline {
    fn add_xpath(&mut self, source: &str, expression: &Expression<'_>) {
        if let Some((subject, word)) = expression.as_word_test()
            && attribute(subject) == Some("class")
        {
            let padded = &expression.bare().operands()[1].bare().span;
            let word = Word::new(word, Role::Class, padded.start + 2..padded.end - 2, str::to_owned);
            return self.words.push(or_id(word, &expression.span));
        }
        match &expression.kind {
            Kind::Call(Callee::Core(Function::Not), _) | Kind::Binary(Op::NotEqual, _) => return,
            Kind::Path(start, steps) => (0..steps.len()).for_each(|at| self.add_step(start, steps, at)),
            Kind::Binary(Op::Equal, operands) => {
                let [left, right] = &**operands;
                self.add_comparison(source, &expression.span, left, right);
                self.add_comparison(source, &expression.span, right, left);
            }
            Kind::Call(Callee::HasClass, names) => {
                let words = names.iter().filter_map(|it| literal(it, Role::Class));
                self.words.extend(
                    words.map(|word| if names.len() == 1 { or_id(word, &expression.span) } else { word }),
                );
            }
            Kind::Call(Callee::Core(Function::Contains), arguments) => {
                let [subject, part] = &arguments[..] else { return };
                match attribute(subject) {
                    Some("class") => self
                        .words
                        .extend(literal(part, Role::Class).map(|word| or_id(word, &expression.span))),
                    Some("id") => self.words.extend(literal(part, Role::Id)),
                    _ if is_own_text(subject) => {
                        let any = format!("text()[contains(., {})]", &source[part.span.clone()]);
                        self.edits.push(Edit::new(Slip::FirstText, expression.span.clone(), any));
                    }
                    _ => {}
                }
            }
            _ => {}
        }
        let tests = expression.predicates().map(|predicate| &predicate.test);
        expression.operands().iter().chain(tests).for_each(|inner| self.add_xpath(source, inner));
    }

    fn add_step(&mut self, start: &Start<'_>, steps: &[Step<'_>], at: usize) {
        let (Step { axis, test, span, .. }, before) = (&steps[at], steps[..at].last());
        if let Test::Name(name) = test
            && let Some(local) = name.rsplit(':').next().filter(|local| *local != "*")
        {
            let role = if *axis == Axis::Attribute { Role::Attribute } else { Role::Element };
            self.words.push(Word::new(local, role, span.end - local.len()..span.end, str::to_owned));
        }
        if *axis != Axis::Child || before.is_some_and(Step::is_slashes) {
            return;
        }
        let mut insert = |slip, text| self.edits.push(Edit::new(slip, span.start..span.start, text));
        if before.is_none() && matches!(start, Start::Context) {
            insert(Slip::Row, "self::");
            insert(Slip::Depth, ".//");
        } else {
            insert(Slip::Tbody, "tbody/");
            insert(Slip::Depth, "/");
        }
    }

    fn add_comparison(
        &mut self,
        source: &str,
        whole: &Span,
        subject: &Expression<'_>,
        value: &Expression<'_>,
    ) {
        let has_class: fn(&str) -> String = |name| format!("has-class('{name}')");
        let Some(text) = value.as_literal() else { return };
        let word = match attribute(subject) {
            Some("id") => literal(value, Role::Id)
                .map(|it| it.or(Slip::OtherMark, Role::Class, whole.clone(), has_class)),
            Some("class") if is_word(text) => literal(value, Role::Value("class".into()))
                .map(|word| or_id(word.or(Slip::WholeClass, Role::Class, whole.clone(), has_class), whole)),
            Some(name) => literal(value, Role::Value(name.into())),
            None => None,
        };
        self.words.extend(word);
        if attribute(subject) == Some("class") && !is_word(text) {
            let names = text.split_ascii_whitespace().collect::<Vec<_>>().join("', '");
            self.edits.push(Edit::new(Slip::WholeClass, whole.clone(), has_class(&names)));
        }
        if is_own_text(subject) || &source[subject.span.clone()] == "." {
            self.edits.push(Edit::new(Slip::WholeText, subject.span.clone(), "normalize-space()"));
        }
    }
}

/// A class, whose whole `test` may have been meant for an id.
fn or_id(class: Word, test: &Span) -> Word {
    class.or(Slip::OtherMark, Role::Id, test.clone(), |id| format!("@id='{id}'"))
}

/// What stands between a literal's quotes.
fn literal(expression: &Expression<'_>, role: Role) -> Option<Word> {
    let span = &expression.bare().span;
    Some(Word::new(expression.as_literal()?, role, span.start + 1..span.end - 1, str::to_owned))
}

fn only_step<'s>(expression: &Expression<'s>) -> Option<(Axis, Test<'s>)> {
    let Kind::Path(Start::Context, steps) = &expression.bare().kind else { return None };
    let [step] = &steps[..] else { return None };
    step.predicates.is_empty().then_some((step.axis, step.test))
}

/// The name in `@name`.
fn attribute<'s>(expression: &Expression<'s>) -> Option<&'s str> {
    if let (Axis::Attribute, Test::Name(name)) = only_step(expression)? { Some(name) } else { None }
}

fn is_own_text(expression: &Expression<'_>) -> bool {
    only_step(expression) == Some((Axis::Child, Test::Text))
}
