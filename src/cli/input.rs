//! The selectors of the arguments, or else of standard input.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use crate::document::Kind;
use crate::{Diagnostic, ErrorKind, Translator};

use super::args::Args;
use super::failure::Failure;
use super::file::extension;
use super::lines::Lines;
use super::output::Output;
use super::selector::{self, Batches, Origin, Selector};

/// Answers each selector. `prepare` gives what answers those of one translator.
pub fn answer_all<'a, Answer: Fn(&Selector, &mut Output) -> Result<(), Failure>>(
    args: &'a Args,
    batches: &'a Batches,
    output: &mut Output,
    prepare: impl Fn(&'a Translator) -> Answer,
) -> Result<(), Failure> {
    let Some(batches) = batches else {
        let answer = prepare(&args.translator);
        return for_each(args, output, |selector, output| output.answer(&selector, &answer));
    };
    batches.iter().try_for_each(|batch| {
        let answer = prepare(&batch.translator);
        output.sheet.clone_from(&batch.label);
        batch.selectors.iter().try_for_each(|selector| output.answer(selector, &answer))
    })
}

/// Hands over each selector as soon as it is read.
pub fn for_each(
    args: &Args,
    output: &mut Output,
    mut handle: impl FnMut(Selector, &mut Output) -> Result<(), Failure>,
) -> Result<(), Failure> {
    if !args.selectors.is_empty() {
        return args.selectors.iter().try_for_each(|text| {
            let notes = mistaken_file(text).into_iter().collect();
            handle(Selector { notes, ..Selector::argument(text) }, output)
        });
    }
    if io::stdin().is_terminal() {
        _ = writeln!(
            io::stderr(),
            "Type one selector a line, and end with Ctrl-D. `selpath --help` shows the options."
        );
    }
    let unreadable = |error| Failure::reading("standard input", &error);
    let mut lines = Lines::new(io::stdin().lock()).map_err(unreadable)?;
    for number in 1.. {
        // Whoever waits for an answer before sending the next line has to get it.
        if lines.would_wait() {
            output.flush()?;
        }
        let Some(line) = lines.next().map_err(unreadable)? else {
            // A check of nothing would pass.
            if number == 1 && (args.expect.is_some() || !args.fields.is_empty()) {
                let hint = "give one after the options; `html`, or `/` in XPath, stands for a whole page";
                return Err(Failure::with_hint("`--expect` and `--field` need a selector", Some(hint)));
            }
            break;
        };
        let (text, notes) =
            (String::from_utf8_lossy(line).into_owned(), encoding_fault(line).into_iter().collect());
        handle(Selector { text, origin: Origin::Line(number), notes }, output)?;
    }
    Ok(())
}

/// After `--in *.html`, all files but the first are read as selectors, and `b.html` is a valid one.
fn mistaken_file(argument: &str) -> Option<Diagnostic> {
    let path = Path::new(argument);
    (Kind::of_extension(&extension(path)).is_some() && path.is_file()).then(|| {
        let hint = format!("to search the file, write `--in {argument}`; `--in` also takes a folder");
        selector::warning(0..argument.len(), "this is read as a selector, but it is also a file", &hint)
    })
}

/// Each of these would otherwise read as a valid selector that nobody meant.
fn encoding_fault(line: &[u8]) -> Option<Diagnostic> {
    const SAVE_AS: &str = "save the input as UTF-8, or as UTF-16 with a byte order mark";
    let fault = |at: usize, length: usize, message, hint| {
        Some(selector::error(ErrorKind::Syntax, at..at + length, message, hint))
    };
    let text = match std::str::from_utf8(line) {
        Ok(text) => text,
        // A line that was cut short may end inside a character. Its length is the error then.
        Err(_) if line.len() >= Lines::LONGEST => return None,
        Err(error) => {
            return fault(
                error.valid_up_to(),
                char::REPLACEMENT_CHARACTER.len_utf8(),
                "this line is not UTF-8",
                SAVE_AS,
            );
        }
    };
    if let Some(at) = text.find('\0') {
        return fault(at, 1, "this line has a NUL byte, as UTF-16 and UTF-32 have", SAVE_AS);
    }
    text.find('\r')
        .and_then(|at| fault(at, 1, "this line has a carriage return in it", "end lines with LF or CRLF"))
}
