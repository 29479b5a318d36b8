//! Tests on an element's text.

use super::Lowering;
use crate::diagnostic::AssumptionKind;
use crate::lang::css::ast::Word;
use crate::lang::css::pseudo::TextTest;
use crate::options::Quirk;
use crate::xpath::{Axis, Expr, Function, NodeTest, fold_text};

const NO_BREAK: &str = "\u{A0}";
/// The long s and the Kelvin sign: all that folds to a letter of ASCII from outside it.
const RARE_LETTERS: &[char] = &['\u{17F}', '\u{212A}'];

impl Lowering<'_> {
    pub(super) fn has_text(&self, test: TextTest, word: &Word<'_>) -> Expr {
        let (x, text) = (self.x, &*word.text);
        if matches!(test, TextTest::Is | TextTest::Has) && self.options.reading.keeps_no_break_spaces {
            self.warnings.note_quirk(Quirk::KeepsNoBreakSpaces, word.span.clone());
        }
        let has_in_any_case = |subject, text: &str| {
            let folded = fold_text(text);
            let is_plain = folded.contains(['s', 'k'])
                && !text.contains(RARE_LETTERS)
                && self.assumes(AssumptionKind::PlainLetters, || {
                    "`ſ` or the Kelvin sign in the text".to_owned()
                });
            x.contains(x.fold_case(subject, &folded, if is_plain { RARE_LETTERS } else { &[] }), &folded)
        };
        match test {
            TextTest::Contains if self.options.reading.contains_ignores_case => {
                has_in_any_case(Expr::CONTEXT, text)
            }
            TextTest::Contains | TextTest::ContainsAny => x.contains(Expr::CONTEXT, text),
            TextTest::OwnContainsAny => {
                x.filter(x.axis(Axis::Child, NodeTest::Text), x.contains(Expr::CONTEXT, text))
            }
            TextTest::Is | TextTest::Has => {
                let (own, wanted) = self.collapsed(test, text);
                if test == TextTest::Is { x.equals_text(own, &wanted) } else { has_in_any_case(own, &wanted) }
            }
        }
    }

    /// The element's text and `wanted`, each with one space for a run of white space.
    fn collapsed(&self, test: TextTest, wanted: &str) -> (Expr, String) {
        let (x, keeps) = (self.x, self.options.reading.keeps_no_break_spaces);
        let spaced = wanted.replace(NO_BREAK, if keeps { NO_BREAK } else { " " });
        let words = spaced.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        let example = || "`&nbsp;` in the text".to_owned();
        // One word is found in a text whatever stands around it.
        let is_moot = keeps || (test == TextTest::Has && !words.contains(' '));
        if is_moot || (!wanted.contains(NO_BREAK) && self.assumes(AssumptionKind::PlainSpaces, example)) {
            return (x.call(Function::NormalizeSpace, []), words);
        }
        (x.call(Function::NormalizeSpace, [x.translate(Expr::CONTEXT, NO_BREAK, " ")]), words)
    }
}
