//! Each limit at its edge, on the stack that the library promises to fit in.

use selpath::{Document, Error, ErrorKind, Translator};

use crate::support::{Page, css, html, oga};

const MIB: usize = 1 << 20;

pub fn on_small_stack(translator: &Translator, selector: &str) -> Result<String, Error> {
    std::thread::scope(|threads| {
        std::thread::Builder::new()
            .stack_size(2 * MIB)
            .spawn_scoped(threads, || translator.translate(selector))
            .unwrap()
            .join()
            .unwrap()
    })
}

fn nested(opening: &str, depth: usize) -> String {
    format!("{}a[b]{}", opening.repeat(depth), ")".repeat(depth))
}

#[test]
fn length() {
    assert!(on_small_stack(&oga(), &"a".repeat(MIB)).is_ok());
    let error = on_small_stack(&oga(), &format!("a{}", "é".repeat(MIB / 2))).unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::Limit, MIB - 1));
}

#[test]
fn nesting() {
    for translator in [oga(), css()] {
        for opening in [":not(", "a > :is(b, ", ":not(c ~ "] {
            assert!(on_small_stack(&translator, &nested(opening, 32)).is_ok());
            assert_eq!(
                on_small_stack(&translator, &nested(opening, 33)).unwrap_err().kind(),
                ErrorKind::Limit
            );
        }
        for opening in ["(", "[", "{", ":is(]", ":is(')'", ":is(/*)*/", r":is(\)"] {
            assert_eq!(
                on_small_stack(&translator, &opening.repeat(50_000)).unwrap_err().kind(),
                ErrorKind::Limit,
                "{opening}"
            );
        }
        assert!(translator.translate(&format!("[a='{0}']/*{0}*/", "(".repeat(100))).is_ok());
    }
}

#[test]
fn only_open_brackets_count_as_nesting() {
    let (deep, side_by_side) = (nested(":not(", 33), ":not(a)".repeat(40));
    for before in [
        r"\(",
        r"[a='\'(']",
        "[a='(']",
        "/**/",
        "/*/ ((*/",
        "article/* ( open */",
        r"[a='\28 (']",
        &side_by_side,
    ] {
        let error = css().translate(&format!("{before}{deep}")).unwrap_err();
        assert_eq!(
            (error.kind(), error.span().start),
            (ErrorKind::Limit, before.len() + 33 * 5 - 1),
            "{before}"
        );
    }
    // A line break ends a string in CSS, and a backslash escapes nothing in Oga's.
    for (translator, before) in [(css(), "[a='\n]"), (oga(), r"[a='\']")] {
        assert_eq!(translator.translate(&format!("{before}{deep}")).unwrap_err().kind(), ErrorKind::Limit);
    }
    assert!(oga().translate(&format!("[a='\n{deep}']")).is_ok());
}

#[test]
fn output() {
    for translator in [oga(), css().document(Document::Browser)] {
        let error = on_small_stack(&translator, &nested(":nth-child(2n+3 of ", 32)).unwrap_err();
        assert_eq!(
            (error.kind(), error.message()),
            (ErrorKind::Limit, "the XPath would be longer than 16 MiB")
        );
    }
    // No single step is too long to start, but the last ends past the limit.
    let long_name = css().any_namespace(true).namespace("p", "u".repeat(17 * MIB));
    assert_eq!(long_name.translate("p|*").unwrap_err().kind(), ErrorKind::Limit);
    let with_names = html().element_names((0..2000).map(|n| format!("e{n}")));
    assert_eq!(
        on_small_stack(&with_names, &":only-of-type".repeat(20_000)).unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn long_flat_selectors_do_not_recurse() {
    for translator in [oga(), css()] {
        for piece in ["a ", "a > ", "a ~ ", ".k", "a,", ".k,", ":first-child", "[a]"] {
            let selector = piece.repeat(20_000) + ".k";
            assert!(on_small_stack(&translator, &selector).is_ok(), "{piece}");
            assert!(
                on_small_stack(&translator, &format!(":is({selector}):has({selector})")).is_ok(),
                "{piece}"
            );
        }
    }
}

#[test]
fn long_lists_keep_every_member() {
    let page = Page::xml("<r><e0/><e64/><e4999/><e5000/></r>");
    let list = (0..5000).map(|n| format!("e{n}")).collect::<Vec<_>>().join(",");
    for translator in [oga(), css()] {
        page.check(&translator, &[(&list, "e0 e64 e4999"), (&format!("r > :not({list})"), "e5000")]);
    }
}
