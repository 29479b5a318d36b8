//! Refuses options that would have no effect, or that contradict each other.

use std::path::PathBuf;

use crate::Dialect;
use crate::evaluate::Form;

use super::args::{Args, Emit};
use super::failure::Failure;
use super::file::is_stdin;

pub fn check(args: &Args) -> Result<(), Failure> {
    let mut conflicts = of_dialect(args).into_iter().chain(of_output(args)).chain(of_input(args));
    if let Some((_, message)) = conflicts.find(|(applies, _)| *applies) {
        return Err(Failure::new(message));
    }
    check_forms(args)?;
    args.translator.check_definitions().map_err(|error| Failure::with_hint(error.message(), error.hint()))
}

type Conflicts = Vec<(bool, &'static str)>;

fn of_dialect(args: &Args) -> Conflicts {
    let (given, dialect) = (|name| args.settings.has(name), args.dialect());
    let (is_oga, is_xpath) = (dialect == Dialect::Oga, dialect == Dialect::Xpath);
    let is_about_css = matches!(args.emit, Emit::Ast | Emit::Specificity) || !args.stylesheets.is_empty();
    vec![
        (
            args.emit == Emit::Css && !is_xpath,
            "`--emit css` converts an XPath, so it needs `--dialect xpath`",
        ),
        (given("verbatim") && !is_oga, "`--verbatim` applies to `--dialect oga` only"),
        (
            given("style") && is_oga,
            "Oga's dialect has one spelling, so it takes no `--style`; use `--dialect css`",
        ),
        (!dialect.is_css() && given("definitions"), "`--define` is for `--dialect oga`, `css` or `jquery`"),
        (
            !dialect.is_css() && is_about_css,
            "`--stylesheet`, `--emit ast` and `--emit specificity` are for `--dialect oga`, `css` or `jquery`",
        ),
        (
            !dialect.is_css()
                && !is_xpath
                && ["any-namespace", "namespaces", "element-names"].into_iter().any(given),
            "this dialect has no element names, so it takes no `--namespace`, `--any-namespace` or `--element-names`",
        ),
        (is_xpath && given("scope"), "an XPath says itself where it looks, so it takes no `--scope`"),
        (
            is_xpath && given("element-names"),
            "`--element-names` is for the of-type tests of CSS, and not for an XPath",
        ),
        (
            is_xpath && given("style") && args.emit != Emit::Css,
            "an XPath stays as it is written, so it takes `--style` only with `--emit css`",
        ),
        (
            args.settings.choice("document") == Some("json") && !args.takes_json(),
            "`--document json` is for `--dialect filter` or `nest`",
        ),
    ]
}

fn of_output(args: &Args) -> Conflicts {
    let (has_input, is_view) = (!args.inputs.is_empty(), args.emit == Emit::Xml);
    let has_selectors = !args.selectors.is_empty() || !args.stylesheets.is_empty();
    vec![
        (
            args.emit == Emit::Pattern && args.settings.has("scope"),
            "a pattern has no context node, so `--emit pattern` takes no `--scope`",
        ),
        (args.positions && args.emit != Emit::Ast, "`--positions` applies to `--emit ast` only"),
        (
            has_input && !matches!(args.emit, Emit::Xpath | Emit::Xml),
            "`--in` prints matches, so it takes no `--emit` but `xml`",
        ),
        (
            is_view && (!has_input || has_selectors || args.count || args.json),
            "`--emit xml` takes `--in` with KDL or JSON, and no selector, `--count` or `--json`",
        ),
        (is_view && args.line_number, "`--emit xml` takes no `--line-number`"),
        (
            is_view
                && (args.text
                    || args.attribute.is_some()
                    || !args.fields.is_empty()
                    || args.expect.is_some()),
            "`--emit xml` has no matches, so it takes no `--text`, `--attribute`, `--field` or `--expect`",
        ),
        (
            is_view && !(args.takings.is_empty() && args.removals.is_empty()),
            "`--emit xml` prints the whole file, so it takes no `--as` or `--without`",
        ),
    ]
}

fn of_input(args: &Args) -> Conflicts {
    let dashes = |paths: &[PathBuf]| paths.iter().filter(|path| is_stdin(path)).count();
    let (has_input, has_sheet) = (!args.inputs.is_empty(), !args.stylesheets.is_empty());
    let selectors_use_stdin = args.selectors.is_empty() && (!has_sheet || dashes(&args.stylesheets) > 0);
    vec![
        (
            dashes(&args.inputs) > 0 && selectors_use_stdin && args.emit != Emit::Xml,
            "the document and the selectors cannot both come from standard input",
        ),
        (
            dashes(&args.inputs) + dashes(&args.stylesheets) + dashes(&args.scripts) > 1,
            "standard input can be read only once",
        ),
        (
            !args.excluded.is_empty() && !has_input && !has_sheet,
            "`--exclude` is for `--in` and `--stylesheet`",
        ),
    ]
}

fn check_forms(args: &Args) -> Result<(), Failure> {
    let refuse = |message: &str, hint: &str| Err(Failure::with_hint(message, Some(hint)));
    for (at, taking) in args.takings.iter().enumerate() {
        let form = taking.form;
        match (&taking.field, args.fields.first()) {
            (None, Some(field)) => {
                let hint = format!("name the field that it is for, as in `--as {}={form}`", field.name);
                return refuse(
                    &format!("with `--field` the matches are rows, so `--as {form}` has no effect"),
                    &hint,
                );
            }
            (Some(name), _) if args.fields.iter().all(|field| field.name != *name) => {
                let hint = format!("add `--field {name}=SELECTOR`, or write `--as {form}` for the matches");
                return refuse(&format!("`--as {name}={form}` names no field"), &hint);
            }
            _ => {}
        }
        if args.takings[..at].iter().any(|earlier| earlier.field == taking.field && earlier.form != form) {
            return refuse("`--as` gives one thing two forms", "for several, make a `--field` of each");
        }
    }
    if args.base.is_some() && args.takings.iter().all(|taking| taking.form != Form::Url) {
        return refuse(
            "`--base` applies to the form `url` only",
            "add `--as url`, or `--as NAME=url` for a field",
        );
    }
    Ok(())
}

/// Refuses a name that a record would have twice.
pub fn check_field_names(args: &Args, names_files: bool) -> Result<(), Failure> {
    let mut taken: Vec<_> = [("file", names_files), ("line", args.line_number)]
        .into_iter()
        .filter_map(|(key, is_on)| is_on.then_some(key))
        .collect();
    for name in args.fields.iter().map(|field| field.name.as_str()) {
        if taken.contains(&name) {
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
