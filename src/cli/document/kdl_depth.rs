//! Measures a KDL document's nesting before the `kdl` crate recurses into it.

use crate::failure::Failure;
use crate::file::File;

/// The crate takes kilobytes of stack for each level.
const DEEPEST: usize = 1000;

pub fn check(file: &File, text: &str) -> Result<(), Failure> {
    let (mut rest, mut blocks, mut comments) = (text, 0usize, 0usize);
    // It also recurses for each `/-` in a row.
    let mut slashdashes = 0;
    while let Some(at) = rest.find(['{', '}', '"', '/', '*']) {
        let (before, found) = rest.split_at(at);
        rest = &found[1..];
        if !before.trim().is_empty() {
            slashdashes = 0;
        }
        match found.as_bytes() {
            [b'/', b'*', ..] => (comments, rest) = (comments + 1, &found[2..]),
            [b'*', b'/', ..] if comments > 0 => (comments, rest) = (comments - 1, &found[2..]),
            _ if comments > 0 => {}
            [b'/', b'/', ..] => rest = &rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..],
            [b'/', b'-', ..] => (slashdashes, rest) = (slashdashes + 1, &found[2..]),
            [b'{', ..] => blocks += 1,
            [b'}', ..] => blocks = blocks.saturating_sub(1),
            [b'"', ..] => rest = after_string(before, found),
            _ => {}
        }
        if blocks + comments + slashdashes > DEEPEST {
            let place = file.place(&text[..text.len() - found.len()]);
            return Err(Failure::new(format!(
                "{place}: nested more than {DEEPEST} deep, which is the limit"
            )));
        }
    }
    Ok(())
}

/// `string` starts at the opening quote. What stands `before` it makes it raw: `r`, or `#`s.
fn after_string<'t>(before: &str, string: &'t str) -> &'t str {
    let hashes = &before[before.trim_end_matches('#').len()..];
    let quote = if string.starts_with("\"\"\"") { "\"\"\"" } else { "\"" };
    let (closer, is_raw) = (format!("{quote}{hashes}"), !hashes.is_empty() || before.ends_with('r'));
    let body = &string[quote.len()..];
    let mut at = 0;
    while at < body.len() && !body.as_bytes()[at..].starts_with(closer.as_bytes()) {
        at += if body.as_bytes()[at] == b'\\' && !is_raw { 2 } else { 1 };
    }
    body.get(at + closer.len()..).unwrap_or_default()
}
