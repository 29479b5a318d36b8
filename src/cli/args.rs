//! The options, and their help.

use std::path::{Path, PathBuf};

use clap::{Parser, ValueEnum};
use selpath::Translator;

use crate::failure::Failure;

const EXAMPLES: &str = "\
Examples:
  selpath 'ul > li:first-child'
  selpath --dialect css --document html 'tr:nth-child(odd) a'
  selpath --json < selectors.txt
  selpath --in page.html 'nav a::attr(href)'
  selpath --in site/ --line-number 'img:not([alt])'
  selpath --stylesheet site.css --in site/ --unused
  selpath --dialect kql --in package.kdl --json 'dependencies > [] => (name(), val())'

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

    /// The tree that the XPath will run on [default: xml, or what `--in` finds]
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

    /// With `--emit ast`, give each node its position
    #[arg(long)]
    pub positions: bool,

    /// Run the selectors on this document, or those in this folder; `-` is standard input. Repeatable
    #[arg(long = "in", value_name = "FILE")]
    pub inputs: Vec<PathBuf>,

    /// With `--in`, print the number of matches
    #[arg(long, requires = "inputs")]
    pub count: bool,

    /// With `--in`, print the line of each match
    #[arg(long, requires = "inputs", conflicts_with_all = ["count", "unused"])]
    pub line_number: bool,

    /// With `--in`, parse HTML as with scripting off, so that <noscript> holds elements
    #[arg(long, requires = "inputs")]
    pub noscript: bool,

    /// With `--in`, make the content of a <template> its children
    #[arg(long, requires = "inputs")]
    pub templates: bool,

    /// Take the selectors from this style sheet, or those in this folder; `-` is standard input. Repeatable
    #[arg(long = "stylesheet", value_name = "FILE", conflicts_with = "selectors")]
    pub stylesheets: Vec<PathBuf>,

    /// With `--stylesheet` and `--in`, print the selectors that can match in none of the documents
    #[arg(long, requires_all = ["inputs", "stylesheets"], conflicts_with = "count")]
    pub unused: bool,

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
    /// Nest's selectors
    Nest,
    /// The KDL Query Language
    Kql,
    /// Node filter expressions
    Filter,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Document {
    /// Names keep their case
    Xml,
    /// HTML as libxml2 parses it for lxml, Nokogiri and PHP
    Html,
    /// An HTML5 DOM, for document.evaluate and Selenium
    Browser,
    /// HTML as Nokogiri::HTML5 and html5lib parse it
    Html5,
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
    /// The selector's tree, in CSSTree's format
    Ast,
    /// No selector: the XML view of the KDL file of `--in`
    Xml,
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
        let dashes = |paths: &[PathBuf]| paths.iter().filter(|path| *path == Path::new("-")).count();
        let (has_input, has_sheet) = (!self.inputs.is_empty(), !self.stylesheets.is_empty());
        let selectors_use_stdin = self.selectors.is_empty() && (!has_sheet || dashes(&self.stylesheets) > 0);
        let is_css = matches!(self.dialect, Dialect::Oga | Dialect::Css);
        let is_about_css = matches!(self.emit, Emit::Ast | Emit::Specificity);
        let conflicts = [
            (self.verbatim && self.dialect != Dialect::Oga, "`--verbatim` applies to `--dialect oga` only"),
            (self.positions && self.emit != Emit::Ast, "`--positions` applies to `--emit ast` only"),
            (has_input && is_about_css, "`--in` prints matches, so it takes no `--emit` but `xml`"),
            (
                self.emit == Emit::Xml
                    && (!has_input || !self.selectors.is_empty() || has_sheet || self.count || self.json),
                "`--emit xml` takes `--in FILE.kdl`, and no selector, `--count` or `--json`",
            ),
            (
                !is_css && (is_about_css || has_sheet),
                "`--stylesheet`, `--emit ast` and `--emit specificity` are for `--dialect oga` or `css`",
            ),
            (
                !is_css && (self.any_namespace || !self.namespace.is_empty() || self.element_names.is_some()),
                "this dialect has no element names, so it takes no `--namespace`, `--any-namespace` or `--element-names`",
            ),
            (
                dashes(&self.inputs) > 0 && selectors_use_stdin && self.emit != Emit::Xml,
                "the document and the selectors cannot both come from standard input",
            ),
            (dashes(&self.inputs).max(dashes(&self.stylesheets)) > 1, "standard input can be read only once"),
            (self.emit == Emit::Xml && self.line_number, "`--emit xml` takes no `--line-number`"),
        ];
        conflicts
            .into_iter()
            .find(|(applies, _)| *applies)
            .map_or(Ok(()), |(_, message)| Err(Failure::new(message)))
    }

    /// `declared` are a style sheet's pairs of prefix and URI, which `--namespace` overrides.
    pub fn translator(&self, declared: &[(String, String)]) -> Translator {
        let mut translator = Translator::new()
            .verbatim(self.verbatim)
            .any_namespace(self.any_namespace)
            .dialect(match self.dialect {
                Dialect::Oga => selpath::Dialect::Oga,
                Dialect::Css => selpath::Dialect::Css,
                Dialect::Nest => selpath::Dialect::Nest,
                Dialect::Kql => selpath::Dialect::Kql,
                Dialect::Filter => selpath::Dialect::Filter,
            })
            .document(match self.document {
                None | Some(Document::Xml) => selpath::Document::Xml,
                Some(Document::Html) => selpath::Document::Html,
                Some(Document::Browser) => selpath::Document::Browser,
                Some(Document::Html5) => selpath::Document::Html5,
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
        let bindings = declared.iter().chain(&self.namespace);
        bindings.fold(translator, |translator, (prefix, uri)| translator.namespace(prefix, uri))
    }
}
