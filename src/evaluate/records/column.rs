//! A field, and what it takes from each row.

use std::borrow::Cow;

use super::lookup::{Found, Lookup};
use super::twins;
use crate::diagnostic::{Error, Warning};
use crate::evaluate::{Evaluator, Form, Selection};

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
    found: Found<'t>,
    takes_all: bool,
    form: Form,
    warnings: Vec<Warning>,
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
    /// the reading of [`field`](Self::field) holds, with a warning if that finds something.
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
    /// As [`select`](Self::select).
    pub fn column(&self, rows: &Selection<'t>, field: &Field) -> Result<Column<'t>, Error> {
        let (Field { selector, takes_all, form }, rows) = (field, rows.iter().collect::<Vec<_>>());
        let lookup = Lookup::new(self, selector, &rows)?;
        let found = lookup.take(&rows, *takes_all)?;
        let mut warnings = lookup.warnings;
        warnings.extend(twins::warning(self, selector, &rows, &found));
        Ok(Column { found, takes_all: *takes_all, form: *form, warnings })
    }
}

impl<'t> Column<'t> {
    /// The value for the row with this index. Past the last row, nothing was found.
    pub fn cell(&self, row: usize) -> Cell<'t> {
        let mut values = self.found.row(row).iter().filter_map(|node| node.extract(self.form));
        if self.takes_all {
            Cell::All(values.collect())
        } else {
            values.next().map_or(Cell::Missing, Cell::One)
        }
    }

    /// Whether no row has a match. [`Evaluator::explain_field`] then says why.
    pub fn is_empty(&self) -> bool {
        self.found.nodes.is_empty()
    }

    /// Where the values may surprise. Each fix finds something.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
