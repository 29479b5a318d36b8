//! The `selpath` command, for a program that carries it. Needs the feature `cli`.
//!
//! It is the one module that reads files and prints, and it uses only what the library makes public.

mod args;
mod documents;
mod emit;
mod failure;
mod file;
mod help;
mod input;
mod json;
mod lines;
mod man_page;
mod matches;
mod output;
mod parallel;
mod progress;
mod records;
mod render;
mod selector;
mod settings;
mod sink;
mod stylesheet;

use std::ffi::OsString;
use std::io::Write;

use crate::Translator;
use crate::document::Tree;
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use self::args::{Args, Emit, Expect};
use self::emit::Emitter;
use self::failure::Failure;
use self::matches::Matches;
use self::output::Output;
use self::selector::{Batch, Selector};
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
    match args.check().and_then(|()| work(&args, &mut output)).and_then(|()| output.flush()) {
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

fn work(args: &Args, output: &mut Output) -> Result<(), Failure> {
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
    let files = documents::find(args);
    records::check_names(args, files.are_many)?;
    if args.emit == Emit::Xml {
        return documents::for_each(args, &files, output, |tree, output| {
            output.line(&tree.xml_view().map_err(|error| Failure::with_hint(error.message(), error.hint()))?)
        });
    }
    let batches = read_ahead(args, files.are_many, output)?;
    if args.inputs.is_empty() {
        return answer_all(args, batches.as_deref(), None, output);
    }
    documents::for_each(args, &files, output, |tree, output| {
        answer_all(args, batches.as_deref(), Some(tree), output)
    })
}

/// The selectors, unless they can be answered as they come.
fn read_ahead(
    args: &Args,
    are_needed_often: bool,
    output: &mut Output,
) -> Result<Option<Vec<Batch>>, Failure> {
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

fn answer_all(
    args: &Args,
    batches: Option<&[Batch]>,
    tree: Option<&Tree>,
    output: &mut Output,
) -> Result<(), Failure> {
    let Some(batches) = batches else {
        let job = Job::new(args, &args.translator, tree)?;
        return input::for_each(args, output, |selector, output| job.answer(&selector, output));
    };
    batches.iter().try_for_each(|batch| {
        let job = Job::new(args, &batch.translator, tree)?;
        output.sheet.clone_from(&batch.label);
        batch.selectors.iter().try_for_each(|selector| job.answer(selector, output))
    })
}

/// What to do with a selector.
enum Job<'j> {
    Emit(Emitter<'j>),
    Match(Box<Matches<'j>>),
}

impl<'j> Job<'j> {
    fn new(args: &'j Args, translator: &'j Translator, tree: Option<&'j Tree>) -> Result<Self, Failure> {
        Ok(match tree {
            Some(tree) => Self::Match(Box::new(Matches::new(args, translator, tree)?)),
            None => Self::Emit(Emitter::new(args, translator)),
        })
    }

    fn answer(&self, selector: &Selector, output: &mut Output) -> Result<(), Failure> {
        output.answer(selector, |output| match self {
            Self::Emit(emitter) => emitter.emit(selector, output),
            Self::Match(matches) => matches.print(selector, output),
        })
    }
}
