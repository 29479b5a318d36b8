//! Decides whether a selector can match in one tree.

use rustc_hash::FxHashMap;

use super::newcomers::Newcomers;
use super::parts::{Rule, Selector};
use super::region::{Region, Subtrees};
use super::survey::Survey;
use crate::document::{NodeId, Tree};
use crate::evaluate::Query;
use crate::lang::css::ast;
use crate::lang::css::unused::browser::Styled;
use crate::lang::css::unused::page::{Changing, Page};
use crate::lang::css::unused::relax::Bound;
use crate::options::{Options, Scope};

/// Nested scopes multiply their roots. Past this many, a scope is not judged.
const MOST_REGIONS: usize = 100_000;

/// `None`, in all of this file, is what cannot be judged.
pub(super) struct Judge<'j> {
    tree: &'j Tree,
    rules: &'j [Rule],
    options: Options,
    page: Newcomers<'j>,
    /// By the index of their `@scope`.
    regions: FxHashMap<Option<usize>, Option<Vec<Region>>>,
}

impl<'j> Judge<'j> {
    pub fn new(tree: &'j Tree, survey: &'j Survey<'j>, rules: &'j [Rule], options: &Options) -> Self {
        let whole = Region { root: Tree::ROOT, holes: Subtrees::default() };
        let (options, page) = (options.clone(), Newcomers::new(tree, survey, options));
        Self { tree, rules, options, page, regions: [(None, Some(vec![whole]))].into_iter().collect() }
    }

    /// `scope` is the rule that `selector` is in.
    pub fn can_match(&mut self, selector: &Selector, scope: Option<usize>) -> bool {
        if self.page.changing() != Changing::None && self.holds(selector, Newcomers::may_come) {
            return true;
        }
        self.find_regions(scope);
        self.matches_in_place(selector, scope).unwrap_or_else(|| self.holds(selector, Newcomers::each_fits))
    }

    fn holds(&self, selector: &Selector, test: fn(&Newcomers<'j>, &ast::Selector<'_>, &str) -> bool) -> bool {
        let any =
            |it: Styled<'_>| it.crosses_shadow || it.list.iter().any(|one| test(&self.page, one, it.source));
        Styled::with(selector.full_text(), false, &self.options, any).unwrap_or(true)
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

    fn find_regions(&mut self, scope: Option<usize>) {
        if let Some(index) = scope.filter(|_| !self.regions.contains_key(&scope)) {
            let rule = &self.rules[index];
            self.find_regions(rule.scope);
            self.regions.insert(scope, self.regions_of(rule));
        }
    }

    fn regions_of(&self, rule: &Rule) -> Option<Vec<Region>> {
        // Without roots it applies around whatever links the style sheet.
        let anywhere = [Selector::anywhere()];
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
    fn lower_all(&self, selectors: &[Selector], bound: Bound) -> Option<Vec<Query>> {
        let each = selectors.iter().flat_map(|selector| {
            let scopes: &[_] =
                if selector.is_scoped() { &[Scope::SelfNode, Scope::Query] } else { &[Scope::Document] };
            scopes.iter().map(move |&scope| self.lower(selector, bound, scope))
        });
        each.collect()
    }

    fn lower(&self, selector: &Selector, bound: Bound, scope: Scope) -> Option<Query> {
        let lower = |Styled { list, source, crosses_shadow }: Styled<'_>| {
            (!crosses_shadow).then(|| self.page.compile(list, source, scope, bound, true))?
        };
        Styled::with(selector.full_text(), false, &self.options, lower).ok()?
    }

    fn select(&self, list: &[Query], region: &Region) -> Option<Vec<NodeId>> {
        let each = list.iter().map(|query| query.select(self.tree.node(region.root)).ok());
        let found = each.collect::<Option<Vec<_>>>()?.into_iter().flatten();
        Some(found.map(|node| node.id).filter(|&node| !region.holes.contains(node)).collect())
    }
}
