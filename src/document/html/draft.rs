//! A page while it is parsed. HTML's parser moves nodes about, so they are numbered afterwards.

use std::ops::Range;

use html5ever::ns;

use crate::document::builder::Builder;
use crate::document::kind::Kind;
use crate::document::names::{self, HTML_NAMESPACE, NameId, NodeKind};
use crate::document::problem::Error;
use crate::document::tree::{NONE, Tree};

pub(super) type DraftId = u32;

/// A page can make the parser copy an element and its attributes any number of times. So its nodes and
/// attributes, and the bytes of their values, may come to this many, and this many for each of its bytes.
const MOST_NODES: (usize, usize) = (100_000, 2);
const MOST_BYTES: (usize, usize) = (16 << 20, 4);
/// Places in the values are 32 bits wide.
const LARGEST: usize = 1 << 30;

pub(super) struct Linked {
    pub name: NameId,
    pub parent: DraftId,
    /// For a first child, the last one.
    previous: DraftId,
    next: DraftId,
    pub first: DraftId,
    /// In `Draft::attributes` for an element, `Draft::text` for text, `Draft::values` for a comment.
    pub value: Range<u32>,
    line: u32,
}

pub(super) struct Draft {
    /// The document is first. The content of a template directly follows the template.
    nodes: Vec<Linked>,
    pub attributes: Vec<(NameId, Range<u32>)>,
    /// These two are bytes, which the tokenizer adds in pieces.
    pub text: Vec<u8>,
    pub values: Vec<u8>,
    length: usize,
    /// How many attributes the copies of elements share with the first.
    pub shared: usize,
    /// Holds the names from the start.
    pub builder: Builder,
    /// The line that new nodes get.
    pub line: u32,
}

impl Draft {
    /// For a page of `length` bytes.
    pub fn new(length: usize) -> Self {
        let mut draft = Self {
            nodes: Vec::with_capacity(length / 40),
            attributes: Vec::with_capacity(length / 64),
            text: Vec::with_capacity(length / 2),
            values: Vec::with_capacity(length / 2),
            length,
            shared: 0,
            builder: Builder::new(Kind::Html),
            line: 1,
        };
        draft.add(names::ROOT, 0..0);
        draft
    }

    /// Keeps the value of an attribute or a comment.
    pub fn store(&mut self, value: &str) -> Range<u32> {
        let start = self.values.len() as u32;
        self.values.extend_from_slice(value.as_bytes());
        start..self.values.len() as u32
    }

    pub fn store_text(&mut self, text: &str) -> Range<u32> {
        let start = self.text.len() as u32;
        self.text.extend_from_slice(text.as_bytes());
        start..self.text.len() as u32
    }

    #[inline]
    pub fn node(&mut self, id: DraftId) -> &mut Linked {
        &mut self.nodes[id as usize]
    }

    #[inline]
    pub fn add(&mut self, name: NameId, value: Range<u32>) -> DraftId {
        self.nodes.push(Linked {
            name,
            parent: NONE,
            previous: NONE,
            next: NONE,
            first: NONE,
            value,
            line: self.line,
        });
        (self.nodes.len() - 1) as DraftId
    }

    #[inline]
    pub fn is_too_large(&self) -> bool {
        let most = |(fixed, each): (usize, usize)| LARGEST.min(fixed + each * self.length);
        self.nodes.len() + self.attributes.len() + self.shared > most(MOST_NODES)
            || self.values.len() > most(MOST_BYTES)
    }

    pub fn check_size(&self) -> Result<(), Error> {
        let rest =
            " are reopened so often that its tree would be far larger than it, which is past the limit";
        if self.is_too_large() { Err(Error::of_file("the unclosed tags in ", rest)) } else { Ok(()) }
    }

    /// Moves all the children of `from` to the end of `to`.
    pub fn move_children(&mut self, from: DraftId, to: DraftId) {
        while self.node(from).first != NONE {
            let child = self.node(from).first;
            self.insert(to, child, NONE);
        }
    }

    /// Gives a fragment the frame that every other page has.
    pub fn add_head_and_body(&mut self) {
        self.line = 1;
        let [head, body] = ["head", "body"].map(|name| {
            let name = self.builder.tree.names.add(NodeKind::Element, HTML_NAMESPACE, "", name);
            self.add(name, 0..0)
        });
        let html = self.node(0).first;
        self.move_children(html, body);
        self.insert(html, head, NONE);
        self.insert(html, body, NONE);
    }

    /// Inserts a part of `text` before the child `next`, or with `NONE` at the end.
    #[inline]
    pub fn insert_text(&mut self, parent: DraftId, place: Range<u32>, next: DraftId) {
        match self.nodes.last_mut() {
            Some(last)
                if (last.name, last.parent, last.next, last.value.end)
                    == (names::TEXT, parent, next, place.start) =>
            {
                last.value.end = place.end
            }
            _ => {
                let node = self.add(names::TEXT, place);
                self.insert(parent, node, next);
            }
        }
    }

    /// Moves `node` before the child `next`, or with `NONE` to the end.
    #[inline]
    pub fn insert(&mut self, parent: DraftId, node: DraftId, next: DraftId) {
        if self.node(node).parent != NONE {
            self.detach(node);
        }
        let first = self.node(parent).first;
        let previous = match (first, next) {
            (NONE, _) => node,
            (_, NONE) => std::mem::replace(&mut self.node(first).previous, node),
            _ => std::mem::replace(&mut self.node(next).previous, node),
        };
        if next == first {
            self.node(parent).first = node;
        } else {
            self.node(previous).next = node;
        }
        let linked = self.node(node);
        (linked.parent, linked.previous, linked.next) = (parent, previous, next);
    }

    pub fn detach(&mut self, node: DraftId) {
        let Linked { parent, previous, next, .. } = *self.node(node);
        if parent == NONE {
            return;
        }
        self.node(node).parent = NONE;
        let first = self.node(parent).first;
        if first == node {
            self.node(parent).first = next;
        } else {
            self.node(previous).next = next;
        }
        self.node(if next == NONE { first } else { next }).previous = previous;
    }

    pub fn into_tree(mut self, opens_templates: bool) -> Result<Tree, Error> {
        let tree = &mut self.builder.tree;
        // The text came in as UTF-8, and tokens are split at ASCII.
        let [text, values] = [&mut self.text, &mut self.values].map(|bytes| {
            String::from_utf8(std::mem::take(bytes)).unwrap_or_else(|it| " ".repeat(it.as_bytes().len()))
        });
        tree.values = values;
        tree.values.shrink_to_fit();
        tree.records.reserve_exact(self.nodes.len() + self.attributes.len() + self.shared);
        tree.text.reserve_exact(text.len());
        // Each root that is left to copy, its depth, and the template that it belongs to.
        let mut roots = vec![(0, 0, NONE)];
        while let Some((root, depth, template)) = roots.pop() {
            if template != NONE {
                let content = self.builder.open_root();
                self.builder.tree.templates.insert(template, content);
            }
            self.builder.depth = depth;
            // The next sibling of each open element.
            let (mut later, mut id) = (Vec::new(), self.node(root).first);
            loop {
                let Some(node) = self.nodes.get(id as usize) else {
                    let Some(next) = later.pop() else { break };
                    self.builder.close();
                    id = next;
                    continue;
                };
                let (builder, value) =
                    (&mut self.builder, node.value.start as usize..node.value.end as usize);
                id = match builder.tree.names.all[node.name as usize].kind {
                    NodeKind::Text => {
                        builder.text(&text[value], node.line);
                        node.next
                    }
                    NodeKind::Comment | NodeKind::Instruction => {
                        builder.leaf(node.name, node.value.clone(), node.line);
                        node.next
                    }
                    _ => {
                        let element = builder.open(node.name, node.line);
                        builder.check_depth()?;
                        for (name, value) in &self.attributes[value] {
                            builder.attribute(*name, value.clone(), node.line);
                        }
                        later.push(node.next);
                        match self.nodes.get(id as usize + 1).filter(|it| it.name == names::ROOT) {
                            Some(content) if opens_templates => content.first,
                            Some(content) if content.first != NONE => {
                                roots.push((id + 1, builder.depth, element));
                                NONE
                            }
                            _ => node.first,
                        }
                    }
                };
            }
            self.builder.close_root();
        }
        let known = [
            ("html", ns!(html)),
            ("svg", ns!(svg)),
            ("math", ns!(mathml)),
            ("xlink", ns!(xlink)),
            ("xml", ns!(xml)),
        ];
        let prefixes = known.map(|(prefix, uri)| (prefix.to_owned(), Some(uri.to_string()))).into();
        Ok(Tree { prefixes, ..self.builder.tree })
    }
}
