//! `--scripts`: reads them, and finds those that the pages load and that are not among them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::evaluate::Evaluator;
use crate::stylesheet::Scripts;
use crate::{Dialect, Translator};

use super::args::Args;
use super::documents::Page;
use super::failure::Failure;
use super::file::{File, Files};
use super::render::printable;

const EXTENSIONS: &[&str] = &["js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "vue", "svelte"];

pub struct Given {
    pub scripts: Scripts,
    paths: BTreeSet<PathBuf>,
    /// What the pages load, each with a `src` that names it.
    loaded: Mutex<BTreeMap<Source, String>>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    File(PathBuf),
    /// An address without its query. A copy of that is known by its name alone.
    Elsewhere(String),
}

impl Given {
    /// One that cannot be read ends the run, since it could use any selector.
    pub fn read(args: &Args) -> Result<Option<Self>, Failure> {
        let (mut scripts, mut paths) = (Scripts::new(), BTreeSet::new());
        for path in Files::find(&args.scripts, EXTENSIONS, &args.excluded).paths {
            let path = path?;
            let File { name, bytes } = File::read(&path)?;
            scripts.add(&bytes).map_err(|problem| Failure::new(problem.describe(&name)))?;
            paths.extend(path.canonicalize());
        }
        Ok((!args.scripts.is_empty()).then(|| Self { scripts, paths, loaded: Mutex::default() }))
    }

    pub fn note_loads(&self, page: &Page) {
        let found =
            Evaluator::new(&page.tree, &Translator::new().dialect(Dialect::Css)).select("script::attr(src)");
        let sources = found.iter().flatten().map(|node| node.text().trim());
        for src in sources.filter(|src| !src.is_empty()) {
            let source = Source::of(src, &page.path);
            let mut loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
            // The least, so that the order of the threads does not show.
            let named = loaded.entry(source).or_insert_with(|| src.to_owned());
            *named = src.min(named).to_owned();
        }
    }

    /// The note on the scripts that are loaded and were not given, if there are any.
    pub fn missing(&self) -> Option<String> {
        let loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
        let is_copy = |path: &&PathBuf| !loaded.contains_key(&Source::File(path.to_path_buf()));
        let copies: BTreeSet<_> =
            self.paths.iter().filter(is_copy).filter_map(|it| it.file_name()?.to_str()).collect();
        let is_given = |source: &Source| match source {
            Source::File(path) => self.paths.contains(path),
            Source::Elsewhere(address) => {
                address.rsplit('/').next().is_some_and(|name| copies.contains(name))
            }
        };
        let missing = loaded.iter().filter(|(source, _)| !is_given(source));
        let lines: String = missing
            .map(|(_, src)| format!("  {}\n", printable(&src.chars().take(200).collect::<String>())))
            .collect();
        (!lines.is_empty()).then(|| format!(
            "note: the pages load scripts that are not among `--scripts`, and what those add may be listed as unused\n{lines}  \
             = help: give `--scripts` a copy of each, under the same name\n"
        ))
    }
}

impl Source {
    /// Any folder above the page may be the site's root.
    fn of(src: &str, page: &Path) -> Self {
        let address = src.split(['?', '#']).next().unwrap_or(src).replace("%20", " ");
        let folders = match address.as_bytes() {
            [b'/', b'/', ..] => 0,
            [b'/', ..] => usize::MAX,
            _ => usize::from(!address.contains(':')),
        };
        let mut files =
            page.ancestors().skip(1).take(folders).map(|it| it.join(address.trim_start_matches('/')));
        files.find_map(|path| path.canonicalize().ok()).map_or(Self::Elsewhere(address), Self::File)
    }
}
