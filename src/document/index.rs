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
        let Index { names, ids, classes } = &self.index;
        let owners = |name| self.symbol(name).map_or(&[][..], |it| self.find(Key::Attribute(it)));
        let by_name = || names.get_or_init(|| self.index_names().into());
        match key {
            Key::LocalName(local) => by_name().get(2 * local.index() as u32),
            Key::Attribute(local) => by_name().get(2 * local.index() as u32 + 1),
            Key::Id(id) => {
                let entries = || {
                    owners("id").iter().flat_map(|&it| self.ids(it).map(move |id| (hash(id.as_bytes()), it)))
                };
                ids.get_or_init(|| Buckets::hashed(&entries().collect::<Vec<_>>()).into()).get(id)
            }
            Key::Class(word) => classes.get_or_init(|| self.index_classes(owners("class")).into()).get(word),
        }
    }

    /// An element's `id` and `xml:id`.
    pub(crate) fn ids(&self, element: NodeId) -> impl Iterator<Item = &str> {
        let is_id = |&it: &NodeId| {
            self.local_name(it) == "id" && matches!(self.resolve(self.name(it).namespace), "" | XML_NAMESPACE)
        };
        self.attributes(element).filter(is_id).map(|it| self.string_value(it))
    }

    fn index_names(&self) -> Buckets {
        // The other kinds of node share a list that nothing asks for, which spares the loops a branch.
        let others = 2 * self.symbol_count() as u32;
        let of_name = |name: &Name| match name.kind {
            NodeKind::Element => 2 * name.local.index() as u32,
            NodeKind::Attribute => 2 * name.local.index() as u32 + 1,
            _ => others,
        };
        let numbers: Vec<_> = self.names().iter().map(of_name).collect();
        let records = self.records[..self.end(Self::ROOT) as usize].iter().enumerate();
        let entries = records.map(|(node, record)| {
            let number = numbers[record.name as usize];
            (number, if number % 2 == 1 { record.parent } else { node as NodeId })
        });
        Buckets::new(others as usize + 1, entries)
    }

    fn index_classes(&self, owners: &[NodeId]) -> Buckets {
        let (class, mut entries) = (self.symbol("class"), Vec::with_capacity(2 * owners.len()));
        for &element in owners {
            for word in
                class.and_then(|it| self.attribute(element, it)).unwrap_or_default().split_ascii_whitespace()
            {
                entries.push((hash(word.as_bytes()), element));
            }
        }
        Buckets::hashed(&entries)
    }
}
