//! The string functions that XPath 1.0 lacks: two of XPath 2.0's, and two of JavaScript's.

use std::cell::RefCell;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

use fancy_regex::Regex;
use sxd_xpath::function::Error;
use sxd_xpath::{Context, Value};

use super::define;

pub fn define_functions(context: &mut Context<'static>) {
    define(context, "compare", |_, mut arguments| {
        let (right, left) = (arguments.pop_string()?, arguments.pop_string()?);
        Ok(Value::Number(f64::from(left.cmp(&right) as i8)))
    });
    let compiled = RefCell::new(HashMap::new());
    define(context, "matches", move |_, mut arguments| {
        let (flags, pattern, text) =
            (arguments.pop_string()?, arguments.pop_string()?, arguments.pop_string()?);
        let failed = |error: fancy_regex::Error| Error::Other(format!("the pattern failed: {error}"));
        let mut compiled = compiled.borrow_mut();
        let regex = match compiled.entry(format!("(?{flags}){pattern}")) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let regex = Regex::new(new.key()).map_err(failed)?;
                new.insert(regex)
            }
        };
        regex.is_match(&text).map(Value::Boolean).map_err(failed)
    });
    define(context, "script-length", |_, mut arguments| {
        Ok(Value::Number(arguments.pop_string()?.encode_utf16().count() as f64))
    });
    define(context, "script-number", |_, mut arguments| {
        Ok(Value::Number(script_number(&arguments.pop_string()?).unwrap_or(f64::NAN)))
    });
}

/// ECMAScript's StringToNumber.
fn script_number(text: &str) -> Option<f64> {
    let text = text.trim_matches(|c: char| (c.is_whitespace() && c != '\u{85}') || c == '\u{FEFF}');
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
