//! A field, and what it takes from each row.

use std::borrow::Cow;

use super::lookup::{Found, Lookup};
use super::twins;
use crate::diagnostic::{Error, Warning};
use crate::document::Node;
use crate::evaluate::{Evaluator, Form, Selection};
use crate::lang::xpath;
use crate::options::Dialect;

/// What to take from each row of a record. [`Evaluator::column`] takes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    selector: String,
    takes_all: bool,
    form: Form,
}

/// What a [`Field`] found in each row.
#[derive(Clone, Debug)]
pub struct Column<'t> {
    taken: Taken<'t>,
    takes_all: bool,
    warnings: Vec<Warning>,
}

#[derive(Clone, Debug)]
enum Taken<'t> {
    /// The form is taken when it is asked for, since the texts of nested rows can be many times the document.
    Nodes(Found<'t>, Form),
    Values(Vec<String>),
}

/// A field's value in one row.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cell<'t> {
    /// The field takes the first match, and there is none, or that has nothing of the field's form.
    Missing,
    /// The first match, in the field's form.
    One(Cow<'t, str>),
    /// All the matches that have something of that form.
    All(Vec<Cow<'t, str>>),
}

impl Field {
    /// It takes the first match of `selector`. Of CSS's `::text`, that is the first that is not blank.
    pub fn first(selector: impl Into<String>) -> Self {
        Self { selector: selector.into(), takes_all: false, form: Form::Text }
    }

    /// It takes all the matches of `selector`.
    pub fn all(selector: impl Into<String>) -> Self {
        Self { takes_all: true, ..Self::first(selector) }
    }

    /// Sets what is taken from a match. The default is [`Form::Text`].
    #[must_use]
    pub fn form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    /// The selector, which errors and warnings have their spans in.
    pub fn selector(&self) -> &str {
        &self.selector
    }
}

impl<'t> Evaluator<'t> {
    /// Runs a field from each of `rows`. The field is in this evaluator's dialect, and the rows may be
    /// those of any evaluator of the document.
    ///
    /// A CSS field stays in its row: the row may match the first compound, and is a match only as
    /// `:scope`. A leading `+` or `~` leaves the row, as an XPath may. Where no row has a match in it,
    /// the reading of [`field`](Self::field) holds, with a warning if that finds something. An XPath
    /// that gives a string, a number or a boolean has that as `string()` writes it.
    ///
    /// ```
    /// use selpath::evaluate::{Cell, Evaluator, Field};
    ///
    /// let tree = selpath::document::Reader::new().read(b"<ul><li><b>Tea</b><i>hot</i><i>cheap</i><li></ul>")?;
    /// let evaluator = Evaluator::new(&tree, &selpath::Translator::new());
    /// let rows = evaluator.select("li")?;
    /// let names = evaluator.column(&rows, &Field::first("b"))?;
    /// let tags = evaluator.column(&rows, &Field::all("i"))?;
    /// assert_eq!([names.cell(0), names.cell(1)], [Cell::One("Tea".into()), Cell::Missing]);
    /// assert_eq!(tags.cell(0), Cell::All(vec!["hot".into(), "cheap".into()]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`select`](Self::select), and for a form other than text on an XPath that gives no nodes.
    pub fn column(&self, rows: &Selection<'t>, field: &Field) -> Result<Column<'t>, Error> {
        let (Field { selector, takes_all, form }, nodes) = (field, rows.iter().collect::<Vec<_>>());
        let lookup = Lookup::new(self, selector, &nodes)?;
        let mut warnings = lookup.warnings().to_vec();
        // From the root, `//` and `.//` come to the same.
        if self.options.dialect == Dialect::Xpath
            && nodes.iter().any(|row| row.parent().and_then(Node::parent).is_some())
        {
            warnings.extend(xpath::warn_of_absolute_field(selector, &self.options));
        }
        let mut warnings: Vec<_> = warnings.iter().map(|it| self.with_fixes_that_find(it, &nodes)).collect();
        let taken = if self.gives_value(selector) {
            Taken::Values(self.values(field, &nodes)?)
        } else {
            let found = lookup.take(&nodes, *takes_all)?;
            warnings.extend(
                lookup.reaches_above.then(|| lookup.ask_for_scope(self, selector, &nodes)).transpose()?,
            );
            warnings.extend(lookup.differences(selector, rows, *takes_all)?);
            warnings.extend(twins::warning(self, selector, &nodes, &found));
            Taken::Nodes(found, *form)
        };
        Ok(Column { taken, takes_all: *takes_all, warnings })
    }

    fn values(&self, Field { selector, form, .. }: &Field, rows: &[Node<'t>]) -> Result<Vec<String>, Error> {
        if !matches!(form, Form::Text | Form::Raw) {
            let message = format!("this XPath gives a value, and the form `{form}` is taken from a node");
            return Err(
                Error::not_expressible(0..selector.len(), message).with_hint("select the node itself")
            );
        }
        let query = self.field(selector)?;
        rows.iter().map(|&row| Ok(query.evaluate(row, &[])?.to_string())).collect()
    }

    fn with_fixes_that_find(&self, warning: &Warning, rows: &[Node<'t>]) -> Warning {
        let finds = |fix: &&String| self.rows_with_match(fix, rows).is_ok_and(|count| count > 0);
        warning.clone().with_fixes(warning.fixes().iter().filter(finds).cloned())
    }

    /// Of an XPath's values, only the empty string is no match.
    pub(in crate::evaluate) fn rows_with_match(
        &self,
        selector: &str,
        rows: &[Node<'t>],
    ) -> Result<usize, Error> {
        match self.gives_value(selector) {
            true => {
                Ok(self.values(&Field::first(selector), rows)?.iter().filter(|it| !it.is_empty()).count())
            }
            false => Lookup::new(self, selector, rows)?.count(rows),
        }
    }
}

impl<'t> Column<'t> {
    /// The value for the row with this index. Past the last row, nothing was found.
    pub fn cell(&self, row: usize) -> Cell<'t> {
        let mut values: Vec<_> = match &self.taken {
            Taken::Nodes(found, form) => {
                found.row(row).iter().filter_map(|node| node.extract(*form)).collect()
            }
            Taken::Values(values) => values.get(row).cloned().map(Cow::Owned).into_iter().collect(),
        };
        if self.takes_all { Cell::All(values) } else { values.pop().map_or(Cell::Missing, Cell::One) }
    }

    /// Whether no row has a match, or a value other than the empty string. [`Evaluator::explain_field`] then says why.
    pub fn is_empty(&self) -> bool {
        match &self.taken {
            Taken::Nodes(found, _) => found.nodes.is_empty(),
            Taken::Values(values) => values.iter().all(String::is_empty),
        }
    }

    /// Where the values may surprise. Each fix finds something.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
