//! Writes a set of characters for Python's `re` or for XPath 2.0.

use std::fmt::Write;

use super::units::{SURROGATES, Units};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flavor {
    /// EXSLT, as lxml runs it.
    Python,
    /// XPath 2.0, after XML Schema: no assertions, and no escapes by number.
    Schema,
}

/// What XML has no character for, so that XPath 2.0 can neither spell it nor meet it.
const NOT_XML: [(u32, u32); 4] = [(0, 8), (0xB, 0xC), (0xE, 0x1F), (0xFFFE, 0xFFFF)];

/// A set with the surrogates takes every character beyond U+FFFF, and one without them none.
pub(super) fn class(units: &Units, flavor: Flavor) -> String {
    let negated = units.contains(SURROGATES.0);
    let mut listed = if negated { units.complement() } else { units.clone() };
    if flavor == Flavor::Schema {
        listed = NOT_XML.into_iter().fold(listed, |listed, range| listed.without(range));
    }
    let mut members = String::new();
    for (first, last) in listed.ranges() {
        push(&mut members, first, flavor);
        if last > first + 1 {
            members.push('-');
        }
        if last > first {
            push(&mut members, last, flavor);
        }
    }
    // Written out, these two would break the line for whoever reads ours.
    let members = members.replace("\u{2028}\u{2029}", r"\p{Zl}\p{Zp}");
    match (negated, members.is_empty()) {
        (true, true) => r"[\s\S]".to_owned(),
        (false, true) => r"[^\s\S]".to_owned(),
        (true, false) => format!("[^{members}]"),
        (false, false) if listed.only().is_some() => members,
        (false, false) => format!("[{members}]"),
    }
}

fn push(out: &mut String, unit: u32, flavor: Flavor) {
    match char::from_u32(unit).unwrap_or_default() {
        '\t' => out.push_str(r"\t"),
        '\n' => out.push_str(r"\n"),
        '\r' => out.push_str(r"\r"),
        c if r"\|.?*+(){}-[]^$".contains(c) => out.extend(['\\', c]),
        c if flavor == Flavor::Schema || c.is_alphanumeric() || (' '..='~').contains(&c) => out.push(c),
        _ => _ = write!(out, r"\u{unit:04X}"),
    }
}
