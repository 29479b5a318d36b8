//! Feeds the tree builder. Text goes straight into the draft, and the parser mostly gets a stand-in for it.

use html5ever::local_name;
use html5ever::tokenizer::{Token, TokenSink, TokenSinkResult};
use html5ever::tree_builder::TreeBuilder;

use super::handle::{Handle, Name};
use super::passed::tendril;
use super::sink::Sink;
use crate::document::lines::Lines;

pub(super) type Parser<'a> = TreeBuilder<Handle<'a>, Sink<'a>>;

pub(super) struct Feed<'a, 't> {
    pub parser: &'t Parser<'a>,
    /// In the page: where the tokenizer is, where the last `<` was, and where the last token ended.
    pub position: usize,
    pub tag_start: usize,
    text_start: usize,
    lines: Lines<'t>,
    /// The tag that opened the raw text at hand.
    pub raw: Option<&'a Name>,
    /// Where in the draft the text starts that the parser has not been told of.
    unsent: usize,
    /// Whether the parser has to see that text itself: it has a NUL, follows other text, or may lose a line break.
    is_text_needed: bool,
    splitting: Splitting,
}

/// Where the parser may part the white space of a text from the rest, and put them in two places.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Splitting {
    BeforeBody,
    Nowhere,
    /// After a `<colgroup>` or a `<frameset>`.
    Anywhere,
}

impl<'a, 't> Feed<'a, 't> {
    pub fn new(parser: &'t Parser<'a>, page: &'t str) -> Self {
        Self {
            parser,
            position: 0,
            tag_start: 0,
            text_start: 0,
            lines: Lines::new(page),
            raw: None,
            unsent: 0,
            is_text_needed: false,
            splitting: Splitting::BeforeBody,
        }
    }

    /// The tokenizer gives a NUL on its own, but in a CDATA section, which comes after `send_text`.
    #[inline]
    pub fn push_text(&mut self, text: &[u8]) {
        self.is_text_needed |= text == b"\0";
        self.parser.sink.draft.borrow_mut().text.extend_from_slice(text);
    }

    /// Before a tag or a comment, by which the parser has placed or dropped all text. Mostly it only
    /// needs to know whether the text is blank.
    #[inline]
    pub fn pass_text(&mut self) {
        let sink = &self.parser.sink;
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

    pub fn send_text(&mut self) {
        let text = self.parser.sink.draft.borrow_mut().text.split_off(self.unsent);
        self.is_text_needed = true;
        for (index, piece) in text.split(|&byte| byte == 0).enumerate().filter(|_| !text.is_empty()) {
            if index > 0 {
                _ = self.send(Token::NullCharacterToken, self.text_start);
            }
            _ = self.send(Token::CharacterTokens(tendril(piece)), self.text_start);
        }
    }

    /// After the text before it.
    #[inline]
    pub fn send_markup(&mut self, token: Token) -> TokenSinkResult<Handle<'a>> {
        // In a table, the parser holds text back past a doctype.
        self.is_text_needed = matches!(token, Token::DoctypeToken(_));
        let result = self.send(token, self.tag_start);
        self.parser.sink.passed.text.set(None);
        self.text_start = self.position;
        result
    }

    /// Notes what a tag means for the text after it.
    #[inline]
    pub fn follow(&mut self, tag: &Name) {
        match tag.local {
            local_name!("listing") | local_name!("pre") | local_name!("textarea") => {
                self.is_text_needed = true
            }
            local_name!("col") | local_name!("colgroup") | local_name!("frameset") => {
                self.splitting = Splitting::Anywhere
            }
            _ if self.splitting == Splitting::BeforeBody && self.parser.sink.has_body() => {
                self.splitting = Splitting::Nowhere
            }
            _ => {}
        }
    }

    #[inline]
    fn send(&mut self, token: Token, start: usize) -> TokenSinkResult<Handle<'a>> {
        self.parser.sink.draft.borrow_mut().line = self.lines.at(start);
        let result = self.parser.process_token(token, 1);
        self.unsent = self.parser.sink.draft.borrow().text.len();
        result
    }
}
