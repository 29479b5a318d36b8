//! Compiles selectors to XPath 1.0, and XPath to CSS. The result selects exactly what its source means,
//! or that is refused with the reason. It reads CSS (as Oga, a browser or jQuery does), XPath, Nest's
//! selectors, KDL queries and node filters, and it can run them on HTML, XML, KDL and JSON itself.
//!
//! ```
//! use selpath::{Dialect, Tool, Translator};
//!
//! // Oga's dialect, spelled as its specification spells it.
//! assert_eq!(selpath::css_to_xpath("ul > li[title]")?, "descendant::ul/li[@title]");
//!
//! // Standard CSS, ready for a tool.
//! assert_eq!(Translator::new().tool(Tool::Selenium).translate("ul > li")?, ".//ul/li");
//!
//! // The other way.
//! assert_eq!(Translator::new().to_css("//ul/li[2]")?.as_str(), "ul > li:nth-of-type(2)");
//!
//! // Another language.
//! assert_eq!(Translator::new().dialect(Dialect::Nest).translate("web")?, r#"descendant::*[@name = "web"]"#);
//! # Ok::<(), selpath::Error>(())
//! ```
//!
//! [`Translator`] holds the options, and [`ast`] gives a selector's tree. Outside `cli`, the library
//! does no I/O and does not panic. The manual is in the package's `docs/` folder, and `examples/` has programs.
//!
//! # Features
//!
//! The defaults build the command. Most programs want them off, which leaves pest alone:
//!
//! ```toml
//! selpath = { version = "0.1", default-features = false }
//! ```
//!
//! | Feature | Gives | Crates built, with ours |
//! |---|---|---|
//! | none | Translation, specificity and [`ast`] | 21 |
//! | `ast` | `Translator::ast`, a selector as CSSTree's JSON | 21 |
//! | `cssselect` (default) | `Translator::cssselect`, to read what Python's cssselect reads | 21 |
//! | `serde` | `Serialize` and `Deserialize` for the options' enums | 24 |
//! | `documents` | The modules `document` and `evaluate`: read files, and select on them | 70 |
//! | `url` | `documents`, and `Form::Url`: make links absolute | 98 |
//! | `stylesheets` | `documents`, and the module `stylesheet`: find unused CSS | 77 |
//! | `cli` (default) | `ast`, `stylesheets`, `url` and the `selpath` command | 125 |

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod base;
#[cfg(feature = "cli")]
pub mod cli;
mod diagnostic;
#[cfg(feature = "documents")]
pub mod document;
#[cfg(feature = "documents")]
pub mod evaluate;
mod lang;
mod options;
#[cfg(feature = "stylesheets")]
pub mod stylesheet;
mod translate;
mod xpath;

pub use base::escape::escape;
pub use base::json::Json;
pub use diagnostic::{
    Assumption, AssumptionKind, Diagnostic, Error, ErrorKind, Hint, Mention, Reason, Severity, Warning,
};
pub use lang::css::Specificity;
#[cfg(feature = "cssselect")]
pub use options::Cssselect;
pub use options::{Dialect, Document, Scope, Style, Tool, XPathVersion};
pub use translate::raise::Css;
pub use translate::{Translation, Translator, ast, settings};

/// Translates a selector in Oga's dialect, with the default options of [`Translator`].
///
/// ```
/// assert_eq!(
///     selpath::css_to_xpath("foo:nth-child(2n-2)")?,
///     "descendant::foo[(count(preceding-sibling::*) + 1) >= 2 \
///      and (((count(preceding-sibling::*) + 1) - 2) mod 2) = 0]",
/// );
/// # Ok::<(), selpath::Error>(())
/// ```
///
/// # Errors
///
/// As [`Translator::translate`].
pub fn css_to_xpath(selector: &str) -> Result<String, Error> {
    Translator::new().translate(selector)
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
