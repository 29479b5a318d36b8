//! Drives html5ever.

use html5ever::tendril::TendrilSink;
use html5ever::{ParseOpts, TokenizerResult};

use super::draft::Draft;
use super::sink::Sink;
use crate::document::problem::Error;

pub(super) fn meta_charset(start: &str) -> Option<String> {
    let parser = html5ever::parse_document(Sink::default(), ParseOpts::default());
    parser.input_buffer.push_back(start.into());
    loop {
        match parser.tokenizer.feed(&parser.input_buffer) {
            TokenizerResult::EncodingIndicator(label) => return Some(label.into()),
            TokenizerResult::Script(_) => {}
            TokenizerResult::Done => return None,
        }
    }
}

pub(super) fn parse(text: &str, noscript: bool) -> Result<Draft, Error> {
    let mut options = ParseOpts::default();
    options.tree_builder.scripting_enabled = !noscript;
    Ok(html5ever::parse_document(Sink::default(), options).one(text))
}
