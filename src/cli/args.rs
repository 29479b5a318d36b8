//! The options, and their help.

use std::convert::Infallible;
use std::path::PathBuf;

use crate::document::Reader;
use crate::evaluate::{Base, Form};
use crate::{Dialect, Translator};
use clap::{Parser, ValueEnum};

use super::field::{Field, Taking};
use super::help;
use super::selector::Selector;
use super::settings::Settings;

const FILES: &str = "Selecting in files";
const READING: &str = "Reading files";
const SHEETS: &str = "Style sheets";
const OUTPUT: &str = "Output";

/// Compiles selectors to XPath 1.0 and XPath to CSS, exactly or not at all, or runs them on files.
#[derive(Parser)]
#[command(name = "selpath", bin_name = "selpath", version, args_override_self = true)]
#[command(before_help = help::EXAMPLES, after_help = help::EXIT_STATUS, help_template = help::LAYOUT)]
pub struct Args {
    /// Selectors to translate. Without any, standard input is read, one a line
    #[arg(value_name = "SELECTOR")]
    pub selectors: Vec<String>,

    #[command(flatten)]
    pub settings: Settings,

    /// What `settings` come to, once they are checked.
    #[arg(skip)]
    pub translator: Translator,

    /// Run the selectors on this file, or on the files in this folder; `-` is standard input. Repeatable
    #[arg(long = "in", value_name = "FILE", help_heading = FILES)]
    pub inputs: Vec<PathBuf>,

    /// Print each match's text as a reader sees it, on one line
    #[arg(long, requires = "inputs", conflicts_with_all = ["count", "unused"], help_heading = FILES)]
    pub text: bool,

    /// Print this attribute of each match that has it
    #[arg(long, value_name = "NAME", requires = "inputs", conflicts_with_all = ["count", "unused", "text"])]
    #[arg(help_heading = FILES)]
    pub attribute: Option<String>,

    /// Print a JSON object for each match, with what SELECTOR finds in it; NAME[] takes all. Repeatable
    #[arg(long = "field", value_name = "NAME=SELECTOR", value_parser = Field::parse, requires = "inputs")]
    #[arg(conflicts_with_all = ["count", "stylesheets", "text", "attribute"])]
    #[arg(help_heading = FILES)]
    pub fields: Vec<Field>,

    #[arg(long = "as", value_name = "[NAME=]FORM", value_parser = Taking::parse, help = Taking::help())]
    #[arg(requires = "inputs", conflicts_with_all = ["count", "unused", "text"], help_heading = FILES)]
    pub takings: Vec<Taking>,

    /// The address of the files, against which the form `url` resolves their links
    #[arg(long, value_name = "URL", requires = "inputs", help_heading = FILES)]
    pub base: Option<Base>,

    /// Take what this selects out of each file first. Repeatable
    #[arg(long = "without", value_name = "SELECTOR", requires = "inputs", conflicts_with = "unused")]
    #[arg(value_parser = |text: &str| Ok::<_, Infallible>(Selector::argument(text)), help_heading = FILES)]
    pub removals: Vec<Selector>,

    /// Print the number of matches
    #[arg(long, requires = "inputs", help_heading = FILES)]
    pub count: bool,

    /// Print the line of each match
    #[arg(long, requires = "inputs", conflicts_with_all = ["count", "unused"], help_heading = FILES)]
    pub line_number: bool,

    /// Exit with status 3 unless the whole run finds something, or nothing
    #[arg(long, value_enum, value_name = "WHAT", requires = "inputs", help_heading = FILES)]
    pub expect: Option<Expect>,

    /// In folders, leave out the files and folders whose name or path matches. Repeatable
    #[arg(long = "exclude", value_name = "GLOB", value_parser = super::file::pattern)]
    #[arg(help_heading = FILES)]
    pub excluded: Vec<glob::Pattern>,

    /// Read the files in this encoding, whatever they declare
    #[arg(long, value_name = "NAME", requires = "inputs", value_parser = encoding)]
    #[arg(help_heading = READING)]
    pub encoding: Option<Reader>,

    /// Read XML that is not well-formed, as many feeds are, with a warning for each kind of fault
    #[arg(long, requires = "inputs", help_heading = READING)]
    pub recover: bool,

    /// Parse HTML as with scripting off, so that <noscript> holds elements
    #[arg(long, requires = "inputs", help_heading = READING)]
    pub noscript: bool,

    /// Make the content of a <template> its children
    #[arg(long, requires = "inputs", help_heading = READING)]
    pub templates: bool,

    /// Take the selectors from this style sheet, or those in this folder; `-` is standard input. Repeatable
    #[arg(long = "stylesheet", value_name = "FILE", conflicts_with = "selectors")]
    #[arg(help_heading = SHEETS)]
    pub stylesheets: Vec<PathBuf>,

    /// With `--stylesheet` and `--in`, print the selectors that can match in none of the files
    #[arg(long, requires_all = ["inputs", "stylesheets"], conflicts_with = "count")]
    #[arg(help_heading = SHEETS)]
    pub unused: bool,

    /// With `--unused`, the names in this script, or those in this folder, may be on any element. Repeatable
    #[arg(long, value_name = "PATH", requires = "unused", help_heading = SHEETS)]
    pub scripts: Vec<PathBuf>,

    /// With `--unused`, never list a selector that has a matching class or id, as `js-*`. Repeatable
    #[arg(long = "keep", value_name = "GLOB", requires = "unused", help_heading = SHEETS)]
    pub kept: Vec<String>,

    /// What to print for each selector
    #[arg(long, value_enum, default_value_t = Emit::Xpath, help_heading = OUTPUT)]
    pub emit: Emit,

    /// With `--emit ast`, give each node its position
    #[arg(long, help_heading = OUTPUT)]
    pub positions: bool,

    /// Print JSON Lines
    #[arg(long, help_heading = OUTPUT)]
    pub json: bool,

    /// Print a completion script for a shell
    #[arg(long, value_enum, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,

    /// Print the man page
    #[arg(long, exclusive = true)]
    pub man: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    /// The XPath expression
    Xpath,
    /// With `--dialect xpath`, the CSS that selects the same
    Css,
    /// An XSLT 1.0 pattern, for `match`
    Pattern,
    /// `ids,classes,types` for each member of the list
    Specificity,
    /// The selector's tree, in CSSTree's format
    Ast,
    /// No selector: the XML view of the KDL or JSON file of `--in`
    Xml,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Expect {
    Some,
    None,
}

/// A reader that has this encoding.
fn encoding(name: &str) -> Result<Reader, String> {
    Reader::new().encoding(name).map_err(|error| error.to_string())
}

impl Args {
    /// The form that `--as` gives a field, or the matches.
    pub fn form_of(&self, field: Option<&str>) -> Option<Form> {
        self.takings.iter().find(|taking| taking.field.as_deref() == field).map(|taking| taking.form)
    }

    pub fn takes_json(&self) -> bool {
        matches!(self.dialect(), Dialect::Filter | Dialect::Nest) || self.emit == Emit::Xml
    }

    pub fn dialect(&self) -> Dialect {
        self.translator.get("dialect").and_then(|name| name.parse().ok()).unwrap_or_default()
    }
}
