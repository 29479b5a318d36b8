//! From Python's keywords to a translator.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use selpath::{Cssselect, Dialect, Document, Scope, Style, Translator, XPathVersion};

const DIALECTS: &[(&str, Dialect)] = &[
    ("oga", Dialect::Oga),
    ("css", Dialect::Css),
    ("nest", Dialect::Nest),
    ("kql", Dialect::Kql),
    ("filter", Dialect::Filter),
];
const DOCUMENTS: &[(&str, Document)] = &[
    ("xml", Document::Xml),
    ("html", Document::Html),
    ("html5", Document::Html5),
    ("browser", Document::Browser),
];
const SCOPES: &[(&str, Scope)] = &[
    ("within", Scope::Within),
    ("query", Scope::Query),
    ("subtree", Scope::Subtree),
    ("self", Scope::SelfNode),
    ("document", Scope::Document),
    ("bare", Scope::Bare),
];
const STYLES: &[(&str, Style)] = &[("fast", Style::Fast), ("plain", Style::Plain)];
const VERSIONS: &[(&str, XPathVersion)] =
    &[("1.0", XPathVersion::V1), ("exslt", XPathVersion::Exslt), ("2.0", XPathVersion::V2)];

/// An option that is missing, or `None`, keeps the library's default.
pub fn translator(options: &Bound<'_, PyDict>) -> PyResult<Translator> {
    let mut translator = Translator::new();
    for (key, value) in options.iter().filter(|(_, value)| !value.is_none()) {
        let (py, key) = (options.py(), key.extract::<String>()?);
        translator =
            set(translator, &key, &value).map_err(|error| match error.is_instance_of::<PyTypeError>(py) {
                true => PyTypeError::new_err(format!("{key}: {}", error.value(py))),
                false => PyValueError::new_err(format!("{key}: {}", error.value(py))),
            })?;
    }
    translator.check_definitions().map_err(|error| PyValueError::new_err(error.to_string()))?;
    Ok(translator)
}

fn set(translator: Translator, key: &str, value: &Bound<'_, PyAny>) -> PyResult<Translator> {
    let pairs = || value.extract::<Vec<(String, String)>>().map(Vec::into_iter);
    Ok(match key {
        "dialect" => translator.dialect(choose(value, DIALECTS)?),
        "document" => translator.document(choose(value, DOCUMENTS)?),
        "scope" => translator.scope(choose(value, SCOPES)?),
        "style" => translator.style(choose(value, STYLES)?),
        "xpath" => translator.xpath(choose(value, VERSIONS)?),
        "verbatim" => translator.verbatim(value.extract()?),
        "any_namespace" => translator.any_namespace(value.extract()?),
        "small_context" => translator.small_context(value.extract()?),
        "large_context" => translator.large_context(value.extract()?),
        "element_names" => translator.element_names(value.extract::<Vec<String>>()?),
        "namespaces" => pairs()?.fold(translator, |it, (prefix, uri)| it.namespace(prefix, uri)),
        "definitions" => pairs()?.fold(translator, |it, (name, selectors)| it.define(name, selectors)),
        "cssselect" => {
            let (xhtml, lxml) = value.extract()?;
            translator.cssselect(Cssselect::new().xhtml(xhtml).lxml(lxml))
        }
        _ => return Err(PyTypeError::new_err("no such option")),
    })
}

fn choose<T: Copy>(value: &Bound<'_, PyAny>, choices: &[(&str, T)]) -> PyResult<T> {
    let given = value.extract::<String>()?;
    choices.iter().find(|(name, _)| *name == given).map(|(_, choice)| *choice).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|(name, _)| name).collect();
        PyValueError::new_err(format!("expected one of {names:?}, found {given:?}"))
    })
}
