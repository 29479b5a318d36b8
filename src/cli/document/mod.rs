//! Reads the file of `--in` into the tree that sxd-xpath evaluates on.

mod entities;
mod html;
mod html_markup;
pub mod kdl;
mod kdl_limits;
mod kdl_parse;
mod kind;
mod xml;
mod xml_markup;

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use sxd_document::dom;

use self::kind::Kind;
use crate::args::Args;
use crate::failure::Failure;
use crate::file::File;

/// The deepest nesting of elements. Browsers stop at 512, and libxml2 at 2,048.
const DEEPEST: usize = 10_000;

pub struct Document<'d> {
    pub tree: dom::Document<'d>,
    pub format: Format<'d>,
    /// In the form that `--element-names` takes.
    pub element_names: BTreeSet<String>,
    /// The prefixes that selectors may use without binding them.
    pub namespaces: Vec<(String, String)>,
}

pub enum Format<'d> {
    Xml {
        has_namespaces: bool,
    },
    /// HTML's own elements are in no namespace, so that name tests find them as in a browser.
    /// What a `<template>` holds is outside the tree, as its children are there.
    Html {
        templates: HashMap<dom::Element<'d>, dom::Element<'d>>,
    },
    Kdl(kdl::Sources<'d>),
}

pub fn read<'d>(path: &Path, args: &Args, tree: dom::Document<'d>) -> Result<Document<'d>, Failure> {
    let file = File::read(path)?;
    match kind::of(&file, args) {
        Kind::Kdl => kdl::read(&file, tree),
        Kind::Html => html::read(&file, tree),
        Kind::Xml => xml::read(&file, tree),
    }
}

impl<'d> Document<'d> {
    pub fn markup(&self, element: dom::Element<'d>) -> String {
        match &self.format {
            Format::Html { templates } => html_markup::of(element, templates),
            Format::Kdl(sources) if let Some(node) = sources.nodes.get(&element) => kdl::markup(node),
            Format::Xml { .. } | Format::Kdl(_) => xml_markup::of(element),
        }
    }

    pub fn xml_view(&self) -> Result<String, Failure> {
        let root = self.tree.root().children().into_iter().find_map(|child| child.element());
        let (Format::Kdl(_), Some(root)) = (&self.format, root) else {
            return Err(Failure::new("`--emit xml` is for KDL, and this file is HTML or XML"));
        };
        let view = xml_markup::indented(root);
        match view.chars().find(|c| !matches!(c, '\t' | '\n' | ' '..='\u{FFFD}' | '\u{10000}'..)) {
            Some(c) => Err(Failure::new(format!(
                "the document has the character U+{:04X}, which XML cannot hold",
                u32::from(c)
            ))),
            None => Ok(view),
        }
    }
}

fn too_deep(file: &File) -> Failure {
    Failure::new(format!("{} is nested more than {DEEPEST} deep, which is the limit", file.name))
}
