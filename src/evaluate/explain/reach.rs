//! Matches that are in the file, but out of a selector's reach until an option is set.

use rustc_hash::FxHashMap;

use super::outline::{Outline, Stage, Word};
use super::trial::{Origin, Trial};
use crate::diagnostic::{Hint, hint};
use crate::document::{Kind, Node, NodeKind, Reader, Tree};
use crate::evaluate::Evaluator;
use crate::evaluate::suggest::SET_ASIDE;
use crate::options::{Dialect, Options, Reading};

impl Trial<'_, '_> {
    /// The option with which `source` would get past its dead end, if there is one.
    pub(super) fn way_in(&self, source: &str, outline: &Outline, dead_end: usize) -> Option<Hint> {
        match self.evaluator.tree.kind() {
            Kind::Html => self.way_into_markup(source, outline, dead_end),
            _ => self.way_into_namespace(source, outline, dead_end),
        }
    }

    /// `div.card` is a valid XPath too.
    pub(super) fn as_css(&self, source: &str) -> Option<Hint> {
        let options = Some(&self.evaluator.options).filter(|it| it.dialect == Dialect::Xpath)?;
        let css =
            Options { dialect: Dialect::Css, reading: Reading::of(Dialect::Css, None), ..options.clone() };
        let finds = Trial { evaluator: &Evaluator::with(self.evaluator.tree, css), ..*self }.finds(source);
        finds.then(|| hint!("it finds something if it is read as CSS, with ", Dialect::Css))
    }

    fn way_into_namespace(&self, source: &str, outline: &Outline, dead_end: usize) -> Option<Hint> {
        let mut evaluator = Evaluator::with(self.evaluator.tree, self.evaluator.options.clone());
        let is_bound = evaluator.options.namespace("").is_some();
        if evaluator.options.any_namespace && !is_bound {
            return None;
        }
        evaluator.options.any_namespace = true;
        evaluator.options.namespaces.retain(|(prefix, _)| !prefix.is_empty());
        let gets_on = Trial { evaluator: &evaluator, ..*self }.count_to(source, outline, dead_end) > 0;
        gets_on.then(|| match is_bound {
            true => hint!("the element is not in the default namespace of ", Hint::named("namespaces")),
            false => hint!(
                "the element is in a namespace, and a name without a prefix is in none; ",
                Hint::switch("any-namespace"),
                " lets it match in any"
            ),
        })
    }

    fn way_into_markup(&self, source: &str, outline: &Outline, dead_end: usize) -> Option<Hint> {
        if !self.may_be_set_aside(outline, dead_end) {
            return None;
        }
        let tree = self.evaluator.tree;
        let hides = [tree.hides_noscript_content(), tree.hides_template_content()];
        let noscript = hint!(Hint::switch("noscript"), " reads that as elements");
        let templates = hint!(Hint::switch("templates"), " makes that the template's children");
        let both = hint!("use ", Hint::switch("noscript"), " and ", Hint::switch("templates"));
        let ways = [
            (
                [true, false],
                hint!("a match is in a `<noscript>`, whose content is text to a browser; ", noscript),
            ),
            (
                [false, true],
                hint!("a match is in a `<template>`, whose content is outside the document; ", templates),
            ),
            ([true, true], hint!("a match is in a `<noscript>` and a `<template>`; ", both)),
        ];
        let markup = tree.root().markup();
        let holds = |reveals: &[bool; 2]| {
            // What is not hidden now may have been revealed by the caller, and stays so.
            let [noscript, templates] = [0, 1].map(|it| reveals[it] || !hides[it] && self.is_revealed(it));
            let reader = Reader::new().kind(Kind::Html).noscript(noscript).templates(templates);
            let doctype = if tree.is_in_quirks_mode { "" } else { "<!DOCTYPE html>" };
            reader.read_str(&[doctype, &markup].concat()).is_ok_and(|other| self.finds_in(&other, source))
        };
        let is_useful = |reveals: &[bool; 2]| match reveals {
            [true, true] => markup.contains("<noscript") && markup.contains("<template"),
            _ => hides[usize::from(reveals[1])],
        };
        ways.into_iter().find(|(reveals, _)| is_useful(reveals) && holds(reveals)).map(|(_, hint)| hint)
    }

    /// Whether the words that are set aside could complete a match. It spares most pages a second reading.
    fn may_be_set_aside(&self, outline: &Outline, dead_end: usize) -> bool {
        let (words, rest) = (self.words(), &outline.stages[dead_end..]);
        let is_hidden = |word: &Word| words.may_hide(&word.text);
        let is_anywhere = |word: &Word| is_hidden(word) || self.known(&word.written().role).has(&word.text);
        // A stage may have alternatives, so one of its words will do.
        let has = |stage: &Stage, test: &dyn Fn(&Word) -> bool| {
            outline.words_in(stage).next().is_none() || outline.words_in(stage).any(test)
        };
        words.hides_any()
            && rest.iter().all(|it| has(it, &is_anywhere))
            && rest.iter().any(|it| has(it, &is_hidden))
    }

    /// Whether some element of the kind `SET_ASIDE[kind]` has elements in it.
    fn is_revealed(&self, kind: usize) -> bool {
        let mut holders = elements(self.evaluator.tree).filter(|it| it.name() == SET_ASIDE[kind]);
        holders.any(|holder| holder.children().any(Node::is_element))
    }

    /// The same trial, on another reading of the same markup.
    fn finds_in(&self, other: &Tree, source: &str) -> bool {
        let evaluator = Evaluator::with(other, self.evaluator.options.clone());
        let twins = |nodes: &[Node<'_>]| {
            let (here, there) = (by_name(self.evaluator.tree), by_name(other));
            let twin = |node: &Node<'_>| match node.kind() {
                NodeKind::Root => Some(other.root()),
                _ => {
                    let rank =
                        here.get(&*node.name())?.binary_search_by_key(&node.id(), |it| it.id()).ok()?;
                    there.get(&*node.name())?.get(rank).copied()
                }
            };
            nodes.iter().filter_map(twin).collect::<Vec<_>>()
        };
        let finds = |origin| Trial { evaluator: &evaluator, origin }.finds(source);
        match self.origin {
            Origin::Document => finds(Origin::Document),
            Origin::Node(context) => twins(&[context]).into_iter().any(|it| finds(Origin::Node(it))),
            Origin::Rows(rows) => {
                Trial { evaluator: &evaluator, origin: Origin::Rows(&twins(rows)) }.finds(source)
            }
        }
    }
}

fn elements(tree: &Tree) -> impl Iterator<Item = Node<'_>> {
    tree.all(NodeKind::Element).map(|id| tree.node(id))
}

/// The elements that every reading has, by their names.
fn by_name(tree: &Tree) -> FxHashMap<String, Vec<Node<'_>>> {
    let (mut all, mut aside_until) = (FxHashMap::<_, Vec<_>>::default(), Tree::ROOT);
    for element in elements(tree) {
        if element.id < aside_until {
            continue;
        }
        if SET_ASIDE.contains(&&*element.name()) {
            aside_until = tree.end(element.id);
        }
        all.entry(element.name().into_owned()).or_default().push(element);
    }
    all
}
