//! Hands html5gum's tokens to html5ever's tree builder. html5ever's own tokenizer is much
//! slower, and loses count of the lines.

use std::mem::take;

use html5ever::tendril::StrTendril;
use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{Token, TokenSink, TokenSinkResult};
use html5ever::tree_builder::TreeBuilder;
use html5ever::{LocalName, local_name};
use html5gum::{Emitter, State};

use super::handle::Handle;
use super::pending::{Pending, tendril};
use super::sink::Sink;
use crate::document::lines::Lines;

/// What the tokenizer stops for.
pub(super) enum Pause {
    /// A `<meta>` names this encoding.
    Charset(StrTendril),
    /// Many tags have been read since the last time.
    Progress,
}

const TAGS_BETWEEN_PAUSES: usize = 1 << 10;

pub(super) struct Tokens<'t> {
    builder: &'t TreeBuilder<Handle, Sink>,
    pause: Option<Pause>,
    lines: Lines<'t>,
    position: usize,
    /// Where the last token ended, and where the last `<` was.
    text_start: usize,
    tag_start: usize,
    text: Vec<u8>,
    pending: Pending,
    /// In raw text, this is the tag that opened it.
    last_tag: LocalName,
    next_pause: usize,
}

impl<'t> Tokens<'t> {
    pub fn new(builder: &'t TreeBuilder<Handle, Sink>, text: &'t str) -> Self {
        Self {
            builder,
            pause: None,
            lines: Lines::new(text),
            position: 0,
            text_start: 0,
            tag_start: 0,
            text: Vec::new(),
            pending: Pending::default(),
            last_tag: local_name!(""),
            next_pause: 0,
        }
    }

    fn send(&mut self, token: Token, start: usize) -> TokenSinkResult<Handle> {
        self.builder.sink.draft.borrow_mut().line = self.lines.at(start);
        self.builder.process_token(token, 1)
    }

    fn send_text(&mut self) {
        if self.text.is_empty() {
            return;
        }
        let mut text = take(&mut self.text);
        let mut start = 0;
        for nul in memchr::memchr_iter(0, &text) {
            _ = self.send(Token::CharacterTokens(tendril(&text[start..nul])), self.text_start);
            _ = self.send(Token::NullCharacterToken, self.text_start);
            start = nul + 1;
        }
        _ = self.send(Token::CharacterTokens(tendril(&text[start..])), self.text_start);
        text.clear();
        self.text = text;
    }

    fn send_markup(&mut self, token: Token) -> TokenSinkResult<Handle> {
        self.send_text();
        self.text_start = self.position;
        let barriers = &self.builder.sink.barriers;
        if let Token::TagToken(tag) = &token {
            barriers.before(tag);
        }
        let result = self.send(token, self.tag_start);
        barriers.after_tag();
        result
    }
}

impl Emitter for Tokens<'_> {
    type Token = Pause;

    fn pop_token(&mut self) -> Option<Pause> {
        self.pause.take()
    }

    fn move_position(&mut self, offset: isize) {
        self.position = self.position.saturating_add_signed(offset);
    }

    fn start_open_tag(&mut self) {
        self.tag_start = self.position - 1;
    }

    fn emit_string(&mut self, text: &[u8]) {
        self.text.extend_from_slice(text);
    }

    fn init_start_tag(&mut self) {
        // Text can reopen elements, whose attributes must not come between the tag's.
        self.send_text();
        self.pending.begin(false, &self.builder.sink.draft.borrow());
    }

    fn init_end_tag(&mut self) {
        self.pending.begin(true, &self.builder.sink.draft.borrow());
    }

    fn push_tag_name(&mut self, name: &[u8]) {
        self.pending.name.extend_from_slice(name);
    }

    fn init_attribute(&mut self) {
        self.pending.finish_attribute(&mut self.builder.sink.draft.borrow_mut());
    }

    fn push_attribute_name(&mut self, name: &[u8]) {
        self.pending.attribute_name.extend_from_slice(name);
    }

    fn push_attribute_value(&mut self, value: &[u8]) {
        self.builder.sink.draft.borrow_mut().values.extend_from_slice(value);
    }

    fn set_self_closing(&mut self) {
        self.pending.flag = true;
    }

    fn current_is_appropriate_end_tag_token(&mut self) -> bool {
        self.pending.name == self.last_tag.as_bytes()
    }

    fn emit_current_tag(&mut self) -> Option<State> {
        let is_in_foreign = || self.builder.adjusted_current_node_present_but_not_in_html_namespace();
        let tag = self.pending.tag(&self.builder.sink, is_in_foreign);
        self.last_tag = tag.name.clone();
        if self.pending.count >= self.next_pause || self.builder.sink.draft.borrow().is_too_large() {
            (self.pause, self.next_pause) = (Some(Pause::Progress), self.pending.count + TAGS_BETWEEN_PAUSES);
        }
        match self.send_markup(Token::TagToken(tag)) {
            TokenSinkResult::RawData(RawKind::Rcdata) => return Some(State::RcData),
            TokenSinkResult::RawData(RawKind::Rawtext) => return Some(State::RawText),
            TokenSinkResult::RawData(_) => return Some(State::ScriptData),
            TokenSinkResult::Plaintext => return Some(State::PlainText),
            // html5ever also takes the `charset` of a `<link>` for the page's.
            TokenSinkResult::EncodingIndicator(label) if self.pending.name == b"meta" => {
                self.pause = Some(Pause::Charset(label));
            }
            _ => {}
        }
        None
    }

    fn init_comment(&mut self) {
        self.pending.begin(false, &self.builder.sink.draft.borrow());
    }

    fn push_comment(&mut self, text: &[u8]) {
        self.pending.name.extend_from_slice(text);
    }

    fn emit_current_comment(&mut self) {
        _ = self.send_markup(Token::CommentToken(tendril(&self.pending.name)));
    }

    fn init_processing_instruction(&mut self) {
        self.pending.begin(false, &self.builder.sink.draft.borrow());
        self.pending.data.clear();
    }

    fn push_processing_instruction_target(&mut self, target: &[u8]) {
        self.pending.name.extend_from_slice(target);
    }

    fn push_processing_instruction_data(&mut self, data: &[u8]) {
        self.pending.data.extend_from_slice(data);
    }

    /// html5ever has no token for it, and it goes where a comment would.
    fn emit_current_processing_instruction(&mut self) {
        self.builder.sink.target.set(Some(tendril(&self.pending.name)));
        _ = self.send_markup(Token::CommentToken(tendril(&self.pending.data)));
    }

    fn init_doctype(&mut self) {
        self.pending.begin(false, &self.builder.sink.draft.borrow());
    }

    fn push_doctype_name(&mut self, name: &[u8]) {
        self.pending.name.extend_from_slice(name);
    }

    fn set_doctype_public_identifier(&mut self, text: &[u8]) {
        self.pending.identifiers[0] = Some(text.to_vec());
    }

    fn set_doctype_system_identifier(&mut self, text: &[u8]) {
        self.pending.identifiers[1] = Some(text.to_vec());
    }

    fn push_doctype_public_identifier(&mut self, text: &[u8]) {
        self.pending.identifiers[0].get_or_insert_default().extend_from_slice(text);
    }

    fn push_doctype_system_identifier(&mut self, text: &[u8]) {
        self.pending.identifiers[1].get_or_insert_default().extend_from_slice(text);
    }

    fn set_force_quirks(&mut self) {
        self.pending.flag = true;
    }

    fn emit_current_doctype(&mut self) {
        let doctype = self.pending.doctype();
        _ = self.send_markup(Token::DoctypeToken(doctype));
    }

    fn emit_eof(&mut self) {
        _ = self.send_markup(Token::EOFToken);
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&mut self) -> bool {
        // Text can open elements again.
        self.send_text();
        self.builder.adjusted_current_node_present_but_not_in_html_namespace()
    }

    fn should_emit_errors(&mut self) -> bool {
        false
    }

    fn emit_error(&mut self, _: html5gum::Error) {}

    fn set_last_start_tag(&mut self, _: Option<&[u8]>) {}
}
