//! What the lines of a node owe to the rest of the page: a space at the edge of a text stays or goes by
//! its neighbours, and a cell or a row ends in a separator if another follows.

use super::look::{Case, Content, Display, Look, Spacing, is_space};
use super::walk::{Event, Reach, walk};
use crate::document::tree::{NodeId, Tree};

/// By `NodeId`. What is hidden is laid out on its own, as if it were shown.
pub(super) struct Layout(pub Vec<Placed>);

#[derive(Clone, Copy, Default)]
pub(super) struct Placed {
    pub spacing: Spacing,
    pub case: Case,
    pub has_space_before: bool,
    /// After a text comes a space, after a cell a tab, and after a row a line break.
    pub has_separator: bool,
}

/// How the line ends so far.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Line {
    #[default]
    Empty,
    Content,
    /// With the space at the end of this text.
    Space(NodeId),
}

/// An open element.
#[derive(Default)]
struct Frame {
    line_before: Line,
    last_cell: Option<NodeId>,
}

#[derive(Default)]
struct Flow {
    placed: Vec<Placed>,
    line: Line,
    open: Vec<Frame>,
    /// Of each open table.
    last_rows: Vec<Option<NodeId>>,
}

impl Layout {
    pub fn of(tree: &Tree) -> &Self {
        tree.derived.get_or_make(|| {
            let mut flow =
                Flow { placed: vec![Placed::default(); tree.end(Tree::ROOT) as usize], ..Flow::default() };
            walk(tree, Tree::ROOT, Reach::All, |event, node, look| match event {
                Event::Open => flow.open(node, look),
                Event::Close => flow.close(look),
                Event::Text => flow.text(node, tree.string_value(node), look),
            });
            Self(flow.placed)
        })
    }
}

impl Flow {
    fn open(&mut self, element: NodeId, look: Look) {
        let last = match look.display {
            Display::Cell => self.open.last_mut().map(|row| &mut row.last_cell),
            Display::Row => self.last_rows.last_mut(),
            _ => None,
        };
        if let Some(previous) = last.and_then(|last| last.replace(element)) {
            self.placed[previous as usize].has_separator = true;
        }
        if look.content == Content::Table {
            self.last_rows.push(None);
        }
        self.open.push(Frame { line_before: self.line, last_cell: None });
        match look.display {
            Display::Inline => {}
            Display::None | Display::Floating | Display::InlineBlock => self.line = Line::Empty,
            _ => self.end_line(),
        }
    }

    fn close(&mut self, look: Look) {
        let frame = self.open.pop().unwrap_or_default();
        if look.content == Content::Table {
            self.last_rows.pop();
        }
        if look.display != Display::Inline {
            self.end_line();
        }
        match look.display {
            Display::None | Display::Floating => self.line = frame.line_before,
            Display::InlineBlock => self.line = Line::Content,
            _ => {}
        }
    }

    fn text(&mut self, node: NodeId, text: &str, parent: Look) {
        let words = text.trim_matches(is_space);
        let holds_boxes =
            parent.content != Content::Flow || matches!(parent.display, Display::Row | Display::RowGroup);
        if words.is_empty() && holds_boxes {
            return;
        }
        let is_collapsible = |c| match parent.spacing {
            Spacing::Collapse | Spacing::KeepInnerLines => is_space(c),
            Spacing::KeepLines => is_space(c) && c != '\n',
            Spacing::Keep => false,
        };
        let kept = text.trim_matches(is_collapsible);
        if kept.starts_with('\n') {
            self.end_line();
        }
        let has_space_before =
            !kept.is_empty() && self.line == Line::Content && text.starts_with(is_collapsible);
        if !kept.is_empty() {
            self.line = if kept.ends_with('\n') { Line::Empty } else { Line::Content };
        }
        let has_separator = self.line == Line::Content && text.ends_with(is_collapsible);
        if has_separator {
            self.line = Line::Space(node);
        }
        self.placed[node as usize] =
            Placed { spacing: parent.spacing, case: parent.case, has_space_before, has_separator };
    }

    fn end_line(&mut self) {
        if let Line::Space(text) = std::mem::take(&mut self.line) {
            self.placed[text as usize].has_separator = false;
        }
    }
}
