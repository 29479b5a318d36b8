//! Hands html5gum's tokens to html5ever's tree builder. html5ever's own tokenizer is much
//! slower, and loses count of the lines.

use std::mem::take;

use html5ever::local_name;
use html5ever::tendril::StrTendril;
use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{Doctype, Token, TokenSink, TokenSinkResult};
use html5gum::{Emitter, State};

use super::feed::{Feed, Parser};
use super::passed::tendril;
use super::pending::Pending;

/// What the tokenizer stops for.
pub(super) enum Pause {
    /// A `<meta>` names this encoding.
    Charset(StrTendril),
    /// Many tags have been read since the last time.
    Progress,
}

const TAGS_BETWEEN_PAUSES: usize = 1 << 10;

pub(super) struct Tokens<'a, 't> {
    feed: Feed<'a, 't>,
    pause: Option<Pause>,
    next_pause: usize,
    pending: Pending<'a>,
    /// The text of a comment, the target of an instruction, or the name of a doctype.
    other: Vec<u8>,
    /// Of an instruction.
    data: Vec<u8>,
    /// The public and the system identifier of a doctype.
    identifiers: [Option<Vec<u8>>; 2],
    forces_quirks: bool,
}

impl<'a, 't> Tokens<'a, 't> {
    pub fn new(parser: &'t Parser<'a>, text: &'t str) -> Self {
        let (pause, next_pause, pending, other, data, identifiers, forces_quirks) = Default::default();
        Self {
            feed: Feed::new(parser, text),
            pause,
            next_pause,
            pending,
            other,
            data,
            identifiers,
            forces_quirks,
        }
    }

    fn send_comment(&mut self, text: StrTendril) {
        self.feed.pass_text();
        _ = self.feed.send_markup(Token::CommentToken(text));
    }
}

impl Emitter for Tokens<'_, '_> {
    type Token = Pause;

    #[inline]
    fn pop_token(&mut self) -> Option<Pause> {
        self.pause.take()
    }

    #[inline]
    fn move_position(&mut self, offset: isize) {
        self.feed.position = self.feed.position.saturating_add_signed(offset);
    }

    #[inline]
    fn start_open_tag(&mut self) {
        self.feed.tag_start = self.feed.position - 1;
    }

    #[inline]
    fn emit_string(&mut self, text: &[u8]) {
        self.feed.push_text(text);
    }

    fn init_start_tag(&mut self) {
        // Text can reopen elements, whose attributes must not come between the tag's.
        self.feed.pass_text();
        self.pending.begin(false, &self.feed.parser.sink.draft.borrow());
    }

    #[inline]
    fn init_end_tag(&mut self) {
        self.pending.begin(true, &self.feed.parser.sink.draft.borrow());
    }

    #[inline]
    fn push_tag_name(&mut self, name: &[u8]) {
        self.pending.name.push(name);
    }

    fn init_attribute(&mut self) {
        self.pending.finish_attribute(&mut self.feed.parser.sink.draft.borrow_mut());
    }

    #[inline]
    fn push_attribute_name(&mut self, name: &[u8]) {
        self.pending.attribute_name.push(name);
    }

    #[inline]
    fn push_attribute_value(&mut self, value: &[u8]) {
        self.feed.parser.sink.draft.borrow_mut().values.extend_from_slice(value);
    }

    fn set_self_closing(&mut self) {
        self.pending.closes_itself = true;
    }

    fn current_is_appropriate_end_tag_token(&mut self) -> bool {
        self.feed.raw.is_some_and(|name| self.pending.name.is(&name.local))
    }

    fn emit_current_tag(&mut self) -> Option<State> {
        let (parser, sink) = (self.feed.parser, &self.feed.parser.sink);
        let name = self.pending.name(sink);
        let tag =
            self.pending.tag(name, sink, || parser.adjusted_current_node_present_but_not_in_html_namespace());
        self.feed.pass_text();
        if self.pending.count >= self.next_pause || sink.draft.borrow().is_too_large() {
            (self.pause, self.next_pause) = (Some(Pause::Progress), self.pending.count + TAGS_BETWEEN_PAUSES);
        }
        sink.barriers.before(&tag);
        let result = self.feed.send_markup(Token::TagToken(tag));
        sink.barriers.after_tag();
        sink.passed.tag.set(None);
        self.feed.follow(name);
        let state = match result {
            TokenSinkResult::RawData(RawKind::Rcdata) => Some(State::RcData),
            TokenSinkResult::RawData(RawKind::Rawtext) => Some(State::RawText),
            TokenSinkResult::RawData(_) => Some(State::ScriptData),
            TokenSinkResult::Plaintext => Some(State::PlainText),
            // html5ever also takes the `charset` of a `<link>` for the page's.
            TokenSinkResult::EncodingIndicator(label) if name.local == local_name!("meta") => {
                self.pause = Some(Pause::Charset(label));
                None
            }
            _ => None,
        };
        self.feed.raw = state.is_some().then_some(name);
        state
    }

    fn init_comment(&mut self) {
        self.other.clear();
    }

    fn push_comment(&mut self, text: &[u8]) {
        self.other.extend_from_slice(text);
    }

    fn emit_current_comment(&mut self) {
        self.send_comment(tendril(&self.other));
    }

    fn init_processing_instruction(&mut self) {
        self.other.clear();
        self.data.clear();
    }

    fn push_processing_instruction_target(&mut self, target: &[u8]) {
        self.other.extend_from_slice(target);
    }

    fn push_processing_instruction_data(&mut self, data: &[u8]) {
        self.data.extend_from_slice(data);
    }

    /// html5ever has no token for it, and it goes where a comment would.
    fn emit_current_processing_instruction(&mut self) {
        self.feed.parser.sink.passed.target.set(Some(tendril(&self.other)));
        self.send_comment(tendril(&self.data));
    }

    fn init_doctype(&mut self) {
        self.other.clear();
        self.forces_quirks = false;
    }

    fn push_doctype_name(&mut self, name: &[u8]) {
        self.other.extend_from_slice(name);
    }

    fn set_doctype_public_identifier(&mut self, text: &[u8]) {
        self.identifiers[0] = Some(text.to_vec());
    }

    fn set_doctype_system_identifier(&mut self, text: &[u8]) {
        self.identifiers[1] = Some(text.to_vec());
    }

    fn push_doctype_public_identifier(&mut self, text: &[u8]) {
        self.identifiers[0].get_or_insert_default().extend_from_slice(text);
    }

    fn push_doctype_system_identifier(&mut self, text: &[u8]) {
        self.identifiers[1].get_or_insert_default().extend_from_slice(text);
    }

    fn set_force_quirks(&mut self) {
        self.forces_quirks = true;
    }

    fn emit_current_doctype(&mut self) {
        let [public_id, system_id] = take(&mut self.identifiers).map(|text| text.as_deref().map(tendril));
        let doctype = Doctype {
            name: Some(tendril(&self.other)),
            public_id,
            system_id,
            force_quirks: self.forces_quirks,
        };
        self.feed.send_text();
        _ = self.feed.send_markup(Token::DoctypeToken(doctype));
    }

    fn emit_eof(&mut self) {
        self.feed.pass_text();
        _ = self.feed.send_markup(Token::EOFToken);
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&mut self) -> bool {
        // Text can open elements again.
        self.feed.send_text();
        self.feed.parser.adjusted_current_node_present_but_not_in_html_namespace()
    }

    #[inline]
    fn should_emit_errors(&mut self) -> bool {
        false
    }

    fn emit_error(&mut self, _: html5gum::Error) {}

    fn set_last_start_tag(&mut self, _: Option<&[u8]>) {}
}
