//! Drives html5ever's tokenizer and tree builder.

use std::cell::Cell;

use html5ever::interface::{TreeSink, create_element};
use html5ever::tokenizer::{BufferQueue, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts};
use html5ever::tree_builder::{Tracer, TreeBuilder, TreeBuilderOpts};
use html5ever::{LocalName, QualName, TokenizerResult, local_name, ns};

use super::draft::Draft;
use super::sink::{Handle, Sink};
use crate::document::limits::{DEEPEST, too_deep};
use crate::document::problem::Error;

/// The encoding that a `<meta>` in the start of a page names.
pub(super) fn meta_charset(start: &str) -> Option<String> {
    // Spares most pages that declare nothing a second parse.
    if !start.to_ascii_lowercase().contains("charset") {
        return None;
    }
    let (tokenizer, input) = (tokenizer(None, false), BufferQueue::default());
    input.push_back(start.into());
    loop {
        match tokenizer.feed(&input) {
            TokenizerResult::EncodingIndicator(label) => return Some(label.into()),
            TokenizerResult::Script(_) => {}
            TokenizerResult::Done => return None,
        }
    }
}

/// Parses a page, or else what the element `context` holds.
pub(super) fn parse(mut text: &str, context: Option<LocalName>, noscript: bool) -> Result<Draft, Error> {
    let (tokenizer, input) = (tokenizer(context, noscript), BufferQueue::default());
    while !text.is_empty() {
        let (chunk, rest) = text.split_at(text.ceil_char_boundary(1 << 13));
        text = rest;
        input.push_back(chunk.into());
        while !matches!(tokenizer.feed(&input), TokenizerResult::Done) {}
        check_limits(&tokenizer.sink.builder)?;
    }
    tokenizer.end();
    Ok(tokenizer.sink.builder.sink.finish())
}

/// The parser's time is quadratic in the depth, so the open elements are counted as it goes.
fn check_limits(builder: &TreeBuilder<Handle, Sink>) -> Result<(), Error> {
    struct Counter(Cell<usize>);
    impl Tracer for Counter {
        type Handle = Handle;
        fn trace_handle(&self, _: &Handle) {
            self.0.update(|count| count + 1);
        }
    }
    /// An open formatting element is held twice, and a few nodes are held for other reasons.
    const MOST_HELD: usize = 2 * DEEPEST + 4;
    let held = Counter(Cell::new(0));
    builder.trace_handles(&held);
    if held.0.get() > MOST_HELD {
        return Err(too_deep());
    }
    builder.sink.draft.borrow().check_size()
}

fn tokenizer(context: Option<LocalName>, noscript: bool) -> Tokenizer<Tokens> {
    let (sink, options) =
        (Sink::default(), TreeBuilderOpts { scripting_enabled: !noscript, ..Default::default() });
    let builder = match context {
        Some(name) => {
            let context = create_element(&sink, QualName::new(None, ns!(html), name), Vec::new());
            TreeBuilder::new_for_fragment(sink, context, None, options)
        }
        None => TreeBuilder::new(sink, options),
    };
    // It would drop a U+FEFF at the start of every chunk.
    let options = TokenizerOpts { discard_bom: false, ..Default::default() };
    Tokenizer::new(Tokens { builder }, options)
}

/// Hands tokens to the tree builder, and keeps track of the line on which each starts.
struct Tokens {
    builder: TreeBuilder<Handle, Sink>,
}

impl TokenSink for Tokens {
    type Handle = Handle;

    fn process_token(&self, token: Token, last_line: u64) -> TokenSinkResult<Handle> {
        let is_error = matches!(token, Token::ParseError(_));
        let is_meta = matches!(&token, Token::TagToken(tag) if tag.name == local_name!("meta"));
        let result = self.builder.process_token(token, 1);
        if !is_error {
            self.builder.sink.draft.borrow_mut().line = last_line as u32;
        }
        match result {
            // html5ever also takes the `charset` of a `<link>` for the page's.
            TokenSinkResult::EncodingIndicator(_) if !is_meta => TokenSinkResult::Continue,
            result => result,
        }
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        self.builder.adjusted_current_node_present_but_not_in_html_namespace()
    }
}
