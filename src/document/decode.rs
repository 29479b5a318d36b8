//! Turns a file's bytes into text. Every document and style sheet comes through here.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::limits::LARGEST;
use super::problem::{Error, Position, Warning};
use crate::diagnostic::{Hint, hint};

/// Bytes that may be text.
#[derive(Clone, Copy)]
pub(crate) struct Source<'b> {
    /// Without the byte order mark.
    pub(super) bytes: &'b [u8],
    /// The encoding that the first bytes give away, or that the user gave.
    pub(super) evident: Option<&'static Encoding>,
    /// The same bytes, if they came as text.
    text: Option<&'b str>,
}

impl<'b> Source<'b> {
    #[cfg(feature = "stylesheets")]
    pub fn new(bytes: &'b [u8], warnings: &mut Vec<Warning>) -> Result<Self, Error> {
        Self::in_encoding(bytes, None, warnings)
    }

    /// What the text declares about its encoding no longer holds.
    pub(super) fn of_text(text: &'b str, warnings: &mut Vec<Warning>) -> Result<Self, Error> {
        let source = Self::in_encoding(text.as_bytes(), Some(UTF_8), warnings)?;
        Ok(Self { text: Some(&text[text.len() - source.bytes.len()..]), ..source })
    }

    /// Only a byte order mark overrides the encoding that is `given`.
    pub(super) fn in_encoding(
        bytes: &'b [u8],
        given: Option<&'static Encoding>,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self, Error> {
        let (evident, mark) = match (Encoding::for_bom(bytes), bytes) {
            (Some((encoding, mark)), _) => (Some(encoding), mark),
            _ if given.is_some() => (given, 0),
            (_, [1..0x80, 0, 1..=0xFF, 0, ..]) => (Some(UTF_16LE), 0),
            (_, [0, 1..0x80, 0, 1..=0xFF, ..]) => (Some(UTF_16BE), 0),
            _ => (None, 0),
        };
        if bytes.is_empty() {
            warnings.push(Warning::new(None, "the file is empty"));
        }
        let fault = match bytes {
            _ if bytes.len() > LARGEST => &format!("larger than the limit of {} MiB", LARGEST >> 20),
            [0x1F, 0x8B, ..] => "compressed with gzip; unpack it first",
            [b'P', b'K', 3, 4, ..] => "a zip archive; unpack it first",
            [b'%', b'P', b'D', b'F', b'-', ..] => "a PDF",
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => "in UTF-32; save it as UTF-8",
            _ if evident.is_none() && bytes.iter().take(64).any(|&byte| byte == 0) => {
                "not text, or is in UTF-32: it starts with NUL bytes"
            }
            _ => return Ok(Self { bytes: &bytes[mark..], evident, text: None }),
        };
        Err(Error::of_file("", &format!(" is {fault}")))
    }

    /// The start of the file, decoded well enough to read the ASCII in it.
    pub fn start(self, length: usize) -> Cow<'b, str> {
        if let Some(text) = self.text {
            return text[..text.floor_char_boundary(length)].into();
        }
        // UTF-8 that is cut between characters needs no copy.
        let end =
            (length..self.bytes.len()).take(4).find(|&at| self.bytes[at] & 0xC0 != 0x80).unwrap_or(length);
        self.evident.unwrap_or(UTF_8).decode_without_bom_handling(&self.bytes[..self.bytes.len().min(end)]).0
    }

    pub(super) fn whole(self) -> Cow<'b, str> {
        self.start(usize::MAX)
    }

    /// As much of the start as is searched for the first tag and for a `<meta>`.
    pub(super) fn head(self) -> Cow<'b, str> {
        self.start(1 << 16)
    }

    /// The text, if it is UTF-8 or plain ASCII whatever it declares. Another encoding is seldom valid
    /// UTF-8 by chance, but ISO-2022-JP always is, and has escapes.
    pub(super) fn as_utf8(self) -> Option<&'b str> {
        let text = UTF_8
            .decode_without_bom_handling_and_without_replacement(self.bytes)
            .filter(|_| self.evident.is_none());
        match text? {
            Cow::Borrowed(text) if memchr::memchr(0x1B, self.bytes).is_none() || !text.is_ascii() => {
                Some(text)
            }
            _ => None,
        }
    }

    /// Decodes as a browser does: by the byte order mark, or else the `declared` encoding, or
    /// else as UTF-8. Bytes that do not fit draw a warning.
    pub fn lenient(self, declared: Option<&str>, warnings: &mut Vec<Warning>) -> Cow<'b, str> {
        let stated = self.evident.or_else(|| {
            let label = declared?;
            let encoding = web_encoding(label);
            if encoding.is_none() {
                warnings.push(Warning::new(None, format!("ignoring the unknown encoding `{label}`")));
            }
            encoding
        });
        let encoding = stated.unwrap_or(UTF_8);
        self.exact(encoding).unwrap_or_else(|position| {
            let (fallback, remedy) = match stated {
                None if !is_mostly_utf8(self.bytes) => {
                    (WINDOWS_1252, "no encoding is declared, so reading the file as windows-1252")
                }
                _ => (encoding, "reading them as U+FFFD"),
            };
            warnings.push(Warning::new(
                Some(position),
                format!("these bytes are not {}; {remedy}", encoding.name()),
            ));
            fallback.decode_without_bom_handling(self.bytes).0
        })
    }

    /// Decodes by the byte order mark, or else as `encoding`, and refuses bytes that do not fit.
    pub(super) fn strict(self, encoding: &'static Encoding) -> Result<Cow<'b, str>, Error> {
        let encoding = self.evident.unwrap_or(encoding);
        self.exact(encoding).map_err(|position| {
            // Saved as UTF-8, a file that declares another encoding would be misread.
            let remedy = if encoding == UTF_8 || self.evident.is_some() {
                "save the file as UTF-8"
            } else {
                "declare the file's real encoding"
            };
            Error::at(position, format!("these bytes are not {}; {remedy}", encoding.name()))
                .with_hint(hint!("if you know its encoding, give it with ", Hint::named("encoding")))
        })
    }

    /// The text, or the place of the first bytes that do not fit.
    fn exact(self, encoding: &'static Encoding) -> Result<Cow<'b, str>, Position> {
        if let Some(text) = self.text {
            return Ok(text.into());
        }
        encoding.decode_without_bom_handling_and_without_replacement(self.bytes).ok_or_else(|| {
            let mut decoder = encoding.new_decoder_without_bom_handling();
            let room = decoder.max_utf8_buffer_length_without_replacement(self.bytes.len());
            let mut before = String::with_capacity(room.unwrap_or_default());
            let _: (DecoderResult, _) =
                decoder.decode_to_string_without_replacement(self.bytes, &mut before, true);
            Position::after(&before)
        })
    }
}

/// A declaration that could be read as ASCII is not in UTF-16, whatever it says.
pub(super) fn web_encoding(label: &str) -> Option<&'static Encoding> {
    named(label).map(Encoding::output_encoding)
}

/// The encoding that the web has under this name, or that Python has.
pub(super) fn named(label: &str) -> Option<&'static Encoding> {
    let by_web = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    let bare = label.trim().to_ascii_lowercase().replace(['-', '_', ' '], "");
    let alias = match &*bare {
        "cp932" | "mskanji" => "shift_jis",
        "cp936" | "ms936" | "euccn" => "gbk",
        "cp949" | "ms949" | "uhc" | "euckr" => "euc-kr",
        "cp950" | "ms950" => "big5",
        "cp874" | "tis620" => "windows-874",
        "eucjp" => "euc-jp",
        "iso2022jp" => "iso-2022-jp",
        "macroman" => "macintosh",
        "maccyrillic" => "x-mac-cyrillic",
        "latin9" => "iso-8859-15",
        "utf8sig" | "u8" => "utf-8",
        "utf16" | "utf16le" => "utf-16le",
        "utf16be" => "utf-16be",
        other => other,
    };
    by_web(label).or_else(|| by_web(&label.replace('_', "-"))).or_else(|| by_web(alias))
}

/// The encoding that an XML declaration at the start of the file names.
pub(super) fn declared_in_xml(source: Source<'_>) -> Option<String> {
    let start = source.start(1024);
    let declaration = start.trim_start().strip_prefix("<?xml")?.split('>').next()?;
    let value = declaration.split_once("encoding")?.1.trim_start().strip_prefix('=')?.trim_start();
    let label = value.strip_prefix(['"', '\''])?.split(['"', '\'']).next()?;
    (!label.is_empty()).then(|| label.to_owned())
}

/// Text in another encoding is seldom valid UTF-8 by chance, so this is UTF-8 with stray bytes.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let valid: usize =
        bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    valid >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}
