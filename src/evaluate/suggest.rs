//! What to try in place of a selector that finds nothing.

use rustc_hash::FxHashMap;

use super::Evaluator;
use crate::diagnostic::Warning;
use crate::document::{NodeKind, Tree};
use crate::lang::css::repair::compare::{Role, respellings};

/// The spellings of a document's words, by their lower case.
pub(super) type Words = FxHashMap<(Role, String), Vec<String>>;

impl Evaluator<'_> {
    /// For a CSS selector that finds nothing: a warning whose [fixes](Warning::fixes) do find something,
    /// if the document has the selector's words with other punctuation or in another case.
    pub fn suggest(&self, selector: &str) -> Option<Warning> {
        let spelling = |role, word: &str| {
            let known =
                self.words.get_or_init(|| words_of(self.tree)).get(&(role, word.to_ascii_lowercase()))?;
            known.iter().find(|it| *it == word).or(known.first()).cloned()
        };
        let tried = self.options.dialect.is_css().then(|| respellings(selector, &spelling))?;
        let message = "nothing matches, but the document has these words, written another way";
        let mut warning = Warning::new(
            0..selector.len(),
            message,
            "mind the case, the escapes, and the dot before each class",
        );
        let finds = |fix: &String| self.select(fix).is_ok_and(|found| !found.is_empty());
        tried.into_iter().filter(finds).for_each(|fix| warning.add_fix(fix));
        (!warning.fixes().is_empty()).then_some(warning)
    }
}

fn words_of(tree: &Tree) -> Words {
    let mut distinct = rustc_hash::FxHashSet::default();
    for node in Tree::ROOT..tree.end(Tree::ROOT) {
        let (name, value) = (tree.local_name(node), tree.string_value(node));
        match (tree.node_kind(node), name) {
            (NodeKind::Element, _) => _ = distinct.insert((Role::Element, name)),
            (NodeKind::Attribute, "id") => distinct.extend([(Role::Attribute, name), (Role::Id, value)]),
            (NodeKind::Attribute, "class") => {
                distinct.extend(value.split_ascii_whitespace().map(|it| (Role::Class, it)))
            }
            (NodeKind::Attribute, _) => _ = distinct.insert((Role::Attribute, name)),
            _ => {}
        }
    }
    let mut words = Words::default();
    for (role, word) in distinct {
        words.entry((role, word.to_ascii_lowercase())).or_default().push(word.to_owned());
    }
    words
}
