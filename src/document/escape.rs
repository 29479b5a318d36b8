//! Writes text into markup.

/// The characters that have to be written as references in some place, by their first byte.
pub(super) struct Escapes([bool; 256]);

impl Escapes {
    pub const HTML_TEXT: Self = Self::of(b"&<>\xC2");
    pub const HTML_ATTRIBUTE: Self = Self::of(b"&<>\xC2\"");
    pub const XML_TEXT: Self = Self::of(b"&<>\r");
    /// A parser would turn a raw tab or line break in an attribute into a space.
    pub const XML_ATTRIBUTE: Self = Self::of(b"&<>\r\"\n\t");

    const fn of(mut bytes: &[u8]) -> Self {
        let mut table = [false; 256];
        while let [byte, rest @ ..] = bytes {
            table[*byte as usize] = true;
            bytes = rest;
        }
        Self(table)
    }

    pub fn write(&self, mut text: &str, out: &mut String) {
        while let Some(at) = text.bytes().position(|byte| self.0[usize::from(byte)]) {
            let (plain, rest) = text.split_at(at);
            let (special, rest) = rest.split_at(rest.ceil_char_boundary(1));
            out.push_str(plain);
            out.push_str(match special {
                "&" => "&amp;",
                "<" => "&lt;",
                ">" => "&gt;",
                "\"" => "&quot;",
                "\u{A0}" => "&nbsp;",
                "\r" => "&#13;",
                "\n" => "&#10;",
                "\t" => "&#9;",
                other => other,
            });
            text = rest;
        }
        out.push_str(text);
    }
}
