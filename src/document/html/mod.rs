//! HTML, parsed as a browser parses it.

mod barrier;
mod draft;
mod handle;
mod markup;
mod parse;
mod pending;
mod sink;
mod tokens;

use html5ever::{LocalName, local_name};
pub(super) use markup::write;

use super::decode::{Source, declared_in_xml};
use super::problem::{Error, Warning};
use super::sniff::{Start, start_of, tag_name};
use super::tree::Tree;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Options {
    pub noscript: bool,
    pub templates: bool,
}

pub(super) fn read(source: Source<'_>, options: Options, warnings: &mut Vec<Warning>) -> Result<Tree, Error> {
    let declared = parse::meta_charset(&source.head()).or_else(|| declared_in_xml(source));
    let text = source.lenient(declared.as_deref(), warnings);
    let context = context(&text);
    let mut draft = parse::parse(text.trim_start_matches('\u{FEFF}'), context.clone(), options.noscript)?;
    drop(text);
    if context.is_some() {
        draft.add_head_and_body();
    }
    Ok(Tree { parses_noscript: options.noscript, ..draft.into_tree(options.templates)? })
}

/// The element in which to read a text that starts with a part of a table, unless it is a whole page.
fn context(text: &str) -> Option<LocalName> {
    let tags = || text.split('<').skip(1).map(|tag| tag_name(tag).to_ascii_lowercase());
    if start_of(text) != Start::TablePart || tags().any(|name| name == "html" || name == "body") {
        return None;
    }
    // After a `<col>`, a template drops all but other `<col>`s.
    let mut elements = tags().filter(|name| !name.starts_with('!'));
    let would_drop = elements.next()? == "col" && elements.any(|name| name != "col");
    Some(if would_drop { local_name!("table") } else { local_name!("template") })
}
