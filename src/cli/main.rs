//! The `selpath` command.

#![forbid(unsafe_code)]
#![expect(clippy::mutable_key_type, reason = "sxd's nodes hash by address, which never changes")]

mod args;
mod diagnostic;
mod document;
mod emit;
mod engine;
mod failure;
mod file;
mod input;
mod lines;
mod mapping;
mod matches;
mod output;
mod stylesheet;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::args::{Args, Emit};
use crate::emit::Emitter;
use crate::failure::Failure;
use crate::output::Output;
use crate::stylesheet::Stylesheet;

/// sxd-xpath recurses once for each level of a document and each operator of an expression.
/// Only the part that is used takes memory.
const STACK_BYTES: usize = 1 << 30;

fn main() -> ExitCode {
    let args = Args::parse();
    if args.input.is_none() {
        return execute(&args);
    }
    std::thread::scope(|threads| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(threads, || execute(&args)) {
            Ok(thread) => thread.join().unwrap_or(ExitCode::from(2)),
            Err(_) => execute(&args),
        }
    })
}

fn execute(args: &Args) -> ExitCode {
    let mut output = Output::new(args.json);
    match run(args, &mut output).and_then(|()| output.flush()) {
        Ok(()) | Err(Failure::PipeClosed) => ExitCode::from(u8::from(output.has_refused())),
        Err(failure) => {
            _ = output.flush();
            _ = writeln!(std::io::stderr(), "{failure}");
            ExitCode::from(2)
        }
    }
}

fn run(args: &Args, output: &mut Output) -> Result<(), Failure> {
    if let Some(shell) = args.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Args::command(), "selpath", &mut script);
        return output.line(String::from_utf8_lossy(&script).trim_end());
    }
    args.check()?;
    let sheet = args.stylesheet.as_deref().map(Stylesheet::read).transpose()?;
    let declared = sheet.as_ref().map_or(&[][..], |sheet| &sheet.namespaces);
    let translator = |found: &[(String, String)]| {
        let bindings = found.iter().chain(declared).chain(&args.namespace);
        bindings.fold(args.translator(), |translator, (prefix, uri)| translator.namespace(prefix, uri))
    };
    let Some(path) = &args.input else {
        let emitter = Emitter::new(args, translator(&[]));
        return input::for_each_selector(args, sheet.as_ref(), output, |selector, output| {
            emitter.emit(selector, output)
        });
    };
    // Freeing a large tree takes long, and the process is about to end.
    let package = Box::leak(Box::new(sxd_document::Package::new()));
    let document = document::read(path, args, package.as_document())?;
    if args.emit == Emit::Xml {
        return output.line(&document.xml_view()?);
    }
    let matches = matches::Matches::new(args, translator(&document.namespaces), &document)?;
    input::for_each_selector(args, sheet.as_ref(), output, |selector, output| matches.print(selector, output))
}
