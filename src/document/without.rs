//! A copy of a tree that lacks some nodes.

use std::ops::Range;
use std::sync::Arc;

use super::builder::Builder;
use super::kind::Kind;
use super::names::NodeKind;
use super::node::Node;
use super::problem::Error;
use super::tree::{NONE, NodeId, Origin, Tree};
use super::{json, kdl};

impl Tree {
    /// A new document without these nodes and what is in them. Texts that come together become one.
    ///
    /// Lines, paths and the bases of links stay those of the original.
    ///
    /// ```
    /// use selpath::{Translator, document::Tree, evaluate::Evaluator};
    ///
    /// let page = Tree::parse("<p><s>9</s> 4 <i class=ad>x</i>EUR")?;
    /// let clean = page.without(&Evaluator::new(&page, &Translator::new()).select("s, .ad")?)?;
    /// assert_eq!(clean.root().plain_text(), "4 EUR");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a node is one of another document, or is only a part of a node of KDL or JSON.
    pub fn without<'t>(&self, nodes: impl IntoIterator<Item = Node<'t>>) -> Result<Self, Error> {
        let mut is_dropped = vec![false; self.records.len()];
        for node in nodes {
            if node.tree.serial != self.serial {
                return Err(Error::whole("a node to leave out belongs to another document"));
            }
            if matches!(self.kind, Kind::Kdl | Kind::Json) && self.span(node.id).is_none() {
                return Err(Error::whole("only whole nodes can be left out of KDL and JSON"));
            }
            is_dropped[node.id as usize] = true;
        }
        let (mut tree, new_ids) = self.copy(&is_dropped);
        let moved = |old: NodeId| Some(new_ids[old as usize]).filter(|&new| new != NONE);
        tree.templates =
            self.templates.iter().filter_map(|(&it, &content)| moved(it).zip(moved(content))).collect();
        tree.numbers =
            self.numbers.iter().filter_map(|(it, json)| Some((moved(*it)?, json.clone()))).collect();
        (tree.source, tree.spans) = self.cut_source(moved);
        let mut nodes = vec![NONE; tree.records.len()];
        for old in (0..self.records.len() as NodeId).rev() {
            if let Some(new) = moved(old) {
                nodes[new as usize] = self.original(old).1;
            }
        }
        let original = self.origin.as_ref().map_or_else(|| Arc::new(self.clone()), |it| it.tree.clone());
        Ok(Self {
            origin: Some(Origin { tree: original, nodes }),
            base: self.base.clone(),
            prefixes: self.prefixes.clone(),
            parses_noscript: self.parses_noscript,
            is_in_quirks_mode: self.is_in_quirks_mode,
            warnings: self.warnings.clone(),
            ..tree
        })
    }

    /// The nodes that stay, and the new number of each old one.
    fn copy(&self, is_dropped: &[bool]) -> (Self, Vec<NodeId>) {
        let mut builder = Builder::new(self.kind);
        builder.tree.names = self.names.clone();
        let (mut new_ids, mut ends) = (vec![NONE; self.records.len()], vec![self.end(Self::ROOT)]);
        new_ids[0] = Self::ROOT;
        let mut node = if is_dropped[0] { self.end(Self::ROOT) } else { 1 };
        loop {
            while ends.pop_if(|end| *end <= node).is_some() {
                if ends.is_empty() { builder.close_root() } else { builder.close() }
            }
            let Some(record) = self.records.get(node as usize) else { return (builder.tree, new_ids) };
            if is_dropped[node as usize] {
                node = record.end;
                continue;
            }
            let (kind, value) = (self.node_kind(node), self.string_value(node));
            match kind {
                NodeKind::Root => _ = builder.open_root(),
                NodeKind::Element => _ = builder.open(record.name, record.line),
                NodeKind::Text => builder.text(value, record.line),
                NodeKind::Attribute => {
                    let value = builder.store(value);
                    builder.attribute(record.name, value, record.line);
                }
                NodeKind::Comment | NodeKind::Instruction => {
                    let value = builder.store(value);
                    builder.leaf(record.name, value, record.line);
                }
            }
            ends.extend(matches!(kind, NodeKind::Root | NodeKind::Element).then_some(record.end));
            new_ids[node as usize] = builder.tree.records.len() as NodeId - 1;
            node += 1;
        }
    }

    /// KDL or JSON without the nodes that have gone, and the spans of the others in that.
    fn cut_source(&self, moved: impl Fn(NodeId) -> Option<NodeId>) -> (String, Vec<(NodeId, Range<u32>)>) {
        let cut = if self.kind == Kind::Json { json::cut } else { kdl::cut };
        // Where each piece that stays began in the old text, and begins in the new.
        let (mut source, mut pieces, mut at) = (String::new(), vec![(0, 0)], 0);
        for (_, span) in self.spans.iter().filter(|(node, _)| moved(*node).is_none()) {
            if at <= span.start as usize {
                source.push_str(&self.source[at..span.start as usize]);
                at = self.source.len() - cut(&mut source, &self.source[span.end as usize..]).len();
                pieces.push((at as u32, source.len() as u32));
            }
        }
        source.push_str(&self.source[at..]);
        let place = |old: u32| {
            let (was, is) = pieces[pieces.partition_point(|(was, _)| *was <= old) - 1];
            is + (old - was)
        };
        let spans = self
            .spans
            .iter()
            .filter_map(|(node, span)| Some((moved(*node)?, place(span.start)..place(span.end - 1) + 1)));
        (source, spans.collect())
    }
}
