//! Decodes a style sheet.

use std::io::{self, Write};

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::file::File;

pub fn warn_about(name: &str, message: &str) {
    _ = writeln!(io::stderr(), "warning: {name}: {message}");
}

impl File {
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
    pub fn decode(&self, declared: Option<&str>) -> String {
        let stated = match (self.evident_encoding(), declared) {
            (Some(evident), _) => Some(evident),
            // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
            (None, Some(label)) => match Encoding::for_label_no_replacement(label.as_bytes()) {
                Some(encoding) => Some((encoding.output_encoding(), 0)),
                None => {
                    warn_about(&self.name, &format!("ignoring the unknown encoding `{label}`"));
                    None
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
            return text;
        }
        let (place, fault) = (self.place(&text), format!("these bytes are not {}", encoding.name()));
        let (fallback, remedy) = match stated {
            None if !is_mostly_utf8(bytes) => {
                (WINDOWS_1252, "no encoding is declared, so reading the file as windows-1252")
            }
            _ => (encoding, "reading them as U+FFFD"),
        };
        warn_about(&place, &format!("{fault}; {remedy}"));
        fallback.decode_without_bom_handling(bytes).0.into_owned()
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
