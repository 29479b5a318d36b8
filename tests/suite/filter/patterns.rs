//! The patterns of `/=`. tests/engines/patterns.py runs the same cases in lxml and Saxon, against Node.

use selpath::{ErrorKind, XPathVersion};

use super::filter;
use crate::limits::on_small_stack;
use crate::support::snapshot;

fn cases(keys: &[&str]) -> Vec<String> {
    let all: serde_json::Value = serde_json::from_str(include_str!("../../cases/patterns.json")).unwrap();
    keys.iter()
        .flat_map(|&key| all[key].as_array().unwrap())
        .map(|it| it.as_str().unwrap().to_owned())
        .collect()
}

fn written() -> Vec<String> {
    cases(&["everyday", "assertions", "awkward"])
}

/// The XPath with `$a` for the attribute, and long lists of letters cut short.
fn spelled(pattern: &str, version: XPathVersion) -> String {
    let filter = filter().xpath(version);
    let attribute = filter.translate("a?=$").unwrap();
    let attribute = &attribute[attribute.find("string(").unwrap()..attribute.rfind("[1])").unwrap() + 4];
    let cut = |piece: &str| match piece.chars().count() {
        length @ 200.. => format!("{}… {length} in all", piece.chars().take(4).collect::<String>()),
        _ => piece.to_owned(),
    };
    match filter.translate(&format!("a/={pattern}")) {
        Ok(xpath) => xpath.replace(attribute, "$a").split('"').map(cut).collect::<Vec<_>>().join("\""),
        Err(error) => format!("{} {:?}: {error}", error.kind().as_str(), error.span()),
    }
}

#[test]
fn each_engine_has_its_spelling() {
    let entry = |pattern: &String| {
        let [exslt, xpath2] = [XPathVersion::Exslt, XPathVersion::V2].map(|it| spelled(pattern, it));
        let forms = if exslt == xpath2 { exslt } else { format!("{exslt}\n    {xpath2}") };
        format!("{pattern}\n    {}\n", forms.replace("descendant::*", ""))
    };
    snapshot("filter_patterns", &written().iter().map(entry).collect::<String>());
}

#[test]
fn limits() {
    let exslt = filter().xpath(XPathVersion::Exslt);
    let nested = |depth| format!(r"a/=\([(]{}a{}", "(".repeat(depth), ")*".repeat(depth));
    assert!(on_small_stack(&exslt, &nested(32)).is_ok());
    let too_deep = on_small_stack(&exslt, &nested(33)).unwrap_err();
    assert_eq!((too_deep.kind(), too_deep.span()), (ErrorKind::Limit, 40..41));
    let referring = |count| format!(r"a/={}\{count}", "(a)".repeat(count));
    assert!(filter().xpath(XPathVersion::V2).translate(&referring(99)).is_ok());
    assert!(filter().xpath(XPathVersion::V2).translate(&referring(100)).is_err());
    assert!(exslt.translate(&referring(100)).is_ok());
    let repeating = |count| exslt.translate(&format!("a/=(a){}", r"\1".repeat(count)));
    assert!(repeating(100).is_ok() && repeating(101).is_err());
    let written_out = |pattern: &str| filter().xpath(XPathVersion::V2).translate(&format!("a/={pattern}"));
    assert!(written_out("((a?){128}){76}").is_ok() && written_out("(((a?){128}){128}){128}").is_err());
}

#[cfg(feature = "documents")]
mod on_documents {
    use selpath::document::{Kind, Reader, Tree};
    use selpath::evaluate::Evaluator;

    use super::*;

    fn tree(texts: &[String]) -> Tree {
        let escaped =
            |text: &String| text.chars().map(|c| format!("&#{};", u32::from(c))).collect::<String>();
        let nodes: String = texts.iter().map(|text| format!("<n a='{}'/>", escaped(text))).collect();
        Reader::new().kind(Kind::Xml).read(format!("<r>{nodes}</r>").as_bytes()).unwrap()
    }

    /// `patterns.py record` wrote the answers.
    #[test]
    fn the_answers_are_nodes() {
        let texts = cases(&["texts"]);
        let tree = tree(&texts);
        let evaluator = Evaluator::new(&tree, &filter());
        for line in include_str!("../../cases/pattern-answers.txt").lines() {
            let (mask, pattern) = line.split_once(' ').unwrap();
            let expected = u128::from_str_radix(mask, 16).map_err(|_| ErrorKind::Syntax).map(|mask| {
                texts
                    .iter()
                    .enumerate()
                    .filter(|(n, _)| mask >> n & 1 == 1)
                    .map(|(_, text)| &**text)
                    .collect()
            });
            let found = evaluator.select(&format!("a/={pattern}")).map_err(|error| error.kind());
            let found =
                found.map(|nodes| Vec::from_iter(nodes.iter().filter_map(|node| node.attribute("a"))));
            assert_eq!(found, expected, "{pattern}");
        }
    }

    #[test]
    fn only_backtracking_can_run_away() {
        let tree = tree(&[format!("{}!", "a".repeat(60))]);
        let evaluator = Evaluator::new(&tree, &filter());
        assert!(evaluator.select(r"a/=^\b(a+)+$").unwrap().is_empty());
        let error = evaluator.select("a/=(?:){4000000}(?=!)").unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Limit, 3..21));
    }
}
