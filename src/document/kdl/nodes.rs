//! Puts KDL's tokens together into nodes and blocks.

use std::borrow::Cow;
use std::mem::take;

use super::plain::{Entry, Value};
use super::tokens::{DEEPEST, Fault, Token, Tokens, malformed, too_deep};
use super::versions::Versions;
use super::view::View;
use crate::base::number::Number;
use crate::document::lines::Lines;
use crate::document::problem::{Error, Position, Warning};
use crate::document::tree::{NodeId, Tree};

const DEEPEST_COMMENTED_OUT: usize = 4;

pub(super) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Tree, Error> {
    let mut nodes = Nodes {
        tokens: Tokens::new(text),
        lines: Lines::new(text),
        versions: Versions::both(),
        view: View::new(),
        node: None,
        blocks: Vec::new(),
        spans: Vec::new(),
        out_of_range: None,
    };
    nodes.read().map_err(|(at, message)| Error::at(Position::after(&text[..at]), message))?;
    warnings.extend(nodes.out_of_range.map(|at| {
        let message = "this number is beyond the range of a double, so reading it as 0 or an infinity";
        Warning::new(Some(Position::after(&text[..at])), message)
    }));
    let span = |(id, span): (NodeId, Span)| {
        let end = if nodes.versions.may_be_two() { span.end_with_comments } else { span.end };
        (id, span.start as u32..end as u32)
    };
    let mut spans: Vec<_> = nodes.spans.into_iter().map(span).collect();
    spans.sort_unstable_by_key(|(id, _)| *id);
    Ok(Tree { spans, ..nodes.view.finish() })
}

struct Nodes<'t> {
    tokens: Tokens<'t>,
    lines: Lines<'t>,
    versions: Versions,
    view: View,
    /// The node being read, unless this is between nodes.
    node: Option<Node<'t>>,
    /// The open blocks, innermost last.
    blocks: Vec<Block<'t>>,
    spans: Vec<(NodeId, Span)>,
    out_of_range: Option<usize>,
}

#[derive(Default)]
struct Node<'t> {
    /// The name and the entries that are not in the view yet, each with its line.
    head: Vec<(Entry<'t>, u32)>,
    /// Its element, once that is open.
    id: Option<NodeId>,
    is_commented_out: bool,
    has_children: bool,
    span: Span,
}

/// In version 2, the comments that follow a node's last entry belong to it.
#[derive(Default)]
struct Span {
    start: usize,
    end: usize,
    end_with_comments: usize,
}

struct Block<'t> {
    owner: Node<'t>,
    has_slashdash: bool,
    /// How many of this block and those around it are commented out.
    commented_out: usize,
}

impl<'t> Nodes<'t> {
    fn read(&mut self) -> Result<(), Fault> {
        let mut has_slashdash = false;
        loop {
            let (start, token) = self.tokens.next()?;
            match token {
                Token::Word(word) => self.word(word, start, take(&mut has_slashdash))?,
                Token::Open => self.open_block(start, take(&mut has_slashdash))?,
                Token::Slashdash if has_slashdash => {
                    return Err((start, "one `/-` cannot comment out another".to_owned()));
                }
                Token::Slashdash => has_slashdash = true,
                Token::Newline if has_slashdash => {}
                _ if has_slashdash => {
                    return Err(malformed(start, "Expected a node, an entry or a block after `/-`"));
                }
                Token::Newline | Token::Semicolon => self.end_node(start),
                Token::Close => self.close_block(start)?,
                Token::End if self.blocks.is_empty() => {
                    self.end_node(start);
                    return Ok(());
                }
                Token::End => return Err(malformed(start, "Expected a block's closing `}`")),
            }
        }
    }

    fn commented_out(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.commented_out)
    }

    fn word(&mut self, word: Cow<'t, str>, start: usize, has_slashdash: bool) -> Result<(), Fault> {
        if self.node.as_ref().is_some_and(|node| node.has_children) {
            return Err(malformed(start, "Expected the end of the node"));
        }
        let is_name = self.node.is_none();
        let entry = match word {
            Cow::Borrowed(word) => self.versions.read(word, is_name, start)?,
            Cow::Owned(word) => self.versions.read(&word, is_name, start)?.into_owned(),
        };
        let is_hidden = has_slashdash || self.commented_out() > 0;
        let node = self.node.get_or_insert_with(|| Node {
            is_commented_out: has_slashdash,
            span: Span { start, ..Span::default() },
            ..Node::default()
        });
        if !is_hidden && !node.is_commented_out {
            if let Value::Number(Number { is_out_of_range: true, .. }) = entry.value {
                self.out_of_range.get_or_insert(start);
            }
            node.head.push((entry, self.lines.at(start)));
            node.span.end = self.tokens.at;
        }
        Ok(())
    }

    fn open_block(&mut self, start: usize, has_slashdash: bool) -> Result<(), Fault> {
        let mut owner =
            self.node.take().ok_or_else(|| malformed(start, "Expected a node's name before `{`"))?;
        let commented_out = self.commented_out() + usize::from(has_slashdash || owner.is_commented_out);
        if commented_out > DEEPEST_COMMENTED_OUT {
            return Err((start, format!("commented-out blocks are {}", too_deep(DEEPEST_COMMENTED_OUT))));
        }
        if self.blocks.len() == DEEPEST {
            return Err((start, too_deep(DEEPEST)));
        }
        if !has_slashdash {
            if owner.has_children {
                return Err(malformed(start, "Expected the end of the node"));
            }
            owner.id = self.view.open_node(&take(&mut owner.head));
            owner.has_children = true;
        }
        self.blocks.push(Block { owner, has_slashdash, commented_out });
        Ok(())
    }

    fn close_block(&mut self, start: usize) -> Result<(), Fault> {
        self.end_node(start);
        let mut block = self.blocks.pop().ok_or_else(|| (start, "this `}` closes no block".to_owned()))?;
        block.owner.span.end_with_comments = self.tokens.at;
        if !block.has_slashdash {
            block.owner.span.end = self.tokens.at;
        }
        self.node = Some(block.owner);
        Ok(())
    }

    fn end_node(&mut self, terminator: usize) {
        let Some(mut node) = self.node.take() else { return };
        if !node.has_children {
            node.id = self.view.open_node(&node.head);
            node.span.end_with_comments = terminator;
        }
        if let Some(id) = node.id {
            self.view.close_node();
            self.spans.push((id, node.span));
        }
    }
}
