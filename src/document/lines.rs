//! Gives the lines of places in a text, which are asked for in order.

use std::borrow::Cow;

pub(super) struct Lines<'t> {
    text: &'t [u8],
    /// The offset of the last byte of the line break that ends `line`, or the end of the text.
    end: usize,
    line: u32,
}

impl<'t> Lines<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text: text.as_bytes(), end: end_of_line(text.as_bytes(), 0), line: 1 }
    }

    #[inline]
    pub fn at(&mut self, offset: usize) -> u32 {
        while self.end < offset {
            self.end = end_of_line(self.text, self.end + 1);
            self.line += 1;
        }
        self.line
    }
}

fn end_of_line(text: &[u8], start: usize) -> usize {
    let end = memchr::memchr2(b'\n', b'\r', &text[start..]).map_or(text.len(), |length| start + length);
    end + usize::from(text[end..].starts_with(b"\r\n"))
}

/// With each CR LF and each other CR as one LF, which is how reading XML begins.
pub(super) fn with_line_feeds(text: Cow<'_, str>) -> Cow<'_, str> {
    let mut returns = memchr::memchr_iter(b'\r', text.as_bytes()).peekable();
    if returns.peek().is_none() {
        return text;
    }
    let (mut out, mut start) = (String::with_capacity(text.len()), 0);
    for at in returns {
        out.push_str(&text[start..at]);
        start = at + 1;
        if !text[start..].starts_with('\n') {
            out.push('\n');
        }
    }
    out.push_str(&text[start..]);
    out.into()
}
