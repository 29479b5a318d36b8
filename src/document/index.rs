//! A document's elements by name, attribute, id and class. Each index is built when first asked.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::buckets::{Buckets, Index};
use super::names::{NodeKind, Symbol, XML_NAMESPACE};
use super::tree::{NodeId, Tree};

/// What elements can be looked up by. Ids and classes go by their hash.
#[derive(Clone, Copy)]
pub(crate) enum Key<Name = Symbol> {
    LocalName(Name),
    /// The local name of one of their attributes.
    Attribute(Name),
    Id(u32),
    Class(u32),
}

impl<Name> Key<Name> {
    pub fn id(id: &str) -> Self {
        Self::Id(hash(id.as_bytes()))
    }

    pub fn class(word: &str) -> Self {
        Self::Class(hash(word.as_bytes()))
    }

    /// For one document. `None` if that lacks the name.
    pub fn with(self, symbol: impl FnOnce(Name) -> Option<Symbol>) -> Option<Key> {
        Some(match self {
            Self::LocalName(name) => Key::LocalName(symbol(name)?),
            Self::Attribute(name) => Key::Attribute(symbol(name)?),
            Self::Id(hash) => Key::Id(hash),
            Self::Class(hash) => Key::Class(hash),
        })
    }
}

fn hash(word: &[u8]) -> u32 {
    FxBuildHasher.hash_one(word) as u32
}

impl Tree {
    /// Elements in document order, among which are all that have `key`.
    pub(crate) fn find(&self, key: Key) -> &[NodeId] {
        let Index { names, ids, classes } = &self.index;
        let owners =
            |name| self.symbol(name).map_or(&[][..], |it| self.find(Key::Attribute(it))).iter().copied();
        let by_name = || names.get_or_init(|| self.index_names().into());
        match key {
            Key::LocalName(local) => by_name().get(2 * local.index() as u32),
            Key::Attribute(local) => by_name().get(2 * local.index() as u32 + 1),
            Key::Id(id) => {
                let entries =
                    || owners("id").flat_map(|it| self.ids(it).map(move |id| (hash(id.as_bytes()), it)));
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
        let mut entries = Vec::with_capacity(self.end(Self::ROOT) as usize);
        let mut node = Self::ROOT;
        while node < self.end(Self::ROOT) {
            let name = self.name(node);
            if name.kind == NodeKind::Element {
                entries.push((2 * name.local.index() as u32, node));
                entries.extend(
                    self.attributes(node).map(|it| (2 * self.name(it).local.index() as u32 + 1, node)),
                );
            }
            node = self.content(node).start;
        }
        Buckets::new(2 * self.symbol_count(), &entries)
    }

    fn index_classes(&self, owners: impl Iterator<Item = NodeId>) -> Buckets {
        let (class, mut entries) = (self.symbol("class"), Vec::new());
        for element in owners {
            let words =
                class.and_then(|it| self.attribute(element, it)).unwrap_or_default().split_ascii_whitespace();
            entries.extend(words.map(|word| (hash(word.as_bytes()), element)));
        }
        Buckets::hashed(&entries)
    }
}
