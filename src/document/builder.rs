//! Makes a tree from its nodes in document order.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::kind::Kind;
use super::limits::{DEEPEST, too_deep};
use super::names::{self, NameId, Names};
use super::problem::Error;
use super::tree::{NONE, NodeId, Record, Tree};

pub(super) struct Builder {
    pub tree: Tree,
    /// The innermost node that is open, and its last child so far.
    parent: NodeId,
    previous: NodeId,
    /// How many elements are open.
    pub depth: usize,
}

impl Builder {
    /// With the root open.
    pub fn new(kind: Kind) -> Self {
        static TREES: AtomicUsize = AtomicUsize::new(0);
        let tree = Tree {
            kind,
            serial: TREES.fetch_add(1, Ordering::Relaxed),
            index: Default::default(),
            derived: Default::default(),
            origin: None,
            base: None,
            records: Vec::new(),
            names: Names::default(),
            text: String::new(),
            values: String::new(),
            prefixes: Default::default(),
            templates: Default::default(),
            parses_noscript: false,
            is_in_quirks_mode: false,
            source: String::new(),
            spans: Vec::new(),
            numbers: Vec::new(),
            warnings: Vec::new(),
        };
        let mut builder = Self { tree, parent: NONE, previous: NONE, depth: 0 };
        builder.open_root();
        builder
    }

    /// Starts a tree beside the others, once those are closed.
    pub fn open_root(&mut self) -> NodeId {
        self.descend(names::ROOT, 1)
    }

    #[inline]
    pub fn open(&mut self, name: NameId, line: u32) -> NodeId {
        self.depth += 1;
        self.descend(name, line)
    }

    #[inline]
    pub fn check_depth(&self) -> Result<(), Error> {
        if self.depth > DEEPEST { Err(too_deep()) } else { Ok(()) }
    }

    #[inline]
    fn descend(&mut self, name: NameId, line: u32) -> NodeId {
        let start = self.tree.text.len() as u32;
        self.parent = self.push(name, start..start, line);
        self.previous = NONE;
        self.parent
    }

    #[inline]
    pub fn close(&mut self) {
        self.depth -= 1;
        self.close_root();
    }

    #[inline]
    pub fn close_root(&mut self) {
        let (end, text_end) = (self.tree.records.len() as NodeId, self.tree.text.len() as u32);
        let record = &mut self.tree.records[self.parent as usize];
        (record.end, record.value.end) = (end, text_end);
        (self.previous, self.parent) = (self.parent, record.parent);
    }

    /// Keeps the value of an attribute, a comment or an instruction.
    #[inline]
    pub fn store(&mut self, value: &str) -> Range<u32> {
        let start = self.tree.values.len() as u32;
        self.tree.values.push_str(value);
        start..self.tree.values.len() as u32
    }

    /// Comes before the element's children.
    #[inline]
    pub fn attribute(&mut self, name: NameId, value: Range<u32>, line: u32) {
        self.tree.records[self.parent as usize].content = self.push(name, value, line) + 1;
    }

    /// A comment or an instruction.
    pub fn leaf(&mut self, name: NameId, value: Range<u32>, line: u32) {
        self.previous = self.push(name, value, line);
    }

    /// Joins the text before it, if there is any.
    #[inline]
    pub fn text(&mut self, text: &str, line: u32) {
        let start = self.tree.text.len() as u32;
        self.tree.text.push_str(text);
        let end = self.tree.text.len() as u32;
        match self.tree.records.get_mut(self.previous as usize) {
            Some(previous) if previous.name == names::TEXT => previous.value.end = end,
            _ if text.is_empty() => {}
            _ => self.previous = self.push(names::TEXT, start..end, line),
        }
    }

    #[inline]
    fn push(&mut self, name: NameId, value: Range<u32>, line: u32) -> NodeId {
        let id = self.tree.records.len() as NodeId;
        self.tree.records.push(Record {
            name,
            parent: self.parent,
            content: id + 1,
            end: id + 1,
            value,
            line,
        });
        id
    }
}
