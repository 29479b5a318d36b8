//! Reads the documents of `--in`.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use crate::Dialect;
use crate::document::{Kind, Tree};

use super::args::{Args, Emit};
use super::failure::Failure;
use super::file::{self, File, Files};
use super::output::Output;
use super::parallel;

/// In a folder, only the kinds that the dialect can be run on.
pub fn find(args: &Args) -> Files {
    let kinds: &[Kind] = match args.dialect() {
        Dialect::Filter | Dialect::Nest if args.emit == Emit::Xml => &[Kind::Json],
        Dialect::Filter | Dialect::Nest => &[Kind::Html, Kind::Xml, Kind::Json],
        _ if expects_kdl(args) => &[Kind::Kdl],
        _ => &[Kind::Html, Kind::Xml],
    };
    let extensions: Vec<_> = kinds.iter().flat_map(|kind| kind.extensions()).copied().collect();
    Files::find(&args.inputs, &extensions, &args.excluded)
}

/// Calls `work` for each document, in parallel if there are many. What it prints comes out in
/// order, under the document's name. A file that fails is reported, and the others go on.
pub fn for_each(
    args: &Args,
    files: &Files,
    output: &mut Output,
    work: impl Fn(&Tree, &mut Output) -> Result<(), Failure> + Sync,
) -> Result<(), Failure> {
    let read_and_work = |path: &Result<PathBuf, Failure>, output: &mut Output| {
        let path = path.as_ref().map_err(Failure::clone)?;
        output.document = files.are_many.then(|| file::name(path));
        let tree = read(path, args, output)?;
        let outcome = catch_unwind(AssertUnwindSafe(|| work(&tree, output)));
        outcome.unwrap_or_else(|_| Err(Failure::new("selpath failed on this file, which is a bug"))).map_err(
            |failure| match failure {
                Failure::Fatal(message) if files.are_many => {
                    Failure::new(format!("{}: {message}", file::name(path)))
                }
                other => other,
            },
        )
    };
    match &files.paths[..] {
        [only] if !files.are_many => read_and_work(only, output),
        paths => parallel::for_each(paths, output, read_and_work),
    }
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
        output.warn_about_file(&warning.describe(&name))?;
    }
    result.map_err(|error| Failure::with_hint(&error.describe(&name), error.hint()))
}
