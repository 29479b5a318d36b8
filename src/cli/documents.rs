//! Reads the documents of `--in`.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use crate::Dialect;
use crate::document::{Kind, Tree, Warning};

use super::args::{Args, Emit};
use super::failure::Failure;
use super::file::{self, File, Files};
use super::output::Output;
use super::sink::Piece;
use super::{parallel, skipped};

pub struct Page {
    pub tree: Tree,
    pub path: PathBuf,
    /// Its place among the files of the run.
    pub index: usize,
}

/// In a folder, only the kinds that the dialect can be run on.
pub fn find(args: &Args, output: &mut Output) -> Result<Files, Failure> {
    let kinds: &[Kind] = match args.dialect() {
        Dialect::Filter | Dialect::Nest if args.emit == Emit::Xml => &[Kind::Json],
        Dialect::Filter | Dialect::Nest => &[Kind::Html, Kind::Xml, Kind::Json],
        _ if expects_kdl(args) => &[Kind::Kdl],
        _ => &[Kind::Html, Kind::Xml],
    };
    let extensions: Vec<_> = kinds.iter().flat_map(|kind| kind.extensions()).copied().collect();
    let mut files = Files::find(&args.inputs, &extensions, &args.excluded);
    for (folder, paths) in
        std::mem::take(&mut files.skipped).into_iter().filter(|_| kinds.contains(&Kind::Html))
    {
        skipped::note(&folder, &paths).map_or(Ok(()), |note| output.forward(Piece::Message(note)))?;
    }
    Ok(files)
}

/// Calls `work` for each document, in parallel if there are many. What it prints comes out in
/// order, under the document's name. A file that fails is reported, and the others go on.
pub fn for_each(
    args: &Args,
    files: &Files,
    output: &mut Output,
    work: impl Fn(Page, &mut Output) -> Result<(), Failure> + Sync,
) -> Result<(), Failure> {
    if files.paths.len() == 1 && !files.are_many {
        return for_one(args, files, 0, output, work);
    }
    parallel::for_each(files.paths.len(), output, |index, output| for_one(args, files, index, output, &work))
}

pub fn for_one(
    args: &Args,
    files: &Files,
    index: usize,
    output: &mut Output,
    work: impl Fn(Page, &mut Output) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let path = files.paths[index].as_ref().map_err(Failure::clone)?;
    output.document = files.are_many.then(|| file::name(path));
    let page = Page { tree: read(path, args, output)?, path: path.clone(), index };
    let outcome = catch_unwind(AssertUnwindSafe(|| work(page, output)));
    match outcome.unwrap_or_else(|_| Err(Failure::new("selpath failed on this file, which is a bug"))) {
        Err(Failure::Fatal(message)) if files.are_many => {
            Err(Failure::new(format!("{}: {message}", file::name(path))))
        }
        other => other,
    }
}

/// With its hint on a line of its own.
pub fn describe(warning: &Warning, name: &str) -> String {
    let hint = warning.advice().map(|hint| format!("\n  = help: {}", hint.as_str()));
    warning.describe(name) + &hint.unwrap_or_default()
}

fn expects_kdl(args: &Args) -> bool {
    args.dialect() == Dialect::Kql || (args.emit == Emit::Xml && args.dialect().is_css())
}

fn read(path: &Path, args: &Args, output: &mut Output) -> Result<Tree, Failure> {
    let File { name, bytes } = File::read(path)?;
    let kind = match args.settings.choice("document") {
        Some("xml") => Some(Kind::Xml),
        Some("json") => Some(Kind::Json),
        Some(_) => Some(Kind::Html),
        None => {
            Kind::of_extension(&file::extension(path)).filter(|&it| it != Kind::Json || args.takes_json())
        }
    };
    let reader = args
        .encoding
        .unwrap_or_default()
        .recover(args.recover)
        .kind(kind)
        .dialect(if expects_kdl(args) { Dialect::Kql } else { args.dialect() })
        .noscript(args.noscript)
        .templates(args.templates);
    let result = reader.read(&bytes);
    for warning in result.as_ref().map_or_else(|error| error.warnings(), Tree::warnings) {
        output.warn_about_file(&describe(warning, &name))?;
    }
    let tree = result.map_err(|error| Failure::with_hint(&error.describe(&name), error.hint()))?;
    Ok(args.base.iter().fold(tree, Tree::with_base))
}
