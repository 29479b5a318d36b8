//! Makes nodes of JSON's objects.

use rustc_hash::FxHashSet;

use super::values::{Field, Value};
use crate::document::builder::Builder;
use crate::document::kind::Kind;
use crate::document::lines::Lines;
use crate::document::names::{NameId, NodeKind};
use crate::document::problem::{Position, Warning};
use crate::document::tree::Tree;

pub(super) struct Nodes<'t> {
    text: &'t str,
    is_nest: bool,
    builder: Builder,
    lines: Lines<'t>,
    node: NameId,
    first_stray: Option<usize>,
}

impl<'t> Nodes<'t> {
    pub fn new(text: &'t str, is_nest: bool) -> Self {
        let mut builder = Builder::new(Kind::Json);
        let node = builder.tree.names.add(NodeKind::Element, "", "", "node");
        Self { text, is_nest, builder, lines: Lines::new(text), node, first_stray: None }
    }

    pub fn add_top(&mut self, start: usize, value: &Value<'_>) {
        match value {
            Value::Object(fields, _) if self.is_nest => self.children(&counting(fields)),
            Value::Object(fields, span) => {
                let line = self.open(start, span.end);
                self.flatten(&mut String::new(), fields, line);
                self.builder.close();
            }
            _ => _ = self.first_stray.get_or_insert(start),
        }
    }

    pub fn finish(mut self, first_unread: Option<usize>, warnings: &mut Vec<Warning>) -> Tree {
        for (at, message) in [
            (self.first_stray, "this value is no object, so it is no node; nor are others like it"),
            (
                first_unread,
                "selectors do not see an object or an array inside an array, here or further on; to search such a list, make it the top level, as with `jq .KEY`",
            ),
        ] {
            warnings.extend(at.map(|at| Warning::new(Some(Position::after(&self.text[..at])), message)));
        }
        self.builder.close_root();
        self.builder.tree
    }

    fn open(&mut self, start: usize, end: usize) -> u32 {
        let line = self.lines.at(start);
        let node = self.builder.open(self.node, line);
        self.builder.tree.spans.push((node, start as u32..end as u32));
        line
    }

    fn attribute(&mut self, name: &str, value: &str, line: u32) {
        let (name, value) =
            (self.builder.tree.names.add(NodeKind::Attribute, "", "", name), self.builder.store(value));
        self.builder.attribute(name, value, line);
    }

    /// For filters, the fields of a nested object are attributes such as `tag:os`.
    fn flatten(&mut self, name: &mut String, fields: &[Field<'_>], line: u32) {
        let outer = name.len();
        for field in counting(fields) {
            name.truncate(outer);
            name.push_str(&field.key);
            match &field.value {
                Value::Null => {}
                Value::Text(text) => self.attribute(name, text, line),
                Value::Object(inner, _) => {
                    name.push(':');
                    self.flatten(name, inner, line);
                }
            }
        }
    }

    /// For Nest, each field that holds an object is a node, and its key is its name.
    fn children(&mut self, fields: &[&Field<'_>]) {
        for Field { key, start, value } in fields {
            let Value::Object(inner, span) = value else { continue };
            let (line, inner) = (self.open(*start, span.end), counting(inner));
            self.attribute("name", key, line);
            for field in inner.iter().filter(|field| field.key != "name") {
                if let Value::Text(text) = &field.value {
                    self.attribute(&field.key, text, line);
                }
            }
            self.children(&inner);
            self.builder.close();
        }
    }
}

/// Of the fields with one key, the last counts.
fn counting<'f, 't>(fields: &'f [Field<'t>]) -> Vec<&'f Field<'t>> {
    let mut seen = FxHashSet::with_capacity_and_hasher(fields.len(), Default::default());
    let mut kept: Vec<_> = fields.iter().rev().filter(|field| seen.insert(&*field.key)).collect();
    kept.reverse();
    kept
}
