//! Judges a selector for elements that are not yet where it needs them.
//!
//! Such an element may be put anywhere, so combinators and positions say nothing. The selector may
//! match if each of its compounds fits some element, and one of them fits a newcomer.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::survey::Survey;
use crate::document::{NodeId, Tree};
use crate::evaluate::{Evaluator, Query};
use crate::lang::css::ast::{Compound, Kind, Part, Selector};
use crate::lang::css::pseudo::Pseudo;
use crate::lang::css::unused::page::{Changing, Named, Page};
use crate::lang::css::unused::relax::{Bound, Relaxer};
use crate::options::{Dialect, Options, Scope};
use crate::translate::Translator;

/// What a compound fits by itself.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    Nothing,
    InPlace,
    Newcomer,
}

/// A page with all that may come into it.
pub(super) struct Newcomers<'n> {
    tree: &'n Tree,
    survey: &'n Survey<'n>,
    evaluator: Evaluator<'n>,
    options: Options,
    /// By the compound's text, since many rules share one.
    fits: RefCell<FxHashMap<String, Fit>>,
}

impl<'n> Newcomers<'n> {
    pub fn new(tree: &'n Tree, survey: &'n Survey<'n>, options: &Options) -> Self {
        let evaluator = Evaluator::new(tree, &Translator::new().dialect(Dialect::Css));
        Self { tree, survey, evaluator, options: options.clone(), fits: RefCell::default() }
    }

    /// Whether each compound fits some element.
    pub fn each_fits(&self, selector: &Selector<'_>, source: &str) -> bool {
        selector.compounds().all(|compound| self.fit(compound, source) != Fit::Nothing)
    }

    fn fit(&self, compound: Compound<'_, '_>, source: &str) -> Fit {
        if self.may_be_made(compound) {
            return Fit::Newcomer;
        }
        let alone = Selector { parts: compound.parts.to_vec() };
        let text = &source[alone.span()];
        // A span leaves out the `.` before a comment, and what `:is()` forgives depends on where it stands.
        if let Some(&known) = self.fits.borrow().get(text).filter(|_| !text.contains(['/', '('])) {
            return known;
        }
        let movable = self.survey.movable.as_ref();
        let fit = match self.select(alone, source) {
            Some(found) if found.is_empty() => Fit::Nothing,
            Some(found) if !movable.is_some_and(|it| found.iter().any(|&node| it.contains(node))) => {
                Fit::InPlace
            }
            _ => Fit::Newcomer,
        };
        self.fits.borrow_mut().insert(text.to_owned(), fit);
        fit
    }

    /// `None` if it cannot be told.
    fn select(&self, compound: Selector<'_>, source: &str) -> Option<Vec<NodeId>> {
        let query = self.compile(vec![compound], source, Scope::Document, Bound::Most, false)?;
        Some(query.select(self.tree.root()).ok()?.into_iter().map(|node| node.id).collect())
    }

    /// `list` with each state rewritten to the answer that `bound` asks for. `None` if it cannot be judged.
    pub fn compile(
        &self,
        list: Vec<Selector<'_>>,
        source: &str,
        scope: Scope,
        bound: Bound,
        is_in_place: bool,
    ) -> Option<Query> {
        self.evaluator.compile_with(
            source,
            &Options { scope: Some(scope), ..self.options.clone() },
            |options, x| {
                let relaxer = Relaxer { page: self, options, source, is_in_place };
                let paths = list.into_iter().map(|selector| relaxer.lower(selector, bound, x).ok());
                paths.collect::<Option<Vec<_>>>().map(|paths| x.union_of(paths))
            },
        )
    }

    /// Whether an element that is made from nothing can fit.
    fn may_be_made(&self, compound: Compound<'_, '_>) -> bool {
        let allows = |part: &Part<'_>| match &part.kind {
            Kind::PseudoClass(Pseudo::Is | Pseudo::Where | Pseudo::AnyCompound, argument) => {
                let mut subjects = argument.selectors().iter().filter_map(|it| it.compounds().next_back());
                subjects.any(|subject| self.may_be_made(subject))
            }
            Kind::PseudoClass(Pseudo::Root | Pseudo::Scope, _) | Kind::Nesting => false,
            _ => Named::of(part).is_none_or(|name| self.survey.may_make(name)),
        };
        self.survey.makes_elements() && compound.parts.iter().all(allows)
    }
}

impl Page for Newcomers<'_> {
    fn may_vary(&self, name: Named<'_>) -> bool {
        self.survey.may_vary(name)
    }

    fn spellings(&self, word: &str) -> Vec<&str> {
        self.survey.spellings(word)
    }

    fn disputes_language(&self, range: &str) -> bool {
        self.survey.disputes_language(range)
    }

    fn changing(&self) -> Changing {
        self.survey.changing
    }

    fn may_come(&self, selector: &Selector<'_>, source: &str) -> bool {
        let is_new = |compound| match self.survey.movable {
            Some(_) => self.fit(compound, source) == Fit::Newcomer,
            None => self.may_be_made(compound),
        };
        selector.compounds().any(is_new) && self.each_fits(selector, source)
    }
}
