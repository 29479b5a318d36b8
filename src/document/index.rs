//! A document's elements by name, attribute, id and class. Each index is built when first asked.

use std::hash::{BuildHasher, Hash};
use std::sync::OnceLock;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{NodeId, NodeKind, Symbol, Tree};

/// What elements can be looked up by.
#[derive(Clone, Copy)]
pub(crate) enum Key<'k> {
    LocalName(&'k str),
    /// The local name of one of their attributes.
    Attribute(&'k str),
    Id(&'k str),
    Class(&'k str),
}

type Table<K> = OnceLock<FxHashMap<K, Vec<NodeId>>>;

#[derive(Clone, Default)]
pub(crate) struct Index {
    names: Table<Symbol>,
    attributes: Table<Symbol>,
    /// These two go by the word's hash.
    ids: Table<u64>,
    classes: Table<u64>,
}

impl Tree {
    /// Elements in document order, among which are all that have `key`. Some may be listed twice.
    pub(crate) fn find(&self, key: Key<'_>) -> &[NodeId] {
        let (tree, index) = (self, &self.index);
        let hash = |word: &str| FxBuildHasher.hash_one(word);
        let values_of = |attribute| {
            let local = tree.symbol(attribute);
            tree.all(NodeKind::Element).filter_map(move |it| Some((tree.attribute(it, local?)?, it)))
        };
        let found = match key {
            Key::LocalName(local) => {
                let names = || table(tree.all(NodeKind::Element).map(|it| (tree.name(it).local, it)));
                tree.symbol(local).and_then(|local| index.names.get_or_init(names).get(&local))
            }
            Key::Attribute(local) => {
                let owned = |attribute| Some((tree.name(attribute).local, tree.parent(attribute)?));
                let owners = || table(tree.all(NodeKind::Attribute).filter_map(owned));
                tree.symbol(local).and_then(|local| index.attributes.get_or_init(owners).get(&local))
            }
            Key::Id(id) => {
                let ids = || table(values_of("id").map(|(id, element)| (hash(id), element)));
                index.ids.get_or_init(ids).get(&hash(id))
            }
            Key::Class(class) => {
                let split = |(classes, element)| {
                    str::split_ascii_whitespace(classes).map(move |class| (hash(class), element))
                };
                index.classes.get_or_init(|| table(values_of("class").flat_map(split))).get(&hash(class))
            }
        };
        found.map_or(&[], Vec::as_slice)
    }
}

pub(crate) fn table<K: Hash + Eq>(entries: impl Iterator<Item = (K, NodeId)>) -> FxHashMap<K, Vec<NodeId>> {
    let mut table = FxHashMap::<K, Vec<NodeId>>::default();
    entries.for_each(|(key, node)| table.entry(key).or_default().push(node));
    table
}
