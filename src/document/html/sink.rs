//! What html5ever builds into.

use std::borrow::Cow;
use std::cell::RefCell;
use std::ops::Range;

use html5ever::interface::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::tendril::StrTendril;
use html5ever::{Attribute, LocalName, Namespace, QualName, local_name, ns};
use rustc_hash::{FxHashMap, FxHashSet};
use typed_arena::Arena;

use super::barrier::Barriers;
use super::draft::{Draft, DraftId};
use super::handle::{Handle, Name};
use super::passed::{Passed, place_in};
use crate::document::names::{self, NameId, NodeKind};
use crate::document::tree::NONE;

pub(super) struct Sink<'a> {
    pub draft: RefCell<Draft>,
    pub barriers: Barriers,
    pub passed: Passed<'a>,
    arena: &'a Arena<Name>,
    /// For a node that is no element.
    unnamed: &'a Name,
    names: RefCell<FxHashMap<(Namespace, LocalName, bool), &'a Name>>,
    attribute_names: RefCell<FxHashMap<QualName, NameId>>,
    /// What further `<html>` and `<body>` tags bring.
    late_attributes: RefCell<FxHashMap<DraftId, Vec<Attribute>>>,
}

impl<'a> Sink<'a> {
    pub fn new(length: usize, arena: &'a Arena<Name>) -> Self {
        let (barriers, passed, attribute_names, late_attributes) = Default::default();
        let (draft, unnamed) =
            (Draft::new(length).into(), arena.alloc(Name::new(ns!(), local_name!(""), false)));
        let names = FxHashMap::with_capacity_and_hasher(100, Default::default()).into();
        Self { draft, barriers, passed, arena, unnamed, names, attribute_names, late_attributes }
    }

    pub fn name(&self, namespace: Namespace, local: LocalName, is_html_annotation: bool) -> &'a Name {
        self.names.borrow_mut().entry((namespace, local, is_html_annotation)).or_insert_with_key(
            |(namespace, local, _)| {
                let name = self.arena.alloc(Name::new(namespace.clone(), local.clone(), is_html_annotation));
                self.barriers.note(name);
                name
            },
        )
    }

    pub fn has_body(&self) -> bool {
        self.name(ns!(html), local_name!("body"), false).id.get().is_some()
    }

    fn unnamed(&self, id: DraftId) -> Handle<'a> {
        Handle { id, name: self.unnamed }
    }

    fn attribute_name(&self, draft: &mut Draft, name: QualName) -> NameId {
        *self.attribute_names.borrow_mut().entry(name).or_insert_with_key(|name| {
            let prefix = name.prefix.as_deref().unwrap_or_default();
            draft.builder.tree.names.add(NodeKind::Attribute, &name.ns, prefix, &name.local)
        })
    }

    /// Gives their place in the draft.
    fn store(&self, draft: &mut Draft, attributes: Vec<Attribute>) -> Range<u32> {
        if let Some(place) = place_in(&attributes) {
            draft.shared += place.len();
            return place;
        }
        let start = draft.attributes.len() as u32;
        // Past the limit, parsing stops at the next tag.
        for Attribute { name, value } in if draft.is_too_large() { Vec::new() } else { attributes } {
            let attribute = (self.attribute_name(draft, name), draft.store(&value));
            draft.attributes.push(attribute);
        }
        start..draft.attributes.len() as u32
    }

    #[inline]
    fn insert(&self, parent: DraftId, child: NodeOrText<Handle<'a>>, next: DraftId) {
        let draft = &mut *self.draft.borrow_mut();
        match child {
            NodeOrText::AppendNode(node) => draft.insert(parent, node.id, next),
            NodeOrText::AppendText(text) => {
                let place = self.passed.text.take().unwrap_or_else(|| draft.store_text(&text));
                draft.insert_text(parent, place, next);
            }
        }
    }

    fn parent(&self, node: &Handle<'a>) -> DraftId {
        self.draft.borrow_mut().node(node.id).parent
    }
}

impl<'a> TreeSink for Sink<'a> {
    type Handle = Handle<'a>;
    type Output = Draft;
    type ElemName<'n>
        = &'n Name
    where
        Self: 'n;

    fn finish(self) -> Draft {
        let mut held = self.draft.borrow_mut();
        let draft = &mut *held;
        for (element, attributes) in self.late_attributes.take() {
            let (start, own) = (draft.attributes.len(), draft.node(element).value.clone());
            draft.attributes.extend_from_within(own.start as usize..own.end as usize);
            let mut known: FxHashSet<NameId> =
                draft.attributes[start..].iter().map(|(name, _)| *name).collect();
            for Attribute { name, value } in attributes {
                let name = self.attribute_name(draft, name);
                if known.insert(name) {
                    let value = draft.store(&value);
                    draft.attributes.push((name, value));
                }
            }
            draft.node(element).value = start as u32..draft.attributes.len() as u32;
        }
        drop(held);
        self.draft.into_inner()
    }

    fn get_document(&self) -> Handle<'a> {
        self.unnamed(0)
    }

    #[inline]
    fn elem_name<'n>(&'n self, target: &'n Handle<'a>) -> &'n Name {
        self.barriers.shown_as(target.name)
    }

    #[inline]
    fn create_element(&self, name: QualName, attributes: Vec<Attribute>, flags: ElementFlags) -> Handle<'a> {
        let draft = &mut *self.draft.borrow_mut();
        let (name, passed) = match self.passed.tag.take() {
            Some((tag, place)) if tag.local == name.local && name.ns == ns!(html) => (tag, place),
            other => {
                self.passed.tag.set(other);
                (self.name(name.ns, name.local, flags.mathml_annotation_xml_integration_point), 0..0)
            }
        };
        let place = if attributes.is_empty() { passed } else { self.store(draft, attributes) };
        let add = || draft.builder.tree.names.add(NodeKind::Element, &name.namespace, "", &name.local);
        let name_id = *name.id.get_or_init(add);
        let id = draft.add(name_id, place);
        if flags.template {
            draft.add(names::ROOT, 0..0);
        }
        Handle { id, name }
    }

    fn create_comment(&self, text: StrTendril) -> Handle<'a> {
        let draft = &mut *self.draft.borrow_mut();
        let value = draft.store(&text);
        let instruction =
            |target: StrTendril| draft.builder.tree.names.add(NodeKind::Instruction, "", "", &target);
        let name = self.passed.target.take().map_or(names::COMMENT, instruction);
        self.unnamed(draft.add(name, value))
    }

    fn create_pi(&self, target: StrTendril, data: StrTendril) -> Handle<'a> {
        self.passed.target.set(Some(target));
        self.create_comment(data)
    }

    #[inline]
    fn append(&self, parent: &Handle<'a>, child: NodeOrText<Handle<'a>>) {
        self.insert(parent.id, child, NONE);
    }

    fn append_before_sibling(&self, sibling: &Handle<'a>, child: NodeOrText<Handle<'a>>) {
        self.insert(self.parent(sibling), child, sibling.id);
    }

    fn append_based_on_parent_node(
        &self,
        table: &Handle<'a>,
        previous: &Handle<'a>,
        child: NodeOrText<Handle<'a>>,
    ) {
        match self.parent(table) {
            NONE => self.append(previous, child),
            _ => self.append_before_sibling(table, child),
        }
    }

    fn get_template_contents(&self, template: &Handle<'a>) -> Handle<'a> {
        self.unnamed(template.id + 1)
    }

    fn same_node(&self, x: &Handle<'a>, y: &Handle<'a>) -> bool {
        x.id == y.id
    }

    fn add_attrs_if_missing(&self, target: &Handle<'a>, attributes: Vec<Attribute>) {
        self.late_attributes.borrow_mut().entry(target.id).or_default().extend(attributes);
    }

    fn remove_from_parent(&self, target: &Handle<'a>) {
        self.draft.borrow_mut().detach(target.id);
    }

    fn reparent_children(&self, node: &Handle<'a>, new_parent: &Handle<'a>) {
        self.draft.borrow_mut().move_children(node.id, new_parent.id);
    }

    fn is_mathml_annotation_xml_integration_point(&self, element: &Handle<'a>) -> bool {
        element.name.holds_html
    }

    /// A `<template shadowrootmode>` stays a template, as for `DOMParser`.
    fn allow_declarative_shadow_roots(&self, _: &Handle<'a>) -> bool {
        false
    }

    fn parse_error(&self, _: Cow<'static, str>) {}

    fn append_doctype_to_document(&self, _: StrTendril, _: StrTendril, _: StrTendril) {}

    fn set_quirks_mode(&self, mode: QuirksMode) {
        self.draft.borrow_mut().builder.tree.is_in_quirks_mode = mode == QuirksMode::Quirks;
    }
}
