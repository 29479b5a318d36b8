//! `--stylesheet` and `--unused`.

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::stylesheet::{self, Problem, Scripts, Stylesheet, Usage};
use crate::{Diagnostic, Dialect, ErrorKind, Translator};

use super::args::Args;
use super::documents;
use super::failure::Failure;
use super::file::{File, Files};
use super::output::Output;
use super::scripts::Given;
use super::selector::{self, Batch, Origin, Selector};
use super::sink::Piece;

const VOIDS_RULE: &str = "a browser drops the whole rule for this selector, with the rules nested in it";
const MISSES_SCRIPTS: &str = "note: the pages load scripts, and what those add may be listed as unused; name them with `--scripts PATH`\n";

struct Sheet {
    name: Arc<str>,
    rules: Stylesheet,
    translator: Translator,
}

/// One batch for each style sheet.
pub fn read_all(args: &Args, output: &mut Output) -> Result<Vec<Batch>, Failure> {
    let files = Files::find(&args.stylesheets, &["css"], &args.excluded);
    let batch = |sheet: Sheet| Batch {
        label: files.are_many.then(|| sheet.name.to_string()),
        selectors: sheet.rules.selectors().map(|found| sheet.with_notes(found)).collect(),
        translator: sheet.translator,
    };
    Ok(read(&files, &args.translator, output)?.into_iter().map(batch).collect())
}

pub fn unused(args: &Args, output: &mut Output) -> Result<(), Failure> {
    let base = args.translator.clone().dialect(Dialect::Css);
    let sheets = read(&Files::find(&args.stylesheets, &["css"], &args.excluded), &base, output)?;
    let given = Given::read(args)?;
    let usages = sheets.iter().map(|sheet| sheet.usage(given.as_ref().map(|it| &it.scripts), &args.kept));
    let usages: Vec<_> = usages.collect::<Result<_, _>>()?;
    for glob in args.kept.iter().filter(|glob| usages.iter().all(|usage| usage.idle_globs().contains(glob))) {
        let hint = "a glob has to match the whole name of a class or an id, as `js-*` does";
        output
            .forward(Piece::Message(format!("warning: `--keep {glob}` keeps nothing\n  = help: {hint}\n")))?;
    }
    let (files, judged) = (documents::find(args, output)?, AtomicUsize::new(0));
    documents::for_each(args, &files, output, |page, _| {
        usages.iter().for_each(|usage| usage.add(&page.tree));
        given.iter().for_each(|given| given.note_loads(&page));
        judged.fetch_add(1, Ordering::Relaxed);
        Ok(())
    })?;
    output.document = None;
    if judged.into_inner() < files.paths.len() {
        let message = "nothing is listed as unused, since a document that was not read could use it";
        return Err(Failure::with_hint(message, Some("mend that file, or leave it out of `--in`")));
    }
    sheets.iter().zip(&usages).try_for_each(|(sheet, usage)| sheet.report(usage, output))?;
    let without_any = || usages.iter().any(Usage::misses_scripts).then(|| MISSES_SCRIPTS.to_owned());
    let note = given.as_ref().map_or_else(without_any, Given::missing);
    note.map_or(Ok(()), |note| output.forward(Piece::Message(note)))
}

/// Of several, an unreadable one is reported and left out.
fn read(files: &Files, base: &Translator, output: &mut Output) -> Result<Vec<Sheet>, Failure> {
    let mut sheets = Vec::new();
    for path in &files.paths {
        match path.clone().and_then(|path| Sheet::read(&path, base, output)) {
            Ok(sheet) => sheets.push(sheet),
            Err(failure) if files.are_many => output.give_up(failure)?,
            Err(failure) => return Err(failure),
        }
    }
    Ok(sheets)
}

impl Sheet {
    fn read(path: &Path, base: &Translator, output: &mut Output) -> Result<Self, Failure> {
        let File { name, bytes } = File::read(path)?;
        let failure = |problem: Problem| Failure::Fatal(problem.describe(&name));
        let rules = Stylesheet::read(&bytes).map_err(failure)?;
        for warning in rules.warnings() {
            output.warn_about_file(&warning.describe(&name))?;
        }
        Ok(Self { translator: rules.translator(base).map_err(failure)?, rules, name: name.into() })
    }

    fn usage<'s>(&'s self, scripts: Option<&'s Scripts>, kept: &[String]) -> Result<Usage<'s>, Failure> {
        let usage = scripts.into_iter().fold(Usage::new(&self.rules, &self.translator), Usage::scripts);
        let usage = kept.iter().try_fold(usage, |usage, glob| usage.keep(glob));
        usage.map_err(|problem| Failure::new(problem.describe("`--keep`")))
    }

    fn selector(&self, found: &stylesheet::Selector) -> Selector {
        let specificity = self.translator.specificity(found.text()).ok().and_then(|all| all.first().copied());
        let origin = Origin::Sheet { name: self.name.clone(), line: found.line(), specificity };
        Selector { text: found.text().to_owned(), origin, notes: Vec::new() }
    }

    fn with_notes(&self, found: &stylesheet::Selector) -> Selector {
        let (mut selector, whole) = (self.selector(found), 0..found.text().len());
        if matches!(selector.origin, Origin::Sheet { specificity: None, .. })
            && let Some(fault) = found.fault(&self.translator)
        {
            let hint = "the rule's other selectors style nothing until this one is mended";
            selector.notes.push(selector::warning(fault.span(), VOIDS_RULE, hint));
        }
        if found.is_scoped() {
            let message = "this rule is inside `@scope`, which selpath does not translate";
            let hint = "write the scope's root into the selector; `--unused` judges it as it is";
            selector.notes.push(selector::error(ErrorKind::NotExpressible, whole, message, hint));
        }
        selector
    }

    fn report(&self, usage: &Usage<'_>, output: &mut Output) -> Result<(), Failure> {
        output.sheet = Some(self.name.to_string());
        for (found, error) in usage.faults() {
            let (error, message) = (error.diagnostic(), format!("{}; {VOIDS_RULE}", error.message()));
            let fault = Diagnostic::new(error.severity(), error.reason(), error.span(), message);
            let fault = error
                .hint()
                .into_iter()
                .fold(fault, Diagnostic::with_hint)
                .with_fixes(error.fixes().to_vec());
            output.refuse(&self.selector(found), &fault)?;
        }
        let place = |selector: &stylesheet::Selector| (selector.line(), selector.column());
        let in_unused_rules: HashSet<_> = usage.unused_rules().flatten().map(place).collect();
        for found in usage.unused() {
            output.found()?;
            let selector = self.selector(found);
            match selector.origin {
                Origin::Sheet { line, specificity, .. } if output.json => {
                    let fields = [
                        ("line", line.into()),
                        ("column", found.column().into()),
                        ("specificity", specificity.into()),
                        ("whole_rule", in_unused_rules.contains(&place(found)).into()),
                    ];
                    output.object(&selector, fields.into_iter())?;
                }
                _ => output.numbered_line(Some(found.line()), &found.text().replace('\n', " "))?,
            }
        }
        Ok(())
    }
}
