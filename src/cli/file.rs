//! Finds and reads files. Every document and style sheet comes through here.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use selpath::document::LARGEST;
use walkdir::WalkDir;

use crate::failure::Failure;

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
    /// A folder stands for its files with one of `extensions`, at any depth and sorted by name.
    pub fn find(given: &[PathBuf], extensions: &[&str]) -> Self {
        let is_folder = |path: &PathBuf| !is_stdin(path) && path.is_dir();
        let expand =
            |path| if is_folder(path) { in_folder(path, extensions) } else { vec![Ok(path.clone())] };
        Self {
            paths: given.iter().flat_map(expand).collect(),
            are_many: given.len() > 1 || given.iter().any(is_folder),
        }
    }
}

fn in_folder(folder: &Path, extensions: &[&str]) -> Vec<Result<PathBuf, Failure>> {
    let is_wanted = |path: &Path| extensions.contains(&&*extension(path));
    let entries = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    let mut found: Vec<_> = entries
        .filter_map(|entry| match entry {
            Ok(entry) => {
                (entry.file_type().is_file() && is_wanted(entry.path())).then(|| Ok(entry.into_path()))
            }
            // A link back to a folder above has no I/O error, and leads to nothing new.
            Err(error) => {
                let path = error.path().unwrap_or(folder);
                let cause = error.io_error().filter(|_| path.is_dir() || is_wanted(path))?;
                Some(Err(Failure::reading(&name(path), cause)))
            }
        })
        .collect();
    if found.is_empty() {
        let listed = extensions.join(", .");
        found.push(Err(Failure::new(format!(
            "the folder {} has no file that ends in .{listed}",
            name(folder)
        ))));
    }
    found
}

fn is_stdin(path: &Path) -> bool {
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
