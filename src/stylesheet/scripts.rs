//! The names that scripts may give to elements.

use rustc_hash::FxHashSet;

use super::problem::Problem;
use crate::document::decode::Source;
use crate::lang::css::unused::page::Named;

/// The words in some scripts. A class, id, element or attribute that is named among them may be
/// anywhere in a page. Nothing is run or parsed, so the language does not matter.
///
/// ```
/// use selpath::stylesheet::{Scripts, Stylesheet, Usage};
///
/// let sheet = Stylesheet::read(b".menu.is-open {} .banner {}")?;
/// let mut scripts = Scripts::new();
/// scripts.add(b"menu.classList.add('is-open')")?;
/// let usage = Usage::new(&sheet, &selpath::Translator::new()).scripts(&scripts);
/// usage.add(&selpath::document::Reader::new().read(b"<!DOCTYPE html><nav class=menu></nav>")?);
/// assert_eq!(usage.unused().map(|selector| selector.text()).collect::<Vec<_>>(), [".banner"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Scripts {
    words: FxHashSet<Box<str>>,
    /// The same in lower case.
    folded: FxHashSet<Box<str>>,
    /// In lower case, the pieces that names are built from: `btn-` in `"btn-" + kind`, and `-on` in `${name}-on`.
    starts: FxHashSet<Box<str>>,
    ends: FxHashSet<Box<str>>,
}

const JOINTS: [char; 2] = ['-', '_'];

impl Scripts {
    /// Without any script.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes in the words of one file.
    ///
    /// # Errors
    ///
    /// If the bytes are no text.
    pub fn add(&mut self, bytes: &[u8]) -> Result<(), Problem> {
        let source = Source::new(bytes, &mut Vec::new()).map_err(Problem::unreadable)?;
        self.add_text(&source.lenient(None, &mut Vec::new()));
        Ok(())
    }

    pub(super) fn add_text(&mut self, text: &str) {
        self.add_words(text);
        if text.contains('\\') {
            self.add_words(&unescaped(text));
        }
    }

    fn add_words(&mut self, text: &str) {
        let mut before = None;
        for piece in text.split_inclusive(is_break) {
            let word = piece.trim_end_matches(is_break);
            let after = piece[word.len()..].chars().next();
            if !word.is_empty() && !self.words.contains(word) {
                self.words.insert(word.into());
                self.folded.insert(word.to_ascii_lowercase().into());
            }
            if word.contains(char::is_alphanumeric) {
                if word.ends_with(JOINTS) && matches!(after, Some('"' | '\'' | '`' | '$' | '{' | '#')) {
                    self.starts.insert(word.to_ascii_lowercase().into());
                }
                if word.starts_with(JOINTS) && matches!(before, Some('"' | '\'' | '`' | '}')) {
                    self.ends.insert(word.to_ascii_lowercase().into());
                }
            }
            before = after;
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// With `is_quirky`, ids and classes match in any case.
    pub(super) fn mention(&self, name: Named<'_>, is_quirky: bool) -> bool {
        match name {
            _ if self.is_empty() => false,
            Named::Id(name) | Named::Class(name) => self.has(name, is_quirky),
            Named::Element(name) => self.has(name, true),
            Named::Attribute(name) => self.has(name, true) || self.has_property(&name.to_ascii_lowercase()),
        }
    }

    /// A name such as `md:w-1/2` is several words, and needs them all.
    fn has(&self, name: &str, in_any_case: bool) -> bool {
        name.split(is_break).filter(|word| !word.is_empty()).all(|word| {
            let lower = word.to_ascii_lowercase();
            let is_built = |(at, _)| self.starts.contains(&lower[..=at]) || self.ends.contains(&lower[at..]);
            (if in_any_case { self.folded.contains(&*lower) } else { self.words.contains(word) })
                || lower.match_indices(JOINTS).any(is_built)
        })
    }

    /// Whether a property may set the attribute, as `dataset.userId` sets `data-user-id`.
    fn has_property(&self, attribute: &str) -> bool {
        match attribute {
            // Libraries have names of their own for these.
            "class" | "style" => true,
            "for" => self.folded.contains("htmlfor"),
            _ => {
                let key = attribute.strip_prefix("data-").filter(|_| self.words.contains("dataset"));
                self.folded.contains(&*key.unwrap_or(attribute).replace('-', ""))
            }
        }
    }
}

fn is_break(c: char) -> bool {
    !c.is_alphanumeric() && !JOINTS.contains(&c)
}

/// Resolves JavaScript's escapes, so that `\u003cdiv` and `\nopen` have their words.
fn unescaped(text: &str) -> String {
    let mut pieces = text.split('\\');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let coded = match piece.as_bytes() {
            [b'u', b'{', ..] => piece[2..].split_once('}'),
            [b'u', ..] => piece[1..].split_at_checked(4),
            [b'x', ..] => piece[1..].split_at_checked(2),
            [b'n' | b'r' | b't' | b'f', ..] => Some(("20", &piece[1..])),
            _ => None,
        };
        let (digits, rest) = coded.unwrap_or(("", piece));
        plain.extend(u32::from_str_radix(digits, 16).ok().and_then(char::from_u32));
        plain.push_str(rest);
    }
    plain
}
