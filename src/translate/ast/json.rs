//! The frame of css-tree's nodes in JSON: a type, a position and properties.

use std::fmt::Write;

use crate::base::json::write_string;
use crate::diagnostic::Span;

/// css-tree counts in UTF-16 code units, and lines and columns from 1.
#[derive(Clone, Copy)]
struct Position {
    offset: u32,
    line: u32,
    column: u32,
}

pub(super) struct Json {
    out: String,
    /// The position of each byte of the source, if positions are wanted.
    positions: Option<Vec<Position>>,
}

impl Json {
    pub fn new(source: &str, with_positions: bool) -> Self {
        Self { out: String::new(), positions: with_positions.then(|| positions(source)) }
    }

    pub fn finish(self) -> String {
        self.out
    }

    pub fn raw(&mut self, json: &str) {
        self.out.push_str(json);
    }

    pub fn open(&mut self, node: &str, span: Option<Span>) {
        if self.out.ends_with('}') {
            self.raw(",");
        }
        _ = write!(self.out, r#"{{"type":"{node}","loc":"#);
        let Some((positions, span)) = self.positions.as_ref().zip(span) else { return self.raw("null") };
        self.out.push_str(r#"{"source":"<unknown>""#);
        for (key, Position { offset, line, column }) in
            [("start", positions[span.start]), ("end", positions[span.end])]
        {
            _ = write!(self.out, r#","{key}":{{"offset":{offset},"line":{line},"column":{column}}}"#);
        }
        self.raw("}");
    }

    pub fn key(&mut self, key: &str) {
        _ = write!(self.out, r#","{key}":"#);
    }

    pub fn property(&mut self, key: &str, value: Option<&str>) {
        self.key(key);
        match value {
            Some(value) => write_string(value, &mut self.out),
            None => self.raw("null"),
        }
    }

    /// A node with one property.
    pub fn leaf(&mut self, node: &str, span: Option<Span>, key: &str, value: &str) {
        self.open(node, span);
        self.property(key, Some(value));
        self.raw("}");
    }
}

fn positions(source: &str) -> Vec<Position> {
    let mut all = Vec::with_capacity(source.len() + 1);
    let mut here = Position { offset: 0, line: 1, column: 1 };
    for (index, c) in source.char_indices() {
        all.resize(index + c.len_utf8(), here);
        here.offset += c.len_utf16() as u32;
        here.column += c.len_utf16() as u32;
        if matches!(c, '\n' | '\r' | '\x0C') && !source[index..].starts_with("\r\n") {
            (here.line, here.column) = (here.line + 1, 1);
        }
    }
    all.push(here);
    all
}
