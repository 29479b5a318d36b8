//! The values that options can take, and their help.

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Dialect {
    /// Oga's CSS, spelled as its specification spells it
    Oga,
    /// CSS as a browser reads it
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
    /// An XSLT 1.0 pattern, for `match`
    Pattern,
    /// `ids,classes,types` for each member of the list
    Specificity,
    /// The selector's tree, in CSSTree's format
    Ast,
    /// No selector: the XML view of the KDL file of `--in`
    Xml,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Style {
    /// In the form that the engine runs fastest
    Fast,
    /// As a careful person would write it
    Plain,
}

/// Converts each choice to the library's variant of the same name.
macro_rules! into_library {
    ($($own:ident => $library:ident: $($variant:ident)*;)*) => {$(
        impl From<$own> for selpath::$library {
            fn from(choice: $own) -> Self {
                match choice {
                    $($own::$variant => Self::$variant,)*
                }
            }
        }
    )*};
}

into_library! {
    Dialect => Dialect: Oga Css Nest Kql Filter;
    Document => Document: Xml Html Browser Html5;
    Scope => Scope: Within Query Subtree SelfNode Document Bare;
    Style => Style: Fast Plain;
    Version => XPathVersion: V1 Exslt V2;
}
