//! `--stylesheet`: finds the selectors of a style sheet, in order.

mod nesting;
mod rules;

use std::path::Path;

use crate::failure::Failure;
use crate::file::{Decoding, File};

pub struct Stylesheet {
    pub name: String,
    pub selectors: Vec<Found>,
    /// From `@namespace`: pairs of prefix and URI.
    pub namespaces: Vec<(String, String)>,
}

/// One selector of a style rule, with the rules around it resolved.
pub struct Found {
    pub text: String,
    pub line: u32,
    /// Whether it is inside `@scope`.
    pub is_scoped: bool,
}

impl Stylesheet {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let file = File::read(path)?;
        let start = file.start(1024);
        let charset = start.strip_prefix("@charset ").and_then(|rest| rest.split(['"', '\'']).nth(1));
        let text = file.decode(charset, Decoding::Lenient)?.replace("\r\n", "\n").replace('\r', "\n");
        if text.trim_start().starts_with('<') && !text.trim_start().starts_with("<!--") {
            return Err(Failure::new(format!("{} is markup, not a style sheet", file.name)));
        }
        let mut sheet = Self { name: file.name, selectors: Vec::new(), namespaces: Vec::new() };
        rules::walk(&text, &mut sheet)?;
        Ok(sheet)
    }
}
