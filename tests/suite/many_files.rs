//! `--in` and `--stylesheet` with folders and several files.

use std::path::Path;

use crate::support::command::{Run, command, folder, run_command};

const SITE: [(&str, &str); 8] = [
    ("site/b.HTML", "<!DOCTYPE html>\n<p>b\nc"),
    ("site/a/feed.rss", "<rss xmlns:m='urn:m'><p>a</p><m:p>m</m:p></rss>"),
    ("site/c.xml", "<r/>"),
    ("site/notes.txt", "<p>no document"),
    ("site/package.kdl", "p 1"),
    ("css/one.css", "p {}"),
    ("css/two.css", "\nr {}"),
    ("broken.xml", "<r>"),
];

fn run_in(folder: &Path, line: &str, input: &str) -> Run {
    let run = run_command(command(&line.split(' ').collect::<Vec<_>>()).current_dir(folder), input);
    let with_slashes =
        |text: String| if cfg!(windows) { text.replace("\\\\", "/").replace('\\', "/") } else { text };
    Run { status: run.status, stdout: with_slashes(run.stdout), stderr: with_slashes(run.stderr) }
}

#[test]
fn each_line_names_its_file() {
    let site = folder("named", SITE);
    for (line, input, expected) in [
        ("--in site |p::text", "", "site/a/feed.rss:a\n"),
        (
            "--in site --line-number p::text",
            "",
            "site/a/feed.rss:1:a\nsite/a/feed.rss:1:m\nsite/b.HTML:2:b\nsite/b.HTML:2:c\n",
        ),
        (
            "--in site/c.xml --in site/a --count",
            "p\n\nr\n",
            "site/c.xml:0\nsite/c.xml:1\nsite/a/feed.rss:2\nsite/a/feed.rss:0\n",
        ),
        ("--in - --in site/notes.txt p::text", "<p>x", "<stdin>:x\nsite/notes.txt:no document\n"),
        ("--in site --dialect kql p=>val()", "", "site/package.kdl:1\n"),
        ("--stylesheet css", "", "css/one.css:descendant::p\ncss/two.css:descendant::r\n"),
        (
            "--stylesheet css --in site/a --count",
            "",
            "site/a/feed.rss:css/one.css:2\tp\nsite/a/feed.rss:css/two.css:0\tr\n",
        ),
    ] {
        let run = run_in(&site, line, input);
        assert_eq!((run.status, &*run.stdout, &*run.stderr), (0, expected, ""), "{line}");
    }
}

#[test]
fn each_json_line_names_its_file() {
    let site = folder("json", SITE);
    for (line, expected) in [
        ("--in site --line-number r", r#"{"file":"site/c.xml","selector":"r","line":1,"match":"<r/>"}"#),
        ("--in site/a --count p", r#"{"file":"site/a/feed.rss","selector":"p","count":2}"#),
        (
            "--in site --dialect kql p=>values()",
            r#"{"file":"site/package.kdl","selector":"p=>values()","match":[1]}"#,
        ),
        (
            "--stylesheet css",
            r#"{"file":"css/one.css","selector":"p","line":1,"specificity":[0,0,1],"xpath":"descendant::p"}"#,
        ),
        (
            "--stylesheet css --in site/a --count",
            r#"{"file":"site/a/feed.rss","stylesheet":"css/one.css","selector":"p","line":1,"specificity":[0,0,1],"count":2}"#,
        ),
    ] {
        assert_eq!(run_in(&site, &format!("--json {line}"), "").stdout.lines().next(), Some(expected));
    }
}

#[test]
fn a_tree_goes_under_a_key() {
    let run = run_in(&folder("ast", SITE), "--json --stylesheet css --emit ast", "");
    let first: serde_json::Value = serde_json::from_str(run.stdout.lines().next().unwrap()).unwrap();
    assert!(first["file"] == "css/one.css" && first["ast"]["type"] == "SelectorList", "{first}");
}

#[test]
fn an_unreadable_file_leaves_the_others() {
    let site = folder("unreadable", SITE);
    let run =
        run_in(&site, "--in broken.xml --in gone.html --in css --in site/package.kdl --in site/c.xml r", "");
    assert_eq!((run.status, &*run.stdout), (2, "site/c.xml:<r/>\n"));
    let errors: Vec<_> = run.stderr.lines().filter(|line| line.starts_with("error: ")).collect();
    let causes = [
        "broken.xml:1:4",
        "cannot read gone.html",
        "the folder css has no file",
        "site/package.kdl: a KDL document",
    ];
    assert!(
        errors.len() == 4 && errors.iter().zip(causes).all(|(line, cause)| line.contains(cause)),
        "{run:?}"
    );
}

#[test]
fn a_message_about_a_selector_is_printed_once() {
    let run = run_in(&folder("once", SITE), "--in site m|p::text", "");
    assert_eq!((run.status, &*run.stdout), (1, "site/a/feed.rss:m\n"));
    assert!(run.stderr.matches("error: ").count() == 1 && run.stderr.contains("in site/b.HTML"), "{run:?}");
}

#[test]
fn files_print_in_order_whatever_their_size() {
    let names: Vec<String> = (0..60).map(|n| format!("{n:02}.xml")).collect();
    // The output of the large ones is more than a worker may hold back.
    let text = |n: usize| format!("{n}\n").repeat(if n % 25 < 2 { 150_000 } else { 1 });
    let site = folder(
        "order",
        names.iter().enumerate().map(|(n, name)| (&**name, format!("<r>{}end</r>", text(n)))),
    );
    let mut lines: Vec<String> = run_in(&site, "--in . r::text", "").stdout.lines().map(Into::into).collect();
    assert_eq!(lines.len(), 6 * 150_000 + 54 + 60);
    lines.dedup();
    let expected = (0..60).flat_map(|n| [format!("./{n:02}.xml:{n}"), format!("./{n:02}.xml:end")]);
    assert_eq!(lines, expected.collect::<Vec<_>>());

    let mut child = command(&["--in", ".", "r::text"]).current_dir(site).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[cfg(unix)]
#[test]
fn links_are_followed_but_not_in_a_circle() {
    let site = folder("links", [("site/a.xml", "<r/>"), ("other/b.xml", "<r/>")]);
    for (target, link) in
        [("../other/b.xml", "site/b.xml"), ("gone", "site/c.xml"), ("gone", "site/d"), (".", "site/e")]
    {
        std::os::unix::fs::symlink(target, site.join(link)).unwrap();
    }
    let run = run_in(&site, "--in site --count r", "");
    assert_eq!((run.status, &*run.stdout), (2, "site/a.xml:1\nsite/b.xml:1\n"));
    assert!(
        run.stderr.starts_with("error: cannot read site/c.xml") && run.stderr.lines().count() == 1,
        "{run:?}"
    );
}
