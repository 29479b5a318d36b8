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

mod table;

use crate::Translator;
pub use crate::options::{Choice, Dialect, Document, Scope, SettingError, Style, Tool, XPathVersion};

/// One option of a [`Translator`].
#[derive(Debug)]
pub struct Setting {
    name: &'static str,
    flag: Option<&'static str>,
    help: &'static str,
    access: Access,
}

type Outcome = Result<Translator, SettingError>;

/// How an option is set, and for one that has choices how it is read back.
#[derive(Debug)]
enum Access {
    Choice(&'static [Choice], fn(Translator, &str) -> Outcome, fn(&Translator) -> Option<&'static str>),
    Switch(fn(Translator, bool) -> Translator),
    Pair(fn(Translator, &str, &str) -> Translator),
    Names(fn(Translator, &[&str]) -> Translator),
}

/// The values that [`Translator::set`] takes for an option.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Takes {
    /// The name of one of its [choices](Setting::choices).
    Choice,
    /// `true` or `false`.
    Switch,
    /// A key and its value. Each call adds a pair.
    Pair,
    /// Any number of names.
    Names,
}

impl Setting {
    /// Every option.
    pub fn all() -> &'static [Self] {
        table::SETTINGS
    }

    /// The option that has this [name](Self::name).
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().iter().find(|setting| setting.name == name)
    }

    /// Its name, in lower case with hyphens.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The command's flag for it, without the dashes. Some options are for libraries only.
    pub fn flag(&self) -> Option<&'static str> {
        self.flag
    }

    /// A line of help.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// What it takes.
    pub fn takes(&self) -> Takes {
        match self.access {
            Access::Choice(..) => Takes::Choice,
            Access::Switch(_) => Takes::Switch,
            Access::Pair(_) => Takes::Pair,
            Access::Names(_) => Takes::Names,
        }
    }

    /// Empty unless it takes a [`Takes::Choice`].
    pub fn choices(&self) -> &'static [Choice] {
        if let Access::Choice(choices, ..) = self.access { choices } else { &[] }
    }
}

impl Translator {
    /// Sets an option by its [name](Setting::name).
    ///
    /// # Errors
    ///
    /// If there is no such option, or the values are not what it [takes](Setting::takes).
    pub fn set(self, name: &str, values: &[&str]) -> Result<Self, SettingError> {
        let fault = |what: &str| SettingError(what.to_owned());
        match (&Setting::named(name).ok_or_else(|| fault("no such option"))?.access, values) {
            (Access::Choice(_, set, _), [value]) => set(self, value),
            (Access::Switch(set), [value @ ("true" | "false")]) => Ok(set(self, *value == "true")),
            (Access::Pair(set), [key, value]) => Ok(set(self, key, value)),
            (Access::Names(set), names) => Ok(set(self, names)),
            (Access::Choice(..), _) => Err(fault("expected one value")),
            (Access::Switch(_), _) => Err(fault("expected true or false")),
            (Access::Pair(_), _) => Err(fault("expected a key and a value")),
        }
    }

    /// The choice that is in force for an option, whether it was set or is a default.
    pub fn get(&self, name: &str) -> Option<&'static str> {
        if let Access::Choice(.., get) = Setting::named(name)?.access { get(self) } else { None }
    }
}
