//! Every option, once. The command, Python and JavaScript add only their spelling of its name.

use super::{Access, Dialect, Document, Scope, Setting, Style, Tool, XPathVersion};
use crate::Translator;

/// The access to an enum: the translator's method that sets it, and how the options give it.
macro_rules! choice {
    ($kind:ident, $method:ident, $get:expr) => {
        Access::Choice(
            $kind::CHOICES,
            |translator, name| Ok(translator.$method(name.parse()?)),
            |translator| {
                let get: fn(&crate::options::Options) -> Option<$kind> = $get;
                get(translator.options()).map($kind::as_str)
            },
        )
    };
}

pub(super) const SETTINGS: &[Setting] = &[
    Setting {
        name: "tool",
        flag: Some("for"),
        help: "The tool that will run the XPath; sets the dialect css, the style plain, the tree and the scope",
        access: choice!(Tool, tool, |it| it.tool),
    },
    Setting {
        name: "dialect",
        flag: Some("dialect"),
        help: "The selector language",
        access: choice!(Dialect, dialect, |it| Some(it.dialect)),
    },
    Setting {
        name: "document",
        flag: Some("document"),
        help: "The tree that the XPath will run on [default: xml, or what `--in` finds]",
        access: choice!(Document, document, |it| Some(it.document)),
    },
    Setting {
        name: "scope",
        flag: Some("scope"),
        help: "Where selectors match [default: within for oga and jquery, else query]",
        access: choice!(Scope, scope, |it| Some(it.scope())),
    },
    Setting {
        name: "style",
        flag: Some("style"),
        help: "How the XPath is written; not for oga, which has one spelling [default: fast]",
        access: choice!(Style, style, |it| Some(it.style)),
    },
    Setting {
        name: "definitions",
        flag: Some("define"),
        help: "Let the pseudo-class :NAME stand for these selectors. Repeatable",
        access: Access::Pair(|translator, name, selectors| translator.define(name, selectors)),
    },
    Setting {
        name: "namespaces",
        flag: Some("namespace"),
        help: "Bind a namespace prefix; an empty PREFIX is the default namespace. Repeatable",
        access: Access::Pair(|translator, prefix, uri| translator.namespace(prefix, uri)),
    },
    Setting {
        name: "any-namespace",
        flag: Some("any-namespace"),
        help: "Let element names without a prefix match in any namespace",
        access: Access::Switch(Translator::any_namespace),
    },
    Setting {
        name: "element-names",
        flag: Some("element-names"),
        help: "All the element names in the document, for `.card:first-of-type`",
        access: Access::Names(|translator, names| translator.element_names(names.iter().copied())),
    },
    Setting {
        name: "xpath",
        flag: Some("xpath"),
        help: "What the output may use, where XPath 1.0 is not enough",
        access: choice!(XPathVersion, xpath, |it| Some(it.version)),
    },
    Setting {
        name: "verbatim",
        flag: Some("verbatim"),
        help: "Spell Oga's tables exactly as printed, errata included",
        access: Access::Switch(Translator::verbatim),
    },
    Setting {
        name: "small-context",
        flag: None,
        help: "The context node holds few elements",
        access: Access::Switch(Translator::small_context),
    },
    Setting {
        name: "large-context",
        flag: None,
        help: "The context node holds many thousands of like items",
        access: Access::Switch(Translator::large_context),
    },
    #[cfg(feature = "cssselect")]
    Setting {
        name: "cssselect",
        flag: None,
        help: "Also read what cssselect reads; the names `xhtml` and `lxml` choose among its translators",
        access: Access::Names(|translator, names| {
            let variant =
                crate::Cssselect::new().xhtml(names.contains(&"xhtml")).lxml(names.contains(&"lxml"));
            translator.cssselect(variant)
        }),
    },
];
