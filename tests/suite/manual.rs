//! The manual's examples and tables are true.

use std::path::Path;

use selpath::settings::Setting;
use selpath::{ErrorKind, Scope, Translator};

use crate::support::command::{Run, command, run, run_command};
use crate::support::{html, oga};

fn page(path: &str) -> String {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The rows of the first table under `heading`, each cell as its pieces of code or else its text.
fn table(path: &str, heading: &str) -> Vec<Vec<Vec<String>>> {
    let text = page(path);
    let section = text.split_once(&format!("## {heading}\n")).unwrap().1;
    let cell = |cell: &str| match cell.contains('`') {
        true => cell.split('`').skip(1).step_by(2).map(|code| code.replace("\\|", "|")).collect(),
        false => vec![cell.to_owned()],
    };
    let rows =
        section.lines().skip_while(|line| !line.starts_with('|')).take_while(|line| line.starts_with('|'));
    rows.skip(2).map(|row| row[2..row.len() - 1].split(" | ").map(|it| cell(it.trim())).collect()).collect()
}

fn pages() -> impl Iterator<Item = String> {
    let docs = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs")).unwrap();
    docs.map(|entry| format!("docs/{}", entry.unwrap().file_name().display()))
        .filter(|path| path.ends_with(".md"))
        .chain(["README.md", "CONTRIBUTING.md"].map(str::to_owned))
}

#[test]
fn console_examples() {
    let (mut count, mut wrong) = (0, String::new());
    for text in pages().map(|path| page(&path)) {
        let blocks = text.split("```console\n").skip(1).map(|block| block.split("```").next().unwrap());
        for example in blocks.flat_map(|block| block.split("$ selpath ").skip(1)) {
            let (line, expected) = example.split_once('\n').unwrap();
            let quiet = line.strip_suffix(" 2>/dev/null");
            let run = quiet.unwrap_or(line).split(" | selpath ").fold(None, |before: Option<Run>, line| {
                let words = shlex::split(line).unwrap();
                let mut command = command(&words.iter().map(String::as_str).collect::<Vec<_>>());
                let input = before.map(|run| run.stdout).unwrap_or_default();
                Some(run_command(command.current_dir(env!("CARGO_MANIFEST_DIR")), input))
            });
            let run = run.unwrap();
            let printed = if quiet.is_some() { run.stdout } else { run.stderr + &run.stdout };
            wrong.extend((printed != expected).then(|| format!("$ selpath {line}\n{printed}")));
            count += 1;
        }
    }
    assert!(count >= 20 && wrong.is_empty(), "of {count}, these print something else:\n{wrong}");
}

#[test]
fn the_translation_reference() {
    let (bare, reference, errata) = (
        oga().scope(Scope::Bare),
        table("docs/oga.md", "Translation reference"),
        table("docs/oga.md", "Errata"),
    );
    assert_eq!((reference.len(), errata.len()), (58, 4));
    for (translator, rows) in [(bare.clone(), reference), (bare.verbatim(true), errata)] {
        rows.iter().for_each(|row| assert_eq!(translator.translate(&row[0][0]).unwrap(), row[1][0]));
    }
}

#[test]
fn the_support_table() {
    let rows = table("docs/css.md", "Support");
    assert!(rows.len() > 15);
    for row in rows {
        for selector in &row[0] {
            let result = match html().translate(selector) {
                Ok(xpath) if xpath == "self::*[false()]" => "nothing",
                Ok(_) => "exact",
                Err(error) if error.kind() != ErrorKind::Limit => "refused",
                Err(error) => panic!("{error}"),
            };
            assert_eq!(result, row[1][0], "{selector}");
        }
    }
}

#[test]
fn the_table_of_scopes() {
    let rows = table("docs/command.md", "Scopes");
    assert_eq!(rows.len(), 6);
    rows.iter()
        .for_each(|row| assert_eq!(run(&["--scope", &row[0][0], "a > b"], "").stdout.trim_end(), row[2][0]));
}

#[test]
fn the_other_languages_tables() {
    for (dialect, heading) in
        [("jquery", "Selectors"), ("nest", "Selectors"), ("kql", "Queries"), ("filter", "Expressions")]
    {
        let selectors: Vec<String> = table(&format!("docs/{dialect}.md"), heading)
            .into_iter()
            .flat_map(|row| row[0].clone())
            .collect();
        let run = run(&["--dialect", dialect, "--document", "html", "--xpath", "2.0"], selectors.join("\n"));
        assert!(run.status == 0 && selectors.len() > 8, "{}", run.stderr);
    }
}

#[test]
fn the_table_of_tools() {
    let rows = table("docs/tools.md", "The tools");
    assert_eq!(rows.len(), Setting::all()[0].choices().len());
    for row in rows {
        let translator = Translator::new().tool(row[0][0].parse().unwrap());
        assert_eq!(["document", "scope"].map(|name| translator.get(name).unwrap()), [&row[2][0], &row[3][0]]);
    }
}

#[test]
fn links_lead_somewhere() {
    let anchor = |heading: &str| {
        let kept = heading.to_lowercase().replace(|c: char| !c.is_alphanumeric() && !" -".contains(c), "");
        kept.trim().replace(' ', "-")
    };
    for path in pages() {
        let text = page(&path);
        let prose = text.split('`').step_by(2).collect::<String>();
        for link in prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            let (file, fragment) = link.split_once('#').unwrap_or((link, ""));
            let target = Path::new(env!("CARGO_MANIFEST_DIR")).join(&path);
            let target = if file.is_empty() { target } else { target.with_file_name(file) };
            let content = std::fs::read(target).unwrap_or_else(|_| panic!("{path}: {link}"));
            let content = String::from_utf8_lossy(&content);
            let mut headings = content.lines().filter(|line| line.starts_with('#'));
            assert!(fragment.is_empty() || headings.any(|it| anchor(it) == fragment), "{path}: {link}");
        }
    }
}

#[test]
fn the_text_after_a_label() {
    let rows = table("docs/recipes.md", "The text after a label");
    assert_eq!(rows.len(), 4);
    for row in rows {
        let printed = run(
            &["--in", "-", "--document", "html", "--dialect", &row[1][0], "--text", &row[2][0]],
            &row[0][0],
        );
        assert_eq!(printed.stdout, "456\n", "{row:?}");
    }
}
