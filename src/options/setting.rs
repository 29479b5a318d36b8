//! Every option, once. The command, Python and JavaScript add only their spelling of its name.

use super::{Choice, Dialect, Document, Scope, SettingError, Style, Tool, XPathVersion};

/// One option of a [`Translator`](crate::Translator).
#[derive(Debug)]
pub struct Setting {
    name: &'static str,
    flag: Option<&'static str>,
    takes: Takes,
    choices: &'static [Choice],
    help: &'static str,
}

/// The values that [`Translator::set`](crate::Translator::set) takes for an option.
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
        SETTINGS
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
        self.takes
    }

    /// Empty unless it takes a [`Takes::Choice`].
    pub fn choices(&self) -> &'static [Choice] {
        self.choices
    }

    /// Checks the values for one call of [`Translator::set`](crate::Translator::set) for what that accepts and
    /// nobody means: a prefix or an element name that no document has.
    ///
    /// ```
    /// let namespaces = selpath::settings::Setting::named("namespaces").expect("it is an option");
    /// assert!(namespaces.check(&["dc", "urn:dc"]).is_ok() && namespaces.check(&["a:b", "urn:x"]).is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// For the first such value.
    pub fn check(&self, values: &[&str]) -> Result<(), SettingError> {
        let is_no_prefix = |text: &&&str| text.contains(|c: char| c.is_whitespace() || c == ':' || c == '/');
        let is_no_name = |text: &&&str| {
            let after_uri =
                text.strip_prefix('{').and_then(|it| it.split_once('}')).map_or(**text, |it| it.1);
            after_uri.is_empty() || after_uri.contains(|c: char| c.is_ascii_whitespace())
        };
        let (expected, found) = match self.name {
            "namespaces" => ("a prefix", values.first().filter(is_no_prefix)),
            "element-names" => ("one name", values.iter().find(is_no_name)),
            _ => return Ok(()),
        };
        found.map_or(Ok(()), |found| Err(SettingError(format!("expected {expected}, found \"{found}\""))))
    }
}

#[rustfmt::skip]
const SETTINGS: &[Setting] = &[
    Setting { name: "tool", flag: Some("for"), takes: Takes::Choice, choices: Tool::CHOICES,
        help: "The tool that will run the XPath; sets the dialect css, the style plain, the tree and the scope" },
    Setting { name: "dialect", flag: Some("dialect"), takes: Takes::Choice, choices: Dialect::CHOICES,
        help: "The selector language" },
    Setting { name: "document", flag: Some("document"), takes: Takes::Choice, choices: Document::CHOICES,
        help: "The tree that the XPath will run on [default: xml, or what `--in` finds]" },
    Setting { name: "scope", flag: Some("scope"), takes: Takes::Choice, choices: Scope::CHOICES,
        help: "Where selectors match [default: within for oga and jquery, else query]" },
    Setting { name: "style", flag: Some("style"), takes: Takes::Choice, choices: Style::CHOICES,
        help: "How the XPath is written; not for oga, which has one spelling [default: fast]" },
    Setting { name: "definitions", flag: Some("define"), takes: Takes::Pair, choices: &[],
        help: "Let the pseudo-class :NAME stand for these selectors. Repeatable" },
    Setting { name: "namespaces", flag: Some("namespace"), takes: Takes::Pair, choices: &[],
        help: "Bind a namespace prefix; an empty PREFIX is the default namespace. Repeatable" },
    Setting { name: "any-namespace", flag: Some("any-namespace"), takes: Takes::Switch, choices: &[],
        help: "Let element names without a prefix match in any namespace" },
    Setting { name: "element-names", flag: Some("element-names"), takes: Takes::Names, choices: &[],
        help: "All the element names in the document, for `.card:first-of-type`" },
    Setting { name: "xpath", flag: Some("xpath"), takes: Takes::Choice, choices: XPathVersion::CHOICES,
        help: "What the output may use, where XPath 1.0 is not enough" },
    Setting { name: "verbatim", flag: Some("verbatim"), takes: Takes::Switch, choices: &[],
        help: "Spell Oga's tables exactly as printed, errata included" },
    Setting { name: "small-context", flag: None, takes: Takes::Switch, choices: &[],
        help: "The context node holds few elements" },
    Setting { name: "large-context", flag: None, takes: Takes::Switch, choices: &[],
        help: "The context node holds many thousands of like items" },
    #[cfg(feature = "cssselect")]
    Setting { name: "cssselect", flag: None, takes: Takes::Names, choices: &[],
        help: "Also read what cssselect reads; the names `xhtml` and `lxml` choose among its translators" },
];
