//! Results and messages, as text or as JSON Lines.

use std::fmt::Write;

use crate::{Assumption, Diagnostic, Json, Severity};

use super::failure::Failure;
use super::render::{render, to_json};
use super::selector::{Origin, Selector};
use super::sink::{Piece, Sink};

const BUFFER_BYTES: usize = 1 << 16;

pub struct Output {
    sink: Sink,
    buffer: String,
    pub json: bool,
    /// The document and the style sheet at work, each only if it is one of several.
    pub document: Option<String>,
    pub sheet: Option<String>,
    /// Those of the selector at work, for JSON.
    warnings: Vec<Json>,
    notes: Vec<Json>,
    assumptions: Vec<Json>,
}

impl Output {
    pub fn new(sink: Sink, json: bool) -> Self {
        Self {
            sink,
            buffer: String::new(),
            json,
            document: None,
            sheet: None,
            warnings: Vec::new(),
            notes: Vec::new(),
            assumptions: Vec::new(),
        }
    }

    pub fn status(&self) -> u8 {
        self.sink.status()
    }

    /// Whether [`found`](Self::found) was called, on any thread.
    pub fn has_found(&self) -> bool {
        self.sink.has_found()
    }

    /// Notes that there was a match, for `--expect`.
    pub fn found(&mut self) -> Result<(), Failure> {
        self.sink.take(Piece::Found)
    }

    /// Reports what is known about `selector`, and calls `work` unless that settles it.
    pub fn answer(
        &mut self,
        selector: &Selector,
        work: impl FnOnce(&Selector, &mut Self) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.warnings.clear();
        self.notes.clear();
        self.assumptions.clear();
        for note in &selector.notes {
            if note.kind().is_some() {
                return self.refuse(selector, note);
            }
            self.warn(selector, note)?;
        }
        let is_blank = matches!(selector.origin, Origin::Line(_)) && selector.text.trim_ascii().is_empty();
        if is_blank { self.keep_aligned() } else { work(selector, self) }
    }

    /// Whether each line names its file.
    pub fn names_files(&self) -> bool {
        self.files().next().is_some()
    }

    fn files(&self) -> impl Iterator<Item = &String> {
        self.document.iter().chain(&self.sheet)
    }

    pub fn line(&mut self, text: &str) -> Result<(), Failure> {
        self.numbered_line(None, text)
    }

    /// As in grep, the file and the number stand before every line of `text`.
    pub fn numbered_line(&mut self, number: Option<usize>, text: &str) -> Result<(), Failure> {
        let mut lead: String = self.files().flat_map(|name| [name, ":"]).collect();
        if let Some(number) = number {
            _ = write!(lead, "{number}:");
        }
        if lead.is_empty() {
            return self.print(&[text, "\n"]);
        }
        text.split('\n').try_for_each(|line| self.print(&[&lead, line, "\n"]))
    }

    /// A line that is JSON with or without `--json`. It goes under `key` where it has to name its file.
    pub fn json_line(&mut self, key: &str, json: &str) -> Result<(), Failure> {
        let file = self.files().next().filter(|_| self.json).map(|name| name.as_str().into());
        match file {
            Some(file) => {
                self.print(&[Json::object([("file", file), (key, Json::raw(json))]).as_str(), "\n"])
            }
            None => self.line(json),
        }
    }

    /// A JSON line that has the selector, its place in a style sheet, and `value` under `key`.
    pub fn record(&mut self, selector: &Selector, key: &str, value: Json) -> Result<(), Failure> {
        let place = match selector.origin {
            Origin::Sheet { line, specificity, .. } => {
                Some([("line", line.into()), ("specificity", specificity.into())])
            }
            _ => None,
        };
        self.object(
            selector,
            place.into_iter().flatten().filter(|(other, _)| *other != key).chain([(key, value)]),
        )
    }

    /// A JSON line that has the files, the selector, `fields` and the warnings.
    pub fn object<'k>(
        &mut self,
        selector: &Selector,
        fields: impl Iterator<Item = (&'k str, Json)>,
    ) -> Result<(), Failure> {
        let files = ["file", "stylesheet"].into_iter().zip(self.files().map(|name| name.as_str().into()));
        let lists =
            [("warnings", &self.warnings), ("notes", &self.notes), ("assumptions", &self.assumptions)];
        let notes = lists.into_iter().filter(|(_, list)| !list.is_empty());
        let notes = notes.map(|(key, list)| (key, list.iter().cloned().collect()));
        let all = files.chain([("selector", selector.text.as_str().into())]).chain(fields).chain(notes);
        let object = Json::object(all);
        self.print(&[object.as_str(), "\n"])
    }

    /// For a warning or a note.
    pub fn warn(&mut self, selector: &Selector, warning: &Diagnostic) -> Result<(), Failure> {
        let list = if warning.severity() == Severity::Note { &mut self.notes } else { &mut self.warnings };
        list.push(to_json(warning));
        self.draw(selector, warning)
    }

    /// Says what was assumed, if anything.
    pub fn assume(&mut self, assumptions: &[Assumption]) -> Result<(), Failure> {
        let as_json = |it: &Assumption| {
            let fields =
                [("kind", it.kind().as_str()), ("message", it.message()), ("fails_on", it.fails_on())];
            Json::object(fields.map(|(key, text)| (key, text.into())))
        };
        self.assumptions = assumptions.iter().map(as_json).collect();
        if assumptions.is_empty() {
            return Ok(());
        }
        let examples = assumptions.iter().map(Assumption::fails_on).collect::<Vec<_>>().join(", or on ");
        self.forward(Piece::Message(format!(
            "note: this assumes tidy markup, and would go wrong on {examples}\n"
        )))
    }

    pub fn refuse(&mut self, selector: &Selector, error: &Diagnostic) -> Result<(), Failure> {
        self.sink.take(Piece::Status(1))?;
        self.draw(selector, error)?;
        if self.json {
            self.record(selector, "error", to_json(error))
        } else if selector.origin == Origin::Argument {
            Ok(())
        } else {
            self.keep_aligned()
        }
    }

    /// A warning about a file, which `message` names.
    pub fn warn_about_file(&mut self, message: &str) -> Result<(), Failure> {
        self.forward(Piece::Message(format!("warning: {message}\n")))
    }

    /// Reports a failure that leaves the other files to be read. The exit status will be 2.
    pub fn give_up(&mut self, failure: Failure) -> Result<(), Failure> {
        if !matches!(failure, Failure::Fatal(_)) {
            return Err(failure);
        }
        self.sink.take(Piece::Status(2))?;
        self.forward(Piece::Message(format!("{failure}\n")))
    }

    pub fn once(&mut self, topic: &str, message: &str) -> Result<(), Failure> {
        self.forward(Piece::Once { topic: topic.to_owned(), message: message.to_owned() })
    }

    /// On a terminal, a message belongs between the results around it.
    pub fn forward(&mut self, piece: Piece) -> Result<(), Failure> {
        self.flush()?;
        self.sink.take(piece)
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        if self.buffer.is_empty() {
            Ok(())
        } else {
            self.sink.take(Piece::Results(std::mem::take(&mut self.buffer)))
        }
    }

    fn draw(&mut self, selector: &Selector, diagnostic: &Diagnostic) -> Result<(), Failure> {
        let message = render(diagnostic, selector);
        let Some(file) = &self.document else { return self.forward(Piece::Message(message)) };
        // The fixes depend on the file.
        let topic = render(&diagnostic.clone().with_hint("").with_fixes([]), selector);
        self.once(&topic, &format!("{message}  = note: in {file}, and not repeated for other files\n"))
    }

    /// A blank line for a selector without an answer. The lines of several files align with nothing.
    fn keep_aligned(&mut self) -> Result<(), Failure> {
        if self.names_files() { Ok(()) } else { self.line("") }
    }

    pub fn print(&mut self, pieces: &[&str]) -> Result<(), Failure> {
        self.buffer.extend(pieces.iter().copied());
        if self.buffer.len() < BUFFER_BYTES { Ok(()) } else { self.flush() }
    }
}
