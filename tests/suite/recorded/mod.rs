//! Answers of real engines, recorded so that these tests need only Rust. tests/engines/record.py
//! writes them.

mod chromium;
mod node;

use serde_json::Value;

/// The lines of a file in tests/cases/recorded.
fn rows(name: &str) -> Vec<Value> {
    let path = format!("{}/tests/cases/recorded/{name}.jsonl", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[track_caller]
fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// The `n` of each match.
#[cfg(feature = "documents")]
fn numbers(selection: &selpath::evaluate::Selection<'_>) -> String {
    selection.iter().map(|node| node.attribute("n").unwrap_or_default()).collect::<Vec<_>>().join(" ")
}
