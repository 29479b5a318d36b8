//! Advice that names options as data, so that each front end can print them in its own spelling.

use std::ops::Range;

use crate::options::{Dialect, Document, Scope, Setting, Style, XPathVersion};

/// What to write or set instead.
///
/// ```
/// let error = selpath::css_to_xpath(":--mine").unwrap_err();
/// let hint = error.advice().expect("it has a hint");
/// assert_eq!(hint.as_str(), "define it with `--define NAME=SELECTORS`");
/// assert_eq!(hint.spelled(|option| option.name().to_uppercase()), "define it with `DEFINITIONS`");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hint {
    text: String,
    /// Each with its place in `text`.
    mentions: Vec<(Range<usize>, Mention)>,
    /// Whether it only guesses at one name.
    pub(super) is_guess: bool,
}

/// An option that a hint names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mention {
    name: &'static str,
    value: Option<&'static str>,
}

impl Hint {
    /// The hint, with each option as the command spells it.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The options that it names, in order.
    pub fn mentions(&self) -> impl Iterator<Item = Mention> {
        self.mentions.iter().map(|(_, mention)| *mention)
    }

    /// The hint, with each option as `spell` writes it.
    pub fn spelled(&self, mut spell: impl FnMut(Mention) -> String) -> String {
        let mut text = self.text.clone();
        for (place, mention) in self.mentions.iter().rev() {
            text.replace_range(place.clone(), &spell(*mention));
        }
        text
    }

    /// An option, which the command shows with `shown` after its flag.
    pub(crate) fn option(name: &'static str, value: Option<&'static str>, shown: &str) -> Self {
        let flag = Setting::named(name).and_then(Setting::flag).unwrap_or(name);
        let text = ["`--", flag, if shown.is_empty() { "" } else { " " }, shown, "`"].concat();
        Self { mentions: vec![(1..text.len() - 1, Mention { name, value })], text, is_guess: false }
    }

    pub(crate) fn named(name: &'static str) -> Self {
        Self::option(name, None, "")
    }

    pub(crate) fn switch(name: &'static str) -> Self {
        Self::option(name, Some("true"), "")
    }

    pub(crate) fn guess(name: &str) -> Self {
        Self { text: ["did you mean `", name, "`?"].concat(), mentions: Vec::new(), is_guess: true }
    }

    pub(crate) fn joined(pieces: &[&dyn Piece]) -> Self {
        let mut hint = Self::default();
        pieces.iter().for_each(|piece| piece.add_to(&mut hint));
        hint
    }
}

impl Mention {
    /// The option's [name](Setting::name), or that of a method of the document reader.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// The value to give it, if the hint has one. For a switch that is `true`.
    pub fn value(self) -> Option<&'static str> {
        self.value
    }

    /// As a Rust program sets it.
    pub(crate) fn as_call(self) -> String {
        let method = match self.name {
            "definitions" => "define".to_owned(),
            "namespaces" => "namespace".to_owned(),
            name => name.replace('-', "_"),
        };
        let choices = Setting::named(self.name).map_or(&[][..], Setting::choices);
        let choice = choices.iter().find(|choice| Some(choice.name()) == self.value);
        format!(".{method}({})", choice.map(|it| it.path).or(self.value).unwrap_or("…"))
    }
}

/// A part of a hint: text, another hint, or the value of an option.
pub(crate) trait Piece {
    fn add_to(&self, hint: &mut Hint);
}

impl Piece for &str {
    fn add_to(&self, hint: &mut Hint) {
        hint.text.push_str(self);
    }
}

impl Piece for String {
    fn add_to(&self, hint: &mut Hint) {
        hint.text.push_str(self);
    }
}

impl<P: Piece> Piece for Option<P> {
    fn add_to(&self, hint: &mut Hint) {
        self.iter().for_each(|piece| piece.add_to(hint));
    }
}

impl Piece for Hint {
    fn add_to(&self, hint: &mut Hint) {
        let by = hint.text.len();
        hint.is_guess |= self.is_guess && by == 0;
        hint.mentions.extend(self.mentions.iter().map(|(place, it)| (place.start + by..place.end + by, *it)));
        hint.text.push_str(&self.text);
    }
}

macro_rules! choices_as_pieces {
    ($($kind:ident for $option:literal),+) => {$(
        impl Piece for $kind {
            fn add_to(&self, hint: &mut Hint) {
                Hint::option($option, Some(self.as_str()), self.as_str()).add_to(hint);
            }
        }
    )+};
}
choices_as_pieces!(Dialect for "dialect", Document for "document", Scope for "scope", Style for "style", XPathVersion for "xpath");

macro_rules! hint {
    ($($piece:expr),+ $(,)?) => { $crate::diagnostic::Hint::joined(&[$(&$piece),+]) };
}
pub(crate) use hint;
