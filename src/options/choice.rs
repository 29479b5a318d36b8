//! A value that an option takes by name, and the error for another.

use std::fmt;

use crate::base::words::closest;

/// One of the values that an option can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Choice {
    pub(super) name: &'static str,
    pub(super) help: &'static str,
    /// Its variant, as Rust writes it.
    pub(crate) path: &'static str,
}

/// An option that does not exist, or a value that it does not take.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SettingError(pub(crate) String);

impl Choice {
    /// The value itself.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// A line of help.
    pub fn help(self) -> &'static str {
        self.help
    }

    /// The place of `name` among the `known` ones.
    pub(crate) fn find(
        known: impl Iterator<Item = &'static str> + Clone,
        name: &str,
    ) -> Result<usize, SettingError> {
        let names = || known.clone();
        names().position(|known| known == name).ok_or_else(|| {
            let guess = closest(name, names()).map(|known| format!("; did you mean \"{known}\"?"));
            let (listed, guess) = (names().collect::<Vec<_>>().join("\", \""), guess.unwrap_or_default());
            SettingError(format!("expected one of [\"{listed}\"], found \"{name}\"{guess}"))
        })
    }
}

impl fmt::Display for SettingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for SettingError {}
