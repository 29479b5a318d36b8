//! The names in html5lib's trees for lxml, which takes only XML's.
//!
//! html5lib writes a character that cannot stand in such a name as `U` and five hex digits:
//! `@click` is `U00040click`. HTML's parser leaves no capital `U` that this could be taken for.

use crate::xpath::is_name_start;

/// Each one doubles the names to test for.
const MOST_DOUBTS: usize = 4;

/// `name`, and what html5lib may make of it. It goes by the letters of XML's fourth edition, so a
/// character that we are not sure of is tried both ways. `None` if there are too many of those.
pub fn spellings(name: &str) -> Option<Vec<String>> {
    let is_doubtful = |c: char| !c.is_ascii() && c.len_utf16() == 1 && !is_name_start(c);
    let mut doubts: Vec<(bool, char)> =
        name.char_indices().filter(|&(_, c)| is_doubtful(c)).map(|(at, c)| (at == 0, c)).collect();
    doubts.sort_unstable();
    doubts.dedup();
    if doubts.len() > MOST_DOUBTS {
        return None;
    }
    let spell = |choices: usize| {
        let is_kept = |is_first: bool, c: char| match doubts.binary_search(&(is_first, c)) {
            Ok(doubt) => choices >> doubt & 1 == 0,
            Err(_) => !c.is_ascii() || is_name_start(c) || (!is_first && matches!(c, '0'..='9' | '-' | '.')),
        };
        name.char_indices()
            .map(|(at, c)| if is_kept(at == 0, c) { c.to_string() } else { format!("U{:05X}", u32::from(c)) })
            .collect()
    };
    let mut names: Vec<String> =
        [name.to_owned()].into_iter().chain((0..1 << doubts.len()).map(spell)).collect();
    names.dedup();
    Some(names)
}
