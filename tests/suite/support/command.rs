//! Runs the built command.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

#[derive(Debug, PartialEq)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_selpath"));
    command.args(args).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn run(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    run_command(&mut command(args), input)
}

pub fn run_command(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|threads| {
        // The command may exit without reading.
        threads.spawn(move || _ = stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code().expect("the command exits by itself"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// The standard output of a run that succeeds without a word on standard error, but for why nothing matched.
#[track_caller]
pub fn succeed(args: &[&str], input: impl AsRef<[u8]>) -> String {
    let run = run(args, input);
    let is_explanation = |line: &str| line.starts_with("warning: `") && line.contains("` finds ");
    let messages: Vec<_> =
        run.stderr.lines().filter(|it| !it.starts_with(' ') && !is_explanation(it)).collect();
    assert_eq!((run.status, messages), (0, Vec::new()), "{args:?}: {}", run.stderr);
    run.stdout
}

pub fn transcript(args: &[&str], input: &str) -> String {
    let Run { status, stdout, stderr } = run(args, input);
    let input = if input.is_empty() { String::new() } else { format!(" <<< {input:?}") };
    format!("$ selpath {}{input}\n{stdout}--- stderr\n{stderr}--- exit {status}\n\n", args.join(" "))
}

pub fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// Writes a file for the command to read, and returns its path.
pub fn file(name: &str, content: impl AsRef<[u8]>) -> String {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, content).unwrap();
    path
}

/// Makes a folder that holds just these files, and returns its path.
pub fn folder<'f, C: AsRef<[u8]>>(name: &str, files: impl IntoIterator<Item = (&'f str, C)>) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    for (name, content) in files {
        std::fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        std::fs::write(folder.join(name), content).unwrap();
    }
    folder
}

/// Makes seven folders, each with a page and a link to every one of them, and returns their parent.
#[cfg(unix)]
pub fn linked_folders(name: &str) -> PathBuf {
    let pages: Vec<_> = (0..7).map(|n| format!("{n}/page.html")).collect();
    let site = folder(name, pages.iter().map(|page| (page.as_str(), "<p>")));
    for (from, to) in (0..49).map(|pair| (pair / 7, pair % 7)) {
        std::os::unix::fs::symlink(format!("../{to}"), site.join(format!("{from}/{to}"))).unwrap();
    }
    site
}

/// Checks that the command gives up on its input, and names the cause.
#[track_caller]
pub fn fails_with(args: &[&str], input: impl AsRef<[u8]>, cause: &str) {
    let run = run(args, input);
    assert_eq!((run.status, run.stdout.as_str()), (2, ""), "{}", run.stderr);
    assert!(run.stderr.contains(cause), "{}", run.stderr);
}
