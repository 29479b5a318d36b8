//! Writes JSON. The library has no JSON crate, to depend on pest alone.

use std::fmt::{self, Write};

/// A JSON value, as text on one line. Keys keep their order, and numbers all their digits.
///
/// ```
/// use selpath::Json;
///
/// let tags: Json = ["a\"b", "c"].into_iter().collect();
/// let object = Json::object([("tags", tags), ("line", 3.into()), ("hint", None::<&str>.into())]);
/// assert_eq!(object.as_str(), r#"{"tags":["a\"b","c"],"line":3,"hint":null}"#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Json(String);

impl Json {
    /// `null`.
    pub fn null() -> Self {
        Self::raw("null")
    }

    /// Takes a text that is JSON already, unchecked.
    pub fn raw(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    /// An object with these keys and values.
    pub fn object<'k>(members: impl IntoIterator<Item = (&'k str, Self)>) -> Self {
        let mut out = String::from('{');
        for (key, Self(value)) in members {
            out.push_str(if out.len() > 1 { "," } else { "" });
            write_string(key, &mut out);
            out.extend([":", &value]);
        }
        Self(out + "}")
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// Appends `text` as a JSON string, as JavaScript writes it.
pub(crate) fn write_string(text: &str, out: &mut String) {
    out.reserve(text.len() + 2);
    out.push('"');
    let mut written = 0;
    for (at, byte) in text.bytes().enumerate().filter(|(_, byte)| matches!(byte, ..b' ' | b'"' | b'\\')) {
        out.push_str(&text[written..at]);
        written = at + 1;
        match b"\"\\\x08\x0C\n\r\t".iter().position(|it| *it == byte) {
            Some(short) => out.extend(['\\', char::from(b"\"\\bfnrt"[short])]),
            None => _ = write!(out, "\\u{byte:04x}"),
        }
    }
    out.extend([&text[written..], "\""]);
}

impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        let mut out = String::new();
        write_string(text, &mut out);
        Self(out)
    }
}

impl From<usize> for Json {
    fn from(number: usize) -> Self {
        Self(number.to_string())
    }
}

impl From<bool> for Json {
    fn from(truth: bool) -> Self {
        Self(truth.to_string())
    }
}

impl<T: Into<Self>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Self {
        value.map_or_else(Self::null, Into::into)
    }
}

impl<T: Into<Self>> FromIterator<T> for Json {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut out = String::from('[');
        for item in items {
            out.extend([if out.len() > 1 { "," } else { "" }, &item.into().0]);
        }
        Self(out + "]")
    }
}
