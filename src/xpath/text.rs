//! String tests that XPath 1.0 lacks and several languages need.

use super::Function;
use super::tree::{Builder, Expr, Node, Op, TextTest};

/// The white space that separates words, in CSS and in HTML's attributes.
pub(crate) fn is_space(c: char) -> bool {
    c.is_ascii_whitespace()
}

impl Builder {
    pub fn equals_text(&self, subject: Expr, text: &str) -> Expr {
        self.equal(subject, self.literal(text))
    }

    pub fn contains(&self, subject: Expr, text: &str) -> Expr {
        self.call(Function::Contains, [subject, self.literal(text)])
    }

    pub fn starts_with(&self, subject: Expr, text: &str) -> Expr {
        self.call(Function::StartsWith, [subject, self.literal(text)])
    }

    pub fn ends_with(&self, subject: Expr, text: &str) -> Expr {
        // Browsers and Java count a character beyond U+FFFF twice, so the engine has to count.
        if text.chars().any(|c| c.len_utf16() > 1) {
            return self.ends_with_expr(subject, self.literal(text));
        }
        let length = self.call(Function::StringLength, [subject]);
        let start = match text.chars().count() {
            0 => return Expr::TRUE,
            1 => length,
            count => self.binary(length, Op::Subtract, self.integer(count as i64 - 1)),
        };
        let operand = self.literal(text);
        let spelled = self.equal(self.call(Function::Substring, [subject, start]), operand);
        self.add(Node::TextTest { test: TextTest::EndsWith, subject, operand, spelled })
    }

    pub fn ends_with_expr(&self, subject: Expr, suffix: Expr) -> Expr {
        let spelled =
            self.equal(self.call(Function::Substring, [subject, self.suffix_start(subject, suffix)]), suffix);
        self.add(Node::TextTest { test: TextTest::EndsWith, subject, operand: suffix, spelled })
    }

    /// Where `suffix` would start in `subject`.
    pub fn suffix_start(&self, subject: Expr, suffix: Expr) -> Expr {
        let length = |text| self.call(Function::StringLength, [text]);
        self.binary(self.binary(length(subject), Op::Subtract, length(suffix)), Op::Add, self.integer(1))
    }

    /// Whether `word` is one of the words of `subject`, which any white space separates.
    pub fn has_word(&self, subject: Expr, word: &str) -> Expr {
        if word.is_empty() || word.contains(is_space) {
            return Expr::FALSE;
        }
        let words = self.padded(match self.node(subject) {
            Node::Call { function: Function::String, arguments } if arguments.start == arguments.end => {
                self.call(Function::NormalizeSpace, [])
            }
            _ => self.call(Function::NormalizeSpace, [subject]),
        });
        let spelled = self.call(Function::Contains, [words, self.joined_literal(&[" ", word, " "])]);
        self.add(Node::TextTest { test: TextTest::HasWord, subject, operand: self.literal(word), spelled })
    }

    /// [`has_word`](Self::has_word) behind a plain `contains`, which turns most subjects away
    /// without building a string.
    pub fn has_word_quickly(&self, subject: Expr, word: &str) -> Expr {
        self.and(self.shortcut(self.contains(subject, word)), self.has_word(subject, word))
    }

    /// `subject` between two spaces.
    pub fn padded(&self, subject: Expr) -> Expr {
        let space = self.literal(" ");
        self.call(Function::Concat, [space, subject, space])
    }

    /// Whether `subject`, as a whole, is one of `keywords`, which have no `|` in them.
    pub fn is_keyword(&self, subject: Expr, keywords: &[&str]) -> Expr {
        if keywords.len() <= 2 {
            return self.any(keywords.iter().map(|keyword| self.equals_text(subject, keyword)));
        }
        let bar = self.literal("|");
        let list = self.joined_literal(&["|", &keywords.join("|"), "|"]);
        let listed = self.call(Function::Contains, [list, self.call(Function::Concat, [bar, subject, bar])]);
        self.and(listed, self.not(self.call(Function::Contains, [subject, bar])))
    }

    /// The same for a subject that has no space in it, as a name has none.
    pub fn is_name_in(&self, subject: Expr, names: &[&str]) -> Expr {
        self.call(
            Function::Contains,
            [self.joined_literal(&[" ", &names.join(" "), " "]), self.padded(subject)],
        )
    }

    pub fn translate(&self, subject: Expr, from: &str, to: &str) -> Expr {
        if from.is_empty() {
            return subject;
        }
        self.call(Function::Translate, [subject, self.literal(from), self.literal(to)])
    }
}
