//! Which selectors the documents so far could use.

use std::sync::atomic::{AtomicBool, Ordering};

use super::judge::Judge;
use super::keep::Keep;
use super::parts::{Rule, Selector};
use super::problem::Problem;
use super::scripts::Scripts;
use super::sheet::{Stylesheet, as_browser};
use super::survey::Survey;
use crate::diagnostic::{Error, ErrorKind};
use crate::document::{Kind, Reader, Tree};
use crate::lang::css::unused::browser::Styled;
use crate::options::Options;
use crate::translate::Translator;

/// Finds the selectors of a style sheet that can match in none of a set of documents, whatever
/// the visitor does. What it cannot judge counts as used.
///
/// It keeps nothing of a document, and several threads may add theirs at once.
#[derive(Debug)]
pub struct Usage<'s> {
    rules: &'s [Rule],
    options: Options,
    entries: Vec<Entry<'s>>,
    faults: Vec<(&'s Selector, Error)>,
    scripts: Option<&'s Scripts>,
    loads_scripts: AtomicBool,
    idle_globs: Vec<String>,
}

/// A selector that a document can settle.
#[derive(Debug)]
struct Entry<'s> {
    selector: &'s Selector,
    rule: usize,
    /// The ids and classes that it needs.
    words: Vec<String>,
    is_used: AtomicBool,
}

impl<'s> Usage<'s> {
    /// Selectors are read as a browser reads them. Of `translator`, which is the
    /// [sheet's](Stylesheet::translator), only the prefixes and the definitions count.
    pub fn new(sheet: &'s Stylesheet, translator: &Translator) -> Self {
        let (rules, options) = (&sheet.parts.rules, as_browser(translator.options()));
        let (mut entries, mut faults) = (Vec::new(), Vec::new());
        let mut is_judged: Vec<bool> = Vec::with_capacity(rules.len());
        for (index, rule) in rules.iter().enumerate() {
            if rule.parent.is_some_and(|parent| !is_judged[parent]) {
                is_judged.push(false);
                continue;
            }
            let (faults_before, mut own, mut is_in_sight) = (faults.len(), Vec::new(), true);
            for selector in rule.selectors.iter().chain(rule.limits.iter().flatten()) {
                let words = |styled: Styled<'_>| {
                    let may_be_misread = sheet.has_doubtful_encoding && !styled.source.is_ascii();
                    (!styled.crosses_shadow && !may_be_misread).then(|| styled.words())
                };
                match Styled::with(&selector.text, selector.is_scoped(), &options, words) {
                    Ok(Some(words)) => {
                        own.push(Entry { selector, rule: index, words, is_used: false.into() })
                    }
                    Err(error) if error.kind() == ErrorKind::Syntax => faults.push((selector, error)),
                    _ => is_in_sight = false,
                }
            }
            let is_valid = faults.len() == faults_before;
            let is_scope = rule.limits.is_some();
            is_judged.push(is_valid && (is_in_sight || !is_scope));
            if is_valid && !is_scope {
                entries.append(&mut own);
            }
        }
        Self {
            rules,
            options,
            entries,
            faults,
            scripts: None,
            loads_scripts: false.into(),
            idle_globs: Vec::new(),
        }
    }

    /// Says which scripts run on the documents that are added from now on, besides their inline ones.
    #[must_use]
    pub fn scripts(self, scripts: &'s Scripts) -> Self {
        Self { scripts: Some(scripts), ..self }
    }

    /// Counts each selector as used that has a class or an id whose name matches `glob`, or is in an
    /// `@scope` whose root has one. With `.` or `#` before it, the glob is for only one of the two.
    ///
    /// # Errors
    ///
    /// If the glob is malformed.
    pub fn keep(mut self, glob: &str) -> Result<Self, Problem> {
        let keep = Keep::new(glob)?;
        let is_kept = |selector: &Selector| {
            Styled::with(&selector.text, selector.is_scoped(), &self.options, |it| keep.is_in(&it.list))
                == Ok(true)
        };
        if !self.rules.iter().flat_map(|rule| &rule.selectors).any(is_kept) {
            self.idle_globs.push(glob.to_owned());
            return Ok(self);
        }
        let mut keeps_all = Vec::with_capacity(self.rules.len());
        for rule in self.rules {
            let is_kept_scope = rule.limits.is_some() && rule.selectors.iter().any(is_kept);
            keeps_all.push(is_kept_scope || rule.scope.is_some_and(|scope| keeps_all[scope]));
        }
        self.entries.retain(|it| {
            !self.rules[it.rule].scope.is_some_and(|scope| keeps_all[scope]) && !is_kept(it.selector)
        });
        Ok(self)
    }

    /// The globs that were given to [`keep`](Self::keep), and match no name in the sheet.
    pub fn idle_globs(&self) -> &[String] {
        &self.idle_globs
    }

    /// Counts what `tree` can use, with scripts and without, and with the content of its templates.
    pub fn add(&self, tree: &Tree) {
        self.judge(tree);
        let hides = [tree.hides_noscript_content(), tree.hides_template_content()];
        if hides == [false; 2] {
            return;
        }
        let doctype = if tree.is_in_quirks_mode { "" } else { "<!DOCTYPE html>" };
        let markup = format!("\u{FEFF}{doctype}{}", tree.root().markup());
        let reader = Reader::new().kind(Kind::Html);
        let readers = [reader.noscript(true), reader.templates(true)].into_iter().zip(hides);
        let both = reader.noscript(true).templates(true);
        let may_nest = markup.contains("<noscript") && markup.contains("<template");
        for (reader, _) in readers.chain([(both, may_nest)]).filter(|(_, differs)| *differs) {
            match reader.read(markup.as_bytes()) {
                Ok(other) => self.judge(&other),
                Err(_) => self.entries.iter().for_each(|entry| entry.is_used.store(true, Ordering::Relaxed)),
            }
        }
    }

    /// The selectors that no document so far can use, in order. Those of a rule with a
    /// [fault](Self::faults) are left out.
    pub fn unused(&self) -> impl Iterator<Item = &'s Selector> {
        self.open().map(|entry| entry.selector)
    }

    /// The selectors of each rule that can be deleted whole: all of them are [unused](Self::unused), and
    /// so are those of the rules nested in it.
    pub fn unused_rules(&self) -> impl Iterator<Item = &'s [Selector]> {
        let to_settle = |rule: &Rule| if rule.limits.is_some() { 0 } else { rule.selectors.len() };
        let mut in_use: Vec<_> = self.rules.iter().map(to_settle).collect();
        self.open().for_each(|entry| in_use[entry.rule] -= 1);
        for (index, rule) in self.rules.iter().enumerate().rev() {
            if let Some(parent) = rule.parent {
                in_use[parent] += in_use[index];
            }
        }
        let unused =
            self.rules.iter().zip(in_use).filter(|(rule, in_use)| *in_use == 0 && rule.limits.is_none());
        unused.map(|(rule, _)| &rule.selectors[..])
    }

    /// The invalid selectors. For each, a browser drops the whole rule with all that is nested in it.
    pub fn faults(&self) -> impl Iterator<Item = (&'s Selector, &Error)> {
        self.faults.iter().map(|(selector, error)| (*selector, error))
    }

    /// Whether a document loads a script although no [scripts](Self::scripts) were given. What that adds to
    /// the page is then among the [unused](Self::unused).
    pub fn misses_scripts(&self) -> bool {
        self.scripts.is_none() && self.loads_scripts.load(Ordering::Relaxed)
    }

    fn open(&self) -> impl Iterator<Item = &Entry<'s>> {
        self.entries.iter().filter(|entry| !entry.is_used.load(Ordering::Relaxed))
    }

    fn judge(&self, tree: &Tree) {
        let survey = Survey::new(tree, self.scripts);
        self.loads_scripts.fetch_or(survey.loads_scripts, Ordering::Relaxed);
        let mut judge = Judge::new(tree, &survey, self.rules, &self.options);
        let hopeful = self.open().filter(|entry| entry.words.iter().all(|word| survey.may_have(word)));
        for entry in hopeful.filter(|entry| judge.can_match(entry.selector, self.rules[entry.rule].scope)) {
            entry.is_used.store(true, Ordering::Relaxed);
        }
    }
}
