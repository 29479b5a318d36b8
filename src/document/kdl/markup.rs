//! A node as it was written, without the comments and the indentation around it.

use std::ops::Range;

use super::tokens::{Token, Tokens};

pub(in crate::document) fn write(source: &str, span: Range<u32>, out: &mut String) {
    let (before, rest) = source.split_at(span.start as usize);
    let written = rest[..span.len()].trim_end();
    // A CR before the LF that is left would make one line break of two.
    let text = if written.contains("\r\r\n") { written.to_owned() } else { written.replace("\r\n", "\n") };
    let (earlier, indentation) = before.split_at(before.trim_end_matches([' ', '\t']).len());
    let is_indented = !indentation.is_empty() && (earlier.is_empty() || earlier.ends_with('\n'));
    if is_indented && text.contains('\n') && !has_string_of_lines(&text) {
        out.push_str(&text.replace(&format!("\n{indentation}"), "\n"));
    } else {
        out.push_str(&text);
    }
}

/// The indentation inside such a string decides its value.
fn has_string_of_lines(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    std::iter::from_fn(|| tokens.next().ok().filter(|(_, token)| !matches!(token, Token::End)))
        .any(|(_, token)| matches!(token, Token::Word(word) if word.contains('\n')))
}

/// Joins the texts around a node that is left out, so that its `;` or its line goes with it. Gives what stays of `after`.
pub(in crate::document) fn cut<'t>(before: &mut String, after: &'t str) -> &'t str {
    let after = after.trim_start_matches([' ', '\t']);
    let after = after.strip_prefix(';').unwrap_or(after).trim_start_matches([' ', '\t']);
    let earlier = before.trim_end_matches([' ', '\t']);
    let Some(next_line) = after.trim_start_matches('\r').strip_prefix('\n') else { return after };
    let starts_line = earlier.ends_with('\n');
    before.truncate(earlier.len());
    if starts_line { next_line } else { after }
}
