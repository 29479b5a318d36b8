//! Strings as XPath writes them. Only this file knows about quotes.

/// Fails with a character that XPath cannot write.
pub(super) fn write(out: &mut String, text: &str) -> Result<(), char> {
    if !text.bytes().any(|byte| byte < b' ' || byte == b'"' || byte == 0xEF) {
        out.push('"');
        out.push_str(text);
        out.push('"');
        return Ok(());
    }
    let is_xml_char = |c: char| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..);
    if let Some(c) = text.chars().find(|&c| !is_xml_char(c)) {
        return Err(c);
    }
    // XPath 1.0 has no escapes: each piece ends where it would need both kinds of quote.
    let mut pieces = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.find(['"', '\''])
        && let Some(offset) = rest[first..].find(if rest[first..].starts_with('"') { '\'' } else { '"' })
    {
        let (piece, after) = rest.split_at(first + offset);
        pieces.push(piece);
        rest = after;
    }
    pieces.push(rest);
    concatenation(out, &pieces);
    Ok(())
}

/// libxml2 recurses once for each argument of a call, so many pieces nest.
fn concatenation(out: &mut String, pieces: &[&str]) {
    const MOST_ARGUMENTS: usize = 64;
    if let [piece] = pieces {
        let quote = if piece.contains('"') { "'" } else { "\"" };
        return out.extend([quote, piece, quote]);
    }
    let mut separator = "concat(";
    for argument in pieces.chunks(pieces.len().div_ceil(MOST_ARGUMENTS)) {
        out.push_str(separator);
        separator = ", ";
        concatenation(out, argument);
    }
    out.push(')');
}
