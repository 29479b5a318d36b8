//! The options of a request, as `options.ts` has checked and listed them: each is its name and
//! then its values. One that is off is left out.

use selpath::{Cssselect, Dialect, Document, Scope, Style, Translator, XPathVersion};

pub fn translator(settings: &[String]) -> Translator {
    let mut fields = settings.iter().map(String::as_str);
    let mut translator = Translator::new();
    while let Some(name) = fields.next() {
        let mut value = || fields.next().unwrap_or_default();
        translator = match name {
            "verbatim" => translator.verbatim(true),
            "anyNamespace" => translator.any_namespace(true),
            "smallContext" => translator.small_context(true),
            "cssselect" => {
                let variants = value();
                translator.cssselect(
                    Cssselect::new().xhtml(variants.contains("xhtml")).lxml(variants.contains("lxml")),
                )
            }
            "namespaces" => translator.namespace(value(), value()),
            "definitions" => translator.define(value(), value()),
            // No name is empty, so an empty field ends the list.
            "elementNames" => translator.element_names(fields.by_ref().take_while(|name| !name.is_empty())),
            _ => choose(translator, name, value()),
        };
    }
    translator
}

fn choose(translator: Translator, name: &str, value: &str) -> Translator {
    match (name, value) {
        ("dialect", "oga") => translator.dialect(Dialect::Oga),
        ("dialect", "css") => translator.dialect(Dialect::Css),
        ("dialect", "nest") => translator.dialect(Dialect::Nest),
        ("dialect", "kql") => translator.dialect(Dialect::Kql),
        ("dialect", "filter") => translator.dialect(Dialect::Filter),
        ("document", "xml") => translator.document(Document::Xml),
        ("document", "html") => translator.document(Document::Html),
        ("document", "html5") => translator.document(Document::Html5),
        ("document", "browser") => translator.document(Document::Browser),
        ("scope", "within") => translator.scope(Scope::Within),
        ("scope", "query") => translator.scope(Scope::Query),
        ("scope", "subtree") => translator.scope(Scope::Subtree),
        ("scope", "self") => translator.scope(Scope::SelfNode),
        ("scope", "document") => translator.scope(Scope::Document),
        ("scope", "bare") => translator.scope(Scope::Bare),
        ("style", "fast") => translator.style(Style::Fast),
        ("style", "plain") => translator.style(Style::Plain),
        ("xpath", "1.0") => translator.xpath(XPathVersion::V1),
        ("xpath", "exslt") => translator.xpath(XPathVersion::Exslt),
        ("xpath", "2.0") => translator.xpath(XPathVersion::V2),
        _ => unreachable!(),
    }
}
