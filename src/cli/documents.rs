//! Reads the documents of `--in`.

use std::path::{Path, PathBuf};

use selpath::document::{Kind, Reader, Tree};

use crate::args::{Args, Emit};
use crate::failure::Failure;
use crate::file::{self, File, Files};
use crate::output::Output;
use crate::parallel;

/// In a folder, only the kinds that the dialect can be run on.
pub fn find(args: &Args) -> Files {
    let kinds: &[Kind] = if expects_kdl(args) { &[Kind::Kdl] } else { &[Kind::Html, Kind::Xml] };
    Files::find(&args.inputs, &kinds.iter().flat_map(|kind| kind.extensions()).copied().collect::<Vec<_>>())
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
        work(&read(path, args, output)?, output).map_err(|failure| match failure {
            Failure::Fatal(message) if files.are_many => {
                Failure::new(format!("{}: {message}", file::name(path)))
            }
            other => other,
        })
    };
    match &files.paths[..] {
        [only] if !files.are_many => read_and_work(only, output),
        paths => parallel::for_each(paths, output, read_and_work),
    }
}

fn expects_kdl(args: &Args) -> bool {
    args.is("dialect", "kql") || args.emit == Emit::Xml
}

fn read(path: &Path, args: &Args, output: &mut Output) -> Result<Tree, Failure> {
    let File { name, bytes } = File::read(path)?;
    let stated = args
        .settings
        .has("document")
        .then(|| if args.is("document", "xml") { Kind::Xml } else { Kind::Html });
    let reader = Reader::new()
        .kind(stated.or_else(|| Kind::of_extension(&file::extension(path))))
        .expect_kdl(expects_kdl(args))
        .noscript(args.noscript)
        .templates(args.templates);
    let result = reader.read(&bytes);
    for warning in result.as_ref().map_or_else(|error| error.warnings(), Tree::warnings) {
        output.warn_about_file(&warning.describe(&name))?;
    }
    result.map_err(|error| Failure::with_hint(&error.describe(&name), error.hint()))
}
