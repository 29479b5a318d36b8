//! Nest's selectors.

use selpath::{Dialect, ErrorKind, Scope, Translator};

use crate::errors::report;
use crate::limits::on_small_stack;
use crate::robustness::survives_soup;
use crate::support::{Page, check_examples, snapshot};

fn nest() -> Translator {
    Translator::new().dialect(Dialect::Nest)
}

fn fleet() -> Page {
    Page::xml(include_str!("../cases/fleet.xml"))
}

#[test]
fn the_specifications_examples() {
    check_examples(
        "nest_examples",
        &nest(),
        &fleet(),
        &[
            ("*", "fleet prod cluster web-1 edge web lb-prod alice web-2 staff bob"),
            ("#lb-prod", "lb-prod"),
            ("#web-1", "web-1"),
            ("web", "web"),
            (".nixos", "web-1 lb-prod web-2"),
            (".homeManager", "alice"),
            ("[env=prod]", "web-1 lb-prod"),
            ("[system=x86_64-linux]", "web-1"),
            ("[sshKeys]", "alice"),
            ("[httpPort]", "web-1"),
            ("#lb-prod.nixos", "lb-prod"),
            ("[env=prod][system=x86_64-linux]", "web-1"),
            ("#web-1, #web-2", "web-1 web-2"),
            ("[env=prod], [env=staging]", "web-1 web lb-prod"),
            ("prod > web", ""),
            ("cluster > *", "web-1 edge"),
            ("cluster +web", "web"),
            (":not(#alice)", "fleet prod cluster web-1 edge web lb-prod web-2 staff bob"),
            (":not([env=staging])", "fleet prod cluster web-1 edge lb-prod alice web-2 staff bob"),
            (":has(.admin)", "lb-prod staff"),
            (":has([sshKeys])", "lb-prod"),
            (":within(#prod)", "cluster web-1 edge web lb-prod alice"),
            (":within(.nixos)", "alice staff bob"),
            ("#web-1.nixos", "web-1"),
            ("[env=prod].nixos", "web-1 lb-prod"),
            (".nixos:has(.admin)", "lb-prod"),
            ("prod > .nixos[addr]", "lb-prod"),
        ],
    );
}

#[test]
fn chains_values_and_scopes() {
    let cases = [
        ("prod > * + [env]", "web-1 web"),
        ("prod+*>web", "web"),
        ("[env]:not(prod + *, web)", "web-2"),
        (":has(edge > web)", "edge"),
        (":within(prod > *):within(edge)", "web"),
        ("[ addr = 10.0.0.1 ]", "lb-prod"),
        ("[sshKeys=]", "alice"),
        (r#"[env=a' or "b"], [1=1], host"#, ""),
    ];
    for scope in [Scope::Query, Scope::Within, Scope::Subtree, Scope::Document] {
        fleet().check(&nest().scope(scope), &cases);
    }
    let at_cluster = |scope| {
        fleet().select_at("//*[@name='cluster']", &nest().scope(scope), "prod + *, cluster > *, edge")
    };
    assert_eq!(
        [Scope::Query, Scope::Within, Scope::Subtree, Scope::SelfNode, Scope::Bare].map(at_cluster),
        ["web-1 edge web", "edge", "web-1 edge", "cluster", "edge"]
    );
    assert_eq!(nest().translate_with_warnings("[env='prod']").unwrap().warnings().len(), 1);
}

#[test]
fn errors_and_limits() {
    let selectors = [
        "",
        "a b",
        "a ~ b",
        "a >",
        "> a",
        "#",
        "[a",
        "[a^=b]",
        "[a==b]",
        ":hover",
        ":witin(a)",
        ":not",
        ":not(a",
        ":not()",
        "a.",
        "a[",
        "a:",
    ];
    snapshot("nest_errors", &report(&nest(), ErrorKind::Syntax, &selectors));
    assert_eq!(nest().translate("[key == b]").unwrap_err().span(), 6..7);
    let nested = |depth| format!("{}.a{}", ":not([a=)]".repeat(depth), ")".repeat(depth));
    assert!(on_small_stack(&nest(), &nested(32)).is_ok());
    assert_eq!(on_small_stack(&nest(), &nested(33)).unwrap_err().kind(), ErrorKind::Limit);
    assert!(on_small_stack(&nest(), &("a > b + c, d + ".repeat(10_000) + "e")).is_ok());
    let pieces = &[
        "a", "é", "*", "#", ".", "[", "]", "=", "[a=", ",", " ", ">", "+", ":not(", ":has(", ":within(", ")",
        "'", "\"",
    ];
    survives_soup(&[nest(), nest().scope(Scope::Bare)], pieces);
}
