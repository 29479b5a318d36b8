//! What stands before and after the root element.

use xmlparser::{Stream, StreamError, Token};

use super::doctype::{self, read_misc};
use super::entities::Entities;
use super::fault::Fault;
use crate::document::problem::{Position, Warning};

pub(super) struct Prolog<'t> {
    pub entities: Entities,
    /// The comments and instructions outside the doctype.
    pub misc: Vec<Token<'t>>,
    /// Of the root element.
    pub start: usize,
}

pub(super) fn read<'t>(text: &'t str, warnings: &mut Vec<Warning>) -> Result<Prolog<'t>, Fault> {
    let start = text.len() - text.trim_start_matches([' ', '\t', '\n', '\u{FEFF}']).len();
    let stream = &mut Stream::from_substr(text, start..text.len());
    if text[start..].strip_prefix("<?xml").is_some_and(|rest| rest.starts_with([' ', '\t', '\n'])) {
        if !text[..start].trim_matches('\u{FEFF}').is_empty() {
            let position = Position::after(&text[..start]);
            warnings.push(Warning::new(
                Some(position),
                "ignoring the blank space before `<?xml`, which XML forbids",
            ));
        }
        skip_declaration(stream).map_err(|error| Fault::of_stream(error, stream.pos()))?;
    }
    let mut misc = read_misc(text, stream)?;
    let entities = if stream.starts_with(b"<!DOCTYPE") {
        doctype::read(text, stream, warnings)?
    } else {
        Entities::default()
    };
    misc.extend(read_misc(text, stream)?);
    match &text.as_bytes()[stream.pos()..] {
        [] => Err(Fault::at_end("the document does not have a root node")),
        [b'<', b'!' | b'/', ..] => Err(Fault::at(stream.pos() + 1, "invalid name token")),
        [b'<', ..] => Ok(Prolog { entities, misc, start: stream.pos() }),
        _ => Err(Fault::unknown_token(stream.pos())),
    }
}

/// The comments and instructions after a root element, and the start of the next if there may be one.
pub(super) fn next_root(
    text: &str,
    start: usize,
    takes_sequence: bool,
) -> Result<(Vec<Token<'_>>, Option<usize>), Fault> {
    let stream = &mut Stream::from_substr(text, start..text.len());
    let misc = read_misc(text, stream)?;
    match &text.as_bytes()[stream.pos()..] {
        [] => Ok((misc, None)),
        [b'<', rest @ ..] if takes_sequence && !matches!(rest, [b'!' | b'/' | b'?', ..]) => {
            Ok((misc, Some(stream.pos())))
        }
        _ => Err(Fault::unknown_token(stream.pos())
            .with_hint("XML has one root element, and this is after its end")),
    }
}

/// The values are not checked: the encoding has been read, and the others change nothing.
fn skip_declaration(stream: &mut Stream<'_>) -> Result<(), StreamError> {
    stream.skip_string(b"<?xml")?;
    stream.skip_spaces();
    for name in ["version", "encoding", "standalone"] {
        if name == "version" || stream.starts_with(name.as_bytes()) {
            stream.skip_string(name.as_bytes())?;
            stream.consume_eq()?;
            let quote = stream.consume_quote()?;
            stream.skip_chars(|_, c| c != char::from(quote) && c != '<')?;
            stream.consume_byte(quote)?;
            if !stream.starts_with(b"?>") {
                stream.consume_spaces()?;
            }
        }
    }
    stream.skip_string(b"?>")
}
