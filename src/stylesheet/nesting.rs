//! Reads a rule's selectors, and writes the enclosing rule into those of a nested one
//! (CSS Nesting, sections 2 and 4).

use cssparser::{ParseError, Parser, SourcePosition, Token};

use crate::lang::css::read::tokens::join;

const COMBINATORS: [char; 3] = ['>', '+', '~'];

/// A selector as written: the pieces of text between its `&`s.
pub(super) struct Written<'i> {
    pieces: Vec<&'i str>,
    /// Whether `:scope` is in it.
    names_scope: bool,
    pub line: u32,
    pub column: u32,
}

pub(super) fn read_list<'i>(input: &mut Parser<'i>) -> Result<Vec<Written<'i>>, ParseError<()>> {
    input.parse_comma_separated(|member| Ok(read(member)))
}

/// Reads up to the end of `input`, which is one member of a selector list.
fn read<'i>(input: &mut Parser<'i>) -> Written<'i> {
    input.skip_whitespace();
    let (start, place) = (input.position(), input.current_source_location());
    let (mut marks, mut names_scope) = (Vec::new(), false);
    let end = find_marks(input, &mut marks, &mut names_scope).unwrap_or(start);
    let bounds: Vec<_> = [start].into_iter().chain(marks).chain([end]).collect();
    Written {
        pieces: bounds.chunks(2).map(|piece| input.slice(piece[0]..piece[1])).collect(),
        names_scope,
        line: place.line + 1,
        column: place.column,
    }
}

/// Notes the start and end of each `&`, and returns the end of the last token.
fn find_marks(
    input: &mut Parser<'_>,
    marks: &mut Vec<SourcePosition>,
    names_scope: &mut bool,
) -> Option<SourcePosition> {
    let mut end = None;
    loop {
        input.skip_whitespace();
        let start = input.position();
        match input.next().cloned() {
            Err(_) => return end,
            Ok(Token::Delim('&')) => marks.extend([start, input.position()]),
            Ok(Token::Colon) => {
                *names_scope |= input.try_parse(|it| it.expect_ident_matching("scope")).is_ok()
            }
            Ok(Token::Function(_) | Token::ParenthesisBlock | Token::SquareBracketBlock) => {
                _ = input.parse_nested_block(|inner| {
                    Ok::<_, ParseError<()>>(find_marks(inner, marks, names_scope))
                });
            }
            Ok(_) => {}
        }
        end = Some(input.position());
    }
}

impl Written<'_> {
    /// The most bytes that [`resolve`](Self::resolve) gives, for `parents` of that many bytes.
    pub fn length_within(&self, parents: usize) -> usize {
        self.pieces.iter().map(|piece| piece.len() + parents + ":is()  ".len()).sum()
    }

    /// Directly inside `@scope`, a selector that does not name the scope's root starts below it.
    pub fn resolve_in_scope(&self, parents: &[String]) -> String {
        let names_root =
            (self.names_scope || self.pieces.len() > 1) && !self.pieces[0].starts_with(COMBINATORS);
        let text = self.resolve(parents);
        if parents.is_empty() && !names_root { format!(":scope {text}") } else { text }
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
            ["", next, ..] if !joins_a_name(next) => join(leading, &self.pieces[1..].join(&any_parent)),
            [""] => String::new(),
            [first, _, ..] if !first.starts_with(COMBINATORS) => self.pieces.join(&any_parent),
            _ => join(leading, &format!(" {}", self.pieces.join(&any_parent))),
        }
    }
}
