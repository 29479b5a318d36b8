//! A document's elements by name, attribute, id and class. Each index is built when first asked.

use std::hash::Hasher;

use rustc_hash::FxHasher;

use super::buckets::{Buckets, Index};
use super::names::{Name, NodeKind, Symbol, XML_NAMESPACE};
use super::tree::{NodeId, Tree};

/// What elements can be looked up by. Ids and classes go by their hash.
#[derive(Clone, Copy)]
pub(crate) enum Key<N = Symbol> {
    LocalName(N),
    /// The local name of one of their attributes.
    Attribute(N),
    Id(u32),
    Class(u32),
}

impl<N> Key<N> {
    pub fn id(id: &str) -> Self {
        Self::Id(hash(id.as_bytes()))
    }

    pub fn class(word: &str) -> Self {
        Self::Class(hash(word.as_bytes()))
    }

    /// For one document. `None` if that lacks the name.
    pub fn with(self, symbol: impl FnOnce(N) -> Option<Symbol>) -> Option<Key> {
        Some(match self {
            Self::LocalName(name) => Key::LocalName(symbol(name)?),
            Self::Attribute(name) => Key::Attribute(symbol(name)?),
            Self::Id(hash) => Key::Id(hash),
            Self::Class(hash) => Key::Class(hash),
        })
    }
}

#[inline]
fn hash(word: &[u8]) -> u32 {
    let mut hasher = FxHasher::default();
    hasher.write(word);
    hasher.finish() as u32
}

impl Tree {
    /// Elements in document order, among which are all that have `key`.
    pub(crate) fn find(&self, key: Key) -> &[NodeId] {
        let Index { names, attributes, ids, classes } = &self.index;
        let by_name = |kind, element: fn(&Self, NodeId) -> NodeId| {
            let entry = |node| (self.name(node).local.index() as u32, element(self, node));
            let entries: Vec<_> = self.named(|name| name.kind == kind).into_iter().map(entry).collect();
            Buckets::new(self.symbol_count(), &entries).into()
        };
        match key {
            Key::LocalName(local) => {
                names.get_or_init(|| by_name(NodeKind::Element, |_, it| it)).get(local.index() as u32)
            }
            Key::Attribute(local) => {
                attributes.get_or_init(|| by_name(NodeKind::Attribute, Self::owner)).get(local.index() as u32)
            }
            Key::Id(id) => ids.get_or_init(|| self.index_ids().into()).get(id),
            Key::Class(word) => classes.get_or_init(|| self.index_classes().into()).get(word),
        }
    }

    /// An element's `id` and `xml:id`.
    pub(crate) fn ids(&self, element: NodeId) -> impl Iterator<Item = &str> {
        self.attributes(element).filter(|&it| self.is_id(&self.name(it))).map(|it| self.string_value(it))
    }

    fn is_id(&self, name: &Name) -> bool {
        name.kind == NodeKind::Attribute
            && self.resolve(name.local) == "id"
            && matches!(self.resolve(name.namespace), "" | XML_NAMESPACE)
    }

    fn owner(&self, attribute: NodeId) -> NodeId {
        self.record(attribute).parent
    }

    /// The nodes whose names pass.
    fn named(&self, passes: impl Fn(&Name) -> bool) -> Vec<NodeId> {
        let passing: Vec<_> = self.names().iter().map(passes).collect();
        let mut found = Vec::new();
        // Without a branch for each node, which would often be guessed wrong.
        for (records, first) in
            self.records[..self.end(Self::ROOT) as usize].chunks(64).zip((0..).step_by(64))
        {
            let mut bits =
                records.iter().rfold(0u64, |bits, it| bits << 1 | u64::from(passing[it.name as usize]));
            while bits != 0 {
                found.push(first + bits.trailing_zeros());
                bits &= bits - 1;
            }
        }
        found
    }

    fn index_ids(&self) -> Buckets {
        let entry = |attribute| (hash(self.string_value(attribute).as_bytes()), self.owner(attribute));
        let entries: Vec<_> = self.named(|name| self.is_id(name)).into_iter().map(entry).collect();
        Buckets::new(entries.len(), &entries)
    }

    fn index_classes(&self) -> Buckets {
        let class = self.symbol("class");
        let attributes = self.named(|name| name.kind == NodeKind::Attribute && Some(name.local) == class);
        let mut entries = Vec::with_capacity(2 * attributes.len());
        for attribute in attributes {
            for word in self.string_value(attribute).split_ascii_whitespace() {
                entries.push((hash(word.as_bytes()), self.owner(attribute)));
            }
        }
        Buckets::new(entries.len(), &entries)
    }
}
