//! Refuses the KDL on which the `kdl` crate would overflow the stack or take exponential time.

use std::mem::take;

use crate::failure::Failure;
use crate::file::File;

/// The crate takes kilobytes of stack for each level.
const DEEPEST: usize = 1000;
/// It reads a commented-out block up to four times for each one around it.
const DEEPEST_COMMENTED_OUT: usize = 4;
/// It recurses for each `*` and `/` in a comment.
const MOST_MARKS_IN_COMMENT: usize = 100_000;

const NEWLINES: [char; 7] = ['\n', '\r', '\u{B}', '\u{C}', '\u{85}', '\u{2028}', '\u{2029}'];

/// Also makes sure that no `}` closes more than was opened.
pub fn check(file: &File, text: &str) -> Result<(), Failure> {
    let (mut outline, mut at) = (Outline::default(), 0);
    while let Some(first) = text[at..].chars().next() {
        let (before, rest) = text.split_at(at);
        at += outline
            .read(before, first, rest)
            .map_err(|fault| Failure::new(format!("{}: {fault}", file.place(before))))?;
    }
    Ok(())
}

#[derive(Default)]
struct Outline {
    /// The open blocks, innermost last.
    blocks: Vec<Block>,
    /// The node being read, unless this is between nodes.
    node: Option<Node>,
    after_slashdash: bool,
    after_backslash: bool,
}

struct Block {
    owner: Node,
    /// How many of this block and those around it have a `/-`.
    commented_out: usize,
}

#[derive(Clone, Copy)]
struct Node {
    is_commented_out: bool,
}

impl Outline {
    /// Reads the token that `rest` starts with, and returns its length.
    fn read(&mut self, before: &str, first: char, rest: &str) -> Result<usize, String> {
        match first {
            '/' if rest.starts_with("/*") => return comment_length(rest),
            '/' if rest.starts_with("//") => return Ok(rest.find(NEWLINES).unwrap_or(rest.len())),
            '/' if rest.starts_with("/-") => {
                if take(&mut self.after_slashdash) {
                    return Err("one `/-` cannot comment out another".to_owned());
                }
                self.after_slashdash = true;
                return Ok(2);
            }
            '"' => {
                self.enter_node();
                return Ok(string_length(before, rest));
            }
            '{' => self.open_block()?,
            '}' => {
                self.node = Some(self.blocks.pop().ok_or("this `}` closes no block")?.owner);
                self.after_slashdash = false;
            }
            ';' => self.node = None,
            '\\' => self.after_backslash = true,
            '\r' if rest.starts_with("\r\n") => {}
            _ if NEWLINES.contains(&first) => {
                if !take(&mut self.after_backslash) && !self.after_slashdash {
                    self.node = None;
                }
            }
            _ if first.is_whitespace() || first == '\u{FEFF}' => {}
            _ => _ = self.enter_node(),
        }
        Ok(first.len_utf8())
    }

    fn enter_node(&mut self) -> Node {
        let is_commented_out = take(&mut self.after_slashdash);
        *self.node.get_or_insert(Node { is_commented_out })
    }

    fn open_block(&mut self) -> Result<(), String> {
        let has_slashdash = self.after_slashdash;
        let owner = self.enter_node();
        let around = self.blocks.last().map_or(0, |block| block.commented_out);
        let commented_out = around + usize::from(has_slashdash || owner.is_commented_out);
        if commented_out > DEEPEST_COMMENTED_OUT {
            return Err(format!("commented-out blocks are {}", too_deep(DEEPEST_COMMENTED_OUT)));
        }
        if self.blocks.len() == DEEPEST {
            return Err(too_deep(DEEPEST));
        }
        self.blocks.push(Block { owner, commented_out });
        self.node = None;
        Ok(())
    }
}

fn too_deep(limit: usize) -> String {
    format!("nested more than {limit} deep, which is the limit")
}

/// `comment` starts at its `/*`.
fn comment_length(comment: &str) -> Result<usize, String> {
    let (mut at, mut depth) = (2, 1);
    for _ in 0..=MOST_MARKS_IN_COMMENT {
        at += comment[at..].find(['*', '/']).ok_or("this comment has no closing `*/`")?;
        match comment.as_bytes()[at..] {
            [b'*', b'/', ..] if depth == 1 => return Ok(at + 2),
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            [b'/', b'*', ..] if depth == DEEPEST => return Err(too_deep(DEEPEST)),
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            _ => at += 1,
        }
    }
    Err(format!("this comment has more than {MOST_MARKS_IN_COMMENT} `*` and `/`, which is the limit"))
}

/// `string` starts at the opening quote. What stands `before` it makes it raw: `r`, or `#`s.
fn string_length(before: &str, string: &str) -> usize {
    let (word, hashes) = before.split_at(before.trim_end_matches('#').len());
    let is_raw_of_version_1 = word.ends_with('r');
    let quote = if string.starts_with("\"\"\"") && !is_raw_of_version_1 { "\"\"\"" } else { "\"" };
    let (closer, is_raw) = (format!("{quote}{hashes}"), is_raw_of_version_1 || !hashes.is_empty());
    let (bytes, mut at) = (string.as_bytes(), quote.len());
    while at < bytes.len() && !bytes[at..].starts_with(closer.as_bytes()) {
        at += if bytes[at] == b'\\' && !is_raw { 2 } else { 1 };
    }
    string.len().min(at + closer.len())
}
