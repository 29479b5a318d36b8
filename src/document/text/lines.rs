//! The text with its line breaks, as `innerText` gives it.

use std::iter::repeat_n;

use super::layout::{Layout, Placed};
use super::look::{Case, Display, Look, Spacing, is_space};
use super::walk::{Event, Reach, walk};
use crate::document::names::NodeKind;
use crate::document::tree::{NodeId, Tree};

pub(crate) fn lines(tree: &Tree, top: NodeId) -> String {
    let placed = |node: NodeId| Layout::of(tree).0[node as usize];
    let mut lines = Lines::default();
    match tree.node_kind(top) {
        NodeKind::Root | NodeKind::Element => {
            walk(tree, top, Reach::Shown, |event, node, look| match event {
                Event::Text => lines.text(tree.string_value(node), placed(node)),
                _ if look.is_invisible => {}
                Event::Open => lines.edge(look),
                Event::Close => lines.close(look, placed(node)),
            })
        }
        NodeKind::Text => lines.text(tree.string_value(top), Placed { case: Case::AsWritten, ..placed(top) }),
        NodeKind::Attribute | NodeKind::Comment | NodeKind::Instruction => {
            lines.text(
                tree.string_value(top),
                Placed { spacing: Spacing::KeepInnerLines, ..Placed::default() },
            );
        }
    }
    lines.out
}

#[derive(Default)]
struct Lines {
    out: String,
    /// The line breaks that come if more text does.
    owed: usize,
    case: Case,
}

impl Lines {
    fn push(&mut self, text: &str) {
        if !text.is_empty() {
            let owed = std::mem::take(&mut self.owed);
            self.out.extend(repeat_n('\n', if self.out.is_empty() { 0 } else { owed }));
            self.case.write(text, &mut self.out);
        }
    }

    fn edge(&mut self, look: Look) {
        let is_block = matches!(look.display, Display::Block | Display::Floating);
        self.owed = self.owed.max(if look.is_paragraph { 2 } else { is_block.into() });
    }

    fn close(&mut self, look: Look, placed: Placed) {
        match look.display {
            Display::LineBreak => self.push("\n"),
            Display::Row if placed.has_separator => self.push("\n"),
            Display::Cell if placed.has_separator => self.push("\t"),
            _ => self.edge(look),
        }
    }

    fn text(&mut self, text: &str, placed: Placed) {
        self.case = placed.case;
        self.push(if placed.has_space_before { " " } else { "" });
        match placed.spacing {
            Spacing::Collapse => self.words(text),
            Spacing::KeepLines => self.each_line(text),
            Spacing::KeepInnerLines => self.each_line(text.trim_matches(is_space)),
            Spacing::Keep => self.push(text),
        }
        self.push(if placed.has_separator { " " } else { "" });
    }

    fn each_line(&mut self, text: &str) {
        for (index, line) in text.split('\n').enumerate() {
            self.push(if index > 0 { "\n" } else { "" });
            self.words(line);
        }
    }

    fn words(&mut self, text: &str) {
        for (index, word) in text.split(is_space).filter(|word| !word.is_empty()).enumerate() {
            self.push(if index > 0 { " " } else { "" });
            self.push(word);
        }
    }
}
