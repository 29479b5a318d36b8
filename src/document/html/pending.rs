//! The tag, comment, instruction or doctype that the tokenizer is in.
//!
//! The parser reads the attributes of few tags. Those of the others go straight into the draft.

use std::mem::{replace, take};
use std::ops::Range;

use html5ever::tendril::StrTendril;
use html5ever::tokenizer::{Doctype, Tag, TagKind};
use html5ever::{Attribute, LocalName, QualName, local_name, ns};
use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::sink::Sink;
use crate::document::names::{NameId, NodeKind};

#[derive(Default)]
pub(super) struct Pending {
    /// The name of a tag or a doctype, the text of a comment, or the target of an instruction.
    pub name: Vec<u8>,
    /// Of an instruction.
    pub data: Vec<u8>,
    pub attribute_name: Vec<u8>,
    /// The public and the system identifier of a doctype.
    pub identifiers: [Option<Vec<u8>>; 2],
    /// Whether a tag closes itself, or a doctype forces quirks.
    pub flag: bool,
    /// How many have begun.
    pub count: usize,
    is_end_tag: bool,
    /// Where the tag's attributes start in the draft, and the value of the one at hand.
    first_attribute: usize,
    value_start: usize,
    tags: FxHashMap<Box<[u8]>, LocalName>,
    /// Each attribute's name, and the number of the last tag that had it.
    attributes: FxHashMap<Box<[u8]>, (NameId, usize)>,
}

/// The text came in as UTF-8, and tokens are split at ASCII.
fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap_or_default()
}

pub(super) fn tendril(bytes: &[u8]) -> StrTendril {
    text(bytes).into()
}

impl Pending {
    pub fn begin(&mut self, is_end_tag: bool, draft: &Draft) {
        self.name.clear();
        self.attribute_name.clear();
        (self.is_end_tag, self.flag) = (is_end_tag, false);
        (self.first_attribute, self.value_start) = (draft.attributes.len(), draft.values.len());
        self.count += 1;
    }

    /// Of the attributes with one name, the first counts.
    pub fn finish_attribute(&mut self, draft: &mut Draft) {
        if self.attribute_name.is_empty() {
            return;
        }
        let (name, last_tag) = match self.attributes.get_mut(&*self.attribute_name) {
            Some((name, last_tag)) => (*name, replace(last_tag, self.count)),
            None => {
                let name =
                    draft.builder.tree.names.add(NodeKind::Attribute, "", "", text(&self.attribute_name));
                self.attributes.insert(self.attribute_name.as_slice().into(), (name, self.count));
                (name, 0)
            }
        };
        let start = replace(&mut self.value_start, draft.values.len());
        if last_tag != self.count {
            draft.attributes.push((name, start as u32..self.value_start as u32));
        }
        self.attribute_name.clear();
    }

    pub fn tag(&mut self, sink: &Sink, is_in_foreign: impl FnOnce() -> bool) -> Tag {
        self.finish_attribute(&mut sink.draft.borrow_mut());
        let name = self.tags.get(&*self.name).cloned().unwrap_or_else(|| {
            self.tags.entry(self.name.as_slice().into()).or_insert(text(&self.name).into()).clone()
        });
        let place = self.first_attribute as u32..sink.draft.borrow().attributes.len() as u32;
        let (mut attrs, mut passed) = (Vec::new(), None);
        match name {
            _ if place.is_empty() || self.is_end_tag => {}
            _ if is_read_by_parser(&name) || is_in_foreign() => {
                attrs = self.take_back(&mut sink.draft.borrow_mut())
            }
            // The parser may copy a link, but never compares two.
            local_name!("a") => attrs.push(stand_in(place)),
            _ => passed = Some((name.clone(), place)),
        }
        sink.passed.replace(passed);
        let kind = if self.is_end_tag { TagKind::EndTag } else { TagKind::StartTag };
        Tag { kind, name, self_closing: self.flag, attrs, had_duplicate_attributes: false }
    }

    /// Takes the tag's attributes out of the draft.
    fn take_back(&self, draft: &mut Draft) -> Vec<Attribute> {
        let (tree, start) = (&draft.builder.tree, draft.attributes[self.first_attribute].1.start);
        let attribute = |(name, value): (NameId, Range<u32>)| Attribute {
            name: QualName::new(None, ns!(), tree.resolve(tree.names()[name as usize].local).into()),
            value: tendril(&draft.values[value.start as usize..value.end as usize]),
        };
        let taken = draft.attributes.drain(self.first_attribute..).map(attribute).collect();
        draft.values.truncate(start as usize);
        taken
    }

    pub fn doctype(&mut self) -> Doctype {
        let [public_id, system_id] = take(&mut self.identifiers).map(|text| text.as_deref().map(tendril));
        Doctype { name: Some(tendril(&self.name)), public_id, system_id, force_quirks: self.flag }
    }
}

/// Whether the parser reads, compares, merges or renames the attributes of this tag in HTML, or renames the tag.
#[rustfmt::skip]
fn is_read_by_parser(name: &LocalName) -> bool {
    matches!(*name,
        local_name!("b") | local_name!("big") | local_name!("code") | local_name!("em") | local_name!("font")
        | local_name!("i") | local_name!("nobr") | local_name!("s") | local_name!("small") | local_name!("strike")
        | local_name!("strong") | local_name!("tt") | local_name!("u") | local_name!("html") | local_name!("body")
        | local_name!("meta") | local_name!("input") | local_name!("image") | local_name!("template")
        | local_name!("svg") | local_name!("math"))
}

/// One attribute that stands for those at `place` in the draft. No other has an empty name.
fn stand_in(place: Range<u32>) -> Attribute {
    let mut value = StrTendril::new();
    // Seven bits at a time, to be ASCII. Eight bytes need no allocation, and hold what most pages need.
    let packed = u64::from(place.start) << 28 | place.len() as u64;
    let bytes = std::array::from_fn::<u8, 9, _>(|index| (packed >> (7 * index)) as u8 & 0x7F);
    value.push_slice(text(&bytes).trim_end_matches('\0'));
    Attribute { name: QualName::new(None, ns!(), local_name!("")), value }
}

/// The place that `attributes` stand for, if they are a stand-in.
pub(super) fn place_in(attributes: &[Attribute]) -> Option<Range<u32>> {
    let only = attributes.first().filter(|it| it.name.local == local_name!(""))?;
    let packed = only.value.bytes().rev().fold(0, |packed, byte| packed << 7 | u64::from(byte));
    let start = (packed >> 28) as u32;
    Some(start..start + (packed & 0xFFF_FFFF) as u32)
}
