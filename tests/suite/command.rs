//! The command, from outside.

use std::io::{BufRead, BufReader, Write};

use serde_json::Value;

use crate::support::command::{command, folder, run, run_command, succeed, transcript, utf16};
use crate::support::snapshot;

#[test]
fn transcripts() {
    let runs: &[(&[&str], &str)] = &[
        (&["foo:nth-child(2n-2)", "a > b"], ""),
        (&["a", "日本:frist-child", "b"], ""),
        (&[], "a\n\n.2col\nb"),
        (&["--json"], "a\na[b=1]\n"),
        (&["--scope", "bare", "--verbatim", "a:nth-of-type(n)"], ""),
        (&[".card:first-of-type"], ""),
        (&["--dialect", "css", ".card:first-of-type"], ""),
        (&["--dialect", "css", "--element-names", "a, b", ":first-of-type"], ""),
        (&["--dialect", "css", "--namespace", "=urn:d", ":is(a, :nope)"], ""),
        (&["--dialect", "css"], "[a='\\a']\n"),
        (&["--emit", "specificity", "#a .b, c"], ""),
        (&["--emit", "specificity", "--json", "#a .b, c"], ""),
        (&["--dialect", "css", "--verbatim", "a"], ""),
        (&["--namespace", "urn:x", "a"], ""),
        (&["--emit", "ast", "a > .b:nope(x)::before", "[a=1]"], ""),
        (&["--emit", "ast", "--positions", "é"], ""),
        (&["--count", "a"], ""),
        (&["--in", "-"], ""),
        (&["--in", "-", "--in", "-", "a"], ""),
        (&["--json", "li:nth-child(-n)", "li"], ""),
        (&["--style", "plain", "a"], ""),
        (&["--dialect", "css", "--style", "plain", "--scope", "document", "nav a"], ""),
        (&["--dialect", "css", "--document", "html5", "nav"], ""),
        (&["--dialect", "css", "--emit", "pattern", "--json", "ul > li"], ""),
        (&["--emit", "pattern", "--scope", "self", "a"], ""),
        (&["--emit", "pattern", "--in", "page.html", "a"], ""),
        (&["--define", "--h=h1, h2", "--define", "top=:--h:first-child", ":top"], ""),
        (&["--define", "a=:b", "--define", "b=:a", "p"], ""),
        (&["--define", "h1", "p"], ""),
        (&["--dialect", "nest", "--define", "a=b", "p"], ""),
        (
            &["--in", "-", "template b", ".template b", "NOSCRIPT > b"],
            "<p><template><b></template><noscript><b>",
        ),
        (&["--in", "-", "--line-number", "p"], "\n<p>a\nb<p>c"),
        (&["--in", "-", "--line-number", "--json", "p::text"], "\n<p>a"),
        (&["--in", "page.html", "--line-number", "--count", "p"], ""),
        (&["--in", "page.html", "--count", "feed.xml"], ""),
        (&["--for", "lxml", "--json", "table > tbody"], ""),
        (&["--dialect", "xpath", "--emit", "css", "--style", "short", "--json", "//p[@class='a']"], ""),
    ];
    snapshot("command", &runs.iter().map(|(args, input)| transcript(args, input)).collect::<String>());
    snapshot("command_help", &succeed(&["--help"], ""));
}

/// A case has `args`, and may have `files` and `stdin`. It holds if the status is `status` or else 0,
/// and, where they are given, the output is `stdout` and the messages contain `stderr`.
/// With `meant`, the first fix for the last argument translates as that does, or there is none if it is null.
#[test]
fn cases() {
    let content = |content: &Value| match content.as_str() {
        Some(text) => text.as_bytes().to_vec(),
        None if content[1] == "cp1251" => {
            encoding_rs::WINDOWS_1251.encode(content[0].as_str().unwrap()).0.into_owned()
        }
        None => {
            assert_eq!(content[1], "latin-1");
            content[0].as_str().unwrap().chars().map(|c| u8::try_from(c).unwrap()).collect()
        }
    };
    let cases = include_str!("../cases/commands.jsonl").lines();
    let failed = cases.map(|line| serde_json::from_str::<Value>(line).unwrap()).filter_map(|case| {
        let files = case["files"].as_object().into_iter().flatten();
        let folder = folder("case", files.map(|(name, it)| (name.as_str(), content(it))));
        let args: Vec<_> = case["args"].as_array().unwrap().iter().map(|arg| arg.as_str().unwrap()).collect();
        if let Some(meant) = case.get("meant") {
            let (pasted, options) = args.split_last().unwrap();
            let answer = |selector: &str| {
                serde_json::from_str::<Value>(
                    &run(&[options, &["--json", "--", selector]].concat(), "").stdout,
                )
                .unwrap()
            };
            let line = answer(pasted);
            let fix = line["error"]["fixes"][0].as_str().or(line["warnings"][0]["fixes"][0].as_str());
            let [offered, meant] = [fix, meant.as_str()].map(|it| it.map(|it| answer(it)["xpath"].take()));
            return (offered != meant).then(|| format!("{}: {line}\n", case["about"]));
        }
        let run = run_command(command(&args).current_dir(folder), case["stdin"].as_str().unwrap_or_default());
        let holds = i64::from(run.status) == case["status"].as_i64().unwrap_or(0)
            && case["stdout"].as_str().is_none_or(|stdout| run.stdout == stdout)
            && run.stderr.contains(case["stderr"].as_str().unwrap_or_default());
        (!holds).then(|| format!("{}: {run:?}\n", case["about"]))
    });
    assert_eq!(failed.collect::<String>(), "");
}

#[test]
fn standard_input_as_people_save_it() {
    let expected = "descendant::é\n\ndescendant::b\n";
    let with_mark = "\u{FEFF}é\r\n\r\nb\r\n";
    assert_eq!(succeed(&[], "é\n \t\nb"), expected);
    assert_eq!(succeed(&[], with_mark), expected);
    assert_eq!(succeed(&[], utf16(with_mark, u16::to_le_bytes)), expected);
    assert_eq!(succeed(&[], utf16(with_mark, u16::to_be_bytes)), expected);
    assert_eq!(succeed(&[], ""), "");
}

#[test]
fn a_misencoded_line_is_refused_alone() {
    for (line, cause) in
        [(&b".caf\xE9"[..], "not UTF-8"), (b"a\0b\0", "UTF-16"), (b"a\rb", "carriage return")]
    {
        let run = run(&[], [line, b"\nb\n"].concat());
        assert_eq!((run.status, run.stdout.as_str()), (1, "\ndescendant::b\n"));
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[test]
fn an_endless_line_is_refused_briefly() {
    let run = run(&[], "é".repeat(2 << 20) + "\nb\n");
    assert_eq!((run.status, run.stdout.as_str()), (1, "\ndescendant::b\n"));
    assert!(run.stderr.contains("longer than 1 MiB") && run.stderr.len() < 1000, "{}", run.stderr);
}

#[test]
fn each_line_is_answered_before_the_next_is_read() {
    let mut child = command(&[]).spawn().unwrap();
    let (mut stdin, mut answers) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for name in ["a", "b"] {
        writeln!(stdin, "{name}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), format!("descendant::{name}"));
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = command(&[]).spawn().unwrap();
    drop(child.stdout.take());
    _ = child.stdin.take().unwrap().write_all("a\n".repeat(100_000).as_bytes());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn the_summary_fits_a_screen_and_names_real_options() {
    let (summary, help) = (succeed(&["--count", "-h"], ""), succeed(&["--help"], ""));
    assert!(summary.lines().count() < 24 && summary.lines().all(|line| line.len() <= 80), "{summary}");
    let flags: Vec<_> = summary.split([' ', '`', ',']).filter(|word| word.starts_with("--")).collect();
    assert!(flags.len() > 10 && flags.iter().all(|flag| help.contains(&format!(" {flag}"))), "{flags:?}");
}

#[test]
fn completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(succeed(&["--completions", shell], "").contains("element-names"));
    }
}

#[test]
fn man_page() {
    let page = succeed(&["--man"], "");
    assert!(page.is_ascii());
    for part in [".TH SELPATH 1", r"element\-names", ".SH EXAMPLES", ".SH \"EXIT STATUS\""] {
        assert!(page.contains(part), "{part}");
    }
}
