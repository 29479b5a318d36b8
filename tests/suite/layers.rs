//! Imports run one way: down the layers, and never in a circle between files or folders.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// Each may import only those before it.
const LAYERS: [&str; 10] = [
    "base",
    "options",
    "diagnostic",
    "xpath",
    "lang",
    "translate",
    "document",
    "evaluate",
    "stylesheet",
    "cli",
];

/// The names that lead from a crate's root to a module or an item.
type Route = Vec<String>;

struct Module {
    words: Vec<String>,
    /// The paths in it, with the braces of each `use` multiplied out.
    paths: Vec<Route>,
}

struct Crate(BTreeMap<Route, Module>);

fn in_repository(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)
}

/// Names and signs, without the comments and the unit tests.
fn words(source: &str) -> Vec<String> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: String =
        code.lines().filter(|it| !it.trim_start().starts_with("//")).flat_map(|it| [it, " "]).collect();
    let is_in_name = |c: &char| c.is_alphanumeric() || *c == '_';
    let characters: Vec<_> = code.chars().collect();
    let runs = characters.chunk_by(|a, b| is_in_name(a) && is_in_name(b) || [a, b] == [&':'; 2]);
    runs.filter(|run| run[0] != ' ').map(String::from_iter).collect()
}

/// Adds the paths that `words` start with, each after `route`, and gives the words that follow.
fn read_paths<'w>(mut words: &'w [String], mut route: Route, found: &mut Vec<Route>) -> &'w [String] {
    while words.get(1).is_some_and(|it| it == "::") {
        route.push(words[0].clone());
        words = &words[2..];
    }
    if words[0] != "{" {
        found.push([route, vec![words[0].clone()]].concat());
        return &words[if words.get(1).is_some_and(|it| it == "as") { 3 } else { 1 }..];
    }
    while words[0] != "}" && words[1] != "}" {
        words = read_paths(&words[1..], route.clone(), found);
    }
    &words[if words[0] == "}" { 1 } else { 2 }..]
}

impl Crate {
    fn read(folder: &str) -> Self {
        let (mut modules, mut pending) = (BTreeMap::new(), vec![(in_repository(folder), Route::new())]);
        while let Some((folder, route)) = pending.pop() {
            for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
                let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
                let below = [route.clone(), vec![name.clone()]].concat();
                if name == "tests" || name == "main" {
                    continue;
                } else if path.is_dir() {
                    pending.push((path, below));
                    continue;
                }
                let (words, mut paths) = (words(&fs::read_to_string(path).unwrap()), Vec::new());
                for at in (1..words.len() - 2).filter(|&at| words[at - 1] != "::" && words[at + 1] == "::") {
                    read_paths(&words[at..], Route::new(), &mut paths);
                }
                modules.insert(
                    if name == "mod" || name == "lib" { route.clone() } else { below },
                    Module { words, paths },
                );
            }
        }
        Self(modules)
    }

    /// The module that defines what `path` names in `from`. `None` if that is not one of ours.
    fn home(&self, from: &Route, path: &[String]) -> Option<Route> {
        let mut at = from.clone();
        for (index, name) in path.iter().enumerate() {
            let below = [at.clone(), vec![name.clone()]].concat();
            match name.as_str() {
                "crate" => at.clear(),
                "super" => _ = at.pop(),
                "self" => {}
                _ if self.0.contains_key(&below) => at = below,
                _ if index == 0 => return None,
                _ => return Some(self.exported(&at, name).unwrap_or(at)),
            }
        }
        Some(at)
    }

    /// The module below `module` that `name` comes from, if it is only passed on.
    fn exported(&self, module: &Route, name: &String) -> Option<Route> {
        self.0[module].paths.iter().find_map(|path| {
            let (last, before) = path.strip_prefix(&["self".to_owned()]).unwrap_or(path).split_last()?;
            let below = [&module[..], before].concat();
            let words =
                &self.0.get(&below).filter(|_| !before.is_empty() && (last == name || last == "*"))?.words;
            let is_defined =
                |pair: &[String]| ["struct", "enum", "fn"].contains(&&*pair[0]) && pair[1] == *name;
            self.exported(&below, name)
                .or((last == name || words.windows(2).any(is_defined)).then_some(below))
        })
    }

    /// For each file or folder: its siblings that it imports from, each with an example. A `mod.rs` is its folder's own.
    fn imports(&self) -> BTreeMap<Route, BTreeMap<Route, String>> {
        let mut imports = BTreeMap::<Route, BTreeMap<_, _>>::new();
        for (from, path) in self.0.iter().flat_map(|(from, it)| it.paths.iter().map(move |path| (from, path)))
        {
            let Some(to) = self.home(from, path) else { continue };
            if let Some(fork) = from.iter().zip(&to).position(|(a, b)| a != b) {
                let example = format!("{} uses {}", from.join("/"), path.join("::"));
                imports.entry(from[..=fork].to_vec()).or_default().insert(to[..=fork].to_vec(), example);
            }
        }
        imports
    }

    /// The imports that lead back to where they start.
    fn circles(&self) -> Vec<String> {
        let imports = self.imports();
        let leads_to = |start: &Route, end: &Route| {
            let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
            while let Some(next) = pending.pop() {
                pending.extend(
                    imports.get(next).into_iter().flat_map(BTreeMap::keys).filter(|it| seen.insert(*it)),
                );
            }
            seen.contains(end)
        };
        let all =
            imports.iter().flat_map(|(from, all)| all.iter().map(move |(to, example)| (from, to, example)));
        all.filter(|(from, to, _)| leads_to(to, from)).map(|(.., example)| example.clone()).collect()
    }
}

#[test]
fn only_the_roots_lie_beside_the_layers() {
    let found =
        fs::read_dir(in_repository("src")).unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
    let expected = LAYERS.into_iter().chain(["lib.rs", "main.rs"]).map(String::from);
    assert_eq!(found.collect::<BTreeSet<_>>(), expected.collect());
}

#[test]
fn imports_run_down_the_layers() {
    let (imports, mut count) = (Crate::read("src").imports(), 0);
    for (at, layer) in LAYERS.iter().enumerate() {
        for (to, example) in imports.get(&vec![layer.to_string()]).into_iter().flatten() {
            assert!(LAYERS[..at].contains(&to[0].as_str()), "{example}");
            count += 1;
        }
    }
    assert!(count > 30, "only {count} imports were found");
}

#[test]
fn nothing_imports_in_a_circle() {
    // The published crate has no bindings.
    let folders =
        ["src", "bindings/python/src", "bindings/js/src"].into_iter().filter(|it| in_repository(it).exists());
    let circles: Vec<_> = folders.flat_map(|folder| Crate::read(folder).circles()).collect();
    assert!(circles.is_empty(), "\n{}", circles.join("\n"));
}

#[test]
fn a_circle_through_a_re_export_is_found() {
    let module = |route: &[&str], paths: &[&str]| {
        let paths = paths.iter().map(|path| path.split("::").map(String::from).collect()).collect();
        (route.iter().map(|it| it.to_string()).collect(), Module { words: Vec::new(), paths })
    };
    let modules = [
        module(&[], &["a::A"]),
        module(&["a"], &["super::b::B"]),
        module(&["b"], &["crate::A"]),
        module(&["c"], &["crate::A"]),
    ];
    assert_eq!(Crate(modules.into()).circles(), ["a uses super::b::B", "b uses crate::A"]);
}
