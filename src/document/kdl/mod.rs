//! KDL, versions 1 and 2, as the XML view that docs/kql.md defines.
//!
//! Given a whole file, the `kdl` crate takes up to 260 times its size in memory, recurses over its
//! depth, and is exponential in blocks that are commented out. So the file is split into nodes
//! here, and the crate is given one name or entry at a time, unless that is plainly written.

mod markup;
mod nodes;
mod plain;
mod tokens;
mod versions;
mod view;

use encoding_rs::UTF_8;
pub(super) use markup::{cut, write};

use super::decode::Source;
use super::problem::{Error, Warning};
use super::tree::Tree;

const LARGEST: usize = 32 << 20;

pub(super) fn read(source: Source<'_>, warnings: &mut Vec<Warning>) -> Result<Tree, Error> {
    if source.bytes.len() > LARGEST {
        return Err(Error::of_file(
            "",
            &format!(" is larger than the limit of {} MiB for KDL", LARGEST >> 20),
        ));
    }
    let text = source.strict(UTF_8)?;
    let tree = nodes::read(&text, warnings)?;
    Ok(Tree { source: text.into_owned(), ..tree })
}
