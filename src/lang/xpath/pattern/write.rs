//! Writes a pattern for the `regex` crate, which cannot look around. Where nothing has to match beyond an
//! assertion, it can take the characters that it looks at instead.

use std::fmt::Write;

use super::piece::{Piece, WORD};
use crate::diagnostic::{Error, Span};

/// What has to match on one side of a piece.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Beyond {
    Nothing,
    /// Only what does not care whether a last line break has been taken.
    Indifferent,
    Anything,
}

pub(super) fn write(whole: &Piece) -> Result<String, Error> {
    let mut out = String::new();
    piece(&mut out, whole, Beyond::Nothing, Beyond::Nothing).map(|()| out)
}

fn demand(piece: &Piece) -> Beyond {
    match piece {
        Piece::Set(set) if !set.has_line_break() => Beyond::Indifferent,
        Piece::End(_) => Beyond::Indifferent,
        Piece::Repeat(_, 0, Some(0)) => Beyond::Nothing,
        Piece::Repeat(inner, ..) => demand(inner),
        Piece::Group(alternatives) => {
            alternatives.iter().flatten().map(demand).max().unwrap_or(Beyond::Nothing)
        }
        _ => Beyond::Anything,
    }
}

/// For each of `pieces`, what those before it demand, after `outer`.
fn demands<'p>(pieces: impl Iterator<Item = &'p Piece>, mut outer: Beyond) -> Vec<Beyond> {
    let add = |piece: &Piece| {
        let is_optional = outer == Beyond::Nothing && matches!(piece, Piece::Repeat(_, 0, _));
        let more = if is_optional { outer } else { outer.max(demand(piece)) };
        std::mem::replace(&mut outer, more)
    };
    pieces.map(add).collect()
}

/// Whether the character at the `edge` of any match is one of a word.
fn is_word_at(piece: Option<&Piece>, edge: fn(&[Piece]) -> Option<&Piece>) -> bool {
    match piece {
        Some(Piece::Set(set)) => set.is_of_words(),
        Some(Piece::Repeat(inner, 1.., _)) => is_word_at(Some(inner), edge),
        Some(Piece::Group(alternatives)) => alternatives.iter().all(|pieces| is_word_at(edge(pieces), edge)),
        _ => false,
    }
}

fn sequence(out: &mut String, pieces: &[Piece], before: Beyond, after: Beyond) -> Result<(), Error> {
    let sides =
        demands(pieces.iter(), before).into_iter().zip(demands(pieces.iter().rev(), after).into_iter().rev());
    for (index, (before, after)) in sides.enumerate() {
        // The crate's `\b` takes a combining mark for a letter, and `²` for none.
        match &pieces[index] {
            Piece::Boundary
                if before == Beyond::Nothing && is_word_at(pieces.get(index + 1), <[_]>::first) =>
            {
                out.extend([r"(?:\A|[^", WORD, "])"]);
            }
            Piece::Boundary
                if after == Beyond::Nothing && is_word_at(pieces[..index].last(), <[_]>::last) =>
            {
                out.extend([r"(?:\z|[^", WORD, "])"]);
            }
            other => piece(out, other, before, after)?,
        }
    }
    Ok(())
}

fn piece(out: &mut String, whole: &Piece, before: Beyond, after: Beyond) -> Result<(), Error> {
    let refused = |span: &Span, what: &str, hint: &str| {
        Err(Error::not_expressible(span.clone(), format!("a pattern can have {what}")).with_hint(hint))
    };
    const SEVERAL: &str = "join several tests with `and`";
    match whole {
        Piece::Set(set) => set.write(out),
        Piece::Anchor(anchor) => out.push_str(anchor),
        Piece::Boundary => out.push_str(r"\b"),
        Piece::End(_) if after < Beyond::Anything => out.push_str(r"\n?\z"),
        Piece::End(span) => {
            return refused(span, "no line break or anchor after `$`", r"write `\Z` for the very end");
        }
        Piece::Ahead(inner, _) if after == Beyond::Nothing => piece(out, inner, before, after)?,
        Piece::Ahead(_, span) => return refused(span, "a lookahead only at its end", SEVERAL),
        Piece::Behind(inner, _) if before == Beyond::Nothing => piece(out, inner, before, Beyond::Anything)?,
        Piece::Behind(_, span) => return refused(span, "a lookbehind only at its start", SEVERAL),
        Piece::Group(alternatives) => {
            for (index, pieces) in alternatives.iter().enumerate() {
                out.push_str(if index == 0 { "(?:" } else { "|" });
                sequence(out, pieces, before, after)?;
            }
            out.push(')');
        }
        Piece::Repeat(inner, least, most) => {
            // At either end of the pattern, the fewest rounds are enough.
            let is_once = *most == Some(1) || (*least <= 1 && before.min(after) == Beyond::Nothing);
            let other_rounds = if is_once { Beyond::Nothing } else { demand(inner) };
            out.push_str("(?:");
            piece(out, inner, before.max(other_rounds), after.max(other_rounds))?;
            let most = if is_once { Some(most.map_or(1, |most| most.min(1))) } else { *most };
            _ = write!(out, "){{{least},{}}}", most.map_or_else(String::new, |most| most.to_string()));
        }
    }
    Ok(())
}
