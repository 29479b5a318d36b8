//! The `selpath` command, for a program that carries it. Needs the feature `cli`.
//!
//! It is the one module that reads files and prints, and it uses only what the library makes public.

mod advice;
mod args;
mod conflicts;
mod documents;
mod emit;
mod failure;
mod field;
mod file;
mod help;
mod input;
mod lines;
mod man_page;
mod matches;
mod misses;
mod output;
mod parallel;
mod progress;
mod records;
mod removals;
mod render;
mod scripts;
mod search;
mod searcher;
mod selector;
mod settings;
mod sink;
mod skipped;
mod stylesheet;

use std::ffi::OsString;
use std::io::Write;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use self::args::{Args, Emit, Expect};
use self::emit::Emitter;
use self::failure::Failure;
use self::output::Output;
use self::selector::{Batch, Batches};
use self::sink::Sink;

/// Runs the command on this process's standard streams, and gives its exit status. The first
/// argument is the program's name.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let arguments: Vec<_> = arguments.into_iter().collect();
    let mut args = match Args::try_parse_from(&arguments) {
        Ok(args) => args,
        Err(error) if error.kind() == ErrorKind::DisplayHelp && arguments.contains(&"-h".into()) => {
            _ = writeln!(std::io::stdout(), "{}", help::summary());
            return 0;
        }
        Err(error) => {
            _ = error.print();
            return if error.use_stderr() { 2 } else { 0 };
        }
    };
    let mut output = Output::new(Sink::streams(), args.json);
    match work(&mut args, &mut output).and_then(|()| output.flush()) {
        Ok(()) | Err(Failure::PipeClosed) => {
            let complaint = match (output.status(), args.expect, output.has_found()) {
                (0, Some(Expect::Some), false) => "nothing was found, against `--expect some`",
                (0, Some(Expect::None), true) => "something was found, against `--expect none`",
                (status, ..) => return status,
            };
            _ = writeln!(std::io::stderr(), "error: {complaint}");
            3
        }
        Err(failure) => {
            _ = output.flush();
            _ = writeln!(std::io::stderr(), "{failure}");
            2
        }
    }
}

fn work(args: &mut Args, output: &mut Output) -> Result<(), Failure> {
    args.translator = args.settings.translator().map_err(|error| Failure::new(error.to_string()))?;
    let args = &*args;
    conflicts::check(args)?;
    if let Some(shell) = args.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Args::command(), "selpath", &mut script);
        return output.line(String::from_utf8_lossy(&script).trim_end());
    }
    if args.man {
        return output.line(man_page::page(Args::command()).trim_end());
    }
    if args.unused {
        return stylesheet::unused(args, output);
    }
    let files = documents::find(args, output)?;
    conflicts::check_field_names(args, files.are_many)?;
    if args.emit == Emit::Xml {
        return documents::for_each(args, &files, output, |page, output| {
            output.line(
                &page.tree.xml_view().map_err(|error| Failure::with_hint(error.message(), error.hint()))?,
            )
        });
    }
    let batches = read_ahead(args, files.are_many, output)?;
    if args.inputs.is_empty() {
        return input::answer_all(args, &batches, output, |translator| {
            let emitter = Emitter::new(args, translator);
            move |selector, output| emitter.emit(selector, output)
        });
    }
    search::run(args, &files, &batches, output)
}

/// The selectors, unless they can be answered as they come.
fn read_ahead(args: &Args, are_needed_often: bool, output: &mut Output) -> Result<Batches, Failure> {
    if !args.stylesheets.is_empty() {
        return stylesheet::read_all(args, output).map(Some);
    }
    if !are_needed_often {
        return Ok(None);
    }
    let mut selectors = Vec::new();
    input::for_each(args, output, |selector, _| {
        selectors.push(selector);
        Ok(())
    })?;
    Ok(Some(vec![Batch { label: None, translator: args.translator.clone(), selectors }]))
}
