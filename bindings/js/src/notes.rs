//! Errors, warnings and notes in a reply.

use selpath::{Diagnostic, Error, Hint};

use crate::fields::Writer;
use crate::options;

/// The kind of the error, and its note.
pub fn refusal(selector: &str, error: &Error) -> Writer {
    let mut reply = Writer::of(&[error.kind().as_str()]);
    write(&mut reply, selector, error.diagnostic());
    reply
}

/// Their number, and then each.
pub fn write_all<'n>(
    reply: &mut Writer,
    selector: &str,
    notes: impl ExactSizeIterator<Item = &'n Diagnostic>,
) {
    reply.push(&notes.len().to_string());
    notes.for_each(|note| write(reply, selector, note));
}

/// Adds a start and an end, a message, a hint that may be empty, the options in that, and the fixes.
fn write(reply: &mut Writer, selector: &str, note: &Diagnostic) {
    let span = note.span_in_utf16(selector);
    let hint = note.advice().map(|hint| hint.spelled(options::property)).unwrap_or_default();
    [&span.start.to_string(), &span.end.to_string(), note.message(), &hint]
        .iter()
        .for_each(|it| reply.push(it));
    let mentions = note.advice().into_iter().flat_map(Hint::mentions);
    reply.push_list(
        mentions.flat_map(|it| [options::camel_case(it.name()), it.value().unwrap_or_default().into()]),
    );
    reply.push_list(note.fixes().iter());
}
