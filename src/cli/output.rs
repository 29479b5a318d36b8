//! Standard output and standard error, as text or as JSON Lines.

use std::io::{self, BufWriter, StdoutLock, Write};

use selpath::{ErrorKind, Specificity};
use serde_json::{Value, json};

use crate::diagnostic::Diagnostic;
use crate::failure::Failure;
use crate::input::{Origin, Selector};

pub struct Output {
    stdout: BufWriter<StdoutLock<'static>>,
    pub json: bool,
    has_refused: bool,
}

impl Output {
    pub fn new(json: bool) -> Self {
        Self { stdout: BufWriter::with_capacity(1 << 16, io::stdout().lock()), json, has_refused: false }
    }

    pub fn has_refused(&self) -> bool {
        self.has_refused
    }

    pub fn line(&mut self, text: &str) -> Result<(), Failure> {
        writeln!(self.stdout, "{text}").map_err(|error| Failure::writing(&error))
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.stdout.flush().map_err(|error| Failure::writing(&error))
    }

    /// A JSON line that has the selector and `value` under `key`.
    pub fn record(&mut self, selector: &Selector<'_>, key: &str, value: Value) -> Result<(), Failure> {
        let mut record = json!({ "selector": selector.text });
        if let Origin::Sheet { line, specificity, .. } = selector.origin {
            record["line"] = line.into();
            record["specificity"] = specificity.map(specificity_json).into();
        }
        record[key] = value;
        self.line(&record.to_string())
    }

    pub fn warn(&mut self, selector: &Selector<'_>, diagnostic: &Diagnostic) -> Result<(), Failure> {
        // On a terminal, the diagnostic belongs between the results around it.
        self.flush()?;
        _ = io::stderr().write_all(diagnostic.render(selector).as_bytes());
        Ok(())
    }

    pub fn refuse(&mut self, selector: &Selector<'_>, diagnostic: &Diagnostic) -> Result<(), Failure> {
        self.has_refused = true;
        self.warn(selector, diagnostic)?;
        if self.json {
            let Diagnostic { kind, span, message, .. } = diagnostic;
            let error = json!({ "kind": kind.map(ErrorKind::as_str), "message": message, "start": span.start, "end": span.end });
            self.record(selector, "error", error)
        } else if selector.origin == Origin::Argument {
            Ok(())
        } else {
            self.line("")
        }
    }
}

pub fn specificity_json(weight: Specificity) -> Value {
    json!([weight.ids(), weight.classes(), weight.types()])
}

/// A warning about a file as a whole.
pub fn warn_about(name: &str, message: &str) {
    _ = writeln!(io::stderr(), "warning: {name}: {message}");
}
