//! The simple selectors that an element answers to.

use std::borrow::Cow;
use std::fmt::Write;

use crate::base::escape::{escape, string};
use crate::document::{Kind, NodeId, Tree};

/// Attributes that name what an element is for, and whose values HTML compares exactly.
const NAMING: [&str; 5] = ["id", "name", "itemprop", "property", "data-testid"];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Test<'t> {
    Any,
    Id(&'t str),
    Class(&'t str),
    Attribute(&'t str, &'t str),
    Position(u32),
}

/// A compound selector: a name, which may be empty, and one test.
#[derive(Clone, Copy)]
pub(super) struct Token<'t> {
    pub name: &'t str,
    pub test: Test<'t>,
}

/// Two tokens have the same key if any reading takes them for the same.
pub(super) type Key<'t> = (Cow<'t, str>, Test<'static>, &'t str, Cow<'t, str>);

/// All that match the element, which is at `position` among its siblings.
pub(super) fn of(tree: &Tree, element: NodeId, position: u32) -> impl Iterator<Item = Token<'_>> {
    let own = tree.local_name(element);
    // Not every reader of selectors takes an escape in a name.
    let name = Some(own).filter(|name| is_plain(name));
    let attributes = tree.attributes(element).filter(|&it| tree.resolve(tree.name(it).namespace).is_empty());
    let tests =
        attributes.map(|it| (tree.local_name(it), tree.string_value(it))).flat_map(|(name, value)| {
            let classes = value.split_ascii_whitespace().take(if name == "class" { usize::MAX } else { 0 });
            let whole = match name {
                "id" if !value.is_empty() && !value.starts_with(|c: char| c.is_ascii_digit()) => {
                    Some(Test::Id(value))
                }
                // Oga's dialect has no escapes in strings.
                _ if !NAMING.contains(&name)
                    || value.contains(|c: char| matches!(c, '"' | '\\') || c.is_control()) =>
                {
                    None
                }
                _ => Some(Test::Attribute(name, value)),
            };
            classes.map(Test::Class).chain(whole)
        });
    let tests = tests.chain([Test::Position(position)]);
    let with_names = tests
        .flat_map(move |test| [Some(""), name].into_iter().flatten().map(move |name| Token { name, test }));
    name.map(|name| Token { name, test: Test::Any }).into_iter().chain(with_names)
}

impl<'t> Token<'t> {
    /// In quirks mode a browser ignores the case of ids and classes, and in HTML that of most names.
    pub fn key(self, tree: &Tree) -> Key<'t> {
        let fold = |text: &'t str, ignores_case: bool| match ignores_case
            && text.bytes().any(|it| it.is_ascii_uppercase())
        {
            true => text.to_ascii_lowercase().into(),
            false => Cow::Borrowed(text),
        };
        let (test, attribute, value) = match self.test {
            Test::Any => (Test::Any, "", "".into()),
            Test::Position(position) => (Test::Position(position), "", "".into()),
            Test::Id(id) => (Test::Any, "#", fold(id, tree.is_in_quirks_mode)),
            Test::Class(class) => (Test::Any, ".", fold(class, tree.is_in_quirks_mode)),
            Test::Attribute(name, value) => (Test::Any, name, value.into()),
        };
        (fold(self.name, tree.kind() == Kind::Html), test, attribute, value)
    }

    /// The less it says about the element, the more it costs. Length counts where it is out of the ordinary.
    pub fn cost(self) -> usize {
        let word =
            |word: &str| word.len() / 4 + word.len().saturating_sub(24) + if is_plain(word) { 0 } else { 16 };
        self.name.len().div_ceil(2)
            + match self.test {
                Test::Id(id) => 1 + word(id),
                Test::Class(class) => 8 + word(class),
                Test::Attribute(_, value) => 14 + value.len() / 4 + value.len().saturating_sub(16),
                Test::Any => 16,
                Test::Position(_) if self.name.is_empty() => 70,
                Test::Position(_) => 50,
            }
    }

    pub fn write(self, out: &mut String) {
        out.push_str(self.name);
        match self.test {
            Test::Any => {}
            Test::Id(id) => out.extend(["#", &escape(id)]),
            Test::Class(class) => out.extend([".", &escape(class)]),
            Test::Attribute(name, value) => out.extend(["[", name, "=", &string(value), "]"]),
            Test::Position(1) => out.push_str(":first-child"),
            Test::Position(position) => _ = write!(out, ":nth-child({position})"),
        }
    }
}

fn is_plain(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && word.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_'))
}
