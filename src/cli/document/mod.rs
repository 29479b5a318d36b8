//! Reads the file of `--in` into the tree that sxd-xpath evaluates on.

mod entities;
mod html;
mod html_markup;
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
}

pub fn read<'d>(path: &Path, args: &Args, tree: dom::Document<'d>) -> Result<Document<'d>, Failure> {
    let file = File::read(path)?;
    match kind::of(&file, args.document) {
        Kind::Html => html::read(&file, tree),
        Kind::Xml => xml::read(&file, tree),
    }
}

impl<'d> Document<'d> {
    pub fn markup(&self, element: dom::Element<'d>) -> String {
        match &self.format {
            Format::Xml { .. } => xml_markup::of(element),
            Format::Html { templates } => html_markup::of(element, templates),
        }
    }
}

fn too_deep(file: &File) -> Failure {
    Failure::new(format!("{} is nested more than {DEEPEST} deep, which is the limit", file.name))
}
