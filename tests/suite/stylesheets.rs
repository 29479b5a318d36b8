//! `--stylesheet` and `--unused`.

mod changes;
mod scripts;
mod usage;

use serde_json::{Value, json};

use crate::support::command::{command, fails_with, folder, run, run_command, succeed, utf16};

fn records(sheet: impl AsRef<[u8]>) -> Vec<Value> {
    let lines = run(&["--dialect", "css", "--json", "--stylesheet", "-"], sheet).stdout;
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn selectors(sheet: impl AsRef<[u8]>) -> Vec<String> {
    records(sheet).iter().map(|record| record["selector"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn each_selector_has_its_line_and_specificity() {
    let found = records("/* a {} */\nb,\n  #c { x: y }\nd::before, [e=','] {}");
    assert_eq!(
        found[0],
        json!({"selector": "b", "line": 2, "specificity": [0, 0, 1], "xpath": "descendant::b"})
    );
    assert_eq!((&found[1]["line"], &found[1]["specificity"]), (&json!(3), &json!([1, 0, 0])));
    assert_eq!(
        (&found[2]["error"]["kind"], &found[2]["specificity"]),
        (&json!("not-expressible"), &json!([0, 0, 2]))
    );
    assert_eq!(found[3]["selector"], "[e=',']");
    let plain = run(&["--stylesheet", "-"], "a {} b:nope {} c {}");
    assert_eq!((plain.status, plain.stdout.as_str()), (1, "descendant::a\n\ndescendant::c\n"));
}

#[test]
fn at_rules() {
    let sheet = "@layer x; @MEDIA print { @supports (a: b) { a {} } } @layer y { b {} } @container (width > 1px) { c {} }\
                 @keyframes k { from {} 50% {} } @-webkit-keyframes k { to {} } @font-face { src: url(x) } @page :first {} d {}";
    assert_eq!(selectors(sheet), ["a", "b", "c", "d"]);
    assert_eq!(records("@scope (.a) { img {} }")[0]["error"]["kind"], "not-expressible");
    assert!(run(&["--stylesheet", "-"], "@import 'other.css';").stderr.contains("not followed"));
    let atom = "@namespace url(urn:other); @namespace a 'http://www.w3.org/2005/Atom'; entry {} a|entry {}";
    assert_eq!(
        succeed(&["--stylesheet", "-", "--in", "feed.xml", "--count"], atom),
        "0\tentry\n2\ta|entry\n"
    );
}

#[test]
fn nested_rules() {
    assert_eq!(
        selectors(
            ".a { color: red; --x: { y {} }; *zoom: 1; b:hover {} &.c {} > d & {} :not(&) [e='&'] {} @media print { f { g {} } } }"
        ),
        [".a", ".a b:hover", ".a.c", ".a > d :is(.a)", ":not(:is(.a)) [e='&']", ".a f", ".a f g"]
    );
    let found = records("a, #b { & + & {} }");
    assert_eq!(
        (&found[2]["selector"], &found[2]["specificity"]),
        (&json!(":is(a, #b) + :is(a, #b)"), &json!([2, 0, 0]))
    );
    // Sass would join the names. CSS does not.
    assert_eq!(records(".a { &-b {} }")[1]["error"]["kind"], "syntax");
    fails_with(&["--stylesheet", "-"], "a, b {".repeat(60), "limit of 64 MiB");
    for opening in ["@media print {", ".z {", "div {", "a:hover {", "@scope (a) {"] {
        assert_eq!(selectors(opening.repeat(74) + "b {}").last().map(|it| it.ends_with('b')), Some(true));
        for depth in [76, 100, 5000] {
            fails_with(&["--stylesheet", "-"], opening.repeat(depth), "nested too deeply");
        }
    }
}

#[test]
fn unused_rules_count_zero() {
    let counts =
        succeed(&["--dialect", "css", "--stylesheet", "site.css", "--in", "page.html", "--count"], "");
    assert_eq!(counts, "2\tnav a\n0\t.banner\n2\t.card\n1\t.card.sold-out\n");
}

#[test]
fn sheets_as_people_save_them() {
    let marked = "\u{FEFF}.é ,\r\nb{}";
    let latin = b"@charset \"iso-8859-1\";.\xE9,b{}";
    for sheet in [
        marked.as_bytes(),
        &utf16(marked, u16::to_le_bytes),
        latin,
        b".\xE9,b{}",
        "<!-- .é{} --> b{x:y".as_bytes(),
    ] {
        assert_eq!(selectors(sheet), [".é", "b"]);
    }
    assert!(run(&["--stylesheet", "-"], "a {}\nb").stderr.contains("<stdin>:2: skipping"));
    fails_with(&["--stylesheet", "page.html"], "", "not a style sheet");
}

#[test]
fn an_invalid_selector_is_said_to_void_its_rule() {
    let voids = |sheet| run(&["--dialect", "css", "--stylesheet", "-"], sheet).stderr.contains("whole rule");
    assert!(voids("p, #1 {}") && !voids("p, a::before, b:-moz-loading, c:contains(x) {}"));
    let found = run(&["--stylesheet", "-", "--in", "page.html", "--unused"], "b, #1 {}\nb {}");
    assert_eq!((found.status, found.stdout.as_str()), (1, "<stdin>:2:b\n"));
    assert!(found.stderr.contains("whole rule") && found.stderr.contains("<stdin>:1"), "{found:?}");
}

#[test]
fn custom_selectors() {
    let sheet = ":--item {} @custom-selector :--item :--list > li; @custom-selector :--list ul, ol;";
    let args = ["--dialect", "css", "--stylesheet", "-", "--in", "page.html", "--count"];
    assert_eq!(succeed(&args, sheet), "2\t:--item\n");
    assert_eq!(succeed(&[&args[..], &["--define=--list=nav"]].concat(), sheet), "0\t:--item\n");
    fails_with(&args, "\n@custom-selector :--a b :--a;", "<stdin>:2: in the definition of `:--a`");
}

#[test]
fn a_rule_is_unused_only_with_those_nested_in_it() {
    let sheet = selpath::stylesheet::Stylesheet::read(b".a, .b { i {} } .c { :not(&) {} } .d, p {}").unwrap();
    let usage = selpath::stylesheet::Usage::new(&sheet, &selpath::Translator::new());
    usage.add(&selpath::document::Tree::parse("<!DOCTYPE html><p>").unwrap());
    assert_eq!(usage.unused_rules().map(|rule| rule[0].column()).collect::<Vec<_>>(), [1, 10]);
}

#[test]
fn unused_in_folders() {
    let files = [
        ("css/a.css", ".a, .b, .c\n> p {}"),
        ("css/b.css", "\n#d {}"),
        ("site/a.html", "<p class=a>"),
        ("site/b.html", "<p class=b>"),
        ("broken.xml", "<p id='d'>"),
    ];
    let root = folder("unused_in_folders", files);
    let unused = |more: &[&str]| {
        let args = [&["--stylesheet", "css", "--in", "site", "--unused"], more].concat();
        run_command(command(&args).current_dir(&root), "")
    };
    assert_eq!(unused(&[]).stdout, "css/a.css:1:.c > p\ncss/b.css:2:#d\n");
    let lines: Vec<Value> =
        unused(&["--json"]).stdout.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
    assert_eq!(
        lines,
        [
            json!({"file": "css/a.css", "selector": ".c\n> p", "line": 1, "column": 9, "specificity": [0, 1, 1], "whole_rule": false}),
            json!({"file": "css/b.css", "selector": "#d", "line": 2, "column": 1, "specificity": [1, 0, 0], "whole_rule": true}),
        ]
    );
    let unsure = unused(&["--in", "broken.xml"]);
    assert!(
        unsure.status == 2 && unsure.stdout.is_empty() && unsure.stderr.contains("broken.xml"),
        "{unsure:?}"
    );
}
