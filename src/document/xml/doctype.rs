//! The DOCTYPE, for its entities. xmlparser's own reading of it stops at a `>` in quotes and
//! knows no parameter entities.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use xmlparser::{Stream, StreamError, Token, Tokenizer};

use super::entities::{Entities, Nesting, replacement_text};
use super::fault::Fault;
use crate::document::problem::{Position, Warning};

/// Parts of the public names of the DTDs that define HTML's named characters.
const WITH_HTML_NAMES: [&str; 3] = ["//DTD XHTML", "//DTD MathML", "//DTD RSS 0.91"];

pub(super) fn read(
    text: &str,
    stream: &mut Stream<'_>,
    warnings: &mut Vec<Warning>,
) -> Result<Entities, Fault> {
    let mut subset = Subset::default();
    subset.entities.has_html_names = located(stream, |stream| {
        stream.skip_string(b"<!DOCTYPE")?;
        stream.consume_spaces()?;
        let root = stream.consume_name()?;
        stream.skip_spaces();
        let public = external_id(stream)?.unwrap_or_default();
        Ok(root == "html" || WITH_HTML_NAMES.iter().any(|part| public.contains(part)))
    })?;
    if stream.try_consume_byte(b'[') {
        subset.read(text, stream, None)?;
        located(stream, |stream| stream.consume_byte(b']'))?;
        stream.skip_spaces();
    }
    located(stream, |stream| stream.consume_byte(b'>'))?;
    for (at, message) in [
        (subset.first_default, "default values of attributes in a DOCTYPE are not applied"),
        (
            subset.first_unread,
            "external entities are never read, so the declarations after this one are ignored",
        ),
    ] {
        warnings.extend(at.map(|at| Warning::new(Some(Position::after(&text[..at])), message)));
    }
    Ok(subset.entities)
}

/// Skips blank space, comments and processing instructions.
pub(super) fn read_misc<'t>(text: &'t str, stream: &mut Stream<'_>) -> Result<Vec<Token<'t>>, Fault> {
    let mut tokens = Vec::new();
    stream.skip_spaces();
    while stream.starts_with(b"<!--") || stream.starts_with(b"<?") {
        let start = stream.pos();
        if let Some(token) = Tokenizer::from_fragment(text, start..text.len()).next() {
            let token = token.map_err(|error| Fault::of_token(error, text, start))?;
            check_target(&token)?;
            stream.advance(token.span().len());
            tokens.push(token);
        }
        stream.skip_spaces();
    }
    Ok(tokens)
}

/// The name `xml` is reserved, in any case.
pub(super) fn check_target(token: &Token<'_>) -> Result<(), Fault> {
    match token {
        Token::ProcessingInstruction { target, .. } if target.eq_ignore_ascii_case("xml") => {
            Err(Fault::at(target.start(), "invalid name token"))
        }
        _ => Ok(()),
    }
}

#[derive(Default)]
struct Subset {
    entities: Entities,
    /// `None` for an external one.
    parameters: FxHashMap<String, Option<Rc<str>>>,
    nesting: Nesting,
    first_default: Option<usize>,
    /// What a parameter entity that is not read declares would come before all that follows it.
    first_unread: Option<usize>,
}

impl Subset {
    /// Reads declarations up to a `]` or the end. In a parameter entity, `origin` is the place of
    /// the reference in the document.
    fn read(&mut self, text: &str, stream: &mut Stream<'_>, origin: Option<usize>) -> Result<(), Fault> {
        loop {
            read_misc(text, stream)?;
            let (start, rest) = (stream.pos(), &text[stream.pos()..]);
            let place = origin.unwrap_or(start);
            if rest.starts_with("<!ENTITY") {
                located(stream, |stream| self.declare(stream))?;
            } else if ["<!ELEMENT", "<!ATTLIST", "<!NOTATION"].iter().any(|opener| rest.starts_with(opener)) {
                if located(stream, skip_declaration)? && rest.starts_with("<!ATTLIST") {
                    self.first_default.get_or_insert(place);
                }
            } else if stream.try_consume_byte(b'%') {
                let name = located(stream, Stream::consume_name)?;
                located(stream, |stream| stream.consume_byte(b';'))?;
                self.include(&name, place).map_err(|fault| fault.moved_to(start))?;
            } else if rest.is_empty() || rest.starts_with(']') && origin.is_none() {
                return Ok(());
            } else {
                return Err(Fault::unknown_token(start));
            }
        }
    }

    fn include(&mut self, name: &str, place: usize) -> Result<(), Fault> {
        let Some(text) = self.parameters.get(name).cloned().flatten() else {
            self.first_unread.get_or_insert(place);
            return Ok(());
        };
        self.nesting.enter(&text)?;
        self.read(&text, &mut Stream::from(&*text), Some(place))?;
        self.nesting.leave();
        Ok(())
    }

    fn declare(&mut self, stream: &mut Stream<'_>) -> Result<(), StreamError> {
        stream.skip_string(b"<!ENTITY")?;
        stream.consume_spaces()?;
        let is_parameter = stream.try_consume_byte(b'%');
        stream.skip_spaces();
        let name = stream.consume_name()?.to_string();
        stream.consume_spaces()?;
        let text = match external_id(stream)? {
            None => Some(replacement_text(literal(stream)?)),
            Some(_) if stream.starts_with(b"NDATA") => {
                stream.skip_string(b"NDATA")?;
                stream.consume_spaces()?;
                stream.skip_name()?;
                None
            }
            Some(_) => None,
        };
        // The first declaration of a name counts.
        match self.first_unread {
            None if is_parameter => _ = self.parameters.entry(name).or_insert(text.map(Rc::from)),
            None => _ = self.entities.declared.entry(name).or_insert(text),
            Some(_) => {}
        }
        stream.skip_spaces();
        stream.consume_byte(b'>')
    }
}

fn located<'t, T>(
    stream: &mut Stream<'t>,
    read: impl FnOnce(&mut Stream<'t>) -> Result<T, StreamError>,
) -> Result<T, Fault> {
    read(stream).map_err(|error| Fault::of_stream(error, stream.pos()))
}

/// If an external identifier follows, its public name, which may be empty.
fn external_id<'t>(stream: &mut Stream<'t>) -> Result<Option<&'t str>, StreamError> {
    let is_public = stream.starts_with(b"PUBLIC");
    if !is_public && !stream.starts_with(b"SYSTEM") {
        return Ok(None);
    }
    stream.advance("PUBLIC".len());
    let mut next_literal = || stream.consume_spaces().and_then(|()| literal(stream));
    let public = if is_public { next_literal()? } else { "" };
    next_literal()?;
    stream.skip_spaces();
    Ok(Some(public))
}

fn literal<'t>(stream: &mut Stream<'t>) -> Result<&'t str, StreamError> {
    let quote = stream.consume_quote()?;
    let text = stream.consume_chars(|_, c| c != char::from(quote))?;
    stream.consume_byte(quote)?;
    Ok(text.as_str())
}

/// Whether the declaration has anything in quotes.
fn skip_declaration(stream: &mut Stream<'_>) -> Result<bool, StreamError> {
    let mut has_literal = false;
    loop {
        stream.skip_bytes(|_, byte| !matches!(byte, b'>' | b'"' | b'\''));
        if stream.try_consume_byte(b'>') {
            return Ok(has_literal);
        }
        literal(stream)?;
        has_literal = true;
    }
}
