//! An element as HTML, as `outerHTML` gives it.

use crate::document::tree::{NodeId, Tree};

pub(in crate::document) fn write(tree: &Tree, element: NodeId, out: &mut String) {
    out.extend(["<", tree.resolve(tree.name(element).local), ">"]);
}
