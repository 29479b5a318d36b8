//! The settings of reading, and the choice of a parser.

use std::panic::{AssertUnwindSafe, catch_unwind};

use encoding_rs::Encoding;

use super::decode::{Source, named};
use super::kind::Kind;
use super::problem::{Error, Warning};
use super::tree::Tree;
use super::{either, html, json, kdl, xml};
use crate::options::Dialect;

/// Reads documents from bytes. The kind and the encoding are found out unless they are set.
///
/// The manual's `documents.md` has the rules and the limits.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Reader {
    kind: Option<Kind>,
    dialect: Option<Dialect>,
    encoding: Option<&'static Encoding>,
    html: html::Options,
    xml: xml::Options,
}

impl Tree {
    /// Reads HTML or XML from text, as [`Reader::read_str`] does.
    ///
    /// ```
    /// let tree = selpath::document::Tree::parse("<meta charset=latin1><p>Café")?;
    /// assert_eq!(tree.root().text(), "Café");
    /// # Ok::<(), selpath::document::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is malformed XML, or passes a limit.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Reader::new().read_str(text)
    }
}

impl Reader {
    /// A reader that tells HTML from XML by the content, and reads HTML as a browser does.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this kind, whatever the content. [`Kind::of_extension`] gives it for a file's name.
    pub fn kind(self, kind: impl Into<Option<Kind>>) -> Self {
        Self { kind: kind.into(), ..self }
    }

    /// Where no kind is set, reads a text that does not start with `<` as KDL.
    pub fn expect_kdl(self, expects_kdl: bool) -> Self {
        Self {
            dialect: if expects_kdl {
                Some(Dialect::Kql)
            } else {
                self.dialect.filter(|&it| it != Dialect::Kql)
            },
            ..self
        }
    }

    /// Says which language will select. For KDL queries this is [`expect_kdl`](Self::expect_kdl). For
    /// filters and Nest, a text that starts with `[` or `{` is JSON, and each has its own nodes in that.
    /// Without either, JSON that is one object has Nest's, and any other a filter's.
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { dialect: Some(dialect), ..self }
    }

    /// Parses HTML as with scripting off, so that a `<noscript>` holds elements instead of text.
    pub fn noscript(mut self, noscript: bool) -> Self {
        self.html.noscript = noscript;
        self
    }

    /// Makes the content of each `<template>` its children, so that selectors reach it.
    pub fn templates(mut self, templates: bool) -> Self {
        self.html.templates = templates;
        self
    }

    /// Reads the bytes in this encoding, whatever they declare, unless they have a byte order mark. It
    /// takes the web's names, and Python's.
    ///
    /// # Errors
    ///
    /// If no encoding has this name.
    pub fn encoding(self, name: &str) -> Result<Self, Error> {
        let unknown = || {
            Error::whole(format!("unknown encoding `{name}`"))
                .with_hint("give a name such as `windows-1251` or `shift_jis`")
        };
        Ok(Self { encoding: Some(named(name).ok_or_else(unknown)?), ..self })
    }

    /// Reads XML that has a bare `&` or `<br>`, HTML's entities, an undeclared prefix, a control character,
    /// a stray byte, more after its root, or no end. A warning says what was dropped, if anything.
    pub fn recover(self, recovers: bool) -> Self {
        Self { xml: xml::Options { recovers, takes_sequence: recovers }, ..self }
    }

    /// Reads one document. Nothing outside `bytes` is ever read.
    ///
    /// # Errors
    ///
    /// If the bytes are no text, are malformed XML, KDL or JSON, or pass a limit.
    pub fn read(&self, bytes: &[u8]) -> Result<Tree, Error> {
        self.guarded(|warnings| Source::in_encoding(bytes, self.encoding, warnings))
    }

    /// Reads a document that is text already, so that no encoding counts, declared or set.
    ///
    /// # Errors
    ///
    /// If the text is malformed XML, KDL or JSON, or passes a limit.
    pub fn read_str(&self, text: &str) -> Result<Tree, Error> {
        self.guarded(|warnings| Source::of_text(text, warnings))
    }

    fn guarded<'b>(
        &self,
        source: impl FnOnce(&mut Vec<Warning>) -> Result<Source<'b>, Error>,
    ) -> Result<Tree, Error> {
        let mut warnings = Vec::new();
        // A parser that we call may panic, which must not cost the program that calls us.
        let outcome = catch_unwind(AssertUnwindSafe(|| self.parse(source(&mut warnings)?, &mut warnings)));
        match outcome.unwrap_or_else(|_| Err(Error::of_file("the parser failed on ", ", which is a bug"))) {
            Ok(tree) => Ok(Tree { warnings, ..tree }),
            Err(error) => Err(error.with_warnings(warnings)),
        }
    }

    fn parse(&self, source: Source<'_>, warnings: &mut Vec<Warning>) -> Result<Tree, Error> {
        let expected = || match (self.dialect?, source.head().trim_start().chars().next()) {
            (Dialect::Kql, first) if first != Some('<') => Some(Kind::Kdl),
            (Dialect::Filter | Dialect::Nest, Some('[' | '{')) => Some(Kind::Json),
            _ => None,
        };
        match self.kind.or_else(expected) {
            Some(Kind::Json) => json::read(source, self.dialect, warnings),
            Some(Kind::Html) => html::read(source, self.html, warnings),
            Some(Kind::Xml) => xml::read(source, self.xml, warnings),
            Some(Kind::Kdl) => kdl::read(source, warnings),
            None => either::read(source, self.html, self.xml.recovers, warnings),
        }
    }
}
