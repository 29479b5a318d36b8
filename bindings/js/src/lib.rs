//! The library as a WebAssembly module, which `engine.ts` drives.
//!
//! A request and its reply are lists of strings, passed through one buffer in the format of
//! [`fields`]. The request is an operation, a selector and the [`options`]. The reply is `ok`, the
//! result, its assumptions, its prefixes and a note for each warning, or else the kind of the error and one note.

mod fields;
mod options;

use std::cell::RefCell;
use std::ops::Range;

use selpath::{Error, Hint, Specificity, Translation};

use fields::Writer;

thread_local! {
    static BUFFER: RefCell<Vec<u16>> = const { RefCell::new(Vec::new()) };
}

/// Makes room for a request of `length` units, and says where to write it.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u16 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Answers the request, and says where the reply is.
#[unsafe(no_mangle)]
pub extern "C" fn answer() -> *const u16 {
    BUFFER.with_borrow_mut(|buffer| {
        *buffer = reply_to(&fields::read(buffer)).finish();
        buffer.as_ptr()
    })
}

fn reply_to(request: &[String]) -> Writer {
    let [operation, selector, settings @ ..] = request else { unreachable!() };
    let Some(translator) = options::translator(settings) else { unreachable!() };
    let with_warnings = |translation: Translation| {
        let mut reply = success(translation.xpath());
        reply.push_list(
            translation.assumptions().iter().flat_map(|it| [it.kind().as_str(), it.message(), it.fails_on()]),
        );
        reply.push_list(translation.prefixes().iter());
        for warning in translation.warnings() {
            note(&mut reply, selector, warning.span(), warning.message(), warning.advice());
            reply.push_list(warning.fixes().iter());
        }
        reply
    };
    let reply = match operation.as_str() {
        "translate" => translator.translate_with_warnings(selector).map(with_warnings),
        "pattern" => translator.pattern_with_warnings(selector).map(with_warnings),
        "specificity" => translator.specificity(selector).map(|weights| success(&as_json(&weights))),
        "ast" => translator.ast(selector, false).map(|tree| success(&tree)),
        "astWithPositions" => translator.ast(selector, true).map(|tree| success(&tree)),
        "checkDefinitions" => translator.check_definitions().map(|()| success("")),
        "settings" => {
            let mut reply = Writer::new();
            reply.push("ok");
            options::describe(&translator, &mut reply);
            Ok(reply)
        }
        _ => unreachable!(),
    };
    reply.unwrap_or_else(|error| refusal(selector, &error))
}

fn success(result: &str) -> Writer {
    let mut reply = Writer::new();
    reply.push("ok");
    reply.push(result);
    reply
}

fn refusal(selector: &str, error: &Error) -> Writer {
    let mut reply = Writer::new();
    reply.push(error.kind().as_str());
    note(&mut reply, selector, error.span(), error.message(), error.advice());
    reply.push_list(error.fixes().iter());
    reply
}

/// Adds a start and an end in UTF-16 units, a message, a hint that may be empty, and the options in that. The fixes follow.
fn note(reply: &mut Writer, selector: &str, span: Range<usize>, message: &str, hint: Option<&Hint>) {
    for byte in [span.start, span.end] {
        let before = selector.char_indices().take_while(|&(at, _)| at < byte);
        reply.push(&before.map(|(_, c)| c.len_utf16()).sum::<usize>().to_string());
    }
    reply.push(message);
    reply.push(&hint.map(|hint| hint.spelled(options::property)).unwrap_or_default());
    let mentions = hint.into_iter().flat_map(Hint::mentions);
    reply.push_list(
        mentions.flat_map(|it| [options::camel_case(it.name()), it.value().unwrap_or_default().into()]),
    );
}

fn as_json(weights: &[Specificity]) -> String {
    let triples: Vec<_> = weights.iter().map(|weight| format!("[{weight}]")).collect();
    format!("[{}]", triples.join(","))
}
