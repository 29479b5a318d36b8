//! Reads a rule's selectors, and writes the enclosing rule into those of a nested one
//! (CSS Nesting, sections 2 and 4).

use cssparser::{ParseError, Parser, SourcePosition, Token};

/// A selector as written: the pieces of text between its `&`s.
pub struct Written<'i> {
    pieces: Vec<&'i str>,
    pub line: u32,
}

/// Reads up to the end of `input`, which is one member of a selector list.
pub fn read<'i>(input: &mut Parser<'i>) -> Written<'i> {
    input.skip_whitespace();
    let (start, line) = (input.position(), input.current_source_location().line + 1);
    let mut marks = Vec::new();
    let end = find_marks(input, &mut marks).unwrap_or(start);
    let bounds: Vec<_> = [start].into_iter().chain(marks).chain([end]).collect();
    Written { pieces: bounds.chunks(2).map(|piece| input.slice(piece[0]..piece[1])).collect(), line }
}

/// Notes the start and end of each `&`, and returns the end of the last token.
fn find_marks(input: &mut Parser<'_>, marks: &mut Vec<SourcePosition>) -> Option<SourcePosition> {
    let mut end = None;
    loop {
        input.skip_whitespace();
        let start = input.position();
        match input.next().cloned() {
            Err(_) => return end,
            Ok(Token::Delim('&')) => marks.extend([start, input.position()]),
            Ok(Token::Function(_) | Token::ParenthesisBlock | Token::SquareBracketBlock) => {
                _ = input.parse_nested_block(|inner| Ok::<_, ParseError<()>>(find_marks(inner, marks)));
            }
            Ok(_) => {}
        }
        end = Some(input.position());
    }
}

impl Written<'_> {
    /// The most bytes that [`resolve`](Self::resolve) gives, for `parents` of that many bytes.
    pub fn length_within(&self, parents: usize) -> usize {
        self.pieces.iter().map(|piece| piece.len() + parents + ":is() ".len()).sum()
    }

    /// `&` means `:is(parents)`, and a selector without one starts with one.
    pub fn resolve(&self, parents: &[String]) -> String {
        if parents.is_empty() {
            return self.pieces.join("&");
        }
        let any_parent = format!(":is({})", parents.join(", "));
        // At the very start, one parent means the same without `:is()`, and reads better.
        let leading = if let [only] = parents { only } else { &any_parent };
        let joins_a_name = |piece: &str| {
            piece.starts_with(|c: char| c.is_alphanumeric() || !c.is_ascii() || "-_\\*|(".contains(c))
        };
        match self.pieces[..] {
            ["", next, ..] if !joins_a_name(next) => {
                format!("{leading}{}", self.pieces[1..].join(&any_parent))
            }
            [""] => String::new(),
            [first, _, ..] if !first.starts_with(['>', '+', '~']) => self.pieces.join(&any_parent),
            _ => format!("{leading} {}", self.pieces.join(&any_parent)),
        }
    }
}
