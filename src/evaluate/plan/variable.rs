//! What a caller gives for `$name`.

/// The value of an XPath's variable. It is data, so it needs no quotes and no escapes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Variable {
    /// A string.
    String(String),
    /// A number. Alone in a predicate, it is a position.
    Number(f64),
    /// A boolean.
    Boolean(bool),
}

impl From<&str> for Variable {
    fn from(text: &str) -> Self {
        Self::String(text.to_owned())
    }
}

impl From<String> for Variable {
    fn from(text: String) -> Self {
        Self::String(text)
    }
}

impl From<f64> for Variable {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<i32> for Variable {
    fn from(number: i32) -> Self {
        Self::Number(number.into())
    }
}

impl From<bool> for Variable {
    fn from(truth: bool) -> Self {
        Self::Boolean(truth)
    }
}
