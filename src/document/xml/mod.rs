//! XML, with its internal entities expanded. Nothing outside the file is ever read.
//!
//! xmlparser checks the syntax of each token. What holds between tokens is checked here.

mod content;
mod doctype;
mod encoding;
mod entities;
mod fault;
mod markup;
mod namespaces;
mod prolog;
mod tag;

pub(super) use markup::{view, write};

use self::fault::Fault;
use super::decode::Source;
use super::lines::with_line_feeds;
use super::problem::{Error, Warning};
use super::tree::Tree;

pub(super) fn read(source: Source<'_>, warnings: &mut Vec<Warning>) -> Result<Tree, Error> {
    let text = with_line_feeds(encoding::decode(source, warnings)?);
    parse(&text, warnings).map_err(|fault| fault.into_error(&text))
}

fn parse(text: &str, warnings: &mut Vec<Warning>) -> Result<Tree, Fault> {
    let (entities, start) = prolog::read(text, warnings)?;
    entities.check_expansion(&text[start..])?;
    let (tree, end) = content::read(text, start, &entities)?;
    prolog::read_epilogue(text, end)?;
    Ok(tree)
}
