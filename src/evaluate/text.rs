//! XPath's rules for strings and numbers, and JavaScript's for reading a number.

use std::borrow::Cow;

fn is_xml_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_xml_space).filter(|word| !word.is_empty())
}

pub(super) fn normalize_space(text: &str) -> String {
    let mut normal = String::with_capacity(text.len());
    words(text).for_each(|word| normal.extend([word, " "]));
    normal.pop();
    normal
}

pub(super) fn translate(text: &str, from: &str, to: &str) -> String {
    let replace = |c| from.chars().position(|it| it == c).map_or(Some(c), |index| to.chars().nth(index));
    text.chars().filter_map(replace).collect()
}

/// The characters from position `start`, which counts from 1, up to but without position `end`.
pub(super) fn substring(text: &str, start: f64, end: f64) -> String {
    let characters = text.chars().zip(1..);
    characters.filter(|&(_, at)| (start..end).contains(&f64::from(at))).map(|(c, _)| c).collect()
}

pub(super) fn round(number: f64) -> f64 {
    (number + 0.5).floor()
}

/// XPath 1.0 reads no exponent, no `+` and no `Infinity`.
pub(super) fn number(text: &str) -> f64 {
    let text = text.trim_matches(is_xml_space);
    let is_plain = text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'-'));
    text.parse().ok().filter(|_| is_plain).unwrap_or(f64::NAN)
}

pub(super) fn of_number(number: f64) -> Cow<'static, str> {
    number.to_string().replace("inf", "Infinity").into()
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
        assert_eq!(translate("--aaa--", "abc-", "ABC"), "AAA");
        assert_eq!(substring("12345", round(1.5), round(1.5) + round(2.6)), "234");
        assert_eq!(substring("é2345", 0.0, 3.0), "é2");
        assert_eq!(substring("12345", f64::NAN, 3.0), "");
        assert_eq!(normalize_space(" a\t\r\nb\u{C}c "), "a b\u{C}c");
        assert_eq!([" -1.5\n", "2.", ".5"].map(number), [-1.5, 2.0, 0.5]);
        assert!(["", "1e3", "+1", "inf", "1-", "."].map(number).iter().all(|it| it.is_nan()));
        assert_eq!([2.0, -0.5, f64::INFINITY].map(of_number), ["2", "-0.5", "Infinity"]);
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
