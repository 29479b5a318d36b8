//! Parses KDL of either version with the `kdl` crate.

use kdl::{KdlDiagnostic, KdlDocument, KdlNode};

use super::kdl_limits;
use crate::failure::Failure;
use crate::file::File;

/// A byte offset and a message.
type Fault = (usize, String);

/// A text that is valid in both versions means the same in both. If it is valid in neither, the
/// version that got further has the better error.
pub fn parse(file: &File, text: &str) -> Result<KdlDocument, Failure> {
    kdl_limits::check(file, text)?;
    // Failing can be slow, so the likelier version goes first. Only version 1 has bare keywords.
    let mut parsers = [version_2, version_1];
    if ["=true", "=false", "=null", " true\n", " false\n", " null\n"].iter().any(|bare| text.contains(bare)) {
        parsers.reverse();
    }
    parsers[0](text).or_else(|first| {
        parsers[1](text).map_err(|second| {
            let (offset, message) = first.max(second);
            Failure::new(format!(
                "{}: this is not KDL 1 or 2: {message}",
                file.place(&text[..text.floor_char_boundary(offset)])
            ))
        })
    })
}

fn version_1(text: &str) -> Result<KdlDocument, Fault> {
    KdlDocument::parse_v1(text).map_err(|error| earliest(error.diagnostics.into_iter().map(fault)))
}

/// The text is read as one node's children. The crate's parser of whole documents goes on after
/// an error, recursing for each character that it skips, until the stack overflows.
fn version_2(text: &str) -> Result<KdlDocument, Fault> {
    const OPENER: &str = "document {";
    let in_text = |diagnostic: KdlDiagnostic| {
        let end = diagnostic.span.offset() + diagnostic.span.len();
        let (start, message) = fault(diagnostic);
        // The crate reports our block as unclosed, with a span up to where it stopped.
        if start == OPENER.len() && message.starts_with("Closing '}'") {
            let stop = end - OPENER.len();
            let expected = if stop > text.len() { "a block's closing `}`" } else { "the end of the node" };
            return Some((stop, format!("Expected {expected}")));
        }
        Some((start.checked_sub(OPENER.len())?, message))
    };
    match KdlNode::parse(&format!("{OPENER}{text}\n}}")) {
        Ok(mut node) => Ok(node.children_mut().take().unwrap_or_default()),
        Err(error) => Err(earliest(error.diagnostics.into_iter().filter_map(in_text))),
    }
}

fn fault(diagnostic: KdlDiagnostic) -> Fault {
    (diagnostic.span.offset(), diagnostic.message.unwrap_or_default())
}

fn earliest(faults: impl Iterator<Item = Fault>) -> Fault {
    faults.min_by_key(|(offset, _)| *offset).unwrap_or_default()
}
