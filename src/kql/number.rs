//! KDL's numbers, with all their digits.

#[cfg_attr(not(feature = "documents"), expect(dead_code, reason = "a query needs only the text"))]
pub(crate) struct Number {
    /// In plain decimal, so that equal numbers have equal text.
    pub text: String,
    /// If it was written with a point or an exponent, the nearest double.
    pub float: Option<f64>,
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
    let float: f64 = format!("{sign}{whole}.{fraction}e{exponent}").parse().ok()?;
    let (places, all) = (fraction.len() as i64, whole + &fraction);
    let is_out_of_range = float.is_infinite() || float == 0.0 && all.bytes().any(|digit| digit != b'0');
    let text = match float {
        0.0 => "0".to_owned(),
        _ if is_out_of_range => format!("{sign}Infinity"),
        _ => decimal(sign, &all, exponent.parse::<i64>().ok()? - places),
    };
    Some(Number { text, float: Some(float), is_out_of_range })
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
