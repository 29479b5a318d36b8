//! A node as it was written, without the comments and the indentation around it.

use std::ops::Range;

pub(in crate::document) fn write(source: &str, span: Range<u32>, values: &str, out: &mut String) {
    let (before, rest) = source.split_at(span.start as usize);
    let text = rest[..span.len()].trim_end().replace("\r\n", "\n");
    let (earlier, indentation) = before.split_at(before.trim_end_matches([' ', '\t']).len());
    // In version 1, the indentation inside a string of several lines is part of its value.
    if (earlier.is_empty() || earlier.ends_with('\n')) && !values.contains('\n') {
        out.push_str(&text.replace(&format!("\n{indentation}"), "\n"));
    } else {
        out.push_str(&text);
    }
}
