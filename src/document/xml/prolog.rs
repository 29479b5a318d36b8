//! What stands before and after the root element.

use xmlparser::{Stream, StreamError};

use super::doctype::{self, skip_misc};
use super::entities::Entities;
use super::fault::Fault;
use crate::document::problem::{Position, Warning};

/// The entities that the document declares, and where its root element starts.
pub(super) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<(Entities, usize), Fault> {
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
    skip_misc(text, stream)?;
    let entities = if stream.starts_with(b"<!DOCTYPE") {
        doctype::read(text, stream, warnings)?
    } else {
        Entities::default()
    };
    skip_misc(text, stream)?;
    match &text.as_bytes()[stream.pos()..] {
        [] => Err(Fault::at_end("the document does not have a root node")),
        [b'<', b'!' | b'/', ..] => Err(Fault::at(stream.pos() + 1, "invalid name token")),
        [b'<', ..] => Ok((entities, stream.pos())),
        _ => Err(Fault::unknown_token(stream.pos())),
    }
}

/// Reads what follows a root element, up to the next if there may be one.
pub(super) fn next_root(text: &str, start: usize, takes_sequence: bool) -> Result<Option<usize>, Fault> {
    let stream = &mut Stream::from_substr(text, start..text.len());
    skip_misc(text, stream)?;
    if stream.at_end() {
        return Ok(None);
    }
    let fault =
        Fault::unknown_token(stream.pos()).with_hint("XML has one root element, and this is after its end");
    match &text.as_bytes()[stream.pos()..] {
        rest if !rest.starts_with(b"<") || matches!(rest.get(1), Some(b'!' | b'/' | b'?')) => Err(fault),
        _ if takes_sequence => Ok(Some(stream.pos())),
        _ => Err(fault.recoverable()),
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
