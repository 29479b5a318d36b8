//! What roxmltree leaves unguarded or unread in a DOCTYPE.

use std::collections::HashMap;

use regex::Regex;

use crate::failure::Failure;
use crate::file::File;
use crate::output::warn_about;

/// What entities may add to a document.
const LARGEST_EXPANSION: usize = 256 << 20;
const DEEPEST_ENTITY: usize = 10;

/// roxmltree limits entities inside entities, but not how often a large one is used.
pub fn check_expansion(file: &File, text: &str) -> Result<(), Failure> {
    if !text.contains("<!ENTITY") {
        return Ok(());
    }
    let declaration =
        Regex::new(r#"<!ENTITY\s+(?:%\s+)?([^\s"']+)\s*("[^"]*"|'[^']*')"#).expect("the pattern is valid");
    let reference = Regex::new(r"&[^\s&;<#]+;").expect("the pattern is valid");
    let added = |text: &str, sizes: &HashMap<&str, usize>| {
        let size = |found: regex::Match<'_>| sizes.get(&text[found.start() + 1..found.end() - 1]).copied();
        reference.find_iter(text).filter_map(size).fold(0, usize::saturating_add)
    };
    let declarations: Vec<[&str; 2]> =
        declaration.captures_iter(text).map(|found| found.extract().1).collect();
    let mut sizes = HashMap::new();
    for _ in 0..DEEPEST_ENTITY {
        for [name, value] in &declarations {
            let size = added(value, &sizes).saturating_add(value.len());
            sizes.entry(*name).and_modify(|known: &mut usize| *known = size.max(*known)).or_insert(size);
        }
    }
    if added(text, &sizes) > LARGEST_EXPANSION {
        return Err(Failure::new(format!(
            "the entities in {} expand to more than the limit of {} MiB",
            file.name,
            LARGEST_EXPANSION >> 20
        )));
    }
    Ok(())
}

pub fn warn_of_defaults(file: &File, prolog: &str) {
    if let Some(found) = Regex::new(r#"<!ATTLIST[^>]*["']"#).expect("the pattern is valid").find(prolog) {
        warn_about(
            &file.place(&prolog[..found.start()]),
            "default values of attributes in a DOCTYPE are not applied",
        );
    }
}
