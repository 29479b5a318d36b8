//! Scripts, and lists of names to keep.

use selpath::Translator;
use selpath::document::Reader;
use selpath::stylesheet::{Stylesheet, Usage};

use super::usage::check;
use crate::support::command::{command, folder, run_command, utf16};

const PAGE: &str = "<!DOCTYPE html><nav class=menu></nav><main><p class=text></p></main>";

#[track_caller]
fn check_script(script: &str, used: &[&str], unused: &[&str]) {
    check(&format!("{PAGE}<script>{script}</script>"), "%", used, unused);
}

#[test]
fn a_name_in_a_script_may_be_on_any_element() {
    let used = [".menu.is-open", "p#x1", "DIALOG.menu", "p[Inert]", "p:not(.text)", "main:has(.is-open)"];
    let unused =
        [".is", ".open", ".IS-OPEN", ".gone.is-open", ".gone .is-open", "p.menu.is-open", "p[title]"];
    check_script("toggle('.is-open', '#x1', 'text', `<dialog inert>`)", &used, &unused);
    check("<p onclick=\"add('Open')\">", "%", &["p.oPEN"], &["p.shut"]);
}

#[test]
fn a_script_may_make_elements() {
    let used =
        [".menu > .item", ".menu li.item + li", ".menu:has(> li)", ".menu:not(:empty)", "p:nth-child(3)"];
    check_script("make('li', 'item')", &used, &[".menu > p", ".gone > .item", "nav .text.item"]);
    check(
        &format!("{PAGE}<script>make('tip')</script>"),
        "@scope (.menu > .tip) { % }",
        &[":scope"],
        &[".gone"],
    );
}

#[test]
fn names_that_a_script_does_not_spell_out() {
    check_script("add('md:w-1/2')", &[r".md\:w-1\/2"], &[r".lg\:w-1\/2"]);
    check_script(
        r"'\u003cdialog' + 'a\nopen caf\xe9 \u{62}ig'",
        &["dialog", ".open", ".café", ".big"],
        &[".caf-e"],
    );
    let used = [".btn-red", ".icon_x", ".fade-enter", "[data-bs-popper]"];
    check_script(
        "'btn-' + a, `icon_${b}`, `${c}-enter`, `data-bs-${d}`, e-(f)",
        &used,
        &[".btn", ".e-f", ".enter"],
    );
    let used = ["p[data-user-id]", "p[aria-label]", "p[for]", "p[class^=x]", "p[style]"];
    check_script("e.dataset.userId = e.ariaLabel = e.htmlFor", &used, &["p[data-user]", "p[aria-level]"]);
}

#[test]
fn where_a_page_has_code() {
    for code in [
        "<a onClick='add(`on`)'>",
        "<a href=' JavaScript:add(`on`)'>",
        "<a :class='{on: x}'>",
        "<a data-active-class=on>",
        "<a [class.on]=x>",
        "<svg><script>add('on')</script></svg>",
        "<template><script>add('on')</script></template>",
        "<script type=text/template><b class=on></b></script>",
    ] {
        check(&format!("{PAGE}{code}"), "%", &[".menu.on"], &[".menu.off"]);
    }
    check(&format!("{PAGE}<a title=on href=on>on</a>"), "%", &[], &[".menu.on"]);
}

#[test]
fn names_to_keep() {
    let css = r".hljs-a {} p #hljs-b {} q:not(.hljs-c) {} .hljs-d { b {} } @scope (.hljs-e) { @scope (i) { s {} } }
        .hljs {} hljs-f {} .w-\[3px\] {}";
    let sheet = Stylesheet::read(css.as_bytes()).unwrap();
    let unused = |glob| {
        let usage = Usage::new(&sheet, &Translator::new()).keep(glob).unwrap();
        usage.add(&Reader::new().read(PAGE.as_bytes()).unwrap());
        usage.unused().map(|it| it.text()).collect::<Vec<_>>()
    };
    assert_eq!(unused("hljs-*"), [".hljs", "hljs-f", r".w-\[3px\]"]);
    assert_eq!(unused(".*"), ["p #hljs-b", "hljs-f"]);
    assert_eq!(unused("w-[3px]").last(), Some(&"hljs-f"));
    let problem = Usage::new(&sheet, &Translator::new()).keep("a[").unwrap_err();
    assert!(problem.to_string().starts_with("`a[` is no glob"), "{problem}");
}

#[test]
fn scripts_on_the_command_line() {
    let page = b"<!DOCTYPE html><script src=a.js></script>".to_vec();
    let files = [
        ("s.css", b".a, .b, .c {}".to_vec()),
        ("site/1.html", page.clone()),
        ("site/2.html", page),
        ("js/deep/a.mjs", b"add('a')".to_vec()),
        ("js/notes.txt", utf16("\u{FEFF}b", u16::to_le_bytes)),
        ("packed.js", b"\x1F\x8B".to_vec()),
    ];
    let root = folder("scripts_on_the_command_line", files);
    let unused = |more: &[&str]| {
        let args = [&["--stylesheet", "s.css", "--in", "site", "--unused"], more].concat();
        let run = run_command(command(&args).current_dir(&root), "");
        (run.status, run.stdout.replace("s.css:1:", "").replace('\n', ""), run.stderr)
    };
    let (status, listed, note) = unused(&[]);
    assert_eq!((status, &*listed, note.lines().count()), (0, ".a.b.c", 1));
    assert!(note.starts_with("note: ") && note.contains("--scripts"), "{note}");
    let (status, listed, note) = unused(&["--scripts", "js"]);
    assert!((status, &*listed) == (0, ".b.c") && note.matches("\n  a.js\n").count() == 1, "{note}");
    let idle = unused(&["--keep", "[ab]", "--keep", "a", "--keep", "js-*"]).2;
    assert!(idle.matches("keeps nothing").count() == 1 && idle.contains("`--keep js-*`"), "{idle}");
    assert_eq!(unused(&["--scripts", "js", "--scripts", "js/notes.txt"]).1, ".c");
    assert_eq!(unused(&["--keep", "a", "--keep", "[c-z]"]).1, ".b");
    for more in
        [["--scripts", "gone.js"], ["--scripts", "packed.js"], ["--scripts", "site"], ["--keep", "a["]]
    {
        let (status, listed, error) = unused(&more);
        assert!(status == 2 && listed.is_empty() && error.contains(more[1]), "{error}");
    }
}

#[test]
fn scripts_that_were_not_given_are_named() {
    let page = "<!DOCTYPE html><script src='../js/app.js?v=2'></script><script src=/js/other.js></script>\
        <script src=//cdn.example/lib.min.js></script><script src=https://cdn.example/app.js></script>";
    let files = [
        ("s.css", ".a {}"),
        ("site/a/1.html", page),
        ("site/js/app.js", "f"),
        ("site/js/other.js", "f"),
        ("copies/lib.min.js", "f"),
    ];
    let root = folder("scripts_that_were_not_given", files);
    let args = [
        "--stylesheet",
        "s.css",
        "--in",
        "site",
        "--unused",
        "--scripts",
        "site/js/app.js",
        "--scripts",
        "copies",
    ];
    let said = run_command(command(&args).current_dir(&root), "").stderr;
    let named: Vec<_> =
        said.lines().filter_map(|line| line.strip_prefix("  ")).filter(|it| !it.starts_with('=')).collect();
    assert_eq!(named, ["/js/other.js", "https://cdn.example/app.js"]);
}
