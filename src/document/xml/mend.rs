//! Rewrites what `recover` reads and the tokenizer does not: control characters, void tags, junk after the
//! root, and a missing end.

use std::ops::Range;

use xmlparser::{ElementEnd, Token, Tokenizer, XmlCharExt};

use crate::base::words::quoted;
use crate::document::problem::{Position, Warning};
use crate::document::sniff::is_void;

/// A text after some edits.
pub(super) struct Mended {
    pub text: String,
    /// Where each piece that was kept starts, here and before the edits.
    pieces: Vec<(usize, usize)>,
    /// Each with its place before the edits.
    notes: Vec<(usize, String)>,
}

impl Mended {
    /// The edits are in order.
    fn new(
        old: &str,
        edits: impl IntoIterator<Item = (Range<usize>, String)>,
        notes: Vec<(usize, String)>,
    ) -> Self {
        let (mut text, mut pieces, mut at) = (String::with_capacity(old.len()), vec![(0, 0)], 0);
        for (place, new) in edits {
            text.extend([&old[at..place.start], &new]);
            at = place.end;
            pieces.push((text.len(), at));
        }
        text.push_str(&old[at..]);
        Self { text, pieces, notes }
    }

    /// Where a place in the mended text was in `old`.
    pub fn before(&self, position: Position, old: &str) -> Position {
        let offset = position.offset_in(&self.text);
        let (start, old_start) = self.pieces[self.pieces.partition_point(|(start, _)| *start <= offset) - 1];
        Position::after(&old[..old.floor_char_boundary(old_start + offset - start)])
    }

    pub fn warnings(&self, old: &str) -> impl Iterator<Item = Warning> {
        self.notes.iter().map(|(at, message)| Warning::new(Some(Position::after(&old[..*at])), message))
    }
}

pub(super) fn and_others(count: usize) -> String {
    if count > 1 { format!(", and {} more like it", count - 1) } else { String::new() }
}

pub(super) fn characters(text: &str) -> Mended {
    let forbidden = || text.char_indices().filter(|(_, c)| !c.is_xml_char());
    let note = forbidden().next().map(|(at, c)| {
        let others = and_others(forbidden().count());
        (at, format!("dropping the character U+{:04X}, which XML forbids{others}", u32::from(c)))
    });
    Mended::new(text, forbidden().map(|(at, c)| (at..at + c.len_utf8(), String::new())), Vec::from_iter(note))
}

/// The root element is at `start`. What cannot be mended stays, for the parser to refuse.
pub(super) fn tags(text: &str, start: usize) -> Mended {
    let mut scan =
        Scan { text, open: Vec::new(), bare: Vec::new(), first_root: None, done: start, roots_end: start };
    let is_whole =
        Tokenizer::from_fragment(text, start..text.len()).all(|token| token.is_ok_and(|it| scan.take(it)));
    let ending = if is_whole && scan.open.is_empty() { None } else { scan.ending() };
    let kept = ending.as_ref().map_or(text.len(), |ending| ending.from);
    scan.bare.retain(|it| it.end <= kept);
    scan.bare.sort_unstable_by_key(|it| it.end);
    let note = scan.bare.first().map(|first| {
        let others = and_others(scan.bare.len());
        (first.start, format!("reading this `<{0}>` as `<{0}/>`{others}", first.name))
    });
    let closed = scan.bare.iter().map(|it| (it.end - 1..it.end - 1, "/".to_owned()));
    let (edit, last_note) = ending.map(|it| ((it.from..text.len(), it.closers), (it.from, it.note))).unzip();
    Mended::new(text, closed.chain(edit), note.into_iter().chain(last_note).collect())
}

struct StartTag<'t> {
    name: &'t str,
    start: usize,
    /// Zero until its `>`.
    end: usize,
}

struct Scan<'t> {
    text: &'t str,
    open: Vec<StartTag<'t>>,
    /// Those with a void name that turned out to have no end tag.
    bare: Vec<StartTag<'t>>,
    first_root: Option<&'t str>,
    /// The end of the last whole tag or other token, and of the last one outside any element.
    done: usize,
    roots_end: usize,
}

/// What replaces the end of the text.
struct Ending {
    from: usize,
    closers: String,
    note: String,
}

impl<'t> Scan<'t> {
    /// Whether the token fits.
    fn take(&mut self, token: Token<'t>) -> bool {
        let span = token.span();
        match token {
            Token::ElementStart { .. } => {
                self.open.push(StartTag { name: &span.as_str()[1..], start: span.start(), end: 0 })
            }
            Token::ElementEnd { end: ElementEnd::Open, .. } => {
                self.open.last_mut().into_iter().for_each(|it| it.end = span.end())
            }
            Token::ElementEnd { end: ElementEnd::Empty, .. } => self.close(),
            Token::ElementEnd { .. } => {
                let name = span.as_str()[2..span.len() - 1].trim_end();
                let Some(index) = self.open.iter().rposition(|it| it.name == name || !it.is_void()) else {
                    return false;
                };
                if self.open[index].name != name {
                    return false;
                }
                self.bare.extend(self.open.drain(index + 1..));
                self.close();
            }
            Token::Text { text } if text.trim_ascii().is_empty() => {}
            Token::Text { .. } | Token::Cdata { .. } if self.open.is_empty() => return false,
            _ => {}
        }
        if !matches!(token, Token::ElementStart { .. } | Token::Attribute { .. }) {
            self.done = span.end();
        }
        if self.open.is_empty() {
            self.roots_end = self.done;
        }
        true
    }

    fn close(&mut self) {
        let closed = self.open.pop().filter(|_| self.open.is_empty());
        self.first_root = self.first_root.or(closed.map(|it| it.name));
    }

    fn ending(&mut self) -> Option<Ending> {
        // Another element like the first is data, and is not dropped for a fault in it.
        if self.first_root.is_some() && self.open.first().map(|it| it.name) != self.first_root {
            let junk = self.text[self.roots_end..].trim_ascii_start();
            let note = format!(
                "dropping the {} bytes after the root element: {}",
                junk.len(),
                quoted(junk.trim_end())
            );
            return Some(Ending { from: self.text.len() - junk.len(), closers: String::new(), note });
        }
        let rest = &self.text[self.done..];
        let (from, mut closers) = match [("<![CDATA[", "]]>"), ("<!--", "-->"), ("<?", "?>")]
            .iter()
            .find(|it| rest.starts_with(it.0))
        {
            Some((_, closer)) if rest.contains(closer) => return None,
            Some(("<![CDATA[", closer)) => (self.text.len(), (*closer).to_owned()),
            None if !rest.is_empty() && !is_unfinished_tag(rest) => return None,
            _ => (self.done, String::new()),
        };
        self.open.pop_if(|it| it.end == 0);
        let mut innermost = None;
        for tag in std::mem::take(&mut self.open).into_iter().rev() {
            // In a feed these two hold text.
            if tag.is_void() && !matches!(tag.name, "link" | "source") {
                self.bare.push(tag);
            } else {
                closers.extend(["</", tag.name, ">"]);
                innermost.get_or_insert(tag.name);
            }
        }
        let inside =
            innermost.map(|name| format!(" inside `<{name}>`, so closing what is open")).unwrap_or_default();
        let dropped =
            if from < self.text.len() { format!("; dropping {}", quoted(rest)) } else { String::new() };
        Some(Ending { from, closers, note: format!("the text ends early{inside}{dropped}") })
    }
}

impl StartTag<'_> {
    fn is_void(&self) -> bool {
        is_void(&self.name.to_ascii_lowercase())
    }
}

/// Whether this is a tag up to the end of the text, with no `>` outside its quotes.
fn is_unfinished_tag(text: &str) -> bool {
    let mut quote = None;
    let goes_on = |c| {
        match c {
            '"' | '\'' if quote.is_none() => quote = Some(c),
            _ => _ = quote.take_if(|quote| *quote == c),
        }
        c != '<' && (c != '>' || quote.is_some())
    };
    text.strip_prefix('<').is_some_and(|rest| rest.chars().all(goes_on))
}
