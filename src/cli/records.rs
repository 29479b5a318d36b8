//! `--field`: a JSON object for each match.

use crate::Json;
use crate::evaluate::{Cell, Field, Selection};

use super::advice::{explained, with_fixes_that};
use super::failure::Failure;
use super::misses::Role;
use super::output::Output;
use super::searcher::Searcher;

pub fn print<'s>(searcher: &Searcher<'s>, rows: &Selection<'s>, output: &mut Output) -> Result<(), Failure> {
    let (args, evaluator, mut columns) = (searcher.args, &searcher.evaluator, Vec::new());
    for given in &args.fields {
        let (selector, text) = (&given.selector, &given.selector.text);
        let field = if given.takes_all { Field::all(text) } else { Field::first(text) };
        let explain = || evaluator.explain_field(rows, text);
        let column =
            match evaluator.column(rows, &field.form(args.form_of(Some(&given.name)).unwrap_or_default())) {
                Ok(column) => column,
                Err(error) if searcher.is_explained(selector) => {
                    return output.refuse(selector, &explained(error, explain()));
                }
                Err(error) => {
                    return output.refuse(
                        selector,
                        &with_fixes_that(error.diagnostic(), |fix| {
                            evaluator.column(rows, &Field::first(fix)).is_ok_and(|it| !it.is_empty())
                        }),
                    );
                }
            };
        column.warnings().iter().try_for_each(|warning| output.warn(selector, warning.diagnostic()))?;
        if !rows.is_empty() {
            let is_settled = !column.is_empty() || column.warnings().iter().any(|it| !it.fixes().is_empty());
            searcher.note((Role::Field, selector), is_settled, output, explain)?;
        }
        columns.push((given.name.as_str(), column));
    }
    let file = output.document.as_deref().map(|name| ("file", name.into()));
    for (index, row) in rows.iter().enumerate() {
        let line = args.line_number.then(|| ("line", row.line().into()));
        let cells = columns.iter().map(|(name, column)| (*name, json(column.cell(index))));
        output.print(&[Json::object(file.clone().into_iter().chain(line).chain(cells)).as_str(), "\n"])?;
    }
    Ok(())
}

fn json(cell: Cell<'_>) -> Json {
    match cell {
        Cell::One(text) => Json::from(&*text),
        Cell::All(texts) => texts.iter().map(|text| &**text).collect(),
        _ => Json::null(),
    }
}
