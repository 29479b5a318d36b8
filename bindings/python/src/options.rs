//! From Python's keywords to a translator, by the library's table.

use pyo3::exceptions::{PyTypeError, PyValueError, PyWarning};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use selpath::settings::{Setting, Takes};
use selpath::{Mention, Translator};

/// An option that is missing, or `None`, is not set.
pub fn translator(options: &Bound<'_, PyDict>) -> PyResult<Translator> {
    let mut translator = Translator::new();
    for (key, value) in options.iter().filter(|(_, value)| !value.is_none()) {
        let (py, key) = (options.py(), key.extract::<String>()?);
        translator = set(translator, &key.replace('_', "-"), &value).map_err(|error| {
            let message = format!("{key}: {}", error.value(py));
            match error {
                _ if error.is_instance_of::<PyWarning>(py) => error,
                _ if error.is_instance_of::<PyTypeError>(py) => PyTypeError::new_err(message),
                _ => PyValueError::new_err(message),
            }
        })?;
    }
    translator
        .check_definitions()
        .map_err(|error| PyValueError::new_err(error.diagnostic().spelled(keyword)))?;
    Ok(translator)
}

fn set(translator: Translator, name: &str, value: &Bound<'_, PyAny>) -> PyResult<Translator> {
    let calls: Vec<Vec<String>> = match Setting::named(name).map(Setting::takes) {
        Some(Takes::Switch) => vec![vec![value.extract::<bool>()?.to_string()]],
        Some(Takes::Choice) => vec![vec![value.extract()?]],
        Some(Takes::Pair) => value.extract()?,
        _ => vec![value.extract()?],
    };
    calls.iter().try_fold(translator, |translator, values| {
        let values: Vec<_> = values.iter().map(String::as_str).collect();
        let set = translator.set(name, &values).map_err(|error| PyValueError::new_err(error.to_string()))?;
        // Programs have been able to pass these, so they are not refused.
        if let Some(Err(fault)) = Setting::named(name).map(|setting| setting.check(&values)) {
            let errors = value.py().import("selpath._errors")?;
            errors.call_method1("warn_about_option", (name.replace('-', "_"), fault.to_string()))?;
        }
        Ok(set)
    })
}

/// An option as a keyword argument.
pub fn keyword(option: Mention) -> String {
    let name = option.name().replace('-', "_");
    match option.value() {
        Some("true") => format!("{name}=True"),
        Some(value) => format!("{name}=\"{value}\""),
        None => name,
    }
}

/// Each option's keyword, with its choices.
#[pyfunction]
pub fn settings() -> Vec<(String, Vec<&'static str>)> {
    let choices = |setting: &Setting| setting.choices().iter().map(|it| it.name()).collect();
    Setting::all().iter().map(|it| (it.name().replace('-', "_"), choices(it))).collect()
}
