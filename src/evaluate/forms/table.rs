//! The forms, each with its name, its help and what it takes.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use crate::document::{Node, text};
use crate::options::{Choice, SettingError};

macro_rules! forms {
    ($($(#[cfg($condition:meta)])? $variant:ident = $name:literal, $help:literal, $take:expr;)+) => {
        /// What [`Node::extract`] takes from a node. The manual's `forms.md` has the rules.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Form {
            #[default]
            $(#[doc = concat!($help, ".")] $(#[cfg($condition)])? $variant,)+
        }

        impl Form {
            /// Every form.
            pub const ALL: &[Self] = &[$($(#[cfg($condition)])? Self::$variant),+];
            const ROWS: &[Row] = &[$($(#[cfg($condition)])? Row { name: $name, help: $help, take: $take }),+];
        }
    };
}

struct Row {
    name: &'static str,
    help: &'static str,
    take: fn(Node<'_>) -> Option<Cow<'_, str>>,
}

forms! {
    Text = "text", "The text that a reader sees, on one line", |node| Some(code(node).unwrap_or_else(|| node.plain_text()));
    Lines = "lines", "The text with its line breaks, as `innerText` gives it without style sheets",
        |node| Some(code(node).unwrap_or_else(|| text::lines(node.tree, node.id).into()));
    Raw = "raw", "All the text, as it is", |node| Some(node.text().into());
    Markup = "markup", "The markup, as `outerHTML` gives it", |node| Some(node.markup().into());
    Inner = "inner", "The markup of what is inside, as `innerHTML` gives it", |node| Some(node.inner_markup().into());
    #[cfg(feature = "url")]
    Url = "url", "The link or the value, as an absolute URL", super::url::of;
    Path = "path", "A short CSS selector that finds this element and no other", |node| super::path::of(node).map(Cow::from);
}

/// White space means something in a script or a style.
fn code(node: Node<'_>) -> Option<Cow<'_, str>> {
    text::is_code(node.tree, node.id).then(|| node.text().into())
}

impl<'t> Node<'t> {
    /// The node in this form, unless it has none: a comment has no path, and an `<a>` without `href` no URL.
    ///
    /// [`Form::Text`] is the [plain text](Self::plain_text), but that a script's or a style's stays as it is.
    /// What a form needs of the whole document is worked out once, so taking it from every node is linear.
    ///
    /// ```
    /// use selpath::{Translator, document::Tree, evaluate::{Evaluator, Form}};
    ///
    /// let page = Tree::parse("<p>Tea<p class=new>Mint<br>leaves")?;
    /// let last = Evaluator::new(&page, &Translator::new()).select("p + p")?.first().expect("there are two");
    /// assert_eq!(last.extract(Form::Lines).as_deref(), Some("Mint\nleaves"));
    /// assert_eq!(last.extract("path".parse()?).as_deref(), Some(".new"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn extract(self, form: Form) -> Option<Cow<'t, str>> {
        (Form::ROWS[form as usize].take)(self)
    }
}

impl Form {
    /// The name that the command and the other libraries use.
    pub fn name(self) -> &'static str {
        Self::ROWS[self as usize].name
    }

    /// A line of help.
    pub fn help(self) -> &'static str {
        Self::ROWS[self as usize].help
    }
}

impl FromStr for Form {
    type Err = SettingError;

    fn from_str(name: &str) -> Result<Self, SettingError> {
        Choice::find(Self::ROWS.iter().map(|row| row.name), name).map(|index| Self::ALL[index])
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
