//! The tree model: what the names, the case and the namespaces of the tree are like.
//!
//! A lowering asks this value, and never whose parser built the tree.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Model {
    /// Whether an HTML parser built it, so that names are in lower case and a colon is part of them.
    pub is_html: bool,
    /// Whether names, and the values of `type` and the like, match in any case.
    pub ignores_case: bool,
    /// Without them, only an element's place tells whether it is HTML's, SVG's or MathML's.
    pub has_namespaces: bool,
    /// Whether the parser gives SVG and MathML their namespaces, and some of their names capitals.
    pub adjusts_foreign_names: bool,
    /// Whether an element without a namespace is one of HTML.
    pub omits_html_namespace: bool,
    /// Whether a name test finds HTML's elements, and only those.
    pub has_plain_html: bool,
    /// Whether names that XML cannot have may be respelled, and prefixes invented, as by html5lib.
    pub respells_names: bool,
    /// Whether it is a browser's own DOM, which hides namespace declarations from XPath.
    pub is_browsers: bool,
    /// Whether names go to the engine as they are written, so that `n\:a` has a prefix.
    pub takes_names_as_written: bool,
}
