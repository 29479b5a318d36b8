//! Hands html5gum's tokens to html5ever's tree builder. html5ever's own tokenizer is much
//! slower, and loses count of the lines.

use std::mem::take;

use html5ever::local_name;
use html5ever::tendril::StrTendril;
use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{Doctype, Token, TokenSink, TokenSinkResult};
use html5ever::tree_builder::TreeBuilder;
use html5gum::{Emitter, State};

use super::handle::{Handle, Name};
use super::passed::tendril;
use super::pending::Pending;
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

pub(super) type Parser<'a> = TreeBuilder<Handle<'a>, Sink<'a>>;

pub(super) struct Tokens<'a, 't> {
    builder: &'t Parser<'a>,
    pause: Option<Pause>,
    lines: Lines<'t>,
    position: usize,
    /// Where the last token ended, and where the last `<` was.
    text_start: usize,
    tag_start: usize,
    /// Where in the draft the text starts that the parser has not been told of.
    unsent: usize,
    /// Whether the parser has to see that text itself: it has a NUL, follows other text, or may lose a line break.
    is_text_needed: bool,
    splitting: Splitting,
    pending: Pending<'a>,
    /// The text of a comment, the target of an instruction, or the name of a doctype.
    other: Vec<u8>,
    /// Of an instruction.
    data: Vec<u8>,
    /// The public and the system identifier of a doctype.
    identifiers: [Option<Vec<u8>>; 2],
    forces_quirks: bool,
    /// The tag that opened the raw text at hand.
    raw: Option<&'a Name>,
    next_pause: usize,
}

/// Where the parser may part the white space of a text from the rest, and put them in two places.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Splitting {
    BeforeBody,
    Nowhere,
    /// After a `<colgroup>` or a `<frameset>`.
    Anywhere,
}

impl<'a, 't> Tokens<'a, 't> {
    pub fn new(builder: &'t Parser<'a>, text: &'t str) -> Self {
        Self {
            builder,
            pause: None,
            lines: Lines::new(text),
            position: 0,
            text_start: 0,
            tag_start: 0,
            unsent: 0,
            is_text_needed: false,
            splitting: Splitting::BeforeBody,
            pending: Pending::default(),
            other: Vec::new(),
            data: Vec::new(),
            identifiers: [None, None],
            forces_quirks: false,
            raw: None,
            next_pause: 0,
        }
    }

    #[inline]
    fn send(&mut self, token: Token, start: usize) -> TokenSinkResult<Handle<'a>> {
        self.builder.sink.draft.borrow_mut().line = self.lines.at(start);
        let result = self.builder.process_token(token, 1);
        self.unsent = self.builder.sink.draft.borrow().text.len();
        result
    }

    /// Before a tag or a comment, by which the parser has placed or dropped all text. Mostly it only
    /// needs to know whether the text is blank.
    #[inline]
    fn pass_text(&mut self) {
        let sink = &self.builder.sink;
        let (place, is_blank) = match &sink.draft.borrow().text {
            text if text.len() == self.unsent => return,
            text => (
                self.unsent as u32..text.len() as u32,
                text[self.unsent..].iter().all(u8::is_ascii_whitespace),
            ),
        };
        if self.is_text_needed || !(is_blank || self.raw.is_some() || self.splitting == Splitting::Nowhere) {
            return self.send_text();
        }
        sink.passed.text.set(Some(place));
        _ = self.send(Token::CharacterTokens(if is_blank { " " } else { "x" }.into()), self.text_start);
    }

    fn send_text(&mut self) {
        let text = self.builder.sink.draft.borrow_mut().text.split_off(self.unsent);
        self.is_text_needed = true;
        for (index, piece) in text.split(|&byte| byte == 0).enumerate().filter(|_| !text.is_empty()) {
            if index > 0 {
                _ = self.send(Token::NullCharacterToken, self.text_start);
            }
            _ = self.send(Token::CharacterTokens(tendril(piece)), self.text_start);
        }
    }

    #[inline]
    fn send_markup(&mut self, token: Token) -> TokenSinkResult<Handle<'a>> {
        let result = self.send(token, self.tag_start);
        self.builder.sink.passed.text.set(None);
        (self.text_start, self.is_text_needed) = (self.position, false);
        result
    }

    fn send_comment(&mut self, text: StrTendril) {
        self.pass_text();
        _ = self.send_markup(Token::CommentToken(text));
    }

    /// Notes what a tag means for the text after it.
    #[inline]
    fn follow(&mut self, name: &Name) {
        match name.local {
            local_name!("listing") | local_name!("pre") | local_name!("textarea") => {
                self.is_text_needed = true
            }
            local_name!("col") | local_name!("colgroup") | local_name!("frameset") => {
                self.splitting = Splitting::Anywhere
            }
            _ if self.splitting == Splitting::BeforeBody && self.builder.sink.has_body() => {
                self.splitting = Splitting::Nowhere
            }
            _ => {}
        }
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
        self.position = self.position.saturating_add_signed(offset);
    }

    #[inline]
    fn start_open_tag(&mut self) {
        self.tag_start = self.position - 1;
    }

    #[inline]
    fn emit_string(&mut self, text: &[u8]) {
        self.is_text_needed |= text == b"\0";
        self.builder.sink.draft.borrow_mut().text.extend_from_slice(text);
    }

    fn init_start_tag(&mut self) {
        // Text can reopen elements, whose attributes must not come between the tag's.
        self.pass_text();
        self.pending.begin(false, &self.builder.sink.draft.borrow());
    }

    #[inline]
    fn init_end_tag(&mut self) {
        self.pending.begin(true, &self.builder.sink.draft.borrow());
    }

    #[inline]
    fn push_tag_name(&mut self, name: &[u8]) {
        self.pending.name.push(name);
    }

    fn init_attribute(&mut self) {
        self.pending.finish_attribute(&mut self.builder.sink.draft.borrow_mut());
    }

    #[inline]
    fn push_attribute_name(&mut self, name: &[u8]) {
        self.pending.attribute_name.push(name);
    }

    #[inline]
    fn push_attribute_value(&mut self, value: &[u8]) {
        self.builder.sink.draft.borrow_mut().values.extend_from_slice(value);
    }

    fn set_self_closing(&mut self) {
        self.pending.closes_itself = true;
    }

    fn current_is_appropriate_end_tag_token(&mut self) -> bool {
        self.raw.is_some_and(|name| self.pending.name.is(&name.local))
    }

    fn emit_current_tag(&mut self) -> Option<State> {
        let (builder, sink) = (self.builder, &self.builder.sink);
        let name = self.pending.name(sink);
        let tag = self
            .pending
            .tag(name, sink, || builder.adjusted_current_node_present_but_not_in_html_namespace());
        self.pass_text();
        if self.pending.count >= self.next_pause || sink.draft.borrow().is_too_large() {
            (self.pause, self.next_pause) = (Some(Pause::Progress), self.pending.count + TAGS_BETWEEN_PAUSES);
        }
        sink.barriers.before(&tag);
        let result = self.send_markup(Token::TagToken(tag));
        sink.barriers.after_tag();
        sink.passed.tag.set(None);
        self.follow(name);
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
        self.raw = state.is_some().then_some(name);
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
        self.builder.sink.passed.target.set(Some(tendril(&self.other)));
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
        self.send_text();
        _ = self.send(Token::DoctypeToken(doctype), self.tag_start);
        self.text_start = self.position;
    }

    fn emit_eof(&mut self) {
        self.pass_text();
        _ = self.send_markup(Token::EOFToken);
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&mut self) -> bool {
        // Text can open elements again.
        self.send_text();
        self.builder.adjusted_current_node_present_but_not_in_html_namespace()
    }

    #[inline]
    fn should_emit_errors(&mut self) -> bool {
        false
    }

    fn emit_error(&mut self, _: html5gum::Error) {}

    fn set_last_start_tag(&mut self, _: Option<&[u8]>) {}
}
