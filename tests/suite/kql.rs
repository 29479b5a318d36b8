//! KDL queries. The XML view comes from the command.

use selpath::{Dialect, ErrorKind, Scope, Translator};

use crate::errors::report;
use crate::limits::on_small_stack;
use crate::robustness::survives_soup;
use crate::support::command::{fails_with, file, succeed, utf16};
use crate::support::{Page, check_examples, snapshot};

const PACKAGE: &str = include_str!("../cases/package.kdl");
const TYPED: &str = r#"
    a 1 2 name=1 { b "1"; c 1.0 name="hi"; b "foo bar" { (t)d (u8)0x10; }; }
    hi "bar foo" name=2 name=1.5; "x y/'\"" true null; e -3e2; f "" "two"; g 9007199254740993
"#;

fn kql() -> Translator {
    Translator::new().dialect(Dialect::Kql)
}

fn view(kdl: &str) -> Page {
    Page::xml(&succeed(&["--in", "-", "--emit", "xml"], kdl))
}

fn query(kdl: impl AsRef<[u8]>, args: &[&str]) -> String {
    succeed(&[&["--dialect", "kql", "--in", "-"], args].concat(), kdl)
}

#[test]
fn the_view() {
    snapshot("kql_view", &succeed(&["--in", "-", "--emit", "xml"], TYPED));
}

#[test]
fn the_specifications_matchers() {
    check_examples(
        "kql_matchers",
        &kql(),
        &view(TYPED),
        &[
            ("a > b", "b b"),
            ("a d", "d"),
            ("b + c", "c"),
            ("b ~ b", "b"),
            ("[]", "a b c b d hi x y/'\" e f g"),
            ("top()", "a hi x y/'\" e f g"),
            ("top() > []", "a hi x y/'\" e f g"),
            ("b[val()]", "b b"),
            ("[val(1)]", "a x y/'\" f"),
            ("[val() = 1]", "a c"),
            ("[prop(name) = 1]", "a"),
            ("[name = 1]", "a"),
            (r#"[name() = "hi"]"#, "hi"),
            ("[val() != 1]", "b b d hi x y/'\" e f g"),
            ("[val() > 1]", "d g"),
            ("[val() >= 1]", "a c d g"),
            ("[val() < 1]", "e"),
            ("[val() <= 1]", "a c e"),
            (r#"[val() ^= "foo"]"#, "b"),
            (r#"[val() $= "foo"]"#, "hi"),
            (r#"[val() *= "foo"]"#, "b hi"),
        ],
    );
}

#[test]
fn the_specifications_examples() {
    check_examples(
        "kql_examples",
        &kql(),
        &view(PACKAGE),
        &[
            ("package name", "name"),
            ("top() > package name", "name"),
            ("dependencies", "dependencies dependencies"),
            ("dependencies[platform]", "dependencies"),
            ("dependencies[prop(platform)]", "dependencies"),
            ("dependencies > any()", "winapi miette"),
            ("package name => val(0)", "value"),
            ("dependencies[platform] => platform", "platform"),
            ("dependencies > [] => name()", "winapi miette"),
        ],
    );
    let mapped = |text| query(PACKAGE, &["--json", text]);
    assert_eq!(mapped("package name => val(0)"), "\"foo\"\n");
    assert_eq!(mapped("dependencies[platform] => platform"), "\"windows\"\n");
    assert_eq!(
        mapped("dependencies > [] => (name(), val(), path)"),
        "[\"winapi\",\"1.0.0\",\"./crates/my-winapi-fork\"]\n[\"miette\",\"2.0.0\",null]\n"
    );
    assert_eq!(
        mapped("dependencies > [] => (name(), values(), props())"),
        "[\"winapi\",[\"1.0.0\"],{\"path\":\"./crates/my-winapi-fork\"}]\n[\"miette\",[\"2.0.0\"],{\"dev\":true}]\n"
    );
}

#[test]
fn types_and_later_spellings() {
    let cases = [
        (r#"[val() = "1"]"#, "b"),
        ("[val() ^= 1] || [val() > true] || [name() = 1] || [name() > 1] || top() > b", ""),
        ("[val() = true][val(1) = #null]", "x y/'\""),
        (r##""x y/'\"" || r#"e"# || #"f"#"##, "x y/'\" e f"),
        ("[name != 1]", "c hi"),
        ("[name = 1.5][name > 1.25]", "hi"),
        ("[val() = 0b1_0000] || [val() = -300]", "d e"),
        ("[val() = 9007199254740992]", ""),
        (r#"[val() $= ""]"#, "b b hi f"),
        ("top() >> d || b ++ b", "b d"),
        ("a + [] + []", "x y/'\""),
        ("(t) || (nope)a", "d"),
        ("a ()[val() = (u8)][type() = t]", "d"),
        ("(u8) || [val() = (t)] || [name() = (t)] || [type() = ()]", ""),
        ("[name() ^= h] || [type() $= t]", "d hi"),
        ("top()[val() = 1] > b", "b b"),
        ("top()[val() = 2] > b || a[] > a", ""),
    ];
    for scope in [Scope::Query, Scope::Within] {
        view(TYPED).check(&kql().scope(scope), &cases);
    }
    for (text, expected) in cases {
        assert_eq!(
            query(TYPED, &[&format!("{text} => name()")]).lines().collect::<Vec<_>>().join(" "),
            expected,
            "{text}"
        );
    }
    assert_eq!(
        query("a #inf; b #-inf; c #nan; d 5", &["[val() > 1] => (name(), val())"]),
        "[\"a\",\"Infinity\"]\n[\"d\",5]\n"
    );
    let specials = view("a #inf; b #-inf; c #nan; d \"NaN\"");
    specials.check(&kql(), &[("[val() = #inf]", "a"), ("[val() = #-inf]", "b"), ("[val() = #nan]", "c")]);
}

#[test]
fn strings_order_by_code_point() {
    let words = ["", " ", "\t", "a", "a b", "a\nb", "a!", "ab", "abc", "b", "B", "~", "é", "1", "10", "9"];
    let document: String = words.iter().enumerate().map(|(n, word)| format!("n{n} {word:?}\n")).collect();
    let page = view(&document);
    for (operator, holds) in
        [("<", str::lt as fn(&str, &str) -> bool), ("<=", str::le), (">", str::gt), (">=", str::ge)]
    {
        for bound in words {
            let expected: Vec<_> =
                (0..words.len()).filter(|&n| holds(words[n], bound)).map(|n| format!("n{n}")).collect();
            let text = format!("[val() {operator} {bound:?}]");
            if bound.contains(['é', '\t', '\n']) {
                assert_eq!(kql().translate(&text).unwrap_err().hint(), Some("use `--xpath 2.0`"));
                assert_eq!(
                    query(&document, &[&format!("{text} => name()")]).lines().collect::<Vec<_>>(),
                    expected
                );
            } else {
                page.check(&kql(), &[(&text, &expected.join(" "))]);
            }
        }
    }
}

#[test]
fn files_of_both_versions() {
    let version_2 = PACKAGE.replace("true", "#true").replace("\"foo\"", "foo");
    let marked = format!("\u{FEFF}// comment\n{PACKAGE}").replace('\n', "\r\n");
    for saved in [version_2.as_bytes(), marked.as_bytes(), &utf16(&marked, u16::to_be_bytes)] {
        assert_eq!(query(saved, &["name || [dev = true] => val()"]), "foo\n2.0.0\n");
    }
    assert_eq!(
        query(&marked, &["dependencies + []", "name"]),
        "dependencies {\n    miette \"2.0.0\" dev=true\n}\nname \"foo\"\n"
    );
    assert_eq!(query("/-a 1\na /-2 3 // c", &["--count", "a[val() = 3]", "[]"]), "1\n1\n");
    assert_eq!(
        query(
            succeed(&["--in", &file("view.KDL", PACKAGE), "--emit", "xml"], ""),
            &["--count", "package > []"]
        ),
        "4\n"
    );

    let on = |kdl: &str, cause| fails_with(&["--in", "-", "--emit", "xml"], kdl, cause);
    on("a\nb key=", "<stdin>:2:");
    on("a \"\\u{1}\"", "U+0001");
    fails_with(&["--in", "package.kdl", "a"], "", "--dialect kql");
    fails_with(&["--dialect", "kql", "--in", "page.html", "a"], "", "takes a KDL document");
}

#[test]
fn files_past_the_limits() {
    let on = |kdl: &str, cause| fails_with(&["--dialect", "kql", "--in", "-", "[]"], kdl, cause);
    on(&"a {".repeat(100_000), ":1:3003: nested more than 1000 deep");
    on(&"/*".repeat(100_000), ":1:1: nested more than 1000 deep");
    on(&format!("a\n/* {} */", "* ".repeat(100_001)), ":2:1: this comment has more than 100000");
    on("a /* b", ":1:3: this comment has no closing `*/`");
    for gap in ["", " ", "\n", " \\\n", "/**/", "// c\n", "\u{FEFF}"] {
        on(&format!("/-{gap}").repeat(100_000), "one `/-` cannot comment out another");
    }
    for opener in ["a /-{\n", "x; /-a {", "x\n/-\"a\" 1 \\\r\n {\n", "a /-\n{", "a r#\"\"\"# /-{"] {
        on(&(opener.repeat(30) + &"}\n".repeat(30)), "commented-out blocks are nested more than 4 deep");
    }
    on("a\n} /-{", ":2:1: this `}` closes no block");
    on(&format!("a\n{}", ")".repeat(3_000_000)), ":2:1: this is not KDL 1 or 2");
    on("a {\n  b #true\n", ":3:1: this is not KDL 1 or 2: Expected a block's closing `}`");
    on("a\nb {}c", ":2:5: this is not KDL 1 or 2");
}

#[test]
fn files_within_the_limits() {
    let nested = |opener: &str, depth| opener.repeat(depth) + &"}\n".repeat(depth);
    for (kdl, nodes) in [
        (nested("a {\n", 1000) + &format!("b \"{}\"", "{".repeat(2000)), 1001),
        (nested("a /-1 {\n", 30), 30),
        (nested("/-x\na {\n", 30), 30),
        (nested("/-x {}; a {\n", 30), 30),
        (nested("a /-{\n", 4), 1),
        (format!("/-x {{\n{}}}\na", nested("x {\n", 30)), 1),
        ("/-\"x\"\n".repeat(2000) + "a", 1),
        (format!("a{}", " /-\"x\"".repeat(2000)), 1),
        (format!("a{}", " /-{}".repeat(2000)), 1),
        (format!("/* {} */ a", "* ".repeat(100_000)), 1),
        ("a r#\"\"\"# \"}\" // }\nb /* } */".to_owned(), 2),
        ("// nothing".to_owned(), 0),
    ] {
        assert_eq!(query(&kdl, &["--count", "[]"]), format!("{nodes}\n"), "{kdl:.60}");
    }
}

#[test]
fn errors_and_limits() {
    #[rustfmt::skip]
    let malformed = [
        "", "a >", "a, b", "a+b", "*", "a > top()", "top() + a", "[val(", "[val(x)]", "[foo()]", "[a =]", "[a b]", "[a = 1x]", "[a = #no]",
        "[a = \"b]", r#"[a = "\q"]"#, "[values() = 1]", "a =>", "a => name() => val()", "a => (name(),)", "a => (name() val())", "[a > (t)]",
    ];
    let inexpressible = ["a => (name(), val())", "[val() > \"é\"]", "[val() > 9007199254740992]"];
    snapshot(
        "kql_errors",
        &(report(&kql(), ErrorKind::Syntax, &malformed)
            + &report(&kql(), ErrorKind::NotExpressible, &inexpressible)),
    );
    assert!(on_small_stack(&kql(), &("a > b ~ c[d][e] + ".repeat(5000) + "f")).is_ok());
    #[rustfmt::skip]
    let pieces = &[
        "a", "é", "1", "r", "#", "\"", "\\", "u{", "}", "[", "]", "(", ")", " ", ">", "+", "~", "||", "=", "!=", "<", "$=", "=>", ",",
        "top()", "[]", "val(", "[val()", "name()", "props()", "1.5]", "\"x\"]",
    ];
    survives_soup(&[kql(), kql().scope(Scope::Subtree)], pieces);
}
