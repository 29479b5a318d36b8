//! The options, and their help.

use clap::{Parser, ValueEnum};
use selpath::Translator;

use crate::failure::Failure;

const EXAMPLES: &str = "\
Examples:
  selpath 'ul > li:first-child'
  selpath --dialect css --document html 'tr:nth-child(odd) a'
  selpath --json < selectors.txt

Exit status: 0 success, 1 a selector was refused, 2 wrong usage or unreadable input.";

/// Compiles selectors to XPath 1.0: exactly, or not at all.
#[derive(Parser)]
#[command(name = "selpath", version, after_help = EXAMPLES, args_override_self = true)]
pub struct Args {
    /// Selectors to translate. Without any, standard input is read, one a line
    #[arg(value_name = "SELECTOR")]
    pub selectors: Vec<String>,

    /// The selector language
    #[arg(long, value_enum, default_value_t = Dialect::Oga)]
    pub dialect: Dialect,

    /// The tree that the XPath will run on [default: xml]
    #[arg(long, value_enum)]
    pub document: Option<Document>,

    /// Where selectors match [default: within for oga, else query]
    #[arg(long, value_enum)]
    pub scope: Option<Scope>,

    /// Bind a namespace prefix; an empty PREFIX is the default namespace. Repeatable
    #[arg(long, value_name = "PREFIX=URI", value_parser = binding)]
    pub namespace: Vec<(String, String)>,

    /// Let element names without a prefix match in any namespace
    #[arg(long)]
    pub any_namespace: bool,

    /// All the element names in the document, for `.card:first-of-type`
    #[arg(long, value_name = "A,B,C", value_delimiter = ',', value_parser = element_name)]
    pub element_names: Option<Vec<String>>,

    /// What the output may use, where XPath 1.0 is not enough
    #[arg(long, value_enum, value_name = "VERSION", default_value_t = Version::V1)]
    pub xpath: Version,

    /// Spell Oga's tables exactly as printed, errata included
    #[arg(long)]
    pub verbatim: bool,

    /// What to print for each selector
    #[arg(long, value_enum, default_value_t = Emit::Xpath)]
    pub emit: Emit,

    /// Print JSON Lines
    #[arg(long)]
    pub json: bool,

    /// Print a completion script for a shell
    #[arg(long, value_enum, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Dialect {
    /// Oga's CSS, spelled as its specification spells it
    Oga,
    /// CSS as a browser reads it, in the fastest XPath
    Css,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Document {
    /// Names keep their case
    Xml,
    /// HTML as libxml2 parses it for lxml, Nokogiri and PHP
    Html,
    /// An HTML5 DOM, for document.evaluate and Selenium
    Browser,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Scope {
    /// The whole selector matches below the context node
    Within,
    /// As querySelectorAll: ancestors may be anywhere
    Query,
    /// As within, and the context node may match, as in cssselect
    Subtree,
    /// As matches(): the context node, if it matches
    #[value(name = "self")]
    SelfNode,
    /// An absolute path
    Document,
    /// No leading axis
    Bare,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Version {
    #[value(name = "1.0")]
    V1,
    Exslt,
    #[value(name = "2.0")]
    V2,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    /// The XPath expression
    Xpath,
    /// `ids,classes,types` for each member of the list
    Specificity,
}

fn binding(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=') {
        Some((prefix, uri)) if !prefix.contains([':', '/', ' ']) => Ok((prefix.to_owned(), uri.to_owned())),
        _ => Err("expected PREFIX=URI, or =URI for the default namespace"),
    }
}

fn element_name(text: &str) -> Result<String, &'static str> {
    match text.trim() {
        name if name.is_empty() || name.contains(char::is_whitespace) => {
            Err("expected names separated by commas")
        }
        name => Ok(name.to_owned()),
    }
}

impl Args {
    /// Refuses options that would have no effect.
    pub fn check(&self) -> Result<(), Failure> {
        let conflicts =
            [(self.verbatim && self.dialect != Dialect::Oga, "`--verbatim` applies to `--dialect oga` only")];
        conflicts
            .into_iter()
            .find(|(applies, _)| *applies)
            .map_or(Ok(()), |(_, message)| Err(Failure::new(message)))
    }

    pub fn translator(&self) -> Translator {
        let mut translator = Translator::new()
            .verbatim(self.verbatim)
            .any_namespace(self.any_namespace)
            .dialect(match self.dialect {
                Dialect::Oga => selpath::Dialect::Oga,
                Dialect::Css => selpath::Dialect::Css,
            })
            .document(match self.document {
                None | Some(Document::Xml) => selpath::Document::Xml,
                Some(Document::Html) => selpath::Document::Html,
                Some(Document::Browser) => selpath::Document::Browser,
            })
            .xpath(match self.xpath {
                Version::V1 => selpath::XPathVersion::V1,
                Version::Exslt => selpath::XPathVersion::Exslt,
                Version::V2 => selpath::XPathVersion::V2,
            });
        if let Some(scope) = self.scope {
            translator = translator.scope(match scope {
                Scope::Within => selpath::Scope::Within,
                Scope::Query => selpath::Scope::Query,
                Scope::Subtree => selpath::Scope::Subtree,
                Scope::SelfNode => selpath::Scope::SelfNode,
                Scope::Document => selpath::Scope::Document,
                Scope::Bare => selpath::Scope::Bare,
            });
        }
        if let Some(names) = &self.element_names {
            translator = translator.element_names(names);
        }
        self.namespace.iter().fold(translator, |translator, (prefix, uri)| translator.namespace(prefix, uri))
    }
}
