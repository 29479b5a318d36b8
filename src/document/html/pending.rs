//! The tag that the tokenizer is in.
//!
//! The parser reads the attributes of few tags. Those of the others go straight into the draft.

use std::mem::replace;
use std::ops::Range;

use html5ever::tokenizer::{Tag, TagKind};
use html5ever::{Attribute, LocalName, QualName, local_name, ns};

use super::draft::Draft;
use super::handle::Name;
use super::passed::{stand_in, tendril};
use super::sink::Sink;
use super::word::{Word, Words};
use crate::document::names::{NameId, NodeKind};

#[derive(Default)]
pub(super) struct Pending<'a> {
    pub name: Word,
    pub attribute_name: Word,
    pub closes_itself: bool,
    /// How many have begun.
    pub count: usize,
    is_end_tag: bool,
    /// Where the tag's attributes start in the draft, and the value of the one at hand.
    first_attribute: usize,
    value_start: usize,
    tags: Words<&'a Name>,
    /// Each attribute's name, and the number of the last tag that had it.
    attributes: Words<(NameId, usize)>,
}

impl<'a> Pending<'a> {
    #[inline]
    pub fn begin(&mut self, is_end_tag: bool, draft: &Draft) {
        self.name.clear();
        self.attribute_name.clear();
        (self.is_end_tag, self.closes_itself) = (is_end_tag, false);
        (self.first_attribute, self.value_start) = (draft.attributes.len(), draft.values.len());
        self.count += 1;
    }

    /// Of the attributes with one name, the first counts.
    #[inline]
    pub fn finish_attribute(&mut self, draft: &mut Draft) {
        if self.attribute_name.is_empty() {
            return;
        }
        let add = |name: &str| (draft.builder.tree.names.add(NodeKind::Attribute, "", "", name), 0);
        let (name, last_tag) = self.attributes.get_or_make(&self.attribute_name, add);
        let start = replace(&mut self.value_start, draft.values.len());
        if replace(last_tag, self.count) != self.count {
            draft.attributes.push((*name, start as u32..self.value_start as u32));
        }
        self.attribute_name.clear();
    }

    /// The name that the tag has in HTML.
    #[inline]
    pub fn name(&mut self, sink: &Sink<'a>) -> &'a Name {
        self.tags.get_or_make(&self.name, |local| sink.name(ns!(html), local.into(), false))
    }

    #[inline]
    pub fn tag(&mut self, name: &'a Name, sink: &Sink<'a>, is_in_foreign: impl FnOnce() -> bool) -> Tag {
        let (mut attrs, draft) = (Vec::new(), &mut *sink.draft.borrow_mut());
        self.finish_attribute(draft);
        let mut place = self.first_attribute as u32..draft.attributes.len() as u32;
        if self.is_end_tag || place.is_empty() {
            place = 0..0;
        } else if self.is_read_by_parser(&name.local, draft) || is_in_foreign() {
            (attrs, place) = (self.take_back(draft), 0..0);
        } else if name.local == local_name!("a") {
            // The parser may copy a link, but never compares two.
            attrs = vec![stand_in(replace(&mut place, 0..0))];
        }
        sink.passed.tag.set(Some((name, place)));
        let kind = if self.is_end_tag { TagKind::EndTag } else { TagKind::StartTag };
        Tag {
            kind,
            name: name.local.clone(),
            self_closing: self.closes_itself,
            attrs,
            had_duplicate_attributes: false,
        }
    }

    /// Whether the parser reads, compares, merges or renames the attributes of this tag in HTML, or renames the tag.
    #[rustfmt::skip]
    fn is_read_by_parser(&self, name: &LocalName, draft: &Draft) -> bool {
        let mut attributes = draft.attributes[self.first_attribute..].iter().map(|it| parts(draft, it));
        match *name {
            local_name!("input") => attributes.any(|(_, value)| value.eq_ignore_ascii_case(b"hidden")),
            local_name!("meta") => attributes.any(|(name, _)| matches!(name, "charset" | "http-equiv")),
            local_name!("b") | local_name!("big") | local_name!("code") | local_name!("em") | local_name!("font")
            | local_name!("i") | local_name!("nobr") | local_name!("s") | local_name!("small") | local_name!("strike")
            | local_name!("strong") | local_name!("tt") | local_name!("u") | local_name!("html") | local_name!("body")
            | local_name!("image") | local_name!("template") | local_name!("svg") | local_name!("math") => true,
            _ => false,
        }
    }

    /// Takes the tag's attributes out of the draft.
    fn take_back(&self, draft: &mut Draft) -> Vec<Attribute> {
        let own = &draft.attributes[self.first_attribute..];
        let attribute = |(name, value): (&str, _)| Attribute {
            name: QualName::new(None, ns!(), name.into()),
            value: tendril(value),
        };
        let taken = own.iter().map(|it| attribute(parts(draft, it))).collect();
        draft.values.truncate(own[0].1.start as usize);
        draft.attributes.truncate(self.first_attribute);
        taken
    }
}

fn parts<'d>(draft: &'d Draft, (name, value): &(NameId, Range<u32>)) -> (&'d str, &'d [u8]) {
    let tree = &draft.builder.tree;
    (
        tree.resolve(tree.names()[*name as usize].local),
        &draft.values[value.start as usize..value.end as usize],
    )
}
