//! The values that options can take, each with its name and a line of help.

use std::fmt;
use std::str::FromStr;

use super::{Choice, SettingError};

/// Declares an option's enum. A variant's help is also the start of its documentation.
macro_rules! choices {
    ($(#[$outer:meta])* $kind:ident {
        $($(#[$inner:meta])* $variant:ident = $name:literal, $help:literal;)+
    }) => {
        $(#[$outer])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[non_exhaustive]
        pub enum $kind {
            $(#[doc = concat!($help, ".")] $(#[$inner])* #[cfg_attr(feature = "serde", serde(rename = $name))] $variant,)+
        }

        impl $kind {
            pub(crate) const CHOICES: &[Choice] = &[$(Choice { name: $name, help: $help, path: concat!(stringify!($kind), "::", stringify!($variant)) }),+];

            /// The name that the command and the other libraries use.
            pub fn as_str(self) -> &'static str {
                Self::CHOICES[self as usize].name
            }
        }

        impl FromStr for $kind {
            type Err = SettingError;

            fn from_str(name: &str) -> Result<Self, SettingError> {
                Choice::find(Self::CHOICES.iter().map(|it| it.name), name).map(|index| [$(Self::$variant),+][index])
            }
        }

        impl fmt::Display for $kind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.as_str())
            }
        }
    };
}

choices! {
    /// The selector language.
    #[derive(Default)]
    Dialect {
        #[default]
        Oga = "oga", "Oga's CSS, spelled as its specification spells it";
        /// That is Selectors Level 4.
        Css = "css", "CSS as a browser reads it";
        /// They run on elements that have `name` and `class` attributes.
        Nest = "nest", "Nest's selectors";
        /// It runs on selpath's XML view of a KDL document.
        Kql = "kql", "The KDL Query Language";
        /// They run on elements and their attributes.
        Filter = "filter", "Node filter expressions";
        /// That is jQuery 3.7, with its positions among the matches, such as `:first`.
        Jquery = "jquery", "CSS with jQuery's selectors";
        /// It is checked and printed again, or run. A scope does not apply.
        Xpath = "xpath", "XPath 1.0";
    }
}

choices! {
    /// The kind of tree that the XPath will run on.
    #[derive(Default)]
    Document {
        #[default]
        Xml = "xml", "Names keep their case";
        /// It has lower-case names and no namespaces.
        Html = "html", "HTML as libxml2 parses it for lxml, Nokogiri and PHP";
        Browser = "browser", "An HTML5 DOM, for document.evaluate and Selenium";
        /// HTML's own elements may have their namespace or none.
        Html5 = "html5", "HTML as Nokogiri::HTML5 and html5lib parse it";
    }
}

choices! {
    /// Where a selector matches, seen from the XPath's context node.
    Scope {
        Within = "within", "The whole selector matches below the context node";
        /// The selected element is below the context node.
        Query = "query", "As querySelectorAll: ancestors may be anywhere";
        Subtree = "subtree", "As within, and the context node may match, as in cssselect";
        SelfNode = "self", "As matches(): the context node, if it matches";
        /// It searches the whole document.
        Document = "document", "An absolute path";
        /// The selector starts at the children of the context node.
        Bare = "bare", "No leading axis";
    }
}

choices! {
    /// What the output may use. The others are used only for what XPath 1.0 cannot say.
    #[derive(Default)]
    XPathVersion {
        #[default]
        V1 = "1.0", "XPath 1.0";
        Exslt = "exslt", "XPath 1.0 with EXSLT's regular expressions under the prefix `re`";
        V2 = "2.0", "XPath 2.0";
    }
}

choices! {
    /// How the XPath is written.
    #[derive(Default)]
    Style {
        #[default]
        Fast = "fast", "In the form that the engine runs fastest";
        /// It selects the same nodes.
        Plain = "plain", "As a careful person would write it";
        /// See [`Assumption`](crate::Assumption).
        Short = "short", "As plain, for tidy markup; it reports what it assumes";
    }
}

choices! {
    /// The tool that will run the XPath. It supplies the defaults of other options.
    Tool {
        Selenium = "selenium", "Selenium's find_elements(By.XPATH, …), in any language";
        Playwright = "playwright", "Playwright's locator(…)";
        Browser = "browser", "document.evaluate, and $x in the developer tools";
        Lxml = "lxml", "Python's lxml.html and lxml.etree.HTML";
        Scrapy = "scrapy", "Scrapy's responses, and parsel's Selector";
        Nokogiri = "nokogiri", "Ruby's Nokogiri::HTML and Nokogiri::HTML4";
        NokogiriHtml5 = "nokogiri-html5", "Ruby's Nokogiri::HTML5";
        Php = "php", "PHP's DOMDocument, with DOMXPath";
        PhpHtml5 = "php-html5", "PHP 8.4's Dom\\HTMLDocument, with Dom\\XPath";
        Java = "java", "Java's javax.xml.xpath, on XML";
        Xslt = "xslt", "An XSLT processor, on XML";
        Xmldom = "xmldom", "The npm package xpath on @xmldom/xmldom, on XML";
        Sxd = "sxd", "Rust's sxd-xpath, on XML";
        Appium = "appium", "Appium's find_elements(AppiumBy.XPATH, …), on a native app";
        Robot = "robot", "Robot Framework's SeleniumLibrary";
    }
}

impl Dialect {
    /// Whether it is one of the dialects of CSS, which have element names, pseudo-classes and a specificity.
    pub fn is_css(self) -> bool {
        matches!(self, Self::Oga | Self::Css | Self::Jquery)
    }
}
