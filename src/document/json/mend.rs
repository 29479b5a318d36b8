//! What JSON's writers leave in a file and its parser refuses.

use std::borrow::Cow;

/// Files that were joined each bring a byte order mark. One inside a string is text.
pub(super) fn without_marks(text: Cow<'_, str>) -> Cow<'_, str> {
    if memchr::memmem::find(text.as_bytes(), "\u{FEFF}".as_bytes()).is_none() {
        return text;
    }
    text.split(outside_strings(|c| c == '\u{FEFF}')).collect::<String>().into()
}

/// A test for each character of a text in turn, which fails inside strings.
pub(super) fn outside_strings(test: impl Fn(char) -> bool) -> impl FnMut(char) -> bool {
    let (mut is_in_string, mut is_escaped) = (false, false);
    move |c| {
        is_in_string ^= c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        !is_in_string && test(c)
    }
}

/// With U+FFFD for each half of a character, which is left where a text was cut. Nothing moves.
pub(super) fn without_lone_surrogates(text: &str) -> Cow<'_, str> {
    const LENGTH: usize = r"\ud83d".len();
    let unit = |at: usize| u16::from_str_radix(text.get(at..at + LENGTH)?.strip_prefix(r"\u")?, 16).ok();
    let (mut mended, mut next) = (Cow::Borrowed(text), 0);
    for at in memchr::memchr_iter(b'\\', text.as_bytes()) {
        if at < next {
            continue;
        }
        next = at + 2;
        match unit(at) {
            Some(0xD800..0xDC00) if matches!(unit(at + LENGTH), Some(0xDC00..0xE000)) => {
                next = at + 2 * LENGTH
            }
            Some(0xD800..0xE000) => mended.to_mut().replace_range(at..at + LENGTH, r"\ufffd"),
            _ => {}
        }
    }
    mended
}
