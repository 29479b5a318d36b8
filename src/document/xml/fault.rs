//! What is wrong with a text that is not XML, and what to do about it.

use xmlparser::{StreamError, TextPos};

use crate::diagnostic::hint;
use crate::document::problem::{Error, Position};
use crate::document::sniff::reads_as_html;
use crate::options::{Dialect, Document};

pub(super) struct Fault(Box<Details>);

struct Details {
    place: Place,
    message: String,
    hint: Option<String>,
}

enum Place {
    Offset(usize),
    Known(TextPos),
    End,
    /// A limit of the whole file.
    Nowhere(Error),
}

impl Fault {
    fn new(place: Place, message: impl Into<String>) -> Self {
        Self(Box::new(Details { place, message: message.into(), hint: None }))
    }

    pub fn at(offset: usize, message: impl Into<String>) -> Self {
        Self::new(Place::Offset(offset), message)
    }

    pub fn at_end(message: &str) -> Self {
        Self::new(Place::End, message)
    }

    pub fn unknown_token(offset: usize) -> Self {
        Self::at(offset, "unknown token")
    }

    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// For a fault inside an entity, which is shown at the reference to it.
    pub fn moved_to(mut self, offset: usize) -> Self {
        if !matches!(self.0.place, Place::Nowhere(_)) {
            self.0.place = Place::Offset(offset);
        }
        self
    }

    /// The tokenizer failed on the token at `start`.
    pub fn of_token(error: xmlparser::Error, text: &str, start: usize) -> Self {
        use xmlparser::Error as E;
        let token = &text[start..];
        match error {
            E::InvalidDeclaration(cause, _)
            | E::InvalidComment(cause, _)
            | E::InvalidPI(cause, _)
            | E::InvalidDoctype(cause, _)
            | E::InvalidEntity(cause, _)
            | E::InvalidElement(cause, _)
            | E::InvalidAttribute(cause, _)
            | E::InvalidCdata(cause, _)
            | E::InvalidCharData(cause, _) => {
                let name = ["</", "<?", "<"].iter().find_map(|opener| token.strip_prefix(opener));
                let name = name.unwrap_or(token.trim_ascii_start());
                Self::of_stream(
                    cause,
                    match cause {
                        StreamError::InvalidName => text.len() - name.len(),
                        StreamError::InvalidCharacterData => start + token.find("]]>").unwrap_or_default(),
                        _ => start,
                    },
                )
            }
            E::UnknownToken(_) if token.starts_with("<?xml") => Self::at(start, "unexpected XML declaration")
                .with_hint("only blank space may stand before `<?xml`"),
            E::UnknownToken(_) => Self::unknown_token(start),
        }
    }

    /// `offset` is for the errors that do not know their place.
    pub fn of_stream(error: StreamError, offset: usize) -> Self {
        let expected = |what: &str, found: u8, at| {
            let found = if found.is_ascii() {
                format!("'{}'", char::from(found))
            } else {
                "this character".to_owned()
            };
            Self::new(Place::Known(at), format!("expected {what} not {found}"))
        };
        match error {
            StreamError::UnexpectedEndOfStream => Self::at_end("unexpected end of stream"),
            StreamError::NonXmlChar(c, at) => {
                Self::new(Place::Known(at), format!("a non-XML character {c:?} found"))
            }
            StreamError::InvalidChar(found, wanted, at) => {
                expected(&format!("'{}'", char::from(wanted)), found, at)
            }
            StreamError::InvalidQuote(found, at) => expected("a quote", found, at),
            StreamError::InvalidSpace(found, at) => expected("a whitespace", found, at),
            StreamError::InvalidString(wanted, at) => {
                Self::new(Place::Known(at), format!("expected '{wanted}'"))
            }
            StreamError::InvalidCommentData | StreamError::InvalidCommentEnd => {
                Self::at(offset, "comment contains '--'")
            }
            other => Self::at(offset, other.to_string()),
        }
    }

    pub fn into_error(self, text: &str) -> Error {
        let Details { place, message, hint } = *self.0;
        let position = match place {
            Place::Offset(offset) => Position::after(&text[..offset]),
            Place::Known(at) => Position::new(at.row as usize, at.col as usize),
            Place::End => Position::after(text),
            Place::Nowhere(limit) => return limit,
        };
        let hint = hint.unwrap_or_else(|| "the file is read as XML".to_owned());
        let way_out = if reads_as_html(text) {
            hint!("; for HTML, use ", Document::Html)
        } else if text.trim_start().starts_with(['[', '{']) {
            hint!("; JSON takes ", Dialect::Filter, " or `nest`")
        } else if !text.contains('<') {
            hint!("; it has no tag, and only ", Document::Html, " takes plain text")
        } else {
            hint!("")
        };
        Error::at(position, message).with_hint(hint!(hint, way_out))
    }
}

impl From<Error> for Fault {
    fn from(limit: Error) -> Self {
        Self::new(Place::Nowhere(limit), "")
    }
}
