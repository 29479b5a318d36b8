//! The namespaces in scope, and the names that they give to what is written.

use rustc_hash::FxHashMap;

use super::fault::Fault;
use super::recovery::{Recovery, Slip};
use crate::document::names::{Name, NameId, NodeKind, Symbol, XML_NAMESPACE};
use crate::document::tree::Tree;

const XMLNS_NAMESPACE: &str = "http://www.w3.org/2000/xmlns/";

/// A name as it stands in a tag.
#[derive(Clone, Copy)]
pub(super) struct Written<'t> {
    pub whole: &'t str,
    pub offset: usize,
}

/// A prefix's namespace, and the depth of the element that declares it.
type Binding = (Symbol, usize);

pub(super) struct Namespaces<'t> {
    recovery: &'t Recovery,
    bound: FxHashMap<Symbol, Binding>,
    /// For each declaration in scope: its depth, its prefix, and what that was bound to before.
    shadowed: Vec<(usize, Symbol, Option<Binding>)>,
    /// What each name meant when it was last seen.
    seen: FxHashMap<(NodeKind, &'t str), NameId>,
}

impl<'t> Namespaces<'t> {
    pub fn new(tree: &mut Tree, recovery: &'t Recovery) -> Self {
        let xml = (tree.names.intern("xml"), (tree.names.intern(XML_NAMESPACE), 0));
        tree.prefixes.insert("xml".to_owned(), Some(XML_NAMESPACE.to_owned()));
        let bound = [xml, (Symbol::EMPTY, (Symbol::EMPTY, 0))].into_iter().collect();
        Self { recovery, bound, shadowed: Vec::new(), seen: FxHashMap::default() }
    }

    /// Binds `prefix` for the element at `depth`. The error is a message.
    pub fn declare(&mut self, tree: &mut Tree, depth: usize, prefix: &str, uri: &str) -> Result<(), String> {
        match (prefix, uri) {
            (_, XMLNS_NAMESPACE) => return Err("the 'xmlns' URI is used, but it must not be declared".into()),
            ("xml", XML_NAMESPACE) => {}
            ("xml", _) => return Err("'xml' namespace prefix mapped to wrong URI".into()),
            (_, XML_NAMESPACE) => return Err("the 'xml' namespace URI is used for not 'xml' prefix".into()),
            _ => {}
        }
        let symbol = tree.names.intern(prefix);
        let before = self.bound.insert(symbol, (tree.names.intern(uri), depth));
        self.shadowed.push((depth, symbol, before));
        match (prefix, before.is_some_and(|(_, declared_at)| declared_at == depth)) {
            ("", true) => return Err("the default namespace is already defined".into()),
            (_, true) => return Err(format!("namespace '{prefix}' is already defined")),
            ("", false) => {}
            _ => match tree.prefixes.get_mut(prefix) {
                Some(known) => _ = known.take_if(|known| known != uri),
                None => _ = tree.prefixes.insert(prefix.to_owned(), Some(uri.to_owned())),
            },
        }
        Ok(())
    }

    /// Forgets what the element at `depth` declared.
    pub fn leave(&mut self, depth: usize) {
        while let Some((_, prefix, before)) = self.shadowed.pop_if(|(declared_at, ..)| *declared_at == depth)
        {
            match before {
                Some(binding) => self.bound.insert(prefix, binding),
                None => self.bound.remove(&prefix),
            };
        }
    }

    pub fn resolve(
        &mut self,
        tree: &mut Tree,
        kind: NodeKind,
        written: Written<'t>,
    ) -> Result<NameId, Fault> {
        let names = &mut tree.names;
        let namespace_of = |prefix| match (kind, prefix) {
            (NodeKind::Attribute, Symbol::EMPTY) => Some(Symbol::EMPTY),
            _ => self.bound.get(&prefix).map(|(uri, _)| *uri),
        };
        if let Some(&id) = self.seen.get(&(kind, written.whole))
            && let name = names.all[id as usize]
            && namespace_of(name.prefix) == Some(name.namespace)
        {
            return Ok(id);
        }
        let (prefix, local) = written.whole.split_once(':').unwrap_or(("", written.whole));
        if prefix == "xmlns" {
            return Err(Fault::at(written.offset, "the 'xmlns' prefix is used, but it must not be"));
        }
        let unknown = || Fault::at(written.offset, format!("an unknown namespace prefix '{prefix}'"));
        let (written_prefix, prefix, local) = (prefix, names.intern(prefix), names.intern(local));
        let namespace = match namespace_of(prefix) {
            Some(namespace) => namespace,
            None => {
                self.recovery.pass(Slip::UndeclaredPrefix, written.whole, unknown)?;
                let known =
                    tree.prefixes.entry(written_prefix.to_owned()).or_insert(Some(written_prefix.to_owned()));
                known.take_if(|uri| uri != written_prefix);
                prefix
            }
        };
        if namespace == Symbol::EMPTY && prefix != Symbol::EMPTY {
            // `xmlns:p=""` is read, but cannot be written.
            return Ok(names.id(Name { kind, namespace, prefix: Symbol::EMPTY, local }));
        }
        let id = names.id(Name { kind, namespace, prefix, local });
        self.seen.insert((kind, written.whole), id);
        Ok(id)
    }
}
