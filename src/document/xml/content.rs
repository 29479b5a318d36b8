//! The root element, from its tokens.

use xmlparser::{ElementEnd, StrSpan, Token, Tokenizer};

use super::doctype::check_target;
use super::entities::{Entities, Meaning, Nesting};
use super::fault::Fault;
use super::namespaces::{Namespaces, Written};
use super::prolog::{Prolog, next_root};
use super::tag::{Tag, write_value};
use crate::document::builder::Builder;
use crate::document::kind::Kind;
use crate::document::lines::Lines;
use crate::document::names::{self, NodeKind};
use crate::document::tree::Tree;

pub(super) fn read(text: &str, prolog: &Prolog<'_>, takes_sequence: bool) -> Result<Tree, Fault> {
    let entities = &prolog.entities;
    let mut builder = Builder::new(Kind::Xml);
    let mut content = Content {
        namespaces: Namespaces::new(&mut builder.tree, &entities.recovery),
        builder,
        entities,
        nesting: Nesting::default(),
        lines: Lines::new(text),
        line: 1,
        tag: Tag::default(),
        open: Vec::new(),
    };
    prolog.misc.iter().try_for_each(|&token| content.other(token))?;
    let mut next = Some(prolog.start);
    while let Some(start) = next {
        let unclosed = || Fault::at_end("the root node was opened but never closed");
        let (misc, after) =
            next_root(text, content.read(text, start)?.ok_or_else(unclosed)?, takes_sequence)?;
        misc.into_iter().try_for_each(|token| content.other(token))?;
        next = after;
    }
    content.builder.close_root();
    Ok(content.builder.tree)
}

struct Content<'t> {
    builder: Builder,
    namespaces: Namespaces<'t>,
    entities: &'t Entities,
    nesting: Nesting,
    lines: Lines<'t>,
    /// The line of the token at hand. All that an entity holds is on the line of its reference.
    line: u32,
    tag: Tag<'t>,
    /// The elements whose start tag has begun, and whose end has not come.
    open: Vec<Written<'t>>,
}

impl<'t> Content<'t> {
    /// Reads the document or an entity. If the root element ends, gives the offset after it.
    fn read(&mut self, text: &'t str, start: usize) -> Result<Option<usize>, Fault> {
        let (outside, mut end) = (self.open.len(), start);
        // A name may start with a colon, which the tokenizer takes for an empty prefix.
        let written = |prefix: StrSpan<'t>, local: StrSpan<'t>| {
            let offset = if prefix.is_empty() { local.start() } else { prefix.start() };
            Written { whole: &text[offset..local.end()], offset }
        };
        for token in Tokenizer::from_fragment(text, start..text.len()) {
            let token = token.map_err(|error| Fault::of_token(error, text, end))?;
            let span = token.span();
            end = span.end();
            match token {
                Token::ElementStart { prefix, local, .. } => {
                    self.move_to(span.start());
                    self.open.push(written(prefix, local));
                }
                Token::Attribute { prefix, local, value, .. } => {
                    self.attribute(written(prefix, local), value)?
                }
                Token::ElementEnd { end: kind, .. } => {
                    let Some(&name) = self.open[outside..].last() else {
                        return Err(Fault::at(span.start(), "unexpected close tag"));
                    };
                    match kind {
                        ElementEnd::Close(prefix, local) => check_end(name, written(prefix, local), span)?,
                        _ => self.tag.open(name, self.line, &mut self.builder, &mut self.namespaces)?,
                    }
                    if !matches!(kind, ElementEnd::Open) && self.close() {
                        return Ok(Some(end));
                    }
                }
                Token::Text { text } => self.text(text)?,
                other => self.other(other)?,
            }
        }
        Ok(None)
    }

    fn move_to(&mut self, offset: usize) {
        if !self.nesting.is_in_entity() {
            self.line = self.lines.at(offset);
        }
    }

    /// Whether it was the root.
    fn close(&mut self) -> bool {
        self.namespaces.leave(self.open.len());
        self.builder.close();
        self.open.pop();
        self.open.is_empty()
    }

    fn attribute(&mut self, name: Written<'t>, value: StrSpan<'t>) -> Result<(), Fault> {
        let tree = &mut self.builder.tree;
        let start = tree.values.len();
        write_value(value, self.entities, &mut self.nesting, &mut tree.values)?;
        match name.whole.strip_prefix("xmlns:").or((name.whole == "xmlns").then_some("")) {
            Some(prefix) => {
                let uri = tree.values.split_off(start);
                let declared = self.namespaces.declare(tree, self.open.len(), prefix, &uri);
                declared.map_err(|message| Fault::at(name.offset, message))?;
            }
            None => self.tag.attributes.push((name, start as u32..tree.values.len() as u32)),
        }
        Ok(())
    }

    fn text(&mut self, text: StrSpan<'t>) -> Result<(), Fault> {
        let mut rest = text.as_str();
        self.move_to(text.start());
        while let Some(at) = memchr::memchr(b'&', rest.as_bytes()) {
            self.builder.text(&rest[..at], self.line);
            rest = &rest[at..];
            let offset = text.end() - rest.len();
            self.move_to(offset);
            let (meaning, length) = self.entities.resolve(rest, offset)?;
            match meaning {
                Meaning::Character(c) => self.builder.text(c.encode_utf8(&mut [0; 4]), self.line),
                Meaning::Characters(text) => self.builder.text(&text, self.line),
                Meaning::Entity(text) => self.expand(text).map_err(|fault| fault.moved_to(offset))?,
            }
            rest = &rest[length..];
        }
        self.builder.text(rest, self.line);
        Ok(())
    }

    fn expand(&mut self, text: &'t str) -> Result<(), Fault> {
        let outside = self.open.len();
        self.nesting.enter(text)?;
        self.read(text, 0)?;
        self.nesting.leave();
        match self.open.get(outside) {
            Some(name) => {
                Err(Fault::at_end(&format!("this entity opens '{}' and does not close it", name.whole)))
            }
            None => Ok(()),
        }
    }

    fn other(&mut self, token: Token<'t>) -> Result<(), Fault> {
        check_target(&token)?;
        self.move_to(token.span().start());
        let builder = &mut self.builder;
        let (name, value) = match token {
            Token::Comment { text, .. } => (names::COMMENT, text),
            Token::ProcessingInstruction { target, content, .. } => {
                (builder.tree.names.add(NodeKind::Instruction, "", "", &target), content.unwrap_or("".into()))
            }
            _ => {
                if let Token::Cdata { text, .. } = token {
                    builder.text(&text, self.line);
                }
                return Ok(());
            }
        };
        let value = builder.store(&value);
        builder.leaf(name, value, self.line);
        Ok(())
    }
}

fn check_end(open: Written<'_>, closed: Written<'_>, tag: StrSpan<'_>) -> Result<(), Fault> {
    if open.whole == closed.whole {
        return Ok(());
    }
    Err(Fault::at(tag.start(), format!("expected '{}' tag, not '{}'", open.whole, closed.whole)))
}
