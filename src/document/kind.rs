//! The kinds of document, and their extensions.

/// The language that a document is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// HTML, parsed as a browser parses it.
    Html,
    /// XML 1.0 with namespaces.
    Xml,
    /// KDL of version 1 or 2, seen through its XML view.
    Kdl,
    /// JSON or JSON Lines, seen as the nodes of a [filter or of Nest](super::Reader::dialect).
    Json,
}

impl Kind {
    /// The extensions of this kind's files, in lower case and without the dot.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Html => &["html", "htm", "shtml"],
            Self::Xml => &["xml", "xhtml", "svg", "rss", "atom", "xsl", "xslt", "xsd"],
            Self::Kdl => &["kdl"],
            Self::Json => &["json", "jsonl", "ndjson"],
        }
    }

    /// The kind that an extension stands for, in any case and without the dot.
    pub fn of_extension(extension: &str) -> Option<Self> {
        [Self::Html, Self::Xml, Self::Kdl, Self::Json]
            .into_iter()
            .find(|kind| kind.extensions().iter().any(|known| known.eq_ignore_ascii_case(extension)))
    }
}
