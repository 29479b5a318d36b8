//! The public view of a selector's tree, and `escape`.

use proptest::prelude::*;
use selpath::ast::{Kind, Node, SelectorList};
use selpath::escape;

use crate::support::{Page, css, seeded};

/// All that a node says, but for its place.
fn facts(node: Node<'_>) -> String {
    let value = node.value().filter(|_| node.kind() != Kind::Raw);
    let own =
        (node.kind(), node.name(), node.prefix(), node.matcher(), value, node.flags(), node.an_plus_b());
    format!("{own:?} {}", node.children().len())
}

#[test]
fn a_walk_meets_each_node_with_its_name_and_its_bytes() {
    let text = r#"é|a.b\:c > [*|d^='e\'' I]:nth-child(odd of #f, &):lang(en, "de")::x(y z)"#;
    let list = SelectorList::parse(text).unwrap();
    let seen: Vec<_> =
        list.walk().skip(2).map(|it| (it.kind(), it.name().unwrap_or_default(), &text[it.span()])).collect();
    let seen: Vec<_> =
        seen.iter().map(|(kind, name, written)| format!("{kind:?} {name} {written}")).collect();
    #[rustfmt::skip]
    assert_eq!(seen, [
        "TypeSelector a é|a", r"ClassSelector b:c .b\:c", "Combinator > >", r"AttributeSelector d [*|d^='e\'' I]",
        "PseudoClassSelector nth-child :nth-child(odd of #f, &)", "Nth  odd of #f, &", "SelectorList  #f, &", "Selector  #f",
        "IdSelector f #f", "Selector  &", "NestingSelector  &", r#"PseudoClassSelector lang :lang(en, "de")"#,
        "Identifier en en", r#"String  "de""#, "PseudoElementSelector x ::x(y z)", "Raw  y z",
    ]);
    let attribute = list.walk().find(|node| node.kind() == Kind::AttributeSelector).unwrap();
    let parts = [attribute.prefix(), attribute.matcher(), attribute.value(), attribute.flags()];
    assert_eq!(parts, ["*", "^=", "e'", "i"].map(Some));
    assert_eq!(list.walk().find_map(Node::an_plus_b), Some((2, 1)));
    assert_eq!(SelectorList::parse("a:not(b, .1)").unwrap_err().span(), 10..11);
}

#[test]
fn what_is_displayed_parses_to_the_same_tree() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "a", "*", "|", ".b", r".\31 x", r"#\-", " ", ">", "+", ",", "&", "[c]", "[c='d\\a'", "[c=d s]", "]", ":not(", ":has(", ")",
        ":nth-child(-n + 3", " of ", ":lang(en", "::slotted(", "::before", r":\68over", ":x(", "'", "/**/", "/*", "\\", r"\2a ", "é",
    ];
    let parsed = std::cell::Cell::new(0);
    let pieces = prop::collection::vec(prop::sample::select(PIECES), 1..7);
    let outcome = seeded(20_000).run(&pieces, |pieces| {
        let text = pieces.concat();
        let Ok(list) = SelectorList::parse(&text) else { return Ok(()) };
        let shown = list.to_string();
        let again =
            SelectorList::parse(&shown).map_err(|error| TestCaseError::fail(format!("{shown}: {error}")))?;
        prop_assert_eq!(
            list.walk().map(facts).collect::<Vec<_>>(),
            again.walk().map(facts).collect::<Vec<_>>()
        );
        prop_assert_eq!(again.to_string(), shown.as_str());
        parsed.set(parsed.get() + 1);
        Ok(())
    });
    outcome.unwrap();
    assert!(parsed.get() > 3000, "{}", parsed.get());
}

/// The pairs are what `CSS.escape` gives in Chromium.
#[test]
fn escape_is_a_browsers() {
    #[rustfmt::skip]
    let pairs = [
        ("", ""), ("-", r"\-"), ("--a", "--a"), ("-1a", r"-\31 a"), ("1a2", r"\31 a2"), ("a\0\u{1}\u{7F}", "a\u{FFFD}\\1 \\7f "),
        ("a b.c", r"a\ b\.c"), ("_é😀\u{A0}", "_é😀\u{A0}"), (":r7:", r"\:r7\:"),
    ];
    assert_eq!(pairs.map(|(text, _)| escape(text)), pairs.map(|(_, escaped)| escaped));
    Page::xml("<r><a id='1[2].x'/><a id='1'/></r>")
        .check(&css(), &[(&format!("#{}", escape("1[2].x")), "1[2].x")]);
}

#[test]
fn the_public_types_can_cross_threads() {
    fn can<T: Send + Sync + Clone + std::fmt::Debug>() {}
    can::<(selpath::Translator, selpath::Translation, selpath::Error, SelectorList<'_>, Node<'_>)>();
    #[cfg(feature = "documents")]
    can::<(selpath::document::Tree, selpath::evaluate::Query, selpath::evaluate::Selection<'_>)>();
}
