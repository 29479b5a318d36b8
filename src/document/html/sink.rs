//! What html5ever builds into.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::ops::Range;

use html5ever::interface::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::tendril::StrTendril;
use html5ever::{Attribute, LocalName, QualName};
use rustc_hash::{FxHashMap, FxHashSet};

use super::barrier::Barriers;
use super::draft::{Draft, DraftId};
use super::handle::Handle;
use super::pending::place_in;
use crate::document::names::{self, NameId, NodeKind};
use crate::document::tree::NONE;

pub(super) struct Sink {
    pub draft: RefCell<Draft>,
    pub barriers: Barriers,
    /// Makes the next comment a processing instruction.
    pub target: Cell<Option<StrTendril>>,
    /// The attributes of the tag at hand, if they went past the parser: its name, and their place in the draft.
    pub passed: RefCell<Option<(LocalName, Range<u32>)>>,
    ids: RefCell<FxHashMap<(NodeKind, QualName), NameId>>,
    /// What further `<html>` and `<body>` tags bring.
    late_attributes: RefCell<FxHashMap<DraftId, Vec<Attribute>>>,
}

impl Sink {
    pub fn new(length: usize) -> Self {
        let (barriers, target, passed, ids, late_attributes) = Default::default();
        Self { draft: RefCell::new(Draft::new(length)), barriers, target, passed, ids, late_attributes }
    }

    fn name_id(&self, draft: &mut Draft, kind: NodeKind, name: QualName) -> NameId {
        *self.ids.borrow_mut().entry((kind, name)).or_insert_with_key(|(_, name)| {
            draft.builder.tree.names.add(
                kind,
                &name.ns,
                name.prefix.as_deref().unwrap_or_default(),
                &name.local,
            )
        })
    }

    fn insert(&self, parent: DraftId, child: NodeOrText<Handle>, next: DraftId) {
        match child {
            NodeOrText::AppendNode(node) => self.draft.borrow_mut().insert(parent, node.id, next),
            NodeOrText::AppendText(text) => self.draft.borrow_mut().insert_text(parent, &text, next),
        }
    }

    fn parent(&self, node: &Handle) -> DraftId {
        self.draft.borrow_mut().node(node.id).parent
    }
}

impl TreeSink for Sink {
    type Handle = Handle;
    type Output = Draft;
    type ElemName<'a> = &'a Handle;

    fn finish(self) -> Draft {
        let mut draft = self.draft.replace(Draft::new(0));
        for (element, attributes) in self.late_attributes.take() {
            let (start, own) = (draft.attributes.len(), draft.node(element).value.clone());
            draft.attributes.extend_from_within(own.start as usize..own.end as usize);
            let mut known: FxHashSet<NameId> =
                draft.attributes[start..].iter().map(|(name, _)| *name).collect();
            for Attribute { name, value } in attributes {
                let name = self.name_id(&mut draft, NodeKind::Attribute, name);
                if known.insert(name) {
                    let value = draft.store(&value);
                    draft.attributes.push((name, value));
                }
            }
            draft.node(element).value = start as u32..draft.attributes.len() as u32;
        }
        draft
    }

    fn get_document(&self) -> Handle {
        Handle::unnamed(0)
    }

    fn elem_name<'a>(&'a self, target: &'a Handle) -> &'a Handle {
        self.barriers.shown_as(target)
    }

    fn create_element(&self, name: QualName, attributes: Vec<Attribute>, flags: ElementFlags) -> Handle {
        let draft = &mut *self.draft.borrow_mut();
        let passed = self.passed.borrow_mut().take_if(|(tag, _)| *tag == name.local).map(|(_, place)| place);
        let copied = || place_in(&attributes).inspect(|place| draft.shared += place.len());
        let place = passed.or_else(copied).unwrap_or_else(|| {
            let start = draft.attributes.len() as u32;
            // Past the limit, parsing stops at the next tag.
            for Attribute { name, value } in if draft.is_too_large() { Vec::new() } else { attributes } {
                let attribute = (self.name_id(draft, NodeKind::Attribute, name), draft.store(&value));
                draft.attributes.push(attribute);
            }
            start..draft.attributes.len() as u32
        });
        let (namespace, local) = (name.ns.clone(), name.local.clone());
        let name = self.name_id(draft, NodeKind::Element, name);
        let id = draft.add(name, place);
        if flags.template {
            draft.add(names::ROOT, 0..0);
        }
        Handle::element(id, namespace, local, &flags)
    }

    fn create_comment(&self, text: StrTendril) -> Handle {
        let draft = &mut *self.draft.borrow_mut();
        let value = draft.store(&text);
        let instruction =
            |target: StrTendril| draft.builder.tree.names.add(NodeKind::Instruction, "", "", &target);
        let name = self.target.take().map_or(names::COMMENT, instruction);
        Handle::unnamed(draft.add(name, value))
    }

    fn create_pi(&self, target: StrTendril, data: StrTendril) -> Handle {
        self.target.set(Some(target));
        self.create_comment(data)
    }

    fn append(&self, parent: &Handle, child: NodeOrText<Handle>) {
        self.insert(parent.id, child, NONE);
    }

    fn append_before_sibling(&self, sibling: &Handle, child: NodeOrText<Handle>) {
        self.insert(self.parent(sibling), child, sibling.id);
    }

    fn append_based_on_parent_node(&self, table: &Handle, previous: &Handle, child: NodeOrText<Handle>) {
        match self.parent(table) {
            NONE => self.append(previous, child),
            _ => self.append_before_sibling(table, child),
        }
    }

    fn get_template_contents(&self, template: &Handle) -> Handle {
        Handle::unnamed(template.id + 1)
    }

    fn same_node(&self, x: &Handle, y: &Handle) -> bool {
        x.id == y.id
    }

    fn add_attrs_if_missing(&self, target: &Handle, attributes: Vec<Attribute>) {
        self.late_attributes.borrow_mut().entry(target.id).or_default().extend(attributes);
    }

    fn remove_from_parent(&self, target: &Handle) {
        self.draft.borrow_mut().detach(target.id);
    }

    fn reparent_children(&self, node: &Handle, new_parent: &Handle) {
        self.draft.borrow_mut().move_children(node.id, new_parent.id);
    }

    fn is_mathml_annotation_xml_integration_point(&self, element: &Handle) -> bool {
        element.holds_html
    }

    /// A `<template shadowrootmode>` stays a template, as for `DOMParser`.
    fn allow_declarative_shadow_roots(&self, _: &Handle) -> bool {
        false
    }

    fn parse_error(&self, _: Cow<'static, str>) {}

    fn append_doctype_to_document(&self, _: StrTendril, _: StrTendril, _: StrTendril) {}

    fn set_quirks_mode(&self, mode: QuirksMode) {
        self.draft.borrow_mut().builder.tree.is_in_quirks_mode = mode == QuirksMode::Quirks;
    }
}
