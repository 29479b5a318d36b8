//! A shortcut past the grammar for most selectors in use, such as `nav > .item a`. It halves the
//! time of their translation. All else, and every error, is left to the grammar.

use std::borrow::Cow;

use crate::lang::css::ast::{Combinator, Kind, Name, Part, Selector};

/// The selector, if it is only ASCII names, classes and ids, with combinators between them.
pub(super) fn selector(source: &str) -> Option<Selector<'_>> {
    let bytes = source.as_bytes();
    let skip =
        |from: usize, over: fn(&u8) -> bool| from + bytes[from..].iter().take_while(|it| over(it)).count();
    let mut parts: Vec<Part<'_>> = Vec::with_capacity(8);
    let mut start = 0;
    loop {
        let marker = *bytes.get(start)?;
        let name_start = start + usize::from(matches!(marker, b'.' | b'#'));
        bytes.get(name_start).filter(|byte| byte.is_ascii_alphabetic())?;
        let end = skip(name_start, |byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'));
        let name = Cow::Borrowed(&source[name_start..end]);
        let kind = match marker {
            b'.' => Kind::Class(name),
            b'#' => Kind::Id(name),
            _ => Kind::Type(Name::unprefixed(Some(name), start..end)),
        };
        parts.push(Part::new(kind, start..end));
        if end == bytes.len() {
            return Some(Selector { parts });
        }
        let sign = skip(end, |&byte| byte == b' ');
        let (combinator, span) = match bytes.get(sign)? {
            b'>' => (Combinator::Child, sign..sign + 1),
            b'+' => (Combinator::NextSibling, sign..sign + 1),
            b'~' => (Combinator::LaterSibling, sign..sign + 1),
            _ => (Combinator::Descendant, end..sign),
        };
        start = skip(span.end, |&byte| byte == b' ');
        if !span.is_empty() {
            parts.push(Part::new(Kind::Combinator(combinator), span));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::by_grammar;

    #[test]
    fn it_reads_what_the_grammar_reads() {
        const PIECES: [&str; 12] = ["a", "B_", "-", "1", ".", "#", " ", ">", "+", "~", "|", "é"];
        let (mut texts, mut taken) = (vec![String::new()], 0);
        for _ in 0..5 {
            texts = texts.iter().flat_map(|text| PIECES.map(|piece| format!("{text}{piece}"))).collect();
            for text in &texts {
                if let Some(selector) = super::selector(text) {
                    let expected = by_grammar(text, crate::Translator::new().options(), None).unwrap();
                    assert_eq!(format!("{:?}", [selector]), format!("{expected:?}"), "{text}");
                    taken += 1;
                }
            }
        }
        assert!(taken > 2000 && super::selector("ul > li.a_1 #b-2 + c ~ d").is_some(), "{taken}");
    }
}
