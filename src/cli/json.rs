//! JSON as text. `serde_json::Value` keeps the order of keys and all the digits of a number only
//! under features that would change it for every program that depends on us.

#[derive(Clone)]
pub struct Json(String);

impl Json {
    pub fn null() -> Self {
        Self::raw("null")
    }

    /// `text` is JSON already.
    pub fn raw(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    pub fn object<'k>(fields: impl IntoIterator<Item = (&'k str, Self)>) -> Self {
        let member = |(key, Self(value))| [Self::from(key).0, value].join(":");
        Self(format!("{{{}}}", fields.into_iter().map(member).collect::<Vec<_>>().join(",")))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        Self(serde_json::to_string(text).unwrap_or_default())
    }
}

impl From<usize> for Json {
    fn from(number: usize) -> Self {
        Self(number.to_string())
    }
}

impl<T: Into<Self>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Self {
        value.map_or_else(Self::null, Into::into)
    }
}

impl<T: Into<Self>> FromIterator<T> for Json {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(format!("[{}]", items.into_iter().map(|item| item.into().0).collect::<Vec<_>>().join(",")))
    }
}

impl From<crate::Specificity> for Json {
    fn from(weight: crate::Specificity) -> Self {
        Self(format!("[{weight}]"))
    }
}
