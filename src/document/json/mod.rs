//! JSON and JSON Lines, as the nodes that docs/filter.md and docs/nest.md define.

mod mend;
mod nodes;
mod values;

use std::ops::Range;

use encoding_rs::UTF_8;

use self::nodes::Nodes;
use self::values::Values;
use super::decode::Source;
use super::problem::{Error, Warning};
use super::tree::Tree;
use super::xml;
use crate::options::Dialect;

pub(super) fn read(
    source: Source<'_>,
    dialect: Option<Dialect>,
    warnings: &mut Vec<Warning>,
) -> Result<Tree, Error> {
    let text = mend::without_marks(source.strict(UTF_8)?);
    let readable = mend::without_lone_surrogates(&text);
    let is_nest = match dialect {
        Some(Dialect::Nest) => true,
        Some(Dialect::Filter) => false,
        _ => Values::new(&readable).holds_one_object(),
    };
    let (mut values, mut nodes) = (Values::new(&readable), Nodes::new(&text, is_nest));
    while let Some((start, value)) = values.next()? {
        nodes.add_top(start, &value);
    }
    let tree = nodes.finish(values.first_unread, warnings);
    Ok(Tree { source: text.into_owned(), ..tree })
}

/// A node as it was written, on one line. A span that starts at a key becomes an object with that one key.
pub(super) fn write(source: &str, span: Range<u32>, out: &mut String) {
    let text = &source[span.start as usize..span.end as usize];
    let [open, close] = if text.starts_with('"') { ["{", "}"] } else { ["", ""] };
    let is_gap = mend::outside_strings(|c| c.is_ascii_whitespace());
    out.extend([open].into_iter().chain(text.split(is_gap)).chain([close]));
}

/// XML has one root, so the nodes get a wrapper.
pub(super) fn view(tree: &Tree) -> Result<String, Error> {
    let mut view = "<nodes>".to_owned();
    for node in tree.children(Tree::ROOT) {
        view.extend(xml::view(tree, node)?.lines().flat_map(|line| ["\n  ", line]));
    }
    Ok(view + "\n</nodes>")
}

/// Joins the texts around a node that is left out, so that one comma goes with it. Gives what stays of `after`.
pub(super) fn cut<'t>(before: &mut String, after: &'t str) -> &'t str {
    after.trim_ascii_start().strip_prefix(',').unwrap_or_else(|| {
        before.truncate(before.trim_ascii_end().strip_suffix(',').map_or(before.len(), str::len));
        after
    })
}
