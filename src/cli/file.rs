//! Finds and reads files. Every document and style sheet comes through here.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::document::{Kind, LARGEST};
use glob::Pattern;
use walkdir::{DirEntry, WalkDir};

use super::failure::Failure;

pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// The files that an option names.
pub struct Files {
    /// In order. What could not be listed stands in its place.
    pub paths: Vec<Result<PathBuf, Failure>>,
    /// Whether the option named a folder or several files, so that results have to name theirs.
    pub are_many: bool,
    /// Each folder, with its files whose extension is no document's.
    pub skipped: Vec<(PathBuf, Vec<PathBuf>)>,
}

impl File {
    /// `-` is standard input.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let (name, largest) = (name(path), LARGEST as u64);
        let too_large = || Failure::new(format!("{name} is larger than the limit of {} MiB", largest >> 20));
        let unreadable = |error| Failure::reading(&name, &error);
        let (source, size): (Box<dyn Read>, u64) = if is_stdin(path) {
            (Box::new(io::stdin()), 0)
        } else {
            let file = fs::File::open(path).map_err(unreadable)?;
            let size = file.metadata().map_or(0, |metadata| metadata.len());
            (Box::new(file), size)
        };
        if size > largest {
            return Err(too_large());
        }
        let mut bytes = Vec::with_capacity(size as usize);
        if source.take(largest + 1).read_to_end(&mut bytes).map_err(unreadable)? as u64 > largest {
            return Err(too_large());
        }
        Ok(Self { name, bytes })
    }
}

impl Files {
    /// A folder stands for its files with one of `extensions`, at any depth and sorted by name. A pattern
    /// that the shell left alone stands for what it matches.
    pub fn find(given: &[PathBuf], extensions: &[&str], excluded: &[Pattern]) -> Self {
        let is_folder = |path: &PathBuf| !is_stdin(path) && path.is_dir();
        let (mut paths, mut are_many, mut skipped) = (Vec::new(), given.len() > 1, Vec::new());
        for path in given {
            let matched = matching(path, excluded);
            are_many |= !matched.is_empty() || is_folder(path);
            for path in if matched.is_empty() { std::slice::from_ref(path) } else { &matched } {
                if is_folder(path) {
                    let mut others = Vec::new();
                    paths.extend(in_folder(path, extensions, excluded, &mut others));
                    skipped.push((path.clone(), others));
                } else {
                    paths.push(Ok(path.clone()));
                }
            }
        }
        // Another value of the option may have named them.
        if given.len() > 1 {
            let read: HashSet<_> = paths.iter().flatten().collect();
            skipped.iter_mut().for_each(|(_, others)| others.retain(|path| !read.contains(path)));
        }
        Self { paths, are_many, skipped }
    }
}

/// A value of `--exclude`.
pub fn pattern(text: &str) -> Result<Pattern, glob::PatternError> {
    Pattern::new(text.trim_start_matches("./").trim_end_matches('/'))
}

fn matching(pattern: &Path, excluded: &[Pattern]) -> Vec<PathBuf> {
    let pattern = pattern.to_str().filter(|text| text.contains(['*', '?', '[']) && !pattern.exists());
    let found = pattern.and_then(|it| glob::glob(it).ok()).into_iter().flatten();
    // What cannot be listed stays, to be reported when it is read.
    let found = found.map(|entry| entry.unwrap_or_else(|error| error.path().to_owned()));
    // Such a pattern has listed what is in its folders too.
    let found = found.filter(|path| !(pattern.is_some_and(|it| it.ends_with("**/*")) && path.is_dir()));
    found.filter(|path| !path.ancestors().any(|it| is_excluded(it, Path::new("."), excluded))).collect()
}

/// By its name, its path as printed, its path from `folder`, or its absolute path.
fn is_excluded(path: &Path, folder: &Path, excluded: &[Pattern]) -> bool {
    if excluded.is_empty() {
        return false;
    }
    let absolute = std::path::absolute(path).ok();
    let forms = [
        absolute.as_deref(),
        path.file_name().map(Path::new),
        Some(path.strip_prefix(".").unwrap_or(path)),
        path.strip_prefix(folder).ok(),
    ];
    excluded.iter().any(|pattern| forms.iter().flatten().any(|form| pattern.matches_path(form)))
}

fn in_folder(
    folder: &Path,
    extensions: &[&str],
    excluded: &[Pattern],
    skipped: &mut Vec<PathBuf>,
) -> Vec<Result<PathBuf, Failure>> {
    let is_wanted =
        |path: &Path| extensions.contains(&&*extension(path)) && !is_excluded(path, folder, excluded);
    let (top, mut visited) = (folder.canonicalize().unwrap_or_default(), HashSet::new());
    // Each folder is visited once, and under its own name if it has one in here.
    let mut is_new = |entry: &DirEntry| match entry.path().canonicalize() {
        Ok(real) => !(entry.path_is_symlink() && real.starts_with(&top)) && visited.insert(real),
        Err(_) => true,
    };
    let is_entered = |entry: &DirEntry| {
        entry.depth() == 0
            || !entry.file_type().is_dir()
            || !is_excluded(entry.path(), folder, excluded) && is_new(entry)
    };
    let entries =
        WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter().filter_entry(is_entered);
    let mut found: Vec<_> = entries
        .filter_map(|entry| match entry {
            Ok(entry) if !entry.file_type().is_file() => None,
            Ok(entry) if is_wanted(entry.path()) => Some(Ok(entry.into_path())),
            Ok(entry) => {
                let is_unknown = |path: &PathBuf| Kind::of_extension(&extension(path)).is_none();
                skipped.extend(
                    Some(entry.into_path()).filter(|it| is_unknown(it) && !is_excluded(it, folder, excluded)),
                );
                None
            }
            // A link back to a folder above has no I/O error, and leads to nothing new.
            Err(error) => {
                let path = error.path().unwrap_or(folder);
                let is_missed = is_wanted(path) || path.is_dir() && !is_excluded(path, folder, excluded);
                Some(Err(Failure::reading(&name(path), error.io_error().filter(|_| is_missed)?)))
            }
        })
        .collect();
    if found.is_empty() {
        let (listed, rest) =
            (extensions.join(", ."), if excluded.is_empty() { "" } else { " and is not excluded" });
        found.push(Err(Failure::new(format!(
            "the folder {} has no file that ends in .{listed}{rest}",
            name(folder)
        ))));
    }
    found
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// What results and messages call the file.
pub fn name(path: &Path) -> String {
    if is_stdin(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// In lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}
