//! The `selpath` command.

#![forbid(unsafe_code)]

mod args;
mod diagnostic;
mod emit;
mod failure;
mod input;
mod lines;
mod output;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::args::Args;
use crate::emit::Emitter;
use crate::failure::Failure;
use crate::output::Output;

fn main() -> ExitCode {
    let args = Args::parse();
    let mut output = Output::new(args.json);
    match run(&args, &mut output).and_then(|()| output.flush()) {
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
    let emitter = Emitter::new(args);
    input::for_each_selector(args, output, |selector, output| emitter.emit(selector, output))
}
