//! The names of a tree's nodes. Each is stored once, so that comparing two is comparing numbers.

use rustc_hash::FxHashMap;

pub(super) use crate::base::vocabulary::{XHTML_NAMESPACE as HTML_NAMESPACE, XML_NAMESPACE};

/// What a [`Node`](super::Node) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// The document itself.
    Root,
    /// An element, or a node of KDL or JSON.
    Element,
    /// What `::attr()` selects.
    Attribute,
    /// What `::text` selects.
    Text,
    /// A comment.
    Comment,
    /// A processing instruction. Its target is its name.
    Instruction,
}

/// A local name, a prefix or a namespace of one tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Symbol(u32);

impl Symbol {
    pub const EMPTY: Self = Self(0);

    /// Less than `Tree::symbol_count`.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A node's kind and name. What it lacks is `Symbol::EMPTY`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name {
    pub kind: NodeKind,
    pub namespace: Symbol,
    pub prefix: Symbol,
    pub local: Symbol,
}

/// An index into a tree's distinct names.
pub(crate) type NameId = u32;

pub(super) const ROOT: NameId = 0;
pub(super) const TEXT: NameId = 1;
pub(super) const COMMENT: NameId = 2;

#[derive(Clone)]
pub(super) struct Names {
    pub all: Vec<Name>,
    ids: FxHashMap<Name, NameId>,
    strings: Vec<Box<str>>,
    symbols: FxHashMap<Box<str>, Symbol>,
}

impl Default for Names {
    fn default() -> Self {
        /// About as many as a page has.
        const USUAL: usize = 100;
        let mut names = Self {
            all: Vec::with_capacity(USUAL),
            ids: FxHashMap::with_capacity_and_hasher(USUAL, Default::default()),
            strings: Vec::with_capacity(USUAL),
            symbols: FxHashMap::with_capacity_and_hasher(USUAL, Default::default()),
        };
        for kind in [NodeKind::Root, NodeKind::Text, NodeKind::Comment] {
            names.add(kind, "", "", "");
        }
        names
    }
}

impl Names {
    pub fn add(&mut self, kind: NodeKind, namespace: &str, prefix: &str, local: &str) -> NameId {
        let [namespace, prefix, local] = [namespace, prefix, local].map(|text| self.intern(text));
        self.id(Name { kind, namespace, prefix, local })
    }

    pub fn id(&mut self, name: Name) -> NameId {
        *self.ids.entry(name).or_insert_with(|| {
            self.all.push(name);
            (self.all.len() - 1) as NameId
        })
    }

    pub fn intern(&mut self, text: &str) -> Symbol {
        self.symbol(text).unwrap_or_else(|| {
            let symbol = Symbol(self.strings.len() as u32);
            self.strings.push(text.into());
            self.symbols.insert(text.into(), symbol);
            symbol
        })
    }

    pub fn symbol(&self, text: &str) -> Option<Symbol> {
        self.symbols.get(text).copied()
    }

    #[inline]
    pub fn resolve(&self, symbol: Symbol) -> &str {
        &self.strings[symbol.index()]
    }

    pub fn symbol_count(&self) -> usize {
        self.strings.len()
    }
}
