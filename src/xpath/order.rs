//! Ordering strings by code point. XPath 1.0's `<` compares only numbers.

use super::Function;
use super::tree::{Builder, Expr, Op};

/// The form for XPath 1.0 grows with the square of the text's length.
const LONGEST_TEXT: usize = 64;

impl Builder {
    /// `subject op text`, with `compare()` if the engine has it. `None` if it does not and
    /// `text` is long or not printable ASCII.
    pub fn order_text(&self, subject: Expr, op: Op, text: &str, has_compare: bool) -> Option<Expr> {
        if text.len() > LONGEST_TEXT || !text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            return has_compare.then(|| {
                self.binary(self.call(Function::Compare, [subject, self.literal(text)]), op, self.integer(0))
            });
        }
        let before = self.sorts_before(subject, text);
        let not_after = || self.or(before, self.equals_text(subject, text));
        Some(match op {
            Op::Less => before,
            Op::LessOrEqual => not_after(),
            Op::Greater => self.not(not_after()),
            _ => self.not(before),
        })
    }

    /// A string sorts first if, after a common prefix, it ends or has a smaller character. The
    /// characters below an ASCII one are few enough to list.
    fn sorts_before(&self, subject: Expr, text: &str) -> Expr {
        self.any(text.char_indices().map(|(index, c)| {
            let next =
                self.call(Function::Substring, [subject, self.integer(index as i64 + 1), self.integer(1)]);
            // White space becomes the empty string, which every list contains.
            let smaller: String = ('!'..c).collect();
            let is_listed = self.call(
                Function::Contains,
                [self.literal(&smaller), self.call(Function::NormalizeSpace, [next])],
            );
            let is_other = if c == ' ' { self.not(self.equals_text(next, " ")) } else { Expr::TRUE };
            let has_prefix = if index == 0 { Expr::TRUE } else { self.starts_with(subject, &text[..index]) };
            self.all([has_prefix, is_listed, is_other])
        }))
    }
}
