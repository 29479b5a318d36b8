//! Measures nesting before pest recurses into it.

use crate::error::Error;
use crate::limits::{self, NESTING};

/// Follows the grammar's `component` rule: what strings, comments and escapes hold is no bracket.
pub(super) fn check(source: &str, literal_backslashes: bool) -> Result<(), Error> {
    if source.len() <= NESTING {
        return Ok(());
    }
    let bytes = source.as_bytes();
    // An attribute selector may stand at the deepest level.
    let mut closers = [0; NESTING + 1];
    let (mut depth, mut at) = (0, 0);
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b'\\' => at += 1,
            b'"' | b'\'' => at = string_end(bytes, at, byte, literal_backslashes),
            b'/' if bytes.get(at) == Some(&b'*') => {
                at = source[at + 1..].find("*/").map_or(bytes.len(), |offset| at + offset + 3);
            }
            b'(' | b'[' | b'{' => {
                if depth >= NESTING + usize::from(byte == b'[') {
                    return Err(limits::too_deep(at - 1));
                }
                closers[depth] = match byte {
                    b'(' => b')',
                    b'[' => b']',
                    _ => b'}',
                };
                depth += 1;
            }
            b')' | b']' | b'}' if depth > 0 && closers[depth - 1] == byte => depth -= 1,
            _ => {}
        }
    }
    Ok(())
}

fn string_end(bytes: &[u8], mut at: usize, quote: u8, literal_backslashes: bool) -> usize {
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            _ if byte == quote => break,
            _ if literal_backslashes => {}
            b'\n' | b'\r' | b'\x0C' => break,
            b'\\' => at += super::text::escape_length(&bytes[at..]),
            _ => {}
        }
    }
    at
}
