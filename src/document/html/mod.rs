//! HTML, parsed as a browser parses it.

mod barrier;
mod draft;
mod feed;
mod handle;
mod input;
mod markup;
mod parse;
mod passed;
mod pending;
mod sink;
mod tokens;
mod word;

use std::borrow::Cow;

use encoding_rs::UTF_8;
use html5ever::{LocalName, local_name};
pub(super) use markup::{write, write_inner};

use super::decode::{Source, declared_in_xml, web_encoding};
use super::problem::{Error, Warning};
use super::sniff::{Start, start_of, tag_name};
use super::tree::Tree;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Options {
    pub noscript: bool,
    pub templates: bool,
}

pub(super) fn read(source: Source<'_>, options: Options, warnings: &mut Vec<Warning>) -> Result<Tree, Error> {
    let utf8 = source.as_utf8();
    let text = utf8.map_or_else(
        || {
            let declared = || parse::meta_charset(&source.head()).or_else(|| declared_in_xml(source));
            source.lenient(source.evident.is_none().then(declared).flatten().as_deref(), warnings)
        },
        Cow::Borrowed,
    );
    let context = context(&text);
    let (mut draft, in_meta) =
        parse::parse(text.trim_start_matches('\u{FEFF}'), context.clone(), options.noscript)?;
    drop(text);
    if let Some((text, label)) =
        utf8.and_then(|text| Some((text, in_meta.or_else(|| declared_in_xml(source))?)))
    {
        let message = match web_encoding(&label) {
            None => Some(format!("ignoring the unknown encoding `{label}`")),
            Some(declared) if declared == UTF_8 || text.is_ascii() => None,
            Some(_) => Some(format!(
                "reading the file as UTF-8, which it is, and not as the {label} that it declares"
            )),
        };
        warnings.extend(message.map(|message| Warning::new(None, message)));
    }
    if context.is_some() {
        draft.add_head_and_body();
    }
    Ok(Tree { parses_noscript: options.noscript, ..draft.into_tree(options.templates)? })
}

/// The element in which to read a text that starts with a part of a table or a frame, unless it is a whole page.
fn context(text: &str) -> Option<LocalName> {
    let tags = || text.split('<').skip(1).map(|tag| tag_name(tag).to_ascii_lowercase());
    let mut elements = tags().filter(|name| !name.starts_with('!'));
    let context = match start_of(text) {
        // After a `<col>`, a template drops all but other `<col>`s.
        Start::TablePart if elements.next()? == "col" && elements.any(|name| name != "col") => {
            local_name!("table")
        }
        Start::TablePart => local_name!("template"),
        Start::RareElement if elements.all(|name| name == "frame") => local_name!("frameset"),
        _ => return None,
    };
    (!tags().any(|name| name == "html" || name == "body")).then_some(context)
}
