//! Comparing without regard to case. XPath 1.0 has only `translate()`, so each comparison
//! translates just the letters of its own text: any other cannot match in either case.

use std::collections::BTreeSet;

use super::tree::{Builder, Expr};

/// The letters that fold to one whose own upper case is a different letter, as the Kelvin sign
/// folds to `k`. A test checks the list against all of Unicode.
const IRREGULAR: &str = "\
    \u{B5}\u{17F}\u{1C5}\u{1C8}\u{1CB}\u{1F2}\u{345}\u{3C2}\u{3D0}\u{3D1}\u{3D5}\
    \u{3D6}\u{3F0}\u{3F1}\u{3F4}\u{3F5}\u{1C80}\u{1C81}\u{1C82}\u{1C83}\u{1C84}\u{1C85}\
    \u{1C86}\u{1C87}\u{1C88}\u{1E9B}\u{1E9E}\u{1F88}\u{1F89}\u{1F8A}\u{1F8B}\u{1F8C}\u{1F8D}\
    \u{1F8E}\u{1F8F}\u{1F98}\u{1F99}\u{1F9A}\u{1F9B}\u{1F9C}\u{1F9D}\u{1F9E}\u{1F9F}\u{1FA8}\
    \u{1FA9}\u{1FAA}\u{1FAB}\u{1FAC}\u{1FAD}\u{1FAE}\u{1FAF}\u{1FBC}\u{1FBE}\u{1FCC}\u{1FFC}\
    \u{2126}\u{212A}\u{212B}";

/// Unicode's simple case folding: one character for one, so `ß` is not `ss`.
pub(crate) fn fold_text(text: &str) -> String {
    text.chars().map(fold).collect()
}

fn fold(c: char) -> char {
    // Only Turkish pairs the dotless i with `I`.
    let upper = only(c.to_uppercase()).filter(|_| c != 'ı').unwrap_or(c);
    only(upper.to_lowercase()).unwrap_or(c)
}

fn only(mut characters: impl ExactSizeIterator<Item = char>) -> Option<char> {
    if characters.len() == 1 { characters.next() } else { None }
}

/// The other characters that fold to one of `letters`.
fn variants(letters: &BTreeSet<char>) -> BTreeSet<char> {
    let candidates = letters.iter().filter_map(|letter| only(letter.to_uppercase())).chain(IRREGULAR.chars());
    candidates.filter(|&c| fold(c) != c && letters.contains(&fold(c))).collect()
}

impl Builder {
    /// `subject`, folded enough to compare it with `folded`, which has been through [`fold_text`].
    /// It is taken to have none of the `absent` letters.
    pub fn fold_case(&self, subject: Expr, folded: &str, absent: &[char]) -> Expr {
        let (from, to): (String, String) = variants(&folded.chars().collect())
            .into_iter()
            .filter(|c| !absent.contains(c))
            .map(|c| (c, fold(c)))
            .unzip();
        self.translate(subject, &from, &to)
    }

    /// The same for ASCII letters alone, as CSS and HTML compare.
    pub fn fold_ascii_case(&self, subject: Expr, lower: &str) -> Expr {
        let letters: String = ('a'..='z').filter(|&letter| lower.contains(letter)).collect();
        self.translate(subject, &letters.to_ascii_uppercase(), &letters)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_letter_is_a_variant_of_its_folding() {
        let is_missed = |&c: &char| fold(c) != c && !variants(&BTreeSet::from([fold(c)])).contains(&c);
        assert_eq!(('\0'..=char::MAX).filter(is_missed).collect::<String>().escape_unicode().to_string(), "");
    }
}
