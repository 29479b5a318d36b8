//! Tries changes to a selector, the likeliest first, and keeps those with which it finds something.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::outline::{Edit, Outline, Slip, Word};
use super::pasted::Pasted;
use super::trial::Trial;
use crate::diagnostic::Warning;
use crate::document::Tree;
use crate::evaluate::suggest::Role;

const MOST_FIXES: usize = 3;
const MOST_MEMBERS: usize = 8;
/// What all the slips in one selector may cost, and how much more than the first a later fix may.
const MOST_COST: usize = 125;
const COST_OF_DOUBT: usize = 15;
/// What it costs more to doubt a word that the document has.
const COST_OF_KNOWN: usize = 20;

#[derive(Clone)]
pub(super) struct Fix {
    pub selector: String,
    /// The first that it mends.
    pub slip: Slip,
}

struct Search<'s, 't> {
    trial: Trial<'s, 't>,
    /// By their cost, and then in the order of their coming.
    waiting: BTreeMap<(usize, usize), Draft>,
    seen: FxHashSet<String>,
}

struct Draft {
    text: String,
    slip: Option<Slip>,
    /// It is worth more changes only if fewer stages than these are left from its dead end on.
    stages_left: usize,
}

impl Trial<'_, '_> {
    /// For a selector that is refused or finds nothing. `reported` are the fixes of its error or warnings.
    pub(super) fn fixes(&self, source: &str, outlines: &[Outline], reported: &[String]) -> Vec<Fix> {
        if outlines.iter().all(|outline| source[outline.span.clone()] == *source.trim_ascii()) {
            return Search::run(*self, source, reported);
        }
        // Each member is mended by itself, and the last first, so that the spans hold.
        let mut whole = None::<Fix>;
        for Outline { span, .. } in outlines.iter().take(MOST_MEMBERS).rev() {
            if let Some(Fix { selector, slip }) =
                Search::run(*self, &source[span.clone()], &[]).into_iter().next()
            {
                let so_far = whole.as_ref().map_or(source, |fix| &fix.selector);
                whole = Some(Fix { selector: Edit::new(slip, span.clone(), selector).apply(so_far), slip });
            }
        }
        let reported = reported.iter().map(|it| Fix { selector: it.clone(), slip: Slip::Reported });
        reported.chain(whole).filter(|fix| self.finds(&fix.selector)).collect()
    }
}

impl<'s, 't> Search<'s, 't> {
    fn run(trial: Trial<'s, 't>, source: &str, reported: &[String]) -> Vec<Fix> {
        let mut search = Self { trial, waiting: BTreeMap::new(), seen: FxHashSet::default() };
        let mut start = |cost, text, slip| search.add(cost, Draft { text, slip, stages_left: usize::MAX });
        start(0, source.to_owned(), None);
        reported.iter().for_each(|text| start(Slip::Reported.cost(), text.clone(), Some(Slip::Reported)));
        if trial.evaluator.options.dialect.is_css() {
            let [elements, ids, classes] = [Role::Element, Role::Id, Role::Class].map(|it| trial.known(&it));
            for text in (Pasted { elements, ids, classes }).readings(source) {
                start(Slip::Pasted.cost(), text, Some(Slip::Pasted));
            }
        }
        // A try may take a pass over the document, so a large one gets fewer.
        let tries = (4_000_000 / trial.evaluator.tree.end(Tree::ROOT) as usize).clamp(16, 200);
        let (mut fixes, mut most_cost) = (Vec::new(), MOST_COST);
        for _ in 0..tries {
            let Some(((cost, _), draft)) = search.waiting.pop_first() else { break };
            if cost > most_cost || fixes.len() == MOST_FIXES {
                break;
            }
            match (trial.count(&draft.text), draft.slip) {
                (Ok(0), _) => search.go_on(cost, &draft),
                // A part that is ignored would pass for a part that was mended.
                (Ok(_), Some(slip))
                    if !trial.warnings(&draft.text).iter().any(Warning::is_about_ignored_part) =>
                {
                    fixes.push(Fix { selector: draft.text, slip });
                    most_cost = most_cost.min(cost + COST_OF_DOUBT);
                }
                _ => {}
            }
        }
        fixes
    }

    fn add(&mut self, cost: usize, draft: Draft) {
        if cost <= MOST_COST && self.seen.insert(draft.text.clone()) {
            self.waiting.insert((cost, self.seen.len()), draft);
        }
    }

    /// Queues the changes to a draft that finds nothing, up to its dead end.
    fn go_on(&mut self, cost: usize, draft: &Draft) {
        let Some(mut outline) = self.trial.outlines(&draft.text).into_iter().next() else { return };
        let dead_end = self.trial.dead_end(&draft.text, &outline);
        let (stages_left, place) = (outline.stages.len() - dead_end, outline.stages[dead_end].span.clone());
        if stages_left >= draft.stages_left {
            return;
        }
        let mut changes: Vec<_> =
            outline.edits.drain(..).map(|edit| (edit.slip.cost(), false, edit)).collect();
        for word in outline.words.iter().filter(|word| word.written().span.start < place.end) {
            changes.append(&mut self.respellings(word));
        }
        for (more, mends_word, edit) in changes {
            let is_in_reach = edit.span.start < place.end || edit.slip == Slip::Row;
            // The further before the dead end, the less likely.
            let distance =
                outline.stages[..dead_end].iter().filter(|it| it.span.end >= edit.span.end).count();
            // A stage may have several slips, and is passed only when the last is mended.
            let stages_left = stages_left + usize::from(mends_word);
            let changed =
                Draft { text: edit.apply(&draft.text), slip: draft.slip.or(Some(edit.slip)), stages_left };
            if is_in_reach {
                self.add(cost + more + distance.min(10), changed);
            }
        }
    }

    /// Each with its cost, and whether it replaces a word that the document lacks.
    fn respellings(&self, word: &Word) -> Vec<(usize, bool, Edit)> {
        let is_known = self.trial.known(&word.written().role).has(&word.text);
        let digits = |text: &str| text.replace(|c: char| !c.is_ascii_digit(), "");
        let mut found = Vec::new();
        for sense in &word.senses {
            let known = self.trial.known(&sense.role);
            let base = sense.slip.map_or(0, Slip::cost) + if is_known { COST_OF_KNOWN } else { 0 };
            let mut add = |more, slip, text| {
                found.push((
                    base + more,
                    !is_known,
                    Edit::new(slip, sense.span.clone(), (sense.write)(text)),
                ));
            };
            if let Some(slip) = sense.slip.filter(|_| known.has(&word.text)) {
                add(0, slip, &word.text);
            }
            for (letters, near) in known.near(&word.text) {
                // `col-4` and `col-5` are likelier two things than one and its slip.
                let is_other_number = digits(near) != digits(&word.text);
                let is_sure = sense.slip.is_none() && !is_known;
                match letters {
                    0 => add(Slip::Case.cost(), sense.slip.unwrap_or(Slip::Case), near),
                    _ if !is_sure && (letters > 1 || is_other_number || near.len() < 5) => {}
                    _ => add(
                        Slip::Spelling.cost() * letters + usize::from(is_other_number),
                        Slip::Spelling,
                        near,
                    ),
                }
            }
        }
        found
    }
}
