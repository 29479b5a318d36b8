//! Numbers and strings.

use std::borrow::Cow;
use std::ops::Range;

use super::state::{Focus, Run};
use crate::document::NodeId;
use crate::evaluate::plan::{Number, Property, Text};
use crate::evaluate::text::{self, Mapping};

impl<'r> Run<'r> {
    pub fn number(&self, number: &Number, focus: Focus) -> f64 {
        match number {
            &Number::Literal(number) => number,
            Number::Constant(slot, number) => {
                *self.memory.constants[*slot].number.get_or_init(|| self.number(number, focus))
            }
            Number::Position => focus.position.into(),
            Number::BeforeEnd(skipped) => f64::from(focus.size) - skipped,
            Number::Count(nodes) => self.count(nodes, focus) as f64,
            Number::Sum(nodes) => self
                .select(nodes, focus)
                .into_iter()
                .fold(0.0, |sum, it| sum + text::number(self.tree.string_value(it))),
            Number::OfCondition(test) => self.holds(test, focus).into(),
            Number::OfText(read, text) => read(&self.text(text, focus)),
            Number::Unary(apply, operand) => apply(self.number(operand, focus)),
            Number::Binary(apply, operands) => {
                apply(self.number(&operands[0], focus), self.number(&operands[1], focus))
            }
            Number::Order(texts) => {
                f64::from(self.text(&texts[0], focus).cmp(&self.text(&texts[1], focus)) as i8)
            }
        }
    }

    pub fn text<'t>(&self, text: &'t Text, focus: Focus) -> Cow<'t, str>
    where
        'r: 't,
    {
        let text_of = |text| self.text(text, focus);
        match text {
            Text::Literal(text) => Cow::Borrowed(text),
            Text::Constant(slot, text) => {
                self.memory.constants[*slot].text.get_or_init(|| text_of(text).into_owned()).into()
            }
            Text::Own => self.tree.string_value(focus.node).into(),
            &Text::Attribute(name) => self.attribute(focus.node, name).unwrap_or_default().into(),
            Text::First(property, nodes) => {
                self.first(nodes, focus).map(|node| self.property(*property, node)).unwrap_or_default()
            }
            Text::OfCondition(test) => if self.holds(test, focus) { "true" } else { "false" }.into(),
            Text::OfNumber(number) => text::of_number(self.number(number, focus)).into(),
            Text::Concat(parts) => parts.iter().map(text_of).collect::<String>().into(),
            Text::Normalized(text) => text::normalize_space(&text_of(text)).into(),
            Text::Changed(change, text) => change(&text_of(text)).into(),
            Text::Mapped(operands) => operands.1.apply(text_of(&operands.0)),
            Text::Translated(operands) => {
                Mapping::new(&text_of(&operands[1]), &text_of(&operands[2])).apply(text_of(&operands[0]))
            }
            Text::Before(operands) => {
                let whole = text_of(&operands[0]);
                let end = whole.find(&*text_of(&operands[1])).unwrap_or(0);
                part(whole, 0..end)
            }
            Text::After(operands) => {
                let [whole, mark] = operands.each_ref().map(text_of);
                let range = whole.find(&*mark).map_or(0..0, |at| at + mark.len()..whole.len());
                part(whole, range)
            }
            Text::Substring(operands) => {
                let (whole, start, length) = &**operands;
                let (whole, start) = (text_of(whole), text::round(self.number(start, focus)));
                let end =
                    length.as_ref().map_or(f64::INFINITY, |it| start + text::round(self.number(it, focus)));
                let range = text::substring(&whole, start, end);
                part(whole, range)
            }
            Text::ScriptUnit(operands) => {
                text::script_unit(&text_of(&operands.0), self.number(&operands.1, focus) as usize).into()
            }
        }
    }

    fn property(&self, property: Property, node: NodeId) -> Cow<'r, str> {
        let tree = self.tree;
        let namespace = || tree.resolve(tree.name(node).namespace);
        match property {
            Property::Value => tree.string_value(node).into(),
            Property::LocalName => tree.local_name(node).into(),
            Property::Name => tree.node(node).name(),
            Property::Namespace => namespace().into(),
            Property::ExpandedName => [tree.local_name(node), namespace()].join(" ").into(),
        }
    }
}

fn part(whole: Cow<'_, str>, range: Range<usize>) -> Cow<'_, str> {
    match whole {
        Cow::Borrowed(whole) => whole[range].into(),
        Cow::Owned(whole) => whole[range].to_owned().into(),
    }
}
