//! Reads a whole file and decodes it. Every document and style sheet comes through here.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::failure::Failure;
use crate::output::warn_about;

const LARGEST: u64 = 256 << 20;

pub struct File {
    pub name: String,
    /// In lower case.
    pub extension: String,
    pub bytes: Vec<u8>,
}

/// What to do about bytes that are not in the file's encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Decoding {
    /// Refuse them, as XML and KDL require.
    Strict,
    /// Recover as a browser does, with a warning.
    Lenient,
}

impl File {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { "<stdin>".to_owned() } else { path.display().to_string() };
        let too_large = || Failure::new(format!("{name} is larger than the limit of {} MiB", LARGEST >> 20));
        if !is_stdin && fs::metadata(path).is_ok_and(|metadata| metadata.len() > LARGEST) {
            return Err(too_large());
        }
        let unreadable = |error| Failure::reading(&name, &error);
        let source: Box<dyn Read> = if is_stdin {
            Box::new(io::stdin())
        } else {
            Box::new(fs::File::open(path).map_err(unreadable)?)
        };
        let mut bytes = Vec::new();
        if source.take(LARGEST + 1).read_to_end(&mut bytes).map_err(unreadable)? as u64 > LARGEST {
            return Err(too_large());
        }
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        if bytes.is_empty() {
            warn_about(&name, "the file is empty");
        }
        let file = Self { name, extension, bytes };
        match file.foreign_format() {
            Some(format) => Err(Failure::new(format!("{} is {format}", file.name))),
            None => Ok(file),
        }
    }

    fn foreign_format(&self) -> Option<&'static str> {
        match self.bytes[..] {
            [0x1F, 0x8B, ..] => Some("compressed with gzip; unpack it first"),
            [b'P', b'K', 3, 4, ..] => Some("a zip archive; unpack it first"),
            [b'%', b'P', b'D', b'F', b'-', ..] => Some("a PDF"),
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("in UTF-32; save it as UTF-8"),
            _ if self.evident_encoding().is_none() && self.bytes.iter().take(64).any(|&byte| byte == 0) => {
                Some("not text, or is in UTF-32: it starts with NUL bytes")
            }
            _ => None,
        }
    }

    /// The encoding that the first bytes give away, and the length of the byte order mark.
    fn evident_encoding(&self) -> Option<(&'static Encoding, usize)> {
        Encoding::for_bom(&self.bytes).or(match self.bytes[..] {
            [1..0x80, 0, 1..=0xFF, 0, ..] => Some((UTF_16LE, 0)),
            [0, 1..0x80, 0, 1..=0xFF, ..] => Some((UTF_16BE, 0)),
            _ => None,
        })
    }

    /// The start of the file, decoded well enough to read the ASCII in it.
    pub fn start(&self, length: usize) -> String {
        let (encoding, mark) = self.evident_encoding().unwrap_or((WINDOWS_1252, 0));
        encoding.decode_without_bom_handling(&self.bytes[mark..self.bytes.len().min(length)]).0.into_owned()
    }

    /// Decodes by the byte order mark, or else the `declared` encoding, or else as UTF-8.
    pub fn decode(&self, declared: Option<&str>, decoding: Decoding) -> Result<String, Failure> {
        let stated = match (self.evident_encoding(), declared) {
            (Some(evident), _) => Some(evident),
            // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
            (None, Some(label)) => match Encoding::for_label_no_replacement(label.as_bytes()) {
                Some(encoding) => Some((encoding.output_encoding(), 0)),
                None if decoding == Decoding::Lenient => {
                    warn_about(&self.name, &format!("ignoring the unknown encoding `{label}`"));
                    None
                }
                None => {
                    return Err(Failure::new(format!(
                        "{} declares the unknown encoding `{label}`",
                        self.name
                    )));
                }
            },
            (None, None) => None,
        };
        let (encoding, mark) = stated.unwrap_or((UTF_8, 0));
        let bytes = &self.bytes[mark..];
        let mut decoder = encoding.new_decoder_without_bom_handling();
        let mut text = String::with_capacity(
            decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or_default(),
        );
        if decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 == DecoderResult::InputEmpty
        {
            return Ok(text);
        }
        let (place, fault) = (self.place(&text), format!("these bytes are not {}", encoding.name()));
        if decoding == Decoding::Strict {
            return Err(Failure::new(format!("{place}: {fault}; save the file as UTF-8")));
        }
        let (fallback, remedy) = match stated {
            None if !is_mostly_utf8(bytes) => {
                (WINDOWS_1252, "no encoding is declared, so reading the file as windows-1252")
            }
            _ => (encoding, "reading them as U+FFFD"),
        };
        warn_about(&place, &format!("{fault}; {remedy}"));
        Ok(fallback.decode_without_bom_handling(bytes).0.into_owned())
    }

    /// `name:line:column` for the character after `before`.
    pub fn place(&self, before: &str) -> String {
        let line = before.rsplit('\n').next().unwrap_or_default();
        format!("{}:{}:{}", self.name, before.matches('\n').count() + 1, line.chars().count() + 1)
    }
}

/// Text in another encoding is seldom valid UTF-8 by chance, so this is UTF-8 with stray bytes.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let valid: usize =
        bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    valid >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}
