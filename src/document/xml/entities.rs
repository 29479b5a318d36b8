//! References, the entities that they name, and the limits on expanding them.

use html5ever::data::NAMED_ENTITIES;
use rustc_hash::FxHashMap;
use xmlparser::{Stream, XmlCharExt};

use super::fault::Fault;
use super::recovery::{Recovery, Slip};
use crate::document::problem::Error;

/// What entities may add to a document.
const LARGEST_EXPANSION: usize = 256 << 20;
const DEEPEST: usize = 10;
const MOST_INNER_REFERENCES: usize = 255;

#[derive(Default)]
pub(super) struct Entities {
    /// The replacement texts. `None` for an external entity.
    pub declared: FxHashMap<String, Option<String>>,
    pub has_html_names: bool,
    pub recovery: Recovery,
}

/// What a reference stands for.
pub(super) enum Meaning<'e> {
    Character(char),
    /// Some of HTML's names stand for two.
    Characters(String),
    /// Text that is parsed in the reference's place.
    Entity(&'e str),
}

impl Entities {
    /// The reference that `text` starts with, and its length. `offset` is where that is.
    pub fn resolve(&self, text: &str, offset: usize) -> Result<(Meaning<'_>, usize), Fault> {
        if let Some((c, length)) = character_reference(text) {
            return Ok((Meaning::Character(c), length));
        }
        let Some(name) = entity_name(text) else {
            let fault = || {
                Fault::at(offset, "malformed entity reference").with_hint("a plain `&` is written `&amp;`")
            };
            return self
                .recovery
                .pass(Slip::BareAmpersand, text, fault)
                .map(|()| (Meaning::Character('&'), 1));
        };
        let meaning = match name {
            "lt" => Meaning::Character('<'),
            "gt" => Meaning::Character('>'),
            "amp" => Meaning::Character('&'),
            "quot" => Meaning::Character('"'),
            "apos" => Meaning::Character('\''),
            _ => match self.declared.get(name) {
                Some(Some(text)) => Meaning::Entity(text),
                None if self.has_html_names
                    && let Some(text) = html_name(name) =>
                {
                    Meaning::Characters(text)
                }
                _ => {
                    let in_html = html_name(name);
                    let slip = if in_html.is_some() { Slip::HtmlEntity } else { Slip::UnknownEntity };
                    self.recovery.pass(slip, text, || unknown(name, offset))?;
                    Meaning::Characters(in_html.unwrap_or_else(|| format!("&{name};")))
                }
            },
        };
        Ok((meaning, name.len() + "&;".len()))
    }

    /// Refuses a body whose references add too much, before any of it is built.
    pub fn check_expansion(&self, body: &str) -> Result<(), Fault> {
        if self.declared.is_empty() {
            return Ok(());
        }
        let added = |text: &str, sizes: &FxHashMap<&str, usize>| {
            let size = |(at, _)| sizes.get(entity_name(&text[at..])?).copied();
            text.match_indices('&').filter_map(size).fold(0, usize::saturating_add)
        };
        let mut sizes = FxHashMap::default();
        for _ in 0..DEEPEST {
            let texts = self.declared.iter().filter_map(|(name, text)| Some((name.as_str(), text.as_ref()?)));
            sizes =
                texts.map(|(name, text)| (name, added(text, &sizes).saturating_add(text.len()))).collect();
        }
        check_size(added(body, &sizes))
    }
}

fn check_size(expansion: usize) -> Result<(), Fault> {
    if expansion > LARGEST_EXPANSION {
        let limit = LARGEST_EXPANSION >> 20;
        return Err(Error::of_file(
            "the entities in ",
            &format!(" expand to more than the limit of {limit} MiB"),
        )
        .into());
    }
    Ok(())
}

fn unknown(name: &str, offset: usize) -> Fault {
    let mut hint = "external entities and DTDs are never read".to_owned();
    if let Some(text) = html_name(name) {
        let numbers: String = text.chars().map(|c| format!("&#{};", u32::from(c))).collect();
        hint += &format!("; HTML's `&{name};` is `{numbers}`");
    }
    Fault::at(offset, format!("unknown entity reference '{name}'")).with_hint(hint)
}

fn html_name(name: &str) -> Option<String> {
    let &(first, second) = NAMED_ENTITIES.get(&format!("{name};"))?;
    Some([first, second].into_iter().filter(|&code| code != 0).filter_map(char::from_u32).collect())
}

fn entity_name(text: &str) -> Option<&str> {
    let mut stream = Stream::from(text.strip_prefix('&')?);
    let name = stream.consume_name().ok()?;
    stream.starts_with(b";").then_some(name.as_str())
}

fn character_reference(text: &str) -> Option<(char, usize)> {
    let number = text.strip_prefix("&#")?;
    let (number, radix) = number.strip_prefix('x').map_or((number, 10), |digits| (digits, 16));
    let (digits, rest) = number.split_at(number.find(|c: char| !c.is_digit(radix))?);
    let c = char::from_u32(u32::from_str_radix(digits, radix).ok()?).filter(char::is_xml_char)?;
    Some((c, text.len() - rest.strip_prefix(';')?.len()))
}

/// Character references are replaced where an entity is declared, and other references where it is used.
pub(super) fn replacement_text(mut literal: &str) -> String {
    let mut text = String::new();
    while let Some(at) = literal.find('&') {
        let (c, length) = character_reference(&literal[at..]).unwrap_or(('&', 1));
        text.push_str(&literal[..at]);
        text.push(c);
        literal = &literal[at + length..];
    }
    text + literal
}

/// The entities that are being expanded.
#[derive(Default)]
pub(super) struct Nesting {
    depth: usize,
    /// How many references the outermost entity has led to.
    inner_references: usize,
    expanded: usize,
}

impl Nesting {
    pub fn is_in_entity(&self) -> bool {
        self.depth > 0
    }

    /// The caller moves the fault to the reference.
    pub fn enter(&mut self, text: &str) -> Result<(), Fault> {
        self.inner_references = if self.is_in_entity() { self.inner_references + 1 } else { 0 };
        self.depth += 1;
        if self.depth > DEEPEST || self.inner_references > MOST_INNER_REFERENCES {
            return Err(Fault::at(0, "a possible entity reference loop is detected").with_hint(format!(
                "the limit is {DEEPEST} levels of entities, and {MOST_INNER_REFERENCES} references inside one"
            )));
        }
        self.expanded += text.len();
        check_size(self.expanded)
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }
}
