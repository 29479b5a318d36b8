//! KDL, versions 1 and 2, as the XML view that docs/kql.md defines.

use std::collections::{BTreeSet, HashMap, HashSet};

use kdl::{KdlEntry, KdlNode, KdlValue};
use sxd_document::dom::{self, Element};

use super::{Document, Format, kdl_parse};
use crate::failure::Failure;
use crate::file::{Decoding, File};

/// The `kdl` crate takes some 200 times a file's size in memory.
const LARGEST: usize = 32 << 20;

/// What each element of the view stands for.
#[derive(Default)]
pub struct Sources<'d> {
    pub nodes: HashMap<Element<'d>, &'d KdlNode>,
    pub values: HashMap<Element<'d>, &'d KdlValue>,
}

pub fn read<'d>(file: &File, tree: dom::Document<'d>) -> Result<Document<'d>, Failure> {
    if file.bytes.len() > LARGEST {
        return Err(Failure::new(format!(
            "{} is larger than the limit of {} MiB for KDL",
            file.name,
            LARGEST >> 20
        )));
    }
    let text = file.decode(None, Decoding::Strict)?;
    // It has to live as long as the tree, which is until the process ends.
    let parsed = Box::leak(Box::new(kdl_parse::parse(file, &text)?));
    let (root, mut sources) = (tree.create_element("document"), Sources::default());
    tree.root().append_child(root);
    parsed.nodes().iter().for_each(|node| add_node(root, node, &mut sources));
    Ok(Document {
        tree,
        format: Format::Kdl(sources),
        element_names: BTreeSet::new(),
        namespaces: Vec::new(),
    })
}

fn add_node<'d>(parent: Element<'d>, node: &'d KdlNode, sources: &mut Sources<'d>) {
    let element = parent.document().create_element("node");
    parent.append_child(element);
    sources.nodes.insert(element, node);
    element.set_attribute_value("name", node.name().value());
    if let Some(annotation) = node.ty() {
        element.set_attribute_value("annotation", annotation.value());
    }
    // Of the properties with one name, the last counts.
    let mut seen = HashSet::new();
    let entries: Vec<_> = node
        .entries()
        .iter()
        .rev()
        .filter(|entry| entry.name().is_none_or(|key| seen.insert(key.value())))
        .collect();
    for entry in entries.into_iter().rev() {
        sources.values.insert(add_entry(element, entry), entry.value());
    }
    node.iter_children().for_each(|child| add_node(element, child, sources));
}

fn add_entry<'d>(parent: Element<'d>, entry: &KdlEntry) -> Element<'d> {
    let element = parent.document().create_element(if entry.name().is_some() { "prop" } else { "value" });
    parent.append_child(element);
    let (kind, text) = type_and_text(entry.value());
    let attributes = [
        ("name", entry.name().map(|key| key.value())),
        ("type", Some(kind)),
        ("annotation", entry.ty().map(|it| it.value())),
    ];
    for (name, value) in attributes.into_iter().filter_map(|(name, value)| Some((name, value?))) {
        element.set_attribute_value(name, value);
    }
    if !text.is_empty() {
        element.set_text(&text);
    }
    element
}

pub fn type_and_text(value: &KdlValue) -> (&'static str, String) {
    match value {
        KdlValue::String(text) => ("string", text.clone()),
        KdlValue::Integer(integer) => ("number", integer.to_string()),
        // Adding zero turns -0 into 0.
        KdlValue::Float(float) => ("number", (float + 0.0).to_string().replace("inf", "Infinity")),
        KdlValue::Bool(truth) => ("boolean", truth.to_string()),
        KdlValue::Null => ("null", String::new()),
    }
}

/// The node as it was written, without the comments and the indentation around it.
pub fn markup(node: &KdlNode) -> String {
    let mut node = node.clone();
    let mut indentation = String::new();
    if let Some(format) = node.format_mut() {
        indentation = std::mem::take(&mut format.leading).rsplit('\n').next().unwrap_or_default().to_owned();
        format.terminator.clear();
        format.trailing.clear();
    }
    let text = node.to_string().replace("\r\n", "\n");
    let text = text.trim_end();
    // In version 1, the indentation inside a string of several lines is part of its value.
    if indentation.trim().is_empty() && !has_multiline_string(&node) {
        text.replace(&format!("\n{indentation}"), "\n")
    } else {
        text.to_owned()
    }
}

fn has_multiline_string(node: &KdlNode) -> bool {
    node.entries().iter().any(|entry| entry.value().as_string().is_some_and(|text| text.contains('\n')))
        || node.iter_children().any(has_multiline_string)
}
