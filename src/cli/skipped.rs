//! The note on a folder's pages that have no known extension, as wget saves them.

use std::collections::BTreeMap;
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use glob::Pattern;

use super::file::{extension, name};

const MOST_NAMED: usize = 3;
/// How many files of one extension are opened, and how much of each is read.
const MOST_OPENED: usize = 32;
const HEAD_BYTES: u64 = 1024;

/// `skipped` are the files in `folder` whose extension is none of a document's.
pub fn note(folder: &Path, skipped: &[PathBuf]) -> Option<String> {
    let (mut by_extension, mut excluded) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
    for path in skipped {
        let inside = path.strip_prefix(folder).ok()?.iter().map(|part| part.to_string_lossy());
        match inside.into_iter().find(|part| part.starts_with('.')) {
            Some(hidden) => excluded.push(Pattern::escape(&hidden)),
            None => by_extension.entry(ending(path)).or_default().push(path),
        }
    }
    let (mut pages, mut endings) = (Vec::new(), Vec::new());
    for (ending, paths) in &by_extension {
        let spread = paths.iter().step_by(paths.len().div_ceil(MOST_OPENED));
        let found: Vec<_> = spread.filter(|path| is_page(path)).take(MOST_NAMED + 1).collect();
        match ending.as_str() {
            "" if found.is_empty() => excluded.extend(
                paths.iter().filter_map(|it| it.file_name()?.to_str()).take(MOST_NAMED).map(Pattern::escape),
            ),
            _ if found.is_empty() => excluded.push(format!("*{ending}")),
            _ => endings.push(ending),
        }
        pages.extend(found.into_iter().map(|path| name(path)));
    }
    excluded.dedup();
    let everything = format!("{}/**/*", Pattern::escape(name(folder).trim_end_matches('/')));
    let options = match endings[..] {
        [] => return None,
        [only] if !only.is_empty() => format!("--in {}", quoted(&(everything + only))),
        _ => excluded.iter().fold(format!("--in {}", quoted(&everything)), |all, it| {
            format!("{all} --exclude {}", quoted(it))
        }),
    };
    let more = if pages.len() > MOST_NAMED { " and others" } else { "" };
    pages.truncate(MOST_NAMED);
    Some(format!(
        "note: pages without a known extension are left out: {}{more}\n  = help: `{options}` reads them\n",
        pages.join(", ")
    ))
}

/// As a glob: `.php` for `a.php`, and `.php[?]*` for `a.php?id=1.5`.
fn ending(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let (name, query) = name.split_once('?').map_or((&*name, ""), |(name, _)| (name, "[?]*"));
    let written = name.rsplit_once('.').filter(|_| !extension(Path::new(name)).is_empty());
    written.map_or_else(String::new, |(_, it)| format!(".{}", Pattern::escape(it))) + query
}

fn is_page(path: &Path) -> bool {
    let mut head = Vec::new();
    _ = fs::File::open(path).and_then(|file| file.take(HEAD_BYTES).read_to_end(&mut head));
    let head = String::from_utf8_lossy(&head).to_ascii_lowercase();
    head.trim_start_matches('\u{FEFF}').trim_start().starts_with('<')
        && ["<!doctype html", "<html", "<head", "<body", "<rss", "<feed"].iter().any(|tag| head.contains(tag))
}

/// For a shell.
fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}
