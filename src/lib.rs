//! Compiles selectors to XPath 1.0. The result selects exactly what the selector means, or the
//! selector is refused with the reason.
//!
//! ```
//! use selpath::{Dialect, Document, Translator};
//!
//! // Oga's dialect, spelled as its specification spells it.
//! assert_eq!(selpath::css_to_xpath("ul > li[title]")?, "descendant::ul/li[@title]");
//!
//! // Standard CSS, in the form that lxml and Nokogiri run fastest.
//! let translator = Translator::new().dialect(Dialect::Css).document(Document::Html);
//! assert_eq!(translator.translate("div a")?, "descendant::a[ancestor::div[1]]");
//! # Ok::<(), selpath::Error>(())
//! ```
//!
//! The library does no I/O and does not panic. With `default-features = false` it depends on
//! pest alone. The manual is in the package's `docs/` folder.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod assumption;
mod css;
#[cfg(feature = "documents")]
pub mod document;
mod error;
#[cfg(feature = "documents")]
pub mod evaluate;
mod filter;
mod hint;
mod kql;
mod limits;
mod nest;
mod number;
mod options;
mod reading;
pub mod settings;
#[cfg(feature = "stylesheets")]
pub mod stylesheet;
mod syntax;
mod target;
mod translation;
mod translator;
mod vocabulary;
mod xpath;

pub use assumption::{Assumption, AssumptionKind};
pub use css::Specificity;
pub use error::{Error, ErrorKind, Warning};
pub use hint::{Hint, Mention};
#[cfg(feature = "cssselect")]
pub use reading::Cssselect;
pub use settings::{Dialect, Document, Scope, Style, Tool, XPathVersion};
pub use translation::Translation;
pub use translator::Translator;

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
