//! The names of encodings, as XML means them. The web takes some of them for Windows code pages.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, WINDOWS_874, WINDOWS_1252, WINDOWS_1254};

use crate::document::decode::{Source, declared_in_xml, web_encoding};
use crate::document::problem::{Error, Position, Warning};

const ASCII: [&str; 3] = ["us-ascii", "ascii", "ansi_x3.4-1968"];

pub(super) fn decode<'b>(
    source: Source<'b>,
    recovers: bool,
    warnings: &mut Vec<Warning>,
) -> Result<Cow<'b, str>, Error> {
    let decoded = |encoding: &'static Encoding, warnings: &mut _| match recovers {
        true => Ok(source.lenient(Some(encoding.name()), warnings)),
        false => source.strict(encoding),
    };
    let Some(label) = declared_in_xml(source).filter(|_| source.evident.is_none()) else {
        return decoded(UTF_8, warnings);
    };
    let is_ascii = ASCII.contains(&&*label.to_ascii_lowercase());
    let unknown = || Error::of_file("", &format!(" declares the unknown encoding `{label}`"));
    let encoding = web_encoding(&label).ok_or_else(unknown)?;
    if recovers && is_ascii && !source.bytes.is_ascii() {
        warnings.push(Warning::new(
            None,
            format!("reading the file as UTF-8, since it is not the {label} that it declares"),
        ));
        return decoded(UTF_8, warnings);
    }
    if encoding != UTF_8 && source.as_utf8().is_some_and(|text| !text.is_ascii()) {
        let message = format!("reading the file as {label}, which it declares, but it looks like UTF-8");
        warnings.push(Warning::new(None, message));
    }
    let is_code_page = ["1252", "1254", "874"].iter().any(|number| label.ends_with(number));
    if is_code_page || ![WINDOWS_1252, WINDOWS_1254, WINDOWS_874].contains(&encoding) {
        return decoded(encoding, warnings);
    }
    let text = decoded(encoding, warnings)?;
    // These encodings have one byte for each character.
    let characters = || text.char_indices().zip(source.bytes);
    let first = |is_odd: fn(&u8) -> bool| {
        characters().find(|(_, byte)| is_odd(byte)).map(|((at, _), _)| Position::after(&text[..at]))
    };
    if is_ascii && let Some(position) = first(|byte| !byte.is_ascii()) {
        return Err(Error::at(
            position,
            format!("these bytes are not {label}; declare the file's real encoding"),
        ));
    }
    let Some(position) = first(is_control) else { return Ok(text) };
    warnings.push(Warning::new(Some(position), control_warning(&label, encoding)));
    Ok(characters().map(|((_, c), byte)| if is_control(byte) { char::from(*byte) } else { c }).collect())
}

/// Where the ISO encodings have control characters, Windows has letters and punctuation.
fn is_control(byte: &u8) -> bool {
    (0x80..0xA0).contains(byte)
}

fn control_warning(label: &str, code_page: &'static Encoding) -> String {
    format!(
        "this byte is a control character in {label}; if the file is in {}, declare that",
        code_page.name()
    )
}
