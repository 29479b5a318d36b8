//! Small files that can cost gigabytes or minutes, in a process that may use neither.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::support::command::{Run, folder, linked_folders, run_command};

/// The cap on CPU time is many times what a debug build needs, and far below what quadratic work does.
fn capped(folder: &Path, args: &[&str]) -> Run {
    let mut shell = Command::new("sh");
    shell.args([
        "-c",
        r#"ulimit -d 1000000 && ulimit -t 30 && exec "$0" "$@""#,
        env!("CARGO_BIN_EXE_selpath"),
    ]);
    shell.args(args).current_dir(folder).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    run_command(&mut shell, "")
}

fn repeated(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect()
}

#[test]
fn tags_that_are_reopened_cost_only_their_file() {
    let fonts = repeated(9900, |n| format!("<p><font color=c{n}>x"));
    let site = folder("capped-fonts", [("a.html", fonts.as_str()), ("b.html", "<p>")]);
    let run = capped(&site, &["--in", "a.html", "--in", "b.html", "--count", "p"]);
    assert_eq!((run.status, run.stdout.as_str()), (2, "b.html:1\n"));
    assert!(run.stderr.contains("the unclosed tags in a.html"), "{}", run.stderr);
}

#[test]
fn folders_that_link_to_each_other() {
    let site = linked_folders("capped-links");
    let run = capped(&site, &["--in", ".", "--count", "p"]);
    assert_eq!((run.status, run.stdout.lines().count()), (0, 7), "{run:?}");
}

#[test]
fn many_rules_on_many_rows() {
    const COUNT: usize = 10_000;
    let sheet = repeated(COUNT, |n| format!(".row :is(.z{n}, .y{n}) {{}}\n"));
    let page = repeated(COUNT, |n| format!("<p class=row><b class=z{}></b></p>", 2 * n));
    let site = folder("capped-rules", [("a.css", sheet), ("a.html", page)]);
    let run = capped(&site, &["--in", "a.html", "--stylesheet", "a.css", "--unused"]);
    assert_eq!((run.status, run.stdout.lines().count()), (0, COUNT / 2), "{}", run.stderr);
}

#[test]
fn a_long_list_among_many_namespaces() {
    const COUNT: usize = 10_000;
    let items = repeated(COUNT, |n| format!("<item xmlns:p{n}='urn:{n}' class='c{n}'/>"));
    let site = folder("capped-list", [("a.xml", format!("<r>{items}</r>"))]);
    let list = format!(":is({}.none)", repeated(COUNT, |n| format!(".c{n},")));
    let run = capped(&site, &["--dialect", "css", "--in", "a.xml", "--count", &list, "item:first-of-type"]);
    assert_eq!((run.status, run.stdout), (0, format!("{COUNT}\n1\n")));
}
