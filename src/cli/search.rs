//! `--in`: takes each selector to each document.

use crate::Translator;
use crate::evaluate::Evaluator;

use super::args::Args;
use super::documents::{self, Page};
use super::failure::Failure;
use super::file::{self, Files};
use super::matches::{self, Matches};
use super::misses::Misses;
use super::output::Output;
use super::searcher::Searcher;
use super::selector::Batches;
use super::sink::Sink;
use super::{input, removals};

pub fn run(args: &Args, files: &Files, batches: &Batches, output: &mut Output) -> Result<(), Failure> {
    let misses = Misses::new(files.are_many);
    let work = |page: Page, output: &mut Output| search(args, batches, page, &misses, output);
    documents::for_each(args, files, output, work)?;
    misses.explain(files, output, |index| {
        _ = documents::for_one(args, files, index, &mut Output::new(Sink::Nowhere, false), work);
    })
}

fn search(
    args: &Args,
    batches: &Batches,
    mut page: Page,
    misses: &Misses,
    output: &mut Output,
) -> Result<(), Failure> {
    fn searcher<'s>(
        args: &'s Args,
        page: &'s Page,
        misses: &'s Misses,
        translator: &Translator,
    ) -> Searcher<'s> {
        Searcher { args, page, misses, evaluator: Evaluator::new(&page.tree, translator) }
    }
    matches::check_kind(&page.tree, args.dialect())?;
    if !args.removals.is_empty() {
        let Some(rest) = removals::apply(&searcher(args, &page, misses, &args.translator), output)? else {
            return Ok(());
        };
        page.tree = rest;
    }
    input::answer_all(args, batches, output, |translator| {
        let matches = Matches::new(searcher(args, &page, misses, translator));
        move |selector, output| matches.print(selector, output)
    })?;
    while let Some(warning) = page.tree.take_link_warning() {
        let message = format!("warning: {}\n", documents::describe(&warning, &file::name(&page.path)));
        output.once(if warning.advice().is_some() { "no base" } else { &message }, &message)?;
    }
    Ok(())
}
