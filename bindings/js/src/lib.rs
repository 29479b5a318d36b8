//! The library as a WebAssembly module, which `engine.ts` drives.
//!
//! A request and its reply are lists of strings, passed through one buffer in the format of
//! [`fields`]. The request is an operation, a selector and the [`options`]. The reply is `ok` and the
//! result, or the kind of the error and its note, or `option` and what is wrong with one.

mod fields;
mod notes;
mod options;
#[cfg(feature = "playground")]
mod page;

use std::cell::RefCell;

use selpath::{Assumption, Json, Specificity, Translation, Warning};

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
    let translator = match options::translator(settings) {
        Ok(translator) => translator,
        Err(message) => return Writer::of(&["option", &message]),
    };
    let success = |result: &str| Writer::of(&["ok", result]);
    let remarked = |result: &str, assumptions: &[Assumption], warnings: &[Warning]| {
        let mut reply = success(result);
        reply.push_list(assumptions.iter().flat_map(|it| [it.kind().as_str(), it.message(), it.fails_on()]));
        notes::write_all(&mut reply, selector, warnings.iter().map(Warning::diagnostic));
        reply
    };
    let with_warnings = |it: Translation| {
        let mut reply = remarked(it.xpath(), it.assumptions(), it.warnings());
        notes::write_all(&mut reply, selector, it.notes().iter());
        reply.push_list(it.prefixes().iter());
        reply
    };
    let reply = match operation.as_str() {
        "translate" => translator.translate_with_warnings(selector).map(with_warnings),
        "pattern" => translator.pattern_with_warnings(selector).map(with_warnings),
        "css" => translator.to_css(selector).map(|it| remarked(it.as_str(), it.assumptions(), it.warnings())),
        "specificity" => translator.specificity(selector).map(|weights| success(&as_json(&weights))),
        "ast" => translator.ast(selector, false).map(|tree| success(&tree)),
        "astWithPositions" => translator.ast(selector, true).map(|tree| success(&tree)),
        "escape" => Ok(success(&selpath::escape(selector))),
        "checkDefinitions" => translator.check_definitions().map(|()| success("")),
        "settings" => {
            let mut reply = Writer::of(&["ok"]);
            options::describe(&translator, &mut reply);
            Ok(reply)
        }
        #[cfg(feature = "playground")]
        operation => page::reply_to(operation, selector, &translator),
        #[cfg(not(feature = "playground"))]
        _ => unreachable!(),
    };
    reply.unwrap_or_else(|error| notes::refusal(selector, &error))
}

fn as_json(weights: &[Specificity]) -> String {
    weights.iter().map(|weight| Json::raw(format!("[{weight}]"))).collect::<Json>().to_string()
}
