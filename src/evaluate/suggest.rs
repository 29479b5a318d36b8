//! The words that suggestions are drawn from: the names, ids and classes that a document has.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::base::vocabulary::is_html_element;
use crate::base::words::is_within;
use crate::document::{Kind, NodeKind, Tree};

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Role {
    Element,
    Attribute,
    Id,
    Class,
    /// The value of the attribute with this name.
    Value(String),
}

/// Each word with the number of its uses.
type Counts = FxHashMap<Box<str>, usize>;

#[derive(Clone, Default)]
pub(super) struct Words {
    elements: Counts,
    attributes: Counts,
    ids: Counts,
    classes: Counts,
    /// The runs of letters and digits in the markup of [`SET_ASIDE`], in lower case, if they hide any.
    set_aside: Counts,
}

/// The elements whose content a selector reaches only with an option.
pub(super) const SET_ASIDE: [&str; 2] = ["noscript", "template"];

/// The words of one role.
pub(super) struct Known<'w> {
    counts: Cow<'w, Counts>,
    /// Whether they are HTML's names, which match in any case.
    are_html_names: bool,
}

/// Those of a word's neighbours that are worth a try.
const MOST_NEAR: usize = 12;

impl Words {
    pub(super) fn of(tree: &Tree) -> Self {
        let mut words = Self::default();
        for node in Tree::ROOT..tree.end(Tree::ROOT) {
            match tree.node_kind(node) {
                NodeKind::Element => add(&mut words.elements, tree.local_name(node)),
                NodeKind::Attribute => {
                    let (name, value) = (tree.local_name(node), tree.string_value(node));
                    add(&mut words.attributes, name);
                    match name {
                        "id" => add(&mut words.ids, value),
                        "class" => value.split_ascii_whitespace().for_each(|it| add(&mut words.classes, it)),
                        _ => {}
                    }
                }
                _ => {}
            }
        }
        if tree.hides_noscript_content() || tree.hides_template_content() {
            let holders = tree.all(NodeKind::Element).filter(|&it| SET_ASIDE.contains(&tree.local_name(it)));
            let markup = holders.map(|it| tree.node(it).markup()).collect::<String>().to_ascii_lowercase();
            runs(&markup).for_each(|run| add(&mut words.set_aside, run));
        }
        words
    }

    pub(super) fn hides_any(&self) -> bool {
        !self.set_aside.is_empty()
    }

    /// Whether `word` may be in what a selector does not reach.
    pub(super) fn may_hide(&self, word: &str) -> bool {
        runs(&word.to_ascii_lowercase()).all(|run| self.set_aside.contains_key(run))
    }

    pub(super) fn known(&self, tree: &Tree, role: &Role) -> Known<'_> {
        let counts = match role {
            Role::Element => Cow::Borrowed(&self.elements),
            Role::Attribute => Cow::Borrowed(&self.attributes),
            Role::Id => Cow::Borrowed(&self.ids),
            Role::Class => Cow::Borrowed(&self.classes),
            Role::Value(name) => {
                let mut values = Counts::default();
                let named = tree
                    .all(NodeKind::Attribute)
                    .filter(|&it| tree.local_name(it).eq_ignore_ascii_case(name));
                named.for_each(|attribute| add(&mut values, tree.string_value(attribute)));
                Cow::Owned(values)
            }
        };
        Known {
            counts,
            are_html_names: tree.kind() == Kind::Html && matches!(role, Role::Element | Role::Attribute),
        }
    }
}

impl Known<'_> {
    pub fn has(&self, word: &str) -> bool {
        self.counts.contains_key(word)
            || self.are_html_names && self.counts.keys().any(|it| it.eq_ignore_ascii_case(word))
    }

    /// The other words that `typed` may be a slip for, each with the count of wrong letters, which is 0
    /// for another case. The nearest come first, and of those the commonest.
    pub fn near(&self, typed: &str) -> Vec<(usize, &str)> {
        let lower: Vec<char> = typed.to_lowercase().chars().collect();
        // `h2` is no slip for `h3`, nor `table` for `label`.
        let is_meant = self.are_html_names && is_html_element(&typed.to_ascii_lowercase());
        let shortest = if self.are_html_names { 2 } else { 3 };
        let (mut near, mut letters) = (Vec::new(), Vec::new());
        for (word, count) in self.counts.iter().filter(|(word, _)| word.len().abs_diff(typed.len()) <= 4) {
            letters.clear();
            letters.extend(word.chars().flat_map(char::to_lowercase));
            let most = match letters.len().max(lower.len()) {
                length if is_meant || length < shortest => 0,
                ..8 => 1,
                _ => 2,
            };
            let slips = (0..=most).find(|&slips| is_within(slips, &lower, &letters));
            let is_other = |slips: &usize| **word != *typed && !(self.are_html_names && *slips == 0);
            near.extend(slips.filter(is_other).map(|slips| (slips, std::cmp::Reverse(*count), &**word)));
        }
        near.sort_unstable();
        near.into_iter().take(MOST_NEAR).map(|(slips, _, word)| (slips, word)).collect()
    }
}

/// Markup may have other characters escaped.
fn runs(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|run| !run.is_empty())
}

fn add(counts: &mut Counts, word: &str) {
    match counts.get_mut(word) {
        Some(count) => *count += 1,
        None => _ = counts.insert(word.into(), 1),
    }
}
