//! Rewrites a JavaScript regular expression for the engine's own flavour. What they read
//! differently is spelled out, or refused.

use crate::error::Error;
use crate::syntax::quoted;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flavor {
    /// EXSLT's engines, and the command's own.
    Perl,
    /// XPath 2.0, after XML Schema: no assertions, and `\w` leaves out the underscore.
    Schema,
}

/// `offset` is where `pattern` starts in the filter.
pub(super) fn rewrite(pattern: &str, offset: usize, flavor: Flavor) -> Result<String, Error> {
    let mut out = String::new();
    let (mut at, mut in_class, mut open_groups) = (0, false, Vec::new());
    // XPath 2.0 has no `(?:`, and a plain group in its place shifts the numbers of later ones.
    let mut groups_shifted = false;
    while let Some(c) = pattern[at..].chars().next() {
        let rest = &pattern[at..];
        let span = |length| offset + at..offset + at + length;
        let refuse = |length: usize| {
            let error = Error::not_expressible(
                span(length),
                format!("{} has no exact form in the engine's patterns", quoted(&rest[..length])),
            );
            Err(if flavor == Flavor::Schema {
                error.with_hint("`--xpath exslt` has assertions and back-references")
            } else {
                error
            })
        };
        let mut length = c.len_utf8();
        match c {
            '\\' => {
                let Some(escaped) = rest[1..].chars().next() else {
                    return Err(Error::syntax(span(1), "this backslash escapes nothing"));
                };
                length += escaped.len_utf8();
                match (escaped, class_members(escaped), numeric_escape(rest)) {
                    (_, _, Some((coded, coded_length))) => {
                        push_literal(&mut out, coded);
                        length = coded_length;
                    }
                    ('d' | 'w', Some(members), _) if in_class => out.push_str(members),
                    (_, Some(members), _) if !in_class => {
                        out.extend([if escaped.is_uppercase() { "[^" } else { "[" }, members, "]"])
                    }
                    ('s' | 'S' | 'n' | 'r' | 't', ..) => out.push_str(&rest[..2]),
                    ('b' | 'B', ..) if !in_class && flavor == Flavor::Perl => out.push_str(&rest[..2]),
                    ('1'..='9', ..) if !in_class && !groups_shifted => out.push_str(&rest[..2]),
                    _ if escaped.is_ascii_alphanumeric() => return refuse(length),
                    _ => push_literal(&mut out, escaped),
                }
            }
            '[' if in_class => out.push_str("\\["),
            // Doubled, these are set operations to some engines.
            '&' | '~' | '|' if in_class && flavor == Flavor::Perl => out.extend(['\\', c]),
            '[' if rest.starts_with("[]") || rest.starts_with("[^]") => {
                return refuse(rest.find(']').unwrap_or_default() + 1);
            }
            '[' | ']' if in_class == (c == ']') => {
                in_class = !in_class;
                out.push(c);
            }
            _ if in_class => out.push(c),
            ']' => out.push_str("\\]"),
            '(' => {
                open_groups.push(span(1));
                let is_assertion =
                    ["(?=", "(?!", "(?<=", "(?<!"].iter().any(|opening| rest.starts_with(opening));
                match (rest.starts_with("(?:"), flavor) {
                    (true, Flavor::Schema) => (length, groups_shifted) = (3, true),
                    (false, _) if rest.starts_with("(?") && !(is_assertion && flavor == Flavor::Perl) => {
                        return refuse(2);
                    }
                    _ => {}
                }
                out.push(c);
            }
            ')' if open_groups.pop().is_none() => {
                return Err(Error::syntax(span(1), "this parenthesis closes nothing"));
            }
            '*' | '+' | '?' if at == 0 => {
                return Err(Error::syntax(span(1), format!("`{c}` has nothing to repeat"))
                    .with_hint("for any text, write `.*`"));
            }
            _ => out.push(c),
        }
        at += length;
    }
    match open_groups.pop() {
        _ if in_class => Err(Error::syntax(offset..offset + at, "a `[` in this pattern is not closed")),
        Some(span) => Err(Error::syntax(span, "this group is not closed")),
        None => Ok(out),
    }
}

/// JavaScript's `\d` and `\w` are ASCII. Other engines' take in all of Unicode.
fn class_members(escaped: char) -> Option<&'static str> {
    match escaped {
        'd' | 'D' => Some("0-9"),
        'w' | 'W' => Some("A-Za-z0-9_"),
        _ => None,
    }
}

/// The character and the length of a `\xHH` or `\uHHHH` at the start of `text`.
pub(super) fn numeric_escape(text: &str) -> Option<(char, usize)> {
    let length = match text.get(..2)? {
        "\\x" => 4,
        "\\u" => 6,
        _ => return None,
    };
    let digits = text.get(2..length).filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, length))
}

fn push_literal(out: &mut String, c: char) {
    if "\\|.?*+(){}-[]^$".contains(c) {
        out.push('\\');
    }
    out.push(c);
}
