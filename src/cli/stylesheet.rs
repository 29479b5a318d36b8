//! `--stylesheet` and `--unused`.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::stylesheet::{self, Problem, Scripts, Stylesheet, Usage};
use crate::{Dialect, ErrorKind, Translator};

use super::args::Args;
use super::documents;
use super::failure::Failure;
use super::file::{File, Files};
use super::output::Output;
use super::selector::{Batch, Diagnostic, Origin, Selector};
use super::sink::Piece;

const VOIDS_RULE: &str = "a browser drops the whole rule for this selector, with the rules nested in it";
const MISSES_SCRIPTS: &str = "note: the pages load scripts, and what those add may be listed as unused; name them with `--scripts PATH`\n";
const SCRIPT_EXTENSIONS: &[&str] = &["js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "vue", "svelte"];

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
    let scripts = read_scripts(args)?;
    let usages = sheets.iter().map(|sheet| sheet.usage(scripts.as_ref(), &args.kept));
    let usages: Vec<_> = usages.collect::<Result<_, _>>()?;
    let (files, judged) = (documents::find(args), AtomicUsize::new(0));
    documents::for_each(args, &files, output, |tree, _| {
        usages.iter().for_each(|usage| usage.add(tree));
        judged.fetch_add(1, Ordering::Relaxed);
        Ok(())
    })?;
    output.document = None;
    if judged.into_inner() < files.paths.len() {
        let message = "nothing is listed as unused, since a document that was not read could use it";
        return Err(Failure::with_hint(message, Some("mend that file, or leave it out of `--in`")));
    }
    sheets.iter().zip(&usages).try_for_each(|(sheet, usage)| sheet.report(usage, output))?;
    if usages.iter().any(Usage::misses_scripts) {
        output.forward(Piece::Message(MISSES_SCRIPTS.to_owned()))?;
    }
    Ok(())
}

/// One that cannot be read ends the run, since it could use any selector.
fn read_scripts(args: &Args) -> Result<Option<Scripts>, Failure> {
    let mut scripts = Scripts::new();
    for path in Files::find(&args.scripts, SCRIPT_EXTENSIONS, &args.excluded).paths {
        let File { name, bytes } = File::read(&path?)?;
        scripts.add(&bytes).map_err(|problem| Failure::new(problem.describe(&name)))?;
    }
    Ok((!args.scripts.is_empty()).then_some(scripts))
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
            selector.notes.push(Diagnostic::warning(fault.span(), VOIDS_RULE, hint));
        }
        if found.is_scoped() {
            let message = "this rule is inside `@scope`, which selpath does not translate";
            let hint = "write the scope's root into the selector; `--unused` judges it as it is";
            selector.notes.push(Diagnostic::error(ErrorKind::NotExpressible, whole, message, hint));
        }
        selector
    }

    fn report(&self, usage: &Usage<'_>, output: &mut Output) -> Result<(), Failure> {
        output.sheet = Some(self.name.to_string());
        for (found, error) in usage.faults() {
            let mut fault = Diagnostic::from(error.clone());
            fault.message = format!("{}; {VOIDS_RULE}", fault.message);
            output.refuse(&self.selector(found), &fault)?;
        }
        for found in usage.unused() {
            output.found()?;
            let selector = self.selector(found);
            match selector.origin {
                Origin::Sheet { line, specificity, .. } if output.json => {
                    let fields = [("line", line.into()), ("specificity", specificity.into())];
                    output.object(&selector, fields.into_iter())?;
                }
                _ => output.numbered_line(Some(found.line()), &found.text().replace('\n', " "))?,
            }
        }
        Ok(())
    }
}
