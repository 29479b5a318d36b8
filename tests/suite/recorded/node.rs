//! css-tree's trees, and the values of scripts in Node.

use selpath::{Dialect, ErrorKind, Translator};

use super::{rows, text};
use crate::support::Page;

#[cfg(feature = "ast")]
#[test]
fn css_trees() {
    for row in rows("trees") {
        let ours = Translator::new().ast(text(&row[0]), row[1] == true).unwrap();
        assert_eq!(serde_json::from_str::<serde_json::Value>(&ours).unwrap(), row[2], "{}", row[0]);
    }
}

fn filter_for(script: &serde_json::Value) -> String {
    format!("[n!=] AND [a?={}]", text(script))
}

#[test]
fn scripts_in_xpath() {
    let rows = rows("scripts");
    let (page, mut compared) = (Page::xml(text(&rows[0])), 0);
    for row in &rows[1..] {
        match Translator::new().dialect(Dialect::Filter).translate_with_warnings(&filter_for(&row[0])) {
            // The warning is that an emoji's length differs.
            Ok(translation) if !translation.warnings().is_empty() => {
                assert!([".length", "[1]", "[2]"].iter().any(|it| text(&row[0]).contains(it)))
            }
            Ok(translation) => {
                assert_eq!(page.evaluate_at("/", translation.xpath()).join(" "), text(&row[1]), "{}", row[0]);
                compared += 1;
            }
            Err(error) => assert_eq!(error.kind(), ErrorKind::NotExpressible, "{}: {error}", row[0]),
        }
    }
    // XPath 1.0 has few of these.
    let is_basic = |row: &&serde_json::Value| {
        ![".trim", "Case(", ".test", "[0]", "[1]", "[2]"].iter().any(|it| text(&row[0]).contains(it))
    };
    assert!(compared > rows[1..].iter().filter(is_basic).count() / 2, "{compared}");
}

#[cfg(feature = "documents")]
#[test]
fn scripts_on_a_document() {
    let rows = rows("scripts");
    let tree = selpath::document::Reader::new().read(text(&rows[0]).as_bytes()).unwrap();
    let evaluator = selpath::evaluate::Evaluator::new(&tree, &Translator::new().dialect(Dialect::Filter));
    let mut compared = 0;
    for row in &rows[1..] {
        if let Ok(found) = evaluator.select(&filter_for(&row[0])) {
            assert_eq!(super::numbers(&found), text(&row[1]), "{}", row[0]);
            compared += 1;
        }
    }
    assert!(compared > rows.len() * 3 / 4, "{compared}");
}
