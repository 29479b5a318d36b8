//! HTML, parsed as a browser parses it.

mod draft;
mod markup;
mod parse;
mod sink;

pub(super) use markup::write;

use super::decode::{Source, declared_in_xml};
use super::problem::{Error, Warning};
use super::tree::Tree;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Options {
    pub noscript: bool,
    pub templates: bool,
}

pub(super) fn read(source: Source<'_>, options: Options, warnings: &mut Vec<Warning>) -> Result<Tree, Error> {
    let declared = parse::meta_charset(&source.start(1 << 16)).or_else(|| declared_in_xml(source));
    let draft = parse::parse(&source.lenient(declared.as_deref(), warnings), options.noscript)?;
    draft.into_tree(options.templates)
}
