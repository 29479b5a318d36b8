//! The options, and their help.

use std::path::{Path, PathBuf};

use clap::Parser;
use selpath::Translator;

use crate::choices::{Dialect, Document, Emit, Scope, Style, Version};
use crate::failure::Failure;

const EXAMPLES: &str = "\
Examples:
  selpath 'ul > li:first-child'
  selpath --dialect css --document html 'tr:nth-child(odd) a'
  selpath --dialect css --style plain --scope document 'nav a'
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

    /// How the XPath is written; not for oga, which has one spelling [default: fast]
    #[arg(long, value_enum)]
    pub style: Option<Style>,

    /// Let the pseudo-class :NAME stand for these selectors. Repeatable
    #[arg(long = "define", value_name = "NAME=SELECTORS", value_parser = definition, allow_hyphen_values = true)]
    pub definitions: Vec<(String, String)>,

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

fn binding(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=') {
        Some((prefix, uri)) if !prefix.contains([':', '/', ' ']) => Ok((prefix.to_owned(), uri.to_owned())),
        _ => Err("expected PREFIX=URI, or =URI for the default namespace"),
    }
}

fn definition(text: &str) -> Result<(String, String), &'static str> {
    let (name, selectors) = text.split_once('=').ok_or("expected NAME=SELECTORS, as in `heading=h1, h2`")?;
    Ok((name.trim().to_owned(), selectors.to_owned()))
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
    /// Refuses options that would have no effect, and faulty definitions.
    pub fn check(&self) -> Result<(), Failure> {
        let dashes = |paths: &[PathBuf]| paths.iter().filter(|path| *path == Path::new("-")).count();
        let (has_input, has_sheet) = (!self.inputs.is_empty(), !self.stylesheets.is_empty());
        let selectors_use_stdin = self.selectors.is_empty() && (!has_sheet || dashes(&self.stylesheets) > 0);
        let is_css = matches!(self.dialect, Dialect::Oga | Dialect::Css);
        let is_about_css = matches!(self.emit, Emit::Ast | Emit::Specificity);
        let conflicts = [
            (self.verbatim && self.dialect != Dialect::Oga, "`--verbatim` applies to `--dialect oga` only"),
            (
                self.style.is_some() && self.dialect == Dialect::Oga,
                "Oga's dialect has one spelling, so it takes no `--style`; use `--dialect css`",
            ),
            (!is_css && !self.definitions.is_empty(), "`--define` is for `--dialect oga` or `css`"),
            (
                self.emit == Emit::Pattern && self.scope.is_some(),
                "a pattern has no context node, so `--emit pattern` takes no `--scope`",
            ),
            (self.positions && self.emit != Emit::Ast, "`--positions` applies to `--emit ast` only"),
            (
                has_input && !matches!(self.emit, Emit::Xpath | Emit::Xml),
                "`--in` prints matches, so it takes no `--emit` but `xml`",
            ),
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
        if let Some((_, message)) = conflicts.into_iter().find(|(applies, _)| *applies) {
            return Err(Failure::new(message));
        }
        self.translator(&[])
            .check_definitions()
            .map_err(|error| Failure::with_hint(error.message(), error.hint()))
    }

    /// `declared` are a style sheet's pairs of prefix and URI, which `--namespace` overrides.
    pub fn translator(&self, declared: &[(String, String)]) -> Translator {
        let mut translator = Translator::new()
            .verbatim(self.verbatim)
            .any_namespace(self.any_namespace)
            .dialect(self.dialect.into())
            .document(self.document.unwrap_or(Document::Xml).into())
            .style(self.style.unwrap_or(Style::Fast).into())
            .xpath(self.xpath.into());
        if let Some(scope) = self.scope {
            translator = translator.scope(scope.into());
        }
        for (name, selectors) in &self.definitions {
            translator = translator.define(name, selectors);
        }
        if let Some(names) = &self.element_names {
            translator = translator.element_names(names);
        }
        let bindings = declared.iter().chain(&self.namespace);
        bindings.fold(translator, |translator, (prefix, uri)| translator.namespace(prefix, uri))
    }
}
