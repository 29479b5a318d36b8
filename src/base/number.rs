//! KDL's numbers, with all their digits. Translation reads and prints no `f64`: the tables for
//! that would be a tenth of the npm package.

/// Where rounding to a double stops giving 0, and starts giving an infinity: the number of places
/// before the point, and the first digits.
const SMALLEST_DOUBLE: (i64, &str) = (-323, "24703282292062328");
const BEYOND_DOUBLES: (i64, &str) = (309, "17976931348623159");

#[cfg_attr(not(feature = "documents"), expect(dead_code, reason = "a query needs only the text"))]
pub(crate) struct Number {
    /// In plain decimal, so that equal numbers have equal text.
    pub text: String,
    /// If it was written with a point or an exponent, the same in the form that `f64` parses.
    pub float: Option<String>,
    /// Whether its exponent is beyond a double's, so that `text` is an infinity or 0.
    pub is_out_of_range: bool,
}

/// `None` if this is no number, or one in another base that needs more than 128 bits.
pub(crate) fn parse(written: &str) -> Option<Number> {
    let (sign, unsigned) = split_sign(written);
    let in_radix = [("0x", 16), ("0o", 8), ("0b", 2)]
        .into_iter()
        .find_map(|(mark, radix)| Some((unsigned.strip_prefix(mark)?, radix)));
    if let Some((rest, radix)) = in_radix {
        let value = u128::from_str_radix(&digits(rest, radix)?, radix).ok()?.to_string();
        return Some(Number { text: decimal(sign, &value, 0), float: None, is_out_of_range: false });
    }
    let (mantissa, exponent) = split(unsigned, &['e', 'E']);
    let (whole, fraction) = split(mantissa, &['.']);
    let whole = digits(whole, 10)?;
    if fraction.is_none() && exponent.is_none() {
        return Some(Number { text: decimal(sign, &whole, 0), float: None, is_out_of_range: false });
    }
    let fraction = fraction.map_or(Some(String::new()), |fraction| digits(fraction, 10))?;
    let (exponent_sign, exponent) = split_sign(exponent.unwrap_or("0"));
    let exponent = exponent_sign.to_owned() + &digits(exponent, 10)?;
    let float = format!("{sign}{whole}.{fraction}e{exponent}");
    // An exponent too long to read is as far out of range as the largest that can be.
    let exponent = exponent.parse().unwrap_or(if exponent_sign.is_empty() { i32::MAX } else { i32::MIN });
    let (exponent, all) = (i64::from(exponent) - fraction.len() as i64, whole + &fraction);
    let all = all.trim_start_matches('0');
    let size = (all.len() as i64 + exponent, all);
    let (text, is_out_of_range) = match size {
        (_, "") => ("0".to_owned(), false),
        _ if size < SMALLEST_DOUBLE => ("0".to_owned(), true),
        _ if size >= BEYOND_DOUBLES => (format!("{sign}Infinity"), true),
        _ => (decimal(sign, all, exponent), false),
    };
    Some(Number { text, float: Some(float), is_out_of_range })
}

/// In plain decimal, a finite number of a query or a script. These may leave out the digits on
/// one side of the point.
pub(crate) fn finite(written: &str) -> Option<String> {
    let (sign, unsigned) = split_sign(written);
    let pad = |part: &str| if part.starts_with(|c: char| c.is_ascii_digit()) { "" } else { "0" };
    let number = match unsigned.split_once('.') {
        Some((whole, rest)) => parse(&[sign, pad(whole), whole, ".", pad(rest), rest].concat()),
        None => parse(written),
    };
    Some(number?.text).filter(|text| !text.ends_with("Infinity"))
}

fn split<'t>(text: &'t str, marks: &[char]) -> (&'t str, Option<&'t str>) {
    text.split_once(marks).map_or((text, None), |(before, after)| (before, Some(after)))
}

/// A plus is left out.
fn split_sign(text: &str) -> (&'static str, &str) {
    text.strip_prefix('-').map_or(("", text.strip_prefix('+').unwrap_or(text)), |rest| ("-", rest))
}

/// Without the underscores, which may follow any digit.
fn digits(text: &str, radix: u32) -> Option<String> {
    let is_digit = |c: char| c.is_digit(radix);
    (text.starts_with(is_digit) && text.chars().all(|c| is_digit(c) || c == '_'))
        .then(|| text.replace('_', ""))
}

/// `digits` times 10 to the `exponent`.
fn decimal(sign: &str, digits: &str, exponent: i64) -> String {
    let digits = digits.trim_start_matches('0');
    let (point, digits) = (digits.len() as i64 + exponent, digits.trim_end_matches('0'));
    match usize::try_from(point) {
        _ if digits.is_empty() => "0".to_owned(),
        Ok(point) if point >= digits.len() => [sign, digits, &"0".repeat(point - digits.len())].concat(),
        Ok(point @ 1..) => [sign, &digits[..point], ".", &digits[point..]].concat(),
        _ => [sign, "0.", &"0".repeat(point.unsigned_abs() as usize), digits].concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_finite_number_is_the_same_double() {
        let usual =
            ["1", "-.5", "+5.", "5.e2", "00.010e-3", "0e999", "-0.0", "1e-99999999999", "1e99999999999"];
        let edges =
            ["1.7976931348623158e308", "1.7976931348623159e308", "2.4703282292062328e-324", "2.47e-324"];
        for written in usual.into_iter().chain(edges).chain(["1..", "1.e", "1e"]) {
            let expected = written.parse().ok().filter(|it: &f64| it.is_finite());
            assert_eq!(finite(written).map(|text| text.parse().unwrap()), expected, "{written}");
        }
        assert_eq!(finite("2.47e-324").unwrap(), "0");
    }
}
