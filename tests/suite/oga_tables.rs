//! The `oga` spelling, which is a promise.

use selpath::Scope;

use crate::support::{oga, snapshot, translations};

/// Selector, printed form, and corrected form.
pub fn rows() -> Vec<[&'static str; 3]> {
    let row = |line: &'static str| {
        let mut cells = line.split('\t');
        let (selector, printed) = (cells.next().unwrap(), cells.next().unwrap());
        [selector, printed, cells.next().filter(|cell| !cell.is_empty()).unwrap_or(printed)]
    };
    include_str!("../cases/oga-table.tsv").lines().skip(1).map(row).collect()
}

#[test]
fn every_row_comes_out_byte_for_byte() {
    assert_eq!(rows().len(), 58);
    let bare = oga().scope(Scope::Bare);
    for [selector, printed, corrected] in rows() {
        assert_eq!(bare.translate(selector).unwrap(), corrected);
        assert_eq!(bare.clone().verbatim(true).translate(selector).unwrap(), printed);
    }
}

#[test]
fn verbatim_warns_on_exactly_the_wrong_rows() {
    let verbatim = oga().scope(Scope::Bare).verbatim(true);
    for [selector, printed, corrected] in rows() {
        let translation = verbatim.translate_with_warnings(selector).unwrap();
        let warns = translation.warnings().iter().any(|warning| warning.message().contains("erratum"));
        assert_eq!(warns, printed != corrected, "{selector}");
    }
}

#[test]
fn other_numbers_follow_the_nearest_row() {
    let bare = oga().scope(Scope::Bare);
    for (selector, xpath) in [
        (
            "b:nth-child(3n-1)",
            "b[(count(preceding-sibling::*) + 1) >= 2 and (((count(preceding-sibling::*) + 1) - 2) mod 3) = 0]",
        ),
        (
            "b:nth-child(-2n+5)",
            "b[((count(preceding-sibling::*) + 1) <= 5) and (((count(preceding-sibling::*) + 1) - 5) mod 2) = 0]",
        ),
        ("b:nth-child(0n+2)", "b[count(preceding-sibling::*) = 1]"),
        ("b:nth-of-type(7n)", "b[(position() mod 7) = 0]"),
        ("b:nth-last-of-type(1)", "b[position() = last() - 0]"),
    ] {
        assert_eq!(bare.translate(selector).unwrap(), xpath);
    }
}

#[test]
fn reference_snapshots() {
    for (name, translator) in [("oga_tables_bare", oga().scope(Scope::Bare)), ("oga_tables_within", oga())] {
        let entry = |[selector, printed, corrected]: [&str; 3]| {
            let mark = format!("    CORRECTED; the specification prints {printed}\n");
            translations(&translator, [selector]) + if printed == corrected { "" } else { &mark }
        };
        snapshot(name, &rows().into_iter().map(entry).collect::<String>());
    }
}

#[test]
fn snapshot_beyond_the_tables() {
    #[rustfmt::skip]
    let selectors = [
        "a b", "a > b", "a + b", "a ~ b", "> a", "+ a", "~ a", "a, b", ".k", "#i", "*|a", "|a", "rb|*", "|*", "[rb|a]",
        "[*|a=b]", "[a=b i]", "[a!=b]", "[a|=b].k", "[a^='']", ":empty", "a:nth(2)", "a:not(.k)", "a:not(b > c, d e)",
        ":is(a, b)", "a:has(> b, + c)", "i.k:nth-of-type(2)", "a + b:nth-of-type(2)", "p:not(:first-of-type)",
        "a:nth-child(2 of .k)", ":scope > a", "a:contains('x')", "a::text", "a::attr(b)", "a:hover", "é", r"a\.b", r"a\:b",
    ];
    snapshot("oga_beyond_the_tables", &translations(&oga(), selectors));
    let scopes = [Scope::Within, Scope::Query, Scope::Subtree, Scope::SelfNode, Scope::Document, Scope::Bare];
    let in_scope =
        |scope| format!("{scope:?}\n{}", translations(&oga().scope(scope), ["a b > c, d:nth-of-type(2)"]));
    snapshot("oga_scopes", &scopes.map(in_scope).concat());
}
