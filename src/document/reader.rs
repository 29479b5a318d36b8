//! The settings of reading, and the choice of a parser.

use super::decode::Source;
use super::kind::Kind;
use super::problem::{Error, Warning};
use super::sniff::{Start, start_of};
use super::tree::Tree;
use super::{html, json, kdl, xml};
use crate::options::Dialect;

/// Reads documents from bytes. The kind and the encoding are found out unless they are set.
///
/// The manual's `documents.md` has the rules and the limits.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Reader {
    kind: Option<Kind>,
    dialect: Option<Dialect>,
    html: html::Options,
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

    /// Reads one document. Nothing outside `bytes` is ever read.
    ///
    /// # Errors
    ///
    /// If the bytes are no text, are malformed XML, KDL or JSON, or pass a limit.
    pub fn read(&self, bytes: &[u8]) -> Result<Tree, Error> {
        let mut warnings = Vec::new();
        match self.parse(bytes, &mut warnings) {
            Ok(tree) => Ok(Tree { warnings, ..tree }),
            Err(error) => Err(error.with_warnings(warnings)),
        }
    }

    fn parse(&self, bytes: &[u8], warnings: &mut Vec<Warning>) -> Result<Tree, Error> {
        let source = Source::new(bytes, warnings)?;
        let expected =
            self.dialect.and_then(|dialect| match (dialect, source.head().trim_start().chars().next()) {
                (Dialect::Kql, first) if first != Some('<') => Some(Kind::Kdl),
                (Dialect::Filter | Dialect::Nest, Some('[' | '{')) => Some(Kind::Json),
                _ => None,
            });
        match self.kind.or(expected) {
            Some(Kind::Json) => json::read(source, self.dialect, warnings),
            Some(Kind::Html) => html::read(source, self.html, warnings),
            Some(Kind::Xml) => xml::read(source, warnings),
            Some(Kind::Kdl) => kdl::read(source, warnings),
            None => match start_of(&source.head()) {
                Start::Page => html::read(source, self.html, warnings),
                Start::TablePart | Start::Element => {
                    xml::read(source, warnings).or_else(|_| html::read(source, self.html, warnings))
                }
                Start::Other => xml::read(source, warnings),
            },
        }
    }
}
