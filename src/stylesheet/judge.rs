//! Decides whether a selector can match in one tree.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::parts::{Rule, Selector};
use super::region::{Region, Subtrees};
use crate::css::unused::browser::Styled;
use crate::css::unused::relax::{Bound, Relaxer};
use crate::document::{NodeId, NodeKind, Tree};
use crate::evaluate::{self, Evaluator};
use crate::options::{Dialect, Options, Scope};
use crate::translator::Translator;
use crate::xpath::{Builder, Expr, View};

/// Nested scopes multiply their roots. Past this many, a scope is not judged.
const MOST_REGIONS: usize = 100_000;

/// `None`, in all of this file, is what cannot be judged.
pub(super) struct Judge<'j> {
    tree: &'j Tree,
    rules: &'j [Rule],
    options: Options,
    /// The document's ids and classes in lower case, which settle most selectors unparsed.
    words: FxHashSet<String>,
    /// The content of templates, which a script may put anywhere.
    movable: OnceCell<Option<Subtrees>>,
    /// By the index of their `@scope`.
    regions: FxHashMap<Option<usize>, Option<Vec<Region>>>,
}

/// A selector as XPath, to be run from many roots.
struct Lowered<'s> {
    view: View,
    paths: Vec<Expr>,
    source: &'s str,
}

impl<'j> Judge<'j> {
    pub fn new(tree: &'j Tree, rules: &'j [Rule], options: &Options) -> Self {
        let values = named(tree, NodeKind::Attribute, "class").chain(named(tree, NodeKind::Attribute, "id"));
        // An id may have a space in it.
        let words =
            values.map(|it| tree.string_value(it)).flat_map(|it| it.split_ascii_whitespace().chain([it]));
        let whole = Region { root: Tree::ROOT, holes: Subtrees::default() };
        let evaluator = Evaluator::new(tree, &Translator::new().dialect(Dialect::Css));
        let Options { document, target, .. } = evaluator.options();
        Self {
            tree,
            rules,
            options: Options { document, target, ..options.clone() },
            words: words.map(str::to_ascii_lowercase).collect(),
            movable: OnceCell::new(),
            regions: [(None, Some(vec![whole]))].into_iter().collect(),
        }
    }

    /// `words` are the ids and classes that `selector` needs, and `scope` is the rule that it is in.
    pub fn can_match(&mut self, selector: &Selector, words: &[String], scope: Option<usize>) -> bool {
        if !words.iter().all(|word| self.words.contains(word)) {
            return false;
        }
        self.find_regions(scope);
        match self.matches_in_place(selector, scope) {
            Some(true) => true,
            Some(false) => self.movable().is_some_and(|movable| {
                let has_moved =
                    |all: Vec<Vec<NodeId>>| all.concat().into_iter().any(|it| movable.contains(it));
                self.candidates(selector).is_some_and(has_moved)
            }),
            None => self.candidates(selector).is_some(),
        }
    }

    fn matches_in_place(&self, selector: &Selector, scope: Option<usize>) -> Option<bool> {
        let lowered = self.lower_all(std::slice::from_ref(selector), Bound::Most)?;
        for region in self.regions[&scope].as_ref()? {
            if !self.select(&lowered, region)?.is_empty() {
                return Some(true);
            }
        }
        Some(false)
    }

    /// The elements that fit each compound by themselves, unless a compound surely has none.
    fn candidates(&self, selector: &Selector) -> Option<Vec<Vec<NodeId>>> {
        let each = self
            .lower(selector, Bound::Most, Scope::Document, false)
            .and_then(|it| self.run(&it, Tree::ROOT));
        Some(each.unwrap_or_default()).filter(|each| !each.iter().any(Vec::is_empty))
    }

    fn movable(&self) -> Option<&Subtrees> {
        let find = || {
            let templates = named(self.tree, NodeKind::Element, "template");
            let tops: Vec<_> = templates.flat_map(|template| self.tree.children(template)).collect();
            (!tops.is_empty()).then(|| Subtrees::new(self.tree, tops))
        };
        self.movable.get_or_init(find).as_ref()
    }

    fn find_regions(&mut self, scope: Option<usize>) {
        if let Some(index) = scope.filter(|_| !self.regions.contains_key(&scope)) {
            let rule = &self.rules[index];
            self.find_regions(rule.scope);
            self.regions.insert(scope, self.regions_of(rule));
        }
    }

    fn regions_of(&self, rule: &Rule) -> Option<Vec<Region>> {
        // Without roots it applies around whatever links the style sheet.
        let anywhere = [Selector { text: "*|*".to_owned(), line: 0, scoped: None }];
        let (roots, outer) = match &rule.selectors[..] {
            [] => (&anywhere[..], None),
            roots => (roots, rule.scope),
        };
        let roots = self.lower_all(roots, Bound::Most)?;
        let limits = self.lower_all(rule.limits.as_ref()?, Bound::Least)?;
        let mut regions = Vec::new();
        for outer in self.regions[&outer].as_ref()? {
            for root in self.select(&roots, outer)? {
                let mut tops = self.select(&limits, &Region { root, holes: Subtrees::default() })?;
                tops.extend(outer.holes.tops_in(self.tree.content(root)));
                regions.push(Region { root, holes: Subtrees::new(self.tree, tops) });
                if regions.len() == MOST_REGIONS {
                    return None;
                }
            }
        }
        Some(regions)
    }

    /// A scope's root is in scope itself, so it is tried apart from what is below it.
    fn lower_all<'s>(&self, selectors: &'s [Selector], bound: Bound) -> Option<Vec<Lowered<'s>>> {
        let each = selectors.iter().flat_map(|selector| {
            let scopes: &[_] =
                if selector.is_scoped() { &[Scope::SelfNode, Scope::Query] } else { &[Scope::Document] };
            scopes.iter().map(move |&scope| self.lower(selector, bound, scope, true))
        });
        each.collect()
    }

    fn lower<'s>(
        &self,
        selector: &'s Selector,
        bound: Bound,
        scope: Scope,
        is_in_place: bool,
    ) -> Option<Lowered<'s>> {
        let (source, options) =
            (selector.full_text(), Options { scope: Some(scope), ..self.options.clone() });
        let relaxer = Relaxer { is_quirky: self.tree.is_in_quirks_mode, is_in_place };
        let x = Builder::with_options(&options);
        let lower = |styled: Styled<'_>| match styled.crosses_shadow {
            true => None,
            false => relaxer.lower(styled, bound, &options, &x).ok(),
        };
        let paths = Styled::with(source, false, &options, lower).ok()??;
        let view = x.view();
        paths.iter().try_for_each(|&path| view.check(path)).ok()?;
        Some(Lowered { view, paths, source })
    }

    fn run(&self, lowered: &Lowered<'_>, context: NodeId) -> Option<Vec<Vec<NodeId>>> {
        let run =
            |&path: &Expr| evaluate::select(self.tree, &lowered.view, path, context, lowered.source).ok();
        lowered.paths.iter().map(run).collect()
    }

    fn select(&self, list: &[Lowered<'_>], region: &Region) -> Option<Vec<NodeId>> {
        let each: Vec<_> =
            list.iter().map(|lowered| self.run(lowered, region.root)).collect::<Option<_>>()?;
        Some(each.into_iter().flatten().flatten().filter(|&node| !region.holes.contains(node)).collect())
    }
}

fn named(tree: &Tree, kind: NodeKind, local: &str) -> impl Iterator<Item = NodeId> {
    let local = tree.symbol(local);
    (0..tree.end(Tree::ROOT))
        .filter(move |&node| tree.node_kind(node) == kind && Some(tree.name(node).local) == local)
}
