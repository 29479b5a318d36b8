//! XPath's rules for strings and numbers, and JavaScript's for reading a number.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::Range;

fn is_xml_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_xml_space).filter(|word| !word.is_empty())
}

pub(super) fn has_word(text: &str, word: &str) -> bool {
    text == word
        || text.len() > word.len()
            && text.as_bytes().split(|&byte| is_xml_space(byte.into())).any(|own| own == word.as_bytes())
}

pub(super) fn normalize_space(text: &str) -> String {
    let mut normal = String::with_capacity(text.len());
    words(text).for_each(|word| normal.extend([word, " "]));
    normal.pop();
    normal
}

/// `normalize_space(text) == normal`, which stops at the first difference.
pub(super) fn reads_as(text: &str, normal: &str) -> bool {
    let (mut wanted, mut is_after_space) = (normal.bytes(), false);
    for byte in text.trim_start_matches(is_xml_space).bytes() {
        if is_xml_space(byte.into()) {
            is_after_space = true;
        } else if std::mem::take(&mut is_after_space) && wanted.next() != Some(b' ')
            || wanted.next() != Some(byte)
        {
            return false;
        }
    }
    wanted.next().is_none()
}

/// What `translate()` makes of each character. `None` takes it out.
pub(super) struct Mapping {
    ascii: [Option<char>; 128],
    /// Sorted.
    others: Vec<(char, Option<char>)>,
}

impl Mapping {
    pub fn new(from: &str, to: &str) -> Self {
        let mut others: Vec<_> =
            from.chars().zip(to.chars().map(Some).chain(std::iter::repeat(None))).collect();
        // A character's first place decides.
        others.sort_by_key(|pair| pair.0);
        others.dedup_by_key(|pair| pair.0);
        let mut ascii = std::array::from_fn(|code| Some(char::from(code as u8)));
        others.extract_if(.., |pair| pair.0.is_ascii()).for_each(|(from, to)| ascii[from as usize] = to);
        Self { ascii, others }
    }

    pub fn apply<'t>(&self, text: Cow<'t, str>) -> Cow<'t, str> {
        let other =
            |c| self.others.binary_search_by_key(&c, |pair| pair.0).map_or(Some(c), |at| self.others[at].1);
        let map = |c: char| self.ascii.get(c as usize).copied().unwrap_or_else(|| other(c));
        if text.chars().all(|c| map(c) == Some(c)) {
            return text;
        }
        let mut mapped = String::with_capacity(text.len());
        mapped.extend(text.chars().filter_map(map));
        mapped.into()
    }
}

/// The bytes of the characters from position `start`, which counts from 1, up to but without position `end`.
pub(super) fn substring(text: &str, start: f64, end: f64) -> Range<usize> {
    if start.partial_cmp(&end) != Some(Ordering::Less) {
        return 0..0;
    }
    let byte_of =
        |position: f64| text.char_indices().nth((position - 1.0) as usize).map_or(text.len(), |it| it.0);
    byte_of(start)..byte_of(end)
}

/// A half goes up. Adding 0.5 first would round twice.
pub(super) fn round(number: f64) -> f64 {
    if number - number.floor() >= 0.5 { number.ceil() } else { number.floor() }
}

/// XPath 1.0 reads no exponent, no `+` and no `Infinity`.
pub(super) fn number(text: &str) -> f64 {
    let text = text.trim_matches(is_xml_space);
    let is_plain = text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'-'));
    text.parse().ok().filter(|_| is_plain).unwrap_or(f64::NAN)
}

/// With no exponent and no sign on a zero, in the fewest digits that tell it from all others.
pub(super) fn of_number(number: f64) -> String {
    (number + 0.0).to_string().replace("inf", "Infinity")
}

pub(super) fn script_trim(text: &str) -> &str {
    text.trim_matches(|c: char| (c.is_whitespace() && c != '\u{85}') || c == '\u{FEFF}')
}

/// The UTF-16 unit at `index`, or nothing. Half of a character is a text that sorts where it would,
/// and that has a noncharacter in it.
pub(super) fn script_unit(text: &str, index: usize) -> String {
    let written = |unit: u16| {
        char::from_u32(unit.into()).map_or_else(|| format!("\u{D7FF}\u{FFFF}{unit}"), String::from)
    };
    text.encode_utf16().nth(index).map(written).unwrap_or_default()
}

/// ECMAScript's StringToNumber.
pub(super) fn script_number(text: &str) -> Option<f64> {
    let text = script_trim(text);
    let radix = match text.get(..2) {
        _ if text.is_empty() => return Some(0.0),
        Some("0x" | "0X") => 16,
        Some("0o" | "0O") => 8,
        Some("0b" | "0B") => 2,
        // Rust would also take `inf` and `nan`.
        _ if text.ends_with("Infinity") || text.ends_with(|c: char| c.is_ascii_digit() || c == '.') => {
            return text.parse().ok();
        }
        _ => return None,
    };
    let digits = Some(&text[2..]).filter(|digits| !digits.is_empty())?;
    digits
        .chars()
        .try_fold(0.0, |number, digit| Some(number * f64::from(radix) + f64::from(digit.to_digit(radix)?)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The examples of sections 4.2 and 4.4 of XPath 1.0, and their edges.
    #[test]
    fn xpaths_rules() {
        assert_eq!(Mapping::new("abc-aé", "ABC").apply("--aaa-éü-".into()), "AAAü");
        assert_eq!(substring("12345", round(1.5), round(1.5) + round(2.6)), 1..4);
        assert_eq!(substring("é2345", 0.0, 3.0), 0..3);
        assert_eq!(substring("12345", f64::NAN, 3.0), 0..0);
        assert_eq!(
            [0.49999999999999994, 2.5, -2.5, -0.2].map(|it| round(it).to_string()),
            ["0", "3", "-2", "-0"]
        );
        assert!(
            reads_as(" a\t b\n", "a b")
                && reads_as(" ", "")
                && !reads_as("a b", "ab")
                && !reads_as("a ", "a ")
        );
        assert_eq!(normalize_space(" a\t\r\nb\u{C}c "), "a b\u{C}c");
        assert_eq!([" -1.5\n", "2.", ".5"].map(number), [-1.5, 2.0, 0.5]);
        assert!(["", "1e3", "+1", "inf", "1-", "."].map(number).iter().all(|it| it.is_nan()));
        assert_eq!(
            [2.0, -0.0, 1e21, -0.5, f64::INFINITY].map(of_number),
            ["2", "0", "1000000000000000000000", "-0.5", "Infinity"]
        );
    }

    /// As `Number(text)` in Node.
    #[test]
    fn javascripts_numbers() {
        let numbers = [
            ("", 0.0),
            ("\u{FEFF} 1e3\u{A0}", 1000.0),
            ("+1.", 1.0),
            ("0x1F", 31.0),
            ("0O17", 15.0),
            ("0b101", 5.0),
            ("-Infinity", f64::NEG_INFINITY),
        ];
        numbers.into_iter().for_each(|(text, number)| assert_eq!(script_number(text), Some(number)));
        for text in ["0x", "0b2", "-0x1", "inf", "nan", "\u{85}1", "1px"] {
            assert_eq!(script_number(text), None, "{text}");
        }
    }
}
