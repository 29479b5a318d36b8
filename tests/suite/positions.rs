//! Every An+B with small numbers, against its definition.

use selpath::{Document, ErrorKind, Scope};

use crate::support::{Page, css, oga};

const NAMES: &str = "aababaaabbaaaabaaaab";

fn by_definition(family: &str, a: i64, b: i64) -> String {
    let all = NAMES.char_indices();
    let counted: Vec<_> = all.filter(|&(_, name)| name == 'a' || !family.contains("type")).collect();
    let matches = |&(index, &(_, name)): &(usize, &(usize, char))| {
        let position = if family.contains("last") { counted.len() - index } else { index + 1 };
        name == 'a' && (0..40).any(|n| a * n + b == position as i64)
    };
    counted
        .iter()
        .enumerate()
        .filter(matches)
        .map(|(_, (label, _))| label.to_string())
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn all_four_families() {
    let children: String = NAMES.char_indices().map(|(n, name)| format!("<{name} n='{n}'/>")).collect();
    let page = Page::xml(&format!("<r>{children}</r>"));
    let translators = [oga(), oga().scope(Scope::Subtree), css(), css().document(Document::Browser)];
    for family in ["nth-child", "nth-last-child", "nth-of-type", "nth-last-of-type"] {
        for (a, b) in (-8..=8).flat_map(|a| (-8..=8).map(move |b| (a, b))) {
            let test = format!(":{family}({a}n{b:+})");
            let expected = by_definition(family, a, b);
            for (index, translator) in translators.iter().enumerate() {
                // Each is planned differently: scanned for, stepped to, and tested in place.
                for selector in [format!("a{test}"), format!("r > a{test}"), format!("a:is({test})")] {
                    if index < 2 && a < 0 && b < 0 {
                        assert_eq!(translator.translate(&selector).unwrap_err().kind(), ErrorKind::Syntax);
                    } else {
                        page.check(translator, &[(&selector, &expected)]);
                    }
                }
            }
        }
    }
}

/// Chromium accepts the first list and rejects the second.
#[test]
fn notation() {
    let same = |written: &str, plain: &str| {
        assert_eq!(
            css().translate(&format!("a:nth-child({written})")),
            css().translate(&format!("a:nth-child({plain})")),
            "{written}"
        );
    };
    #[rustfmt::skip]
    let accepted = [
        ("+n", "1n+0"), ("+/**/n+2", "1n+2"), ("3N+ 1", "3n+1"), ("3n- 1", "3n+2"), ("3n -1", "3n+2"), ("3n - 1", "3n+2"),
        (r"2\6e", "2n+0"), (r"3\6e-1", "3n+2"), (r"3n\-1", "3n+2"), (r"\-n+2", "-1n+2"), (r"o\64 d", "2n+1"), ("EVEN", "2n"),
        (" +3 ", "3"), ("03", "3"), ("2 of.k", "2 of .k"), ("2/**/of b", "2 of b"), ("-n+1073741824", "0"),
    ];
    accepted.into_iter().for_each(|(written, plain)| same(written, plain));
    #[rustfmt::skip]
    let rejected = [
        "", "+ 2", "+ n", "2 n", "2/**/n", "2n + +1", "2.0", "1e1", "2of a", "2n+1of a", "2 of", "2 of > a", "--n", "+-n",
        "+odd", "n 1", "n+", "2+1", "odd+1", "2n, 3n",
    ];
    for written in rejected {
        assert_eq!(
            css().translate(&format!(":nth-child({written})")).unwrap_err().kind(),
            ErrorKind::Syntax,
            "{written}"
        );
    }
}

#[test]
fn several_positions_on_one_element() {
    let page = Page::xml("<r><a n='1' k=''/><a n='2'/><b n='3' k=''/><a n='4' k=''/><a n='5'/></r>");
    for translator in [css(), css().document(selpath::Document::Browser).any_namespace(true)] {
        page.check(
            &translator,
            &[
                ("r > :nth-child(odd of [k]):nth-child(odd of a)", "1 4"),
                ("r > :nth-child(2n of [k]):nth-child(2n of a)", ""),
                ("r > a:nth-child(odd):nth-of-type(even)", "5"),
                ("r > :nth-child(1 of :hover), r > :nth-child(2 of :hover)", ""),
            ],
        );
    }
}

#[test]
fn ogas_position_on_the_axis_counts_inside_a_pseudo_class() {
    let page = Page::xml("<r><p><a n='1'/></p><p><a n='2'/><a n='3'/></p></r>");
    page.check(&oga(), &[("a:is(:nth(2)):first-of-type", "2"), ("a:not(:nth(1)):first-of-type", "2")]);
}
