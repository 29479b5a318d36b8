//! `--without`: takes nodes out of a document before anything is selected.

use crate::document::Tree;

use super::failure::Failure;
use super::misses::Role;
use super::output::Output;
use super::searcher::Searcher;

/// What is left, unless a selector is refused.
pub fn apply(searcher: &Searcher<'_>, output: &mut Output) -> Result<Option<Tree>, Failure> {
    let (evaluator, mut nodes) = (&searcher.evaluator, Vec::new());
    for selector in &searcher.args.removals {
        let found = match evaluator.select(&selector.text) {
            Ok(found) => found,
            Err(error) => return searcher.refuse(selector, error, output).map(|()| None),
        };
        let is_settled = searcher.warn(selector, found.warnings(), output)? || !found.is_empty();
        // Many pages have nothing to take out, so only a likely slip is worth a word.
        searcher.note((Role::Removal, selector), is_settled, output, || evaluator.suggest(&selector.text))?;
        nodes.extend(&found);
    }
    let rest = searcher.page.tree.without(nodes);
    rest.map(Some)
        .map_err(|error| Failure::with_hint(&format!("`--without`: {}", error.message()), error.hint()))
}
