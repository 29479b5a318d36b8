//! `--field`: a JSON object for each match.

use crate::Error;
use crate::document::Node;
use crate::evaluate::{Evaluator, Query, Selection};

use super::args::Args;
use super::failure::Failure;
use super::json::Json;
use super::output::Output;
use super::selector::{Diagnostic, Origin, Selector};

#[derive(Clone)]
pub struct Field {
    name: String,
    takes_all: bool,
    selector: String,
}

enum Column<'t> {
    First(Vec<Option<Node<'t>>>),
    All(Vec<Vec<Node<'t>>>),
}

impl Column<'_> {
    fn is_empty(&self) -> bool {
        match self {
            Self::First(nodes) => nodes.iter().all(Option::is_none),
            Self::All(lists) => lists.iter().all(Vec::is_empty),
        }
    }
}

impl Field {
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        const FORM: &str = "expected NAME=SELECTOR or NAME[]=SELECTOR, as in `link=a::attr(href)`";
        let (name, selector) = text.split_once('=').ok_or(FORM)?;
        let (name, takes_all) =
            name.trim().strip_suffix("[]").map_or((name.trim(), false), |name| (name, true));
        // Without a name, `a[href=x]` would be the field `a[href`.
        if name.is_empty() || name.contains('[') {
            return Err(FORM);
        }
        Ok(Self { name: name.to_owned(), takes_all, selector: selector.to_owned() })
    }

    fn column<'t>(&self, query: &Query, rows: &Selection<'t>) -> Result<Column<'t>, Error> {
        if self.takes_all {
            query.all_in(rows).map(Column::All)
        } else {
            query.first_in(rows).map(Column::First)
        }
    }
}

/// Refuses a name that an object would have twice.
pub fn check_names(args: &Args, names_files: bool) -> Result<(), Failure> {
    let mut taken: Vec<_> = [("file", names_files), ("line", args.line_number)]
        .into_iter()
        .filter_map(|(key, is_on)| is_on.then_some(key))
        .collect();
    for Field { name, .. } in &args.fields {
        if taken.contains(&name.as_str()) {
            let hint =
                "give it another name; `file` is taken with several files, and `line` with `--line-number`";
            return Err(Failure::with_hint(
                &format!("each record would have two fields `{name}`"),
                Some(hint),
            ));
        }
        taken.push(name);
    }
    Ok(())
}

pub fn print(
    args: &Args,
    evaluator: &Evaluator<'_>,
    rows: &Selection<'_>,
    output: &mut Output,
) -> Result<(), Failure> {
    let mut columns = Vec::new();
    for field in &args.fields {
        let selector = Selector { text: field.selector.clone(), origin: Origin::Argument, notes: Vec::new() };
        match evaluator.field(&field.selector).and_then(|query| Ok((field.column(&query, rows)?, query))) {
            Ok((column, query)) => {
                let is_slip = !rows.is_empty() && column.is_empty() && query.warnings().is_empty();
                let suggestion = is_slip.then(|| evaluator.suggest(&field.selector)).flatten();
                for warning in query.warnings().iter().chain(&suggestion) {
                    output.warn(&selector, &Diagnostic::from(warning))?;
                }
                columns.push((Json::from(field.name.as_str()), column));
            }
            Err(error) => return output.refuse(&selector, &error.into()),
        }
    }
    let text = |node: &Node<'_>| Json::from(&*node.plain_text());
    let file = output.document.as_deref().map(|name| format!("\"file\":{},", Json::from(name).as_str()));
    let mut line = String::new();
    for (index, row) in rows.iter().enumerate() {
        line.clear();
        line.extend(["{", file.as_deref().unwrap_or_default()]);
        if args.line_number {
            line.extend(["\"line\":", &row.line().to_string(), ","]);
        }
        for (name, column) in &columns {
            let value: Json = match column {
                Column::First(nodes) => nodes[index].as_ref().map(text).into(),
                Column::All(lists) => lists[index].iter().map(text).collect(),
            };
            line.extend([name.as_str(), ":", value.as_str(), ","]);
        }
        line.pop();
        output.print(&[&line, "}\n"])?;
    }
    Ok(())
}
