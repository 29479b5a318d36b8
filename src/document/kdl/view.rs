//! Builds the XML view.

use rustc_hash::FxHashSet;

use super::plain::{Entry, Value};
use crate::base::number::Number;
use crate::document::builder::Builder;
use crate::document::kind::Kind;
use crate::document::names::{NameId, NodeKind};
use crate::document::tree::{NodeId, Tree};

pub(super) struct View {
    builder: Builder,
    node: NameId,
    value: NameId,
    prop: NameId,
    name: NameId,
    kind: NameId,
    annotation: NameId,
}

impl View {
    pub fn new() -> Self {
        let mut builder = Builder::new(Kind::Kdl);
        let names = &mut builder.tree.names;
        let [document, node, value, prop] =
            ["document", "node", "value", "prop"].map(|name| names.add(NodeKind::Element, "", "", name));
        let [name, kind, annotation] =
            ["name", "type", "annotation"].map(|name| names.add(NodeKind::Attribute, "", "", name));
        builder.open(document, 1);
        Self { builder, node, value, prop, name, kind, annotation }
    }

    /// `head` has the name and then the entries, each with its line. A node that is commented out has none.
    pub fn open_node(&mut self, head: &[(Entry<'_>, u32)]) -> Option<NodeId> {
        let [(name, line), entries @ ..] = head else { return None };
        let node = self.builder.open(self.node, *line);
        self.attribute(self.name, Some(type_and_text(&name.value).1), *line);
        self.attribute(self.annotation, name.annotation.as_deref(), *line);
        // Of the properties with one name, the last counts.
        let mut seen = FxHashSet::default();
        let counting: Vec<_> = entries
            .iter()
            .rev()
            .filter(|(entry, _)| entry.key.as_ref().is_none_or(|key| seen.insert(key)))
            .collect();
        for (entry, line) in counting.into_iter().rev() {
            self.entry(entry, *line);
        }
        Some(node)
    }

    pub fn close_node(&mut self) {
        self.builder.close();
    }

    pub fn finish(mut self) -> Tree {
        self.builder.close();
        self.builder.close_root();
        self.builder.tree
    }

    fn entry(&mut self, entry: &Entry<'_>, line: u32) {
        let element = self.builder.open(if entry.key.is_some() { self.prop } else { self.value }, line);
        let (kind, text) = type_and_text(&entry.value);
        self.attribute(self.name, entry.key.as_deref(), line);
        self.attribute(self.kind, Some(kind), line);
        self.attribute(self.annotation, entry.annotation.as_deref(), line);
        self.builder.text(text, line);
        self.builder.close();
        if let Value::Number(Number { float: Some(float), .. }) = &entry.value
            && let Ok(float) = float.parse()
            && let Some(json) = json(float, text)
        {
            self.builder.tree.numbers.push((element, json.into()));
        }
    }

    fn attribute(&mut self, name: NameId, value: Option<&str>, line: u32) {
        if let Some(value) = value {
            let value = self.builder.store(value);
            self.builder.attribute(name, value, line);
        }
    }
}

fn type_and_text<'v>(value: &'v Value<'_>) -> (&'static str, &'v str) {
    match value {
        Value::String(text) => ("string", text),
        Value::Number(number) => ("number", &number.text),
        Value::Keyword(kind, text) => (kind, text),
    }
}

/// A number that a double holds with all its digits, as JSON writers spell a double.
fn json(float: f64, text: &str) -> Option<String> {
    (float == 0.0 || float.to_string() == text).then(|| match float.abs() {
        1e-5..1e-4 => text.to_owned(),
        1e16.. => format!("{float:?}").replace('e', "e+"),
        _ => format!("{float:?}"),
    })
}
