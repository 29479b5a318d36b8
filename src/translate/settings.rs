//! The table of options, for front ends that take them by name.
//!
//! ```
//! use selpath::Translator;
//! use selpath::settings::Setting;
//!
//! let translator = Translator::new().set("dialect", &["css"])?.set("namespaces", &["x", "urn:x"])?;
//! assert_eq!(translator.get("scope"), Some("query"));
//! assert_eq!(Setting::named("style").map(|style| style.choices()[0].name()), Some("fast"));
//! # Ok::<(), selpath::settings::SettingError>(())
//! ```

use super::Translator;
pub use crate::options::{
    Choice, Dialect, Document, Scope, Setting, SettingError, Style, Takes, Tool, XPathVersion,
};

impl Translator {
    /// Sets an option by its [name](Setting::name).
    ///
    /// # Errors
    ///
    /// If there is no such option, or the values are not what it [takes](Setting::takes).
    pub fn set(self, name: &str, values: &[&str]) -> Result<Self, SettingError> {
        let fault = |what: &str| SettingError(what.to_owned());
        let takes = Setting::named(name).ok_or_else(|| fault("no such option"))?.takes();
        let is_on = values == ["true"];
        Ok(match (name, values) {
            _ if takes == Takes::Switch && !is_on && values != ["false"] => {
                return Err(fault("expected true or false"));
            }
            ("tool", [value]) => self.tool(value.parse()?),
            ("dialect", [value]) => self.dialect(value.parse()?),
            ("document", [value]) => self.document(value.parse()?),
            ("scope", [value]) => self.scope(value.parse()?),
            ("style", [value]) => self.style(value.parse()?),
            ("xpath", [value]) => self.xpath(value.parse()?),
            ("definitions", [name, selectors]) => self.define(name, *selectors),
            ("namespaces", [prefix, uri]) => self.namespace(*prefix, *uri),
            ("element-names", names) => self.element_names(names.iter().copied()),
            ("any-namespace", _) => self.any_namespace(is_on),
            ("verbatim", _) => self.verbatim(is_on),
            ("small-context", _) => self.small_context(is_on),
            ("large-context", _) => self.large_context(is_on),
            #[cfg(feature = "cssselect")]
            ("cssselect", names) => self.cssselect(
                crate::options::Cssselect::new()
                    .xhtml(names.contains(&"xhtml"))
                    .lxml(names.contains(&"lxml")),
            ),
            _ if takes == Takes::Pair => return Err(fault("expected a key and a value")),
            _ => return Err(fault("expected one value")),
        })
    }

    /// The choice that is in force for an option, whether it was set or is a default.
    pub fn get(&self, name: &str) -> Option<&'static str> {
        let options = self.options();
        Some(match name {
            "tool" => options.tool?.as_str(),
            "dialect" => options.dialect.as_str(),
            "document" => options.document.as_str(),
            "scope" => options.scope().as_str(),
            "style" => options.style.as_str(),
            "xpath" => options.version.as_str(),
            _ => return None,
        })
    }
}
