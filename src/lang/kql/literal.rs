//! KDL's strings, numbers and keywords, in versions 1 and 2.

use super::ast::Literal;
use crate::base::number;
use crate::base::words::quoted;
use crate::diagnostic::{Error, Span};

/// A value without quotes: a keyword, a number, or else a string.
pub(super) fn bare_value(word: &str, span: Span) -> Result<Literal, Error> {
    let unsigned = word.trim_start_matches(['+', '-']).trim_start_matches('.');
    let (kind, text) = match word {
        "true" | "#true" | "false" | "#false" => ("boolean", word.trim_start_matches('#').to_owned()),
        "null" | "#null" => ("null", String::new()),
        "#inf" => ("number", "Infinity".to_owned()),
        "#-inf" => ("number", "-Infinity".to_owned()),
        "#nan" => ("number", "NaN".to_owned()),
        _ if word.starts_with('#') => {
            return Err(Error::syntax(span, format!("{} is not a keyword of KDL", quoted(word))));
        }
        _ if unsigned.starts_with(|c: char| c.is_ascii_digit()) => {
            let error = || {
                Error::syntax(span, format!("{} is not a number", quoted(word)))
                    .with_hint("put a string in quotes")
            };
            ("number", number::finite(&word.replace('_', "")).ok_or_else(error)?)
        }
        _ => ("string", bare_name(word, span)?),
    };
    Ok(Literal::Value(kind, text))
}

/// KDL allows these characters in a name, and a query gives them a meaning. We do not guess.
pub(super) fn bare_name(word: &str, span: Span) -> Result<String, Error> {
    if word == "*" {
        return Err(Error::syntax(span, "`*` is no wildcard in a KDL query")
            .with_hint("write `[]` for any node, or `\"*\"` for that name"));
    }
    if word.contains(['+', '~']) || word.starts_with('\'') {
        return Err(Error::syntax(span, format!("{} is ambiguous", quoted(word)))
            .with_hint("put spaces around a combinator, and double quotes around a name or a string"));
    }
    Ok(word.to_owned())
}

pub(super) fn raw_string(written: &str, span: Span) -> Result<String, Error> {
    if written.trim_start_matches('#').starts_with(r#"""""#) {
        return Err(multi_line(span));
    }
    let quoted = written.trim_start_matches('r').trim_matches('#');
    Ok(quoted[1..quoted.len() - 1].to_owned())
}

fn multi_line(span: Span) -> Error {
    Error::syntax(span, "a query has no multi-line strings")
        .with_hint("write a line break as `\\n`, in one pair of quotes")
}

pub(super) fn string(written: &str, span: Span) -> Result<String, Error> {
    if written.starts_with(r#"""""#) {
        return Err(multi_line(span));
    }
    let mut value = String::new();
    let mut rest = &written[1..];
    while let Some(at) = rest.find(['\\', '"']) {
        value.push_str(&rest[..at]);
        if rest[at..].starts_with('"') {
            return Ok(value);
        }
        let (backslash, after) = (span.end - rest.len() + at, &rest[at + 1..]);
        // KDL's spaces and line breaks are Unicode's white space.
        if after.starts_with(char::is_whitespace) {
            rest = after.trim_start();
            continue;
        }
        let (c, length) = escape(after).ok_or_else(|| {
            Error::syntax(backslash..backslash + 1, "this is not an escape of KDL")
                .with_hint("write a backslash as `\\\\`")
        })?;
        value.push(c);
        rest = &after[length..];
    }
    Err(Error::syntax(span, "this string is not closed"))
}

/// The character that the text after a backslash stands for, and the length of that text.
fn escape(after: &str) -> Option<(char, usize)> {
    let c = match after.chars().next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'b' => '\u{8}',
        'f' => '\u{C}',
        's' => ' ',
        c @ ('\\' | '/' | '"') => c,
        _ => {
            let (digits, _) = after.strip_prefix("u{")?.split_once('}')?;
            if digits.len() > 6 || digits.starts_with('+') {
                return None;
            }
            return Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, digits.len() + 3));
        }
    };
    Some((c, 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes() {
        let read = |written: &str| string(written, 0..written.len()).map_err(|error| error.span());
        assert_eq!(read(r#""\n\r\t\b\f\s\\\/\"\u{e9}\u{01F600}""#).unwrap(), "\n\r\t\u{8}\u{C} \\/\"é😀");
        assert_eq!(read("\"a \\ \t\r\n\u{A0}\u{85}b\\ \\s\"").unwrap(), "a b ");
        for bad in [r"\u{+e9}", r"\u{00000e9}", r"\u{}", r"\u{D800}", r"\u00e9", r"\a"] {
            assert_eq!(read(&format!("\"a{bad}\"")), Err(2..3), "{bad}");
        }
    }

    #[test]
    fn multi_line_strings_are_refused() {
        assert!(string("\"\"\"\na\n\"\"\"", 0..9).is_err());
        assert!(raw_string("#\"\"\"\na\n\"\"\"#", 0..11).is_err());
        assert_eq!(raw_string(r##"r#"""a"#"##, 0..8).unwrap(), "\"\"a");
    }
}
