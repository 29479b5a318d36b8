//! Drives the tokenizer and the tree builder.

use std::cell::Cell;
use std::marker::PhantomData;

use html5ever::interface::{TreeSink, create_element};
use html5ever::tree_builder::{Tracer, TreeBuilder, TreeBuilderOpts};
use html5ever::{LocalName, QualName, ns};
use html5gum::Tokenizer;
use typed_arena::Arena;

use super::draft::Draft;
use super::feed::Parser;
use super::handle::{Handle, Name};
use super::input::Input;
use super::sink::Sink;
use super::tokens::{Pause, Tokens};
use crate::document::decode::web_encoding;
use crate::document::limits::{DEEPEST, too_deep};
use crate::document::problem::Error;

/// The encoding that a `<meta>` in the start of a page names.
pub(super) fn meta_charset(start: &str) -> Option<String> {
    // Spares most pages that declare nothing a second parse.
    if !start.to_ascii_lowercase().contains("charset") {
        return None;
    }
    let names = Arena::with_capacity(100);
    let (builder, mut declared) = (builder(None, false, start.len(), &names), Declared::default());
    pauses(&builder, start).find(|pause| declared.take(pause) || check_limits(&builder).is_err());
    declared.label
}

/// Parses a page, or else what the element `context` holds. Also gives the encoding that it names.
pub(super) fn parse(
    text: &str,
    context: Option<LocalName>,
    noscript: bool,
) -> Result<(Draft, Option<String>), Error> {
    let names = Arena::with_capacity(100);
    let (builder, mut declared) = (builder(context, noscript, text.len(), &names), Declared::default());
    for pause in pauses(&builder, text) {
        declared.take(&pause);
        check_limits(&builder)?;
    }
    builder.sink.draft.borrow().check_size()?;
    Ok((builder.sink.finish(), declared.label))
}

/// The first label that names an encoding, or else the last that is not blank.
#[derive(Default)]
struct Declared {
    label: Option<String>,
    is_known: bool,
}

impl Declared {
    /// Whether that settles it.
    fn take(&mut self, pause: &Pause) -> bool {
        if let Pause::Charset(label) = pause
            && !self.is_known
            && !label.trim().is_empty()
        {
            (self.label, self.is_known) = (Some(label.to_string()), web_encoding(label).is_some());
        }
        self.is_known
    }
}

fn pauses<'a, 't>(builder: &'t Parser<'a>, text: &'t str) -> impl Iterator<Item = Pause> {
    Tokenizer::new_with_emitter(Input(text.as_bytes()), Tokens::new(builder, text)).flatten()
}

/// The parser's time is quadratic in the depth, so the open elements are counted as it goes.
fn check_limits(builder: &Parser<'_>) -> Result<(), Error> {
    struct Counter<'a>(Cell<usize>, PhantomData<Handle<'a>>);
    impl<'a> Tracer for Counter<'a> {
        type Handle = Handle<'a>;
        fn trace_handle(&self, _: &Handle<'a>) {
            self.0.update(|count| count + 1);
        }
    }
    /// An open formatting element is held twice, and a few nodes are held for other reasons.
    const MOST_HELD: usize = 2 * DEEPEST + 4;
    let held = Counter(Cell::new(0), PhantomData);
    builder.trace_handles(&held);
    if held.0.get() > MOST_HELD {
        return Err(too_deep());
    }
    builder.sink.draft.borrow().check_size()
}

fn builder<'a>(
    context: Option<LocalName>,
    noscript: bool,
    length: usize,
    names: &'a Arena<Name>,
) -> Parser<'a> {
    let (sink, options) =
        (Sink::new(length, names), TreeBuilderOpts { scripting_enabled: !noscript, ..Default::default() });
    match context {
        Some(name) => {
            let context = create_element(&sink, QualName::new(None, ns!(html), name), Vec::new());
            TreeBuilder::new_for_fragment(sink, context, None, options)
        }
        None => TreeBuilder::new(sink, options),
    }
}
