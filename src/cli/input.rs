//! Where the selectors come from.

use std::io::{self, IsTerminal, Write};

use selpath::{ErrorKind, Specificity};

use crate::args::Args;
use crate::diagnostic::Diagnostic;
use crate::failure::Failure;
use crate::lines::Lines;
use crate::output::Output;
use crate::stylesheet::Stylesheet;

pub struct Selector<'s> {
    pub text: &'s str,
    pub origin: Origin<'s>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin<'s> {
    Argument,
    /// Of standard input.
    Line(usize),
    /// A line of a style sheet, and for JSON the selector's specificity if it is valid.
    Sheet {
        name: &'s str,
        line: u32,
        specificity: Option<Specificity>,
    },
}

pub fn for_each_selector(
    args: &Args,
    sheet: Option<&Stylesheet>,
    output: &mut Output,
    mut handle: impl FnMut(&Selector<'_>, &mut Output) -> Result<(), Failure>,
) -> Result<(), Failure> {
    if let Some(sheet) = sheet {
        let translator = args.translator();
        return sheet.selectors.iter().try_for_each(|found| {
            // It takes a parse of its own, and only JSON shows it.
            let specificity = if output.json {
                translator.specificity(&found.text).ok().and_then(|all| all.first().copied())
            } else {
                None
            };
            let selector = Selector {
                text: &found.text,
                origin: Origin::Sheet { name: &sheet.name, line: found.line, specificity },
            };
            if found.is_scoped {
                let message = "this rule is inside `@scope`, which selpath does not translate";
                let hint = "write the scope's root into the selector";
                return output.refuse(
                    &selector,
                    &Diagnostic::error(ErrorKind::NotExpressible, 0..found.text.len(), message, hint),
                );
            }
            handle(&selector, output)
        });
    }
    if !args.selectors.is_empty() {
        return args
            .selectors
            .iter()
            .try_for_each(|text| handle(&Selector { text, origin: Origin::Argument }, output));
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
        let Some(line) = lines.next().map_err(unreadable)? else { break };
        let text = String::from_utf8_lossy(line);
        let selector = Selector { text: &text, origin: Origin::Line(number) };
        match encoding_fault(line) {
            Some(fault) => output.refuse(&selector, &fault)?,
            None if text.trim_ascii().is_empty() => output.line("")?,
            None => handle(&selector, output)?,
        }
    }
    Ok(())
}

/// Each of these would otherwise read as a valid selector that nobody meant.
fn encoding_fault(line: &[u8]) -> Option<Diagnostic> {
    const SAVE_AS: &str = "save the input as UTF-8, or as UTF-16 with a byte order mark";
    let fault = |at: usize, length: usize, message, hint| {
        Some(Diagnostic::error(ErrorKind::Syntax, at..at + length, message, hint))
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
