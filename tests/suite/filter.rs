//! Node filter expressions. tests/engines/languages.py compares `?=` with Node.

mod patterns;

use selpath::{Dialect, ErrorKind, Translator, XPathVersion};

use crate::errors::report;
use crate::limits::on_small_stack;
use crate::robustness::survives_soup;
use crate::support::{Page, check_examples, snapshot};

fn filter() -> Translator {
    Translator::new().dialect(Dialect::Filter)
}

fn nodes() -> Page {
    Page::xml(include_str!("../cases/nodes.xml"))
}

#[test]
fn the_specifications_examples() {
    check_examples(
        "filter_examples",
        &filter(),
        &nodes(),
        &[
            ("[name^=Server]", "Server server-Ä"),
            ("[IPv4Address$=.123]", "Server"),
            ("[IPv6Address!=]", "server-Ä"),
            ("[capabilities~=secure]", "Server"),
            ("[tag:os=Linux]", "Server server-Ä"),
            ("[description*=Exclude from CI]", "Host"),
            ("NOT [description*=Exclude from CI]", "network Server server-Ä"),
            ("[address$=.123] OR [address$=:0123]", "Server server-Ä"),
            ("NOT ([name==Server] OR [name==Host])", "network server-Ä"),
            ("name=Server", "Server"),
        ],
    );
}

#[test]
fn precedence_case_and_missing_attributes() {
    nodes().check(
        &filter(),
        &[
            ("[name=Host] OR [name^=s] AND [tag:7=1]", "server-Ä Host"),
            ("([name=Host] or [name^=s]) and [tag:7=1]", "server-Ä"),
            ("NOT [name=Host] AND NOT NOT [address!=]", "Server server-Ä"),
            ("[NAME=SERVER-ä]", "server-Ä"),
            (" ipv4address ^= 10. ", "Server"),
            (
                "[nope=] AND [nope!=x] AND [nope^=] AND [nope$=] AND [nope*=] AND NOT [nope~=]",
                "network Server server-Ä Host",
            ),
            (r#"[name=a' or "b"] OR [name=[x]] OR [not=)]"#, ""),
        ],
    );
    Page::xml("<r><a t='ΟΔΟΣ'/><b t='οδος'/><c t='İ'/><d ÉTÉ='K'/></r>")
        .check(&filter(), &[("t=οδοσ", "a b"), ("t=i", ""), ("été=k", "d")]);
    for surprising in ["name=a OR name=b", "[name=\"a\"]", "name?=$.length > 3"] {
        assert_eq!(filter().translate_with_warnings(surprising).unwrap().warnings().len(), 1, "{surprising}");
    }
}

#[test]
fn scripts() {
    nodes().check(
        &filter(),
        &[
            ("[name?=$ === 'Server']", "Server"),
            ("[name?=$.length == 4 || $.endsWith('Ä')]", "server-Ä Host"),
            ("[address?=$ && $ == $$.IPv4Address]", "Server"),
            ("[name?=!$$['tag:os'].includes(\"inu\") && $ < 'Server]']", "Host"),
            ("name?=!!$$.description === true", "Host"),
            ("name?=$ === 0 || $ == null || 0", ""),
        ],
    );
}

#[cfg(feature = "cli")]
#[test]
fn the_command_runs_what_xpath_cannot_say() {
    use crate::support::command::{run, succeed};
    let filters = [r"[name/=^SERVER\b(?!$)]", r"address/=^[\d.]+$", "[tag:7?=$ > 0.5]", "[tag:os=LINUX]"];
    assert_eq!(
        succeed(&[&["--dialect", "filter", "--in", "nodes.xml", "--count"][..], &filters].concat(), ""),
        "1\n1\n1\n2\n"
    );
    let bad = run(&["--dialect", "filter", "--in", "nodes.xml", "name/=[z-a]"], "");
    assert!(bad.status == 1 && bad.stderr.starts_with("error: this range is out of order"), "{bad:?}");
}

#[test]
fn errors_and_limits() {
    let malformed = [
        "",
        "name",
        "[name]",
        "[cpus>4]",
        "[=a]",
        "[a=b",
        "[a=b] [c=d]",
        "[a=b] AND",
        "[a=b] OR c=d",
        "NOT a=b",
        "([a=b]",
        "a?=",
        "a?=($",
        "a?=$ == 'b",
    ];
    #[rustfmt::skip]
    let inexpressible = [
        "a/=b", "a?=$.toUpperCase() == 'B'", "a?=parseInt($) > 1", "a?=$ + 1", "a?=/b/.test($)", "a?=$ > 5", "a?=($ || 'b') == 'b'",
        "a?=$$.hasOwnProperty('b')", "a?=typeof $", "a?=$ ? 1 : 0", "a?=$.includes('b', 1)", "a?=1 < 2 < 3",
    ];
    let in_2 = filter().xpath(XPathVersion::V2);
    let text = [
        report(&filter(), ErrorKind::Syntax, &malformed),
        report(&filter(), ErrorKind::NotExpressible, &inexpressible),
        report(&in_2, ErrorKind::Syntax, &["a/=(b", "a/=*b", "a/=[b"]),
        report(&in_2, ErrorKind::NotExpressible, &[r"a/=\bb", "a/=(?=b)"]),
    ];
    snapshot("filter_errors", &text.concat());

    let nested = |depth| format!("{0}[a?={0}${1}]{1}", "(".repeat(depth), ")".repeat(depth));
    assert!(on_small_stack(&filter(), &nested(32)).is_ok());
    for too_deep in [nested(33), "([a=)] OR ".repeat(9999), format!("a?={}", "(')' || ".repeat(9999))] {
        assert_eq!(on_small_stack(&filter(), &too_deep).unwrap_err().kind(), ErrorKind::Limit);
    }
    for long in [
        "NOT ".repeat(50_000) + "[a=b]",
        format!("a?={}$", "!".repeat(50_000)),
        "[a=b] OR ".repeat(5000) + "[c=d]",
    ] {
        assert!(on_small_stack(&filter(), &long).is_ok());
    }
    #[rustfmt::skip]
    let pieces = &[
        "a", "É", "a=", "a?=", "a/=", "[a$=", "[a?=", "[", "]", "(", ")", " ", "NOT", "OR", "$", "$$", ".a", ".length", ".endsWith(", "!",
        "==", "<", "&&", "'", "\"", "\\", "1", "null", "(?:",
    ];
    survives_soup(&[filter(), in_2], pieces);
}

#[test]
fn brackets_in_a_value_are_no_nesting() {
    let open = "(".repeat(40);
    for selector in [format!("a={open}"), format!("[a={open}] OR [b=c]"), format!("a?=$ == '{open}'")] {
        assert!(filter().translate(&selector).is_ok(), "{selector}");
    }
    for (before, after) in [("[a=b] OR ", "[c=d]"), ("name?=", "$")] {
        let error = filter().translate(&format!("{before}{open}{after}")).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (ErrorKind::Limit, before.len() + 32));
    }
}

#[test]
fn scripts_at_the_edge_of_what_translates() {
    let script = |text: &str| filter().xpath(XPathVersion::V2).translate(&format!("a?={text}"));
    // JavaScript sorts an emoji before U+E000, and XPath after it.
    for text in ["$ < '\u{E000}'", "'\u{E000}' > $", r"$ == '\b'", r"$ == '\x6'", "$.includes.length"] {
        assert_eq!(script(text).unwrap_err().kind(), ErrorKind::NotExpressible, "{text}");
    }
    for text in ["'\u{D7FF}' > $", r"$ == '\n\r\t\\\x61\u0061'", "null < 1"] {
        assert!(script(text).is_ok(), "{text}");
    }
    let ordered = |length| filter().translate(&format!("a?=$ < '{}'", "b".repeat(length)));
    assert!(ordered(64).is_ok() && ordered(65).is_err() && ordered(66).is_err());
    for (text, expected) in [("$.", "a name"), ("$$[", "a string"), ("$ $", "a JavaScript operator")] {
        let error = script(text).unwrap_err();
        assert!(error.message().contains(expected), "{text}: {error}");
    }
}

#[test]
fn a_long_number_is_left_for_the_engine_to_round() {
    let translate = |filter| selpath::Translator::new().dialect(selpath::Dialect::Filter).translate(filter);
    let xpath = translate("a?=900719925474099 < 9007199254740993").unwrap();
    assert!(xpath.contains(r#"[900719925474099 < number("9007199254740993")]"#), "{xpath}");
    for refused in ["a?=1e400", "a?=0x1F", "a?=1_0", "a?=010"] {
        assert!(translate(refused).is_err(), "{refused}");
    }
}
