//! A tree as the library writes it, with the place of each node. So the text has what the parser implied.

use std::ops::Range;

use selpath::document::{Id, Kind, Node, NodeKind, Tree};

/// In the order of `COLOURS` in `excerpt.ts`.
#[derive(Clone, Copy)]
enum Colour {
    Tag,
    Value,
    Inert,
}

/// A start, an end, and the end of an element's start tag or else 0.
type Place = [usize; 3];

/// Its offsets are in UTF-16 units.
#[derive(Default)]
pub struct Source {
    pub text: Vec<u16>,
    /// A start, an end and a colour for each, in the order of their starts.
    pub tokens: Vec<[usize; 3]>,
    /// In document order, each with the index of its first attribute.
    nodes: Vec<(Id, Place, usize)>,
    attributes: Vec<Place>,
}

impl Source {
    pub fn of(tree: &Tree) -> Self {
        let mut source = Self::default();
        for top in tree.root().children() {
            let markup = match top.kind() {
                NodeKind::Comment => format!("<!--{}-->", top.text()),
                NodeKind::Instruction => format!("<?{} {}?>", top.name(), top.text()),
                _ => top.markup(),
            };
            source.text.extend((!source.text.is_empty()).then_some(u16::from(b'\n')));
            Walk { source: &mut source, rest: &markup, is_html: tree.kind() == Kind::Html }.follow(top);
        }
        source
    }

    pub fn place(&self, node: Node<'_>) -> Place {
        let owner = node.parent().filter(|_| node.kind() == NodeKind::Attribute);
        let id = owner.unwrap_or(node).id();
        let Ok(index) = self.nodes.binary_search_by_key(&id, |(id, ..)| *id) else {
            return [0, self.text.len(), 0];
        };
        let (_, place, first_attribute) = self.nodes[index];
        let name = node.name();
        let rank = owner.and_then(|owner| owner.attributes().position(|(it, _)| it == name));
        rank.map_or(place, |rank| self.attributes[first_attribute + rank])
    }
}

/// Copies a node's markup, in step with the nodes that it was written from.
struct Walk<'w> {
    source: &'w mut Source,
    rest: &'w str,
    is_html: bool,
}

impl Walk<'_> {
    fn follow(&mut self, top: Node<'_>) {
        let (mut next, mut open) = (Some(top), Vec::new());
        loop {
            let done = if let Some(node) = next {
                let index = self.source.nodes.len();
                let first_attribute = self.source.attributes.len();
                let place = if node.is_element() { self.start(node) } else { self.leaf(node) };
                self.source.nodes.push((node.id(), place, first_attribute));
                next = node.children().next();
                if next.is_some() {
                    open.push((node, index));
                    continue;
                }
                node
            } else {
                let Some((element, index)) = open.pop() else { return };
                self.source.nodes[index].1[1] = self.copy(self.through(">"), Some(Colour::Tag)).end;
                element
            };
            next = done.next_sibling().filter(|_| done != top);
        }
    }

    /// The start tag, and all of an element that has no children.
    fn start(&mut self, element: Node<'_>) -> Place {
        let (before, token) = (self.rest.len(), self.source.tokens.len());
        let start = self.copy(1 + element.name().len(), Some(Colour::Tag)).start;
        for (name, _) in element.attributes() {
            self.declarations();
            let start = self.copy(name.len() + 2, None).start + 1;
            let end = self.copy(self.quoted(0), Some(Colour::Value)).end;
            self.source.attributes.push([start, end, 0]);
        }
        self.declarations();
        let tag_end = self.copy(self.through(">"), None).end;
        self.source.tokens[token][1] = tag_end;
        if self.is_html && element.children().next().is_none() {
            // A void element has nothing more, and a template has its content.
            let (remainder, end_tag) =
                (element.markup().len() - (before - self.rest.len()), element.name().len() + 3);
            self.copy(remainder.saturating_sub(end_tag), Some(Colour::Inert));
            self.copy(remainder.min(end_tag), Some(Colour::Tag));
        }
        [start, self.source.text.len(), tag_end]
    }

    /// The library declares a prefix wherever it is used, which would only clutter the view.
    fn declarations(&mut self) {
        while !self.is_html && (self.rest.starts_with(" xmlns=") || self.rest.starts_with(" xmlns:")) {
            let name = self.through("=");
            if name == " xmlns=".len() {
                self.copy(name, None);
                self.copy(self.quoted(0), Some(Colour::Value));
            } else {
                self.rest = &self.rest[self.quoted(name)..];
            }
        }
    }

    fn leaf(&mut self, node: Node<'_>) -> Place {
        let text = node.text();
        let Range { start, end } = match node.kind() {
            NodeKind::Comment => self.copy("<!---->".len() + text.len(), Some(Colour::Inert)),
            NodeKind::Instruction => self.copy(self.through("?>"), Some(Colour::Inert)),
            // A script's text is not escaped.
            _ if text.contains('<') && self.rest.starts_with(text) => self.copy(text.len(), None),
            _ => self.copy(self.rest.find('<').unwrap_or(self.rest.len()), None),
        };
        [start, end, 0]
    }

    fn through(&self, end: &str) -> usize {
        self.rest.find(end).map_or(self.rest.len(), |at| at + end.len())
    }

    /// The end of the value whose opening quote is at `start`.
    fn quoted(&self, start: usize) -> usize {
        self.rest[start + 1..].find('"').map_or(self.rest.len(), |at| start + at + 2)
    }

    fn copy(&mut self, bytes: usize, colour: Option<Colour>) -> Range<usize> {
        let (piece, start);
        ((piece, self.rest), start) = (self.rest.split_at(bytes), self.source.text.len());
        self.source.text.extend(piece.encode_utf16());
        let end = self.source.text.len();
        self.source.tokens.extend(colour.filter(|_| bytes > 0).map(|it| [start, end, it as usize]));
        start..end
    }
}
