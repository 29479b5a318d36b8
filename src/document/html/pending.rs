//! The tag, comment, instruction or doctype that the tokenizer is in.

use std::mem::{replace, take};

use html5ever::tendril::StrTendril;
use html5ever::tokenizer::{Doctype, Tag, TagKind};
use html5ever::{Attribute, LocalName, QualName, ns};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Pending {
    /// The name of a tag or a doctype, the text of a comment, or the target of an instruction.
    pub name: Vec<u8>,
    /// Of an instruction.
    pub data: Vec<u8>,
    pub attribute_name: Vec<u8>,
    pub attribute_value: Vec<u8>,
    /// The public and the system identifier of a doctype.
    pub identifiers: [Option<Vec<u8>>; 2],
    /// Whether a tag closes itself, or a doctype forces quirks.
    pub flag: bool,
    /// How many have begun.
    pub count: usize,
    is_end_tag: bool,
    attributes: Vec<Attribute>,
    atoms: Atoms,
}

/// Each name's atom, and the number of the last tag that had an attribute of that name.
#[derive(Default)]
struct Atoms(FxHashMap<Vec<u8>, (LocalName, usize)>);

impl Atoms {
    fn with<T>(&mut self, name: &[u8], read: impl FnOnce(&mut (LocalName, usize)) -> T) -> T {
        match self.0.get_mut(name) {
            Some(known) => read(known),
            None => read(self.0.entry(name.to_vec()).or_insert((LocalName::from(&*tendril(name)), 0))),
        }
    }
}

/// The text came in as UTF-8, and tokens are split at ASCII.
pub(super) fn tendril(bytes: &[u8]) -> StrTendril {
    str::from_utf8(bytes).unwrap_or_default().into()
}

impl Pending {
    pub fn begin(&mut self, is_end_tag: bool) {
        self.name.clear();
        (self.is_end_tag, self.flag) = (is_end_tag, false);
        self.count += 1;
    }

    /// Of the attributes with one name, the first counts.
    pub fn finish_attribute(&mut self) {
        if self.attribute_name.is_empty() {
            return;
        }
        let (name, last_tag) =
            self.atoms.with(&self.attribute_name, |(name, tag)| (name.clone(), replace(tag, self.count)));
        if last_tag != self.count {
            let (name, value) = (QualName::new(None, ns!(), name), tendril(&self.attribute_value));
            self.attributes.push(Attribute { name, value });
        }
        self.attribute_name.clear();
        self.attribute_value.clear();
    }

    pub fn tag(&mut self) -> Tag {
        self.finish_attribute();
        Tag {
            kind: if self.is_end_tag { TagKind::EndTag } else { TagKind::StartTag },
            name: self.atoms.with(&self.name, |(name, _)| name.clone()),
            self_closing: self.flag,
            attrs: take(&mut self.attributes),
            had_duplicate_attributes: false,
        }
    }

    pub fn doctype(&mut self) -> Doctype {
        let [public_id, system_id] = take(&mut self.identifiers).map(|text| text.as_deref().map(tendril));
        Doctype { name: Some(tendril(&self.name)), public_id, system_id, force_quirks: self.flag }
    }
}
