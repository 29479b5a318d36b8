//! KDL. The judge is the `kdl` crate, given whole documents.

use kdl::{KdlDocument, KdlNode, KdlValue};
use selpath::document::{Kind, Node, Reader};
use selpath::evaluate::Evaluator;
use selpath::{Dialect, Translator};

use super::{assert_refused, descendants, first, for_soups, lines, read, warnings};

fn outline(node: Node<'_>) -> String {
    let attribute = |name| node.attribute(name).map(|value| format!("{value:?}")).unwrap_or_default();
    let inside = match node.attribute("type") {
        Some(kind) => format!("{kind} {:?}", node.text()),
        None => node.children().map(outline).collect(),
    };
    format!("[{}({}){inside}]", attribute("name"), attribute("annotation"))
}

fn judged(node: &KdlNode) -> String {
    let quoted =
        |name: Option<&kdl::KdlIdentifier>| name.map(|it| format!("{:?}", it.value())).unwrap_or_default();
    let entries = node.entries().iter().enumerate().filter(|(at, entry)| {
        entry.name().is_none()
            || node.entries()[at + 1..].iter().all(|later| quoted(later.name()) != quoted(entry.name()))
    });
    let entries = entries.map(|(_, entry)| {
        let (kind, text) = match entry.value() {
            KdlValue::String(text) => ("string", text.clone()),
            KdlValue::Integer(integer) => ("number", integer.to_string()),
            KdlValue::Float(float) => ("number", float.to_string().replace("inf", "Infinity")),
            KdlValue::Bool(truth) => ("boolean", truth.to_string()),
            KdlValue::Null => ("null", String::new()),
        };
        format!("[{}({}){kind} {text:?}]", quoted(entry.name()), quoted(entry.ty()))
    });
    let inside: String = entries.chain(node.iter_children().map(judged)).collect();
    format!("[{}({}){inside}]", quoted(Some(node.name())), quoted(node.ty()))
}

/// Ours and the crate's, or `None` for a refusal.
fn outlines(text: &str) -> [Option<String>; 2] {
    let ours = Reader::new().kind(Kind::Kdl).read(text.as_bytes()).ok();
    let theirs = KdlDocument::parse_v2(text).or_else(|_| KdlDocument::parse_v1(text)).ok();
    [
        ours.map(|tree| first(&tree, "document").children().map(outline).collect()),
        theirs.map(|document| document.nodes().iter().map(judged).collect()),
    ]
}

#[test]
fn names_and_entries() {
    #[rustfmt::skip]
    let pieces = &[
        "a", "r", "é", "-", "_", ".", ":", "1", "0x", "f", "e", "=", "k=", "(t)", "(", ")", " ", " ", "#", "\"", "\"s\"", "\"\\n\"", "\"a\nb\"", "\"é \u{7F}\"", "/",
        "true", "false", "null", "inf", "nan", "#true", "#null", "#-inf", "r#\"\"\"#", "#\"\\\"#",
    ];
    for_soups(pieces, 5, 1000, |soup| {
        for text in [format!("n {soup}\n"), format!("{soup}\n")] {
            let [ours, theirs] = outlines(&text);
            assert_eq!(ours, theirs, "{text:?}");
        }
    });
}

#[test]
fn documents() {
    for text in [
        "a 1 k=1 \"s\" k=2 l=true false null r\"\\\" 0XFF 1.5e2 {\n b; (t)c\n}\r\nd \"\\\"}\\/\" r##\"\"#\"##",
        "( t ) a k = ( u ) 1 #false #nan #inf é=#true é=#null é=#false \"\"\"\n \"x\"\n \"\"\" {b{c}}",
        "a /* b /* c */ * / */ 1 \\ // d\n 2 \\\r\n 3 // e\u{85}b\u{A0}k/**/=\\\n1\u{2028}c//",
        "a /-{\nb\n} true {\nc\n}",
        "",
    ] {
        let [ours, theirs] = outlines(text);
        assert!(ours.is_some() && ours == theirs, "{text}\n{ours:?}\n{theirs:?}");
    }
    // The crate refuses some of these comments.
    let commented = "/- a 1 { b { c } }\nd /-1 /- k=2 3 /-{ e } { /-f; g } /-{ h };/-\ni";
    assert_eq!(outlines(commented)[0], outlines("d 3 { g }")[1]);
}

#[test]
fn numbers_keep_their_digits() {
    let long = "1234567890".repeat(5);
    for (written, text, json) in [
        ("0.12345678901234567891", "0.12345678901234567891", ""),
        ("9223372036854775808", "9223372036854775808", ""),
        (&long, &long, ""),
        ("-0xFFFF_FFFF_FFFF_FFFF", "-18446744073709551615", ""),
        ("+0o17", "15", ""),
        ("0b1_0", "2", ""),
        ("-00", "0", ""),
        ("-0.0", "0", "-0.0"),
        ("010.50", "10.5", ""),
        ("1_2.5e+2", "1250", "1250.0"),
        ("-1.25E1", "-12.5", ""),
        ("25e-2", "0.25", ""),
        ("1e-5", "0.00001", ""),
        ("1e-6", "0.000001", "1e-6"),
        ("1e16", "10000000000000000", "1e+16"),
    ] {
        // The second has version 1's keyword, and a name that is not plain.
        for document in [format!("n k={written}"), format!("n é={written} true")] {
            let tree = read(Kind::Kdl, document);
            assert_eq!((first(&tree, "prop").text(), tree.warnings()), (text, &[][..]));
            let evaluator = Evaluator::new(&tree, &Translator::new().dialect(Dialect::Kql));
            let query = format!("[k = {written}] || [é = {written}] => (k, é)");
            let rows =
                format!("{:?}", evaluator.select(&query).unwrap().values().unwrap().collect::<Vec<_>>());
            assert!(
                rows.contains(&format!("Number({:?})", if json.is_empty() { text } else { json })),
                "{rows}"
            );
        }
    }
    let beyond = read(Kind::Kdl, "n /-1e999 0e999 -1e999 1e-999");
    assert_eq!(beyond.root().text(), "0-Infinity0");
    assert!(warnings(&beyond)[0].starts_with("f:1:17: this number is beyond the range of a double"));
    assert_eq!(read(Kind::Kdl, "n 1e-999").warnings().len(), 1);
}

#[test]
fn a_node_is_printed_as_written() {
    let nodes = |text: &str| {
        let tree = read(Kind::Kdl, text);
        descendants(&tree)
            .into_iter()
            .filter(|node| node.name() == "node")
            .map(Node::markup)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        nodes("// c\r\na {\r\n\tb  0x1 {\r\n\t\tc // d\r\n\t}; e {\n\t}\r\n}")[1..],
        ["b  0x1 {\n\tc // d\n}", "c", "e {\n\t}"]
    );
    assert_eq!(nodes(" a {\n  b\n }"), ["a {\n b\n}", "b"]);
    assert_eq!(nodes(" a \"x\n y\""), ["a \"x\n y\""]);
    for node in ["\"a\n  b\"", "a \"k\n  l\"=1", "a \"\"\"\n  x\n \"\"\"", "a \"\"\"\r\r\n\"\"\""] {
        assert_eq!(nodes(&format!("  {node}")), [node]);
    }
    assert_eq!(nodes("a #true /-1 /* c */ ;b {} /-{} /* d */"), ["a #true /-1 /* c */", "b {} /-{}"]);
    assert_eq!(nodes("a true /-1 /* c */ ;b {} /-{} /* d */"), ["a true", "b {}"]);
    assert_eq!(lines(&read(Kind::Kdl, "\na \\\n k=1 {\n b\n}")), "document@1 node@2 prop@3 1@3 node@4");
}

#[test]
fn the_xml_view() {
    let view = "<document>\n  <node name=\"a\" annotation=\"t\">\n    <prop name=\"k\" type=\"string\" annotation=\"u\">&lt;</prop>\n    \
                <node name=\"b\"/>\n  </node>\n</document>";
    let tree = read(Kind::Kdl, "(t)a k=(u)\"<\" { b }");
    assert_eq!(tree.xml_view().unwrap(), view);
    assert_eq!(tree.root().markup(), view.lines().map(str::trim).collect::<String>());
    assert!(read(Kind::Kdl, "a \"\\u{1}\"").xml_view().unwrap_err().message().contains("U+0001"));
    assert!(read(Kind::Xml, "<a/>").xml_view().unwrap_err().message().contains("only KDL and JSON"));
}

#[test]
fn the_error_is_that_of_the_version_that_got_farthest() {
    for (text, fault) in [
        ("a on=#true\nb 1\nc x=\n", "3:"),
        ("a on=true\nb 1\nc x\n", "3:3"),
        ("a true #true", "1:8"),
        ("a 1 (t)k=1", "1:9"),
        ("a 0x", "1:3: this is not KDL 1 or 2: Expected hexadecimal number"),
        ("a .1", "1:3: this is not KDL 1 or 2: Expected the end of the node"),
        ("a {\n", "2:1: this is not KDL 1 or 2: Expected a block's closing `}`"),
        ("a {} b", "1:6: this is not KDL 1 or 2: Expected the end of the node"),
        ("a {} {}", "1:6: this is not KDL 1 or 2: Expected the end of the node"),
        ("a; {}", "1:4: this is not KDL 1 or 2: Expected a node's name"),
        ("a /-;", "1:5: this is not KDL 1 or 2: Expected a node, an entry or a block"),
        ("a \\ b", "1:3: this is not KDL 1 or 2: Expected a line break"),
        ("a }", "1:3: this `}` closes no block"),
        ("/- /-a", "1:4: one `/-` cannot comment out another"),
        ("a /* b", "1:3: this comment has no closing `*/`"),
    ] {
        assert_refused(Kind::Kdl, text, &format!("f:{fault}"));
    }
}

#[test]
fn limits() {
    let nested = |opener: &str, closer: &str, depth| opener.repeat(depth) + &closer.repeat(depth);
    let starry = |count| format!("/* {} */", "* ".repeat(count));
    for (within, beyond, fault) in [
        (nested("a{", "}", 1000), nested("a{", "}", 1001), "f:1:2002: nested more than 1000 deep"),
        (nested("/*", "*/", 1000), nested("/*", "*/", 1001), "f:1:1: nested more than 1000 deep"),
        (
            nested("/-a{b/-{", "}}", 2),
            nested("/-a{", "}", 5),
            "f:1:20: commented-out blocks are nested more than 4 deep",
        ),
        (starry(100_000), starry(100_001), "f:1:1: this comment has more than 100000"),
    ] {
        assert_eq!(read(Kind::Kdl, within).warnings(), []);
        assert_refused(Kind::Kdl, beyond, fault);
    }
    let mut large = vec![0; (32 << 20) + 1];
    large[..64].fill(b'}');
    assert_refused(Kind::Kdl, &large[..], "f is larger than the limit of 32 MiB for KDL");
    assert_refused(Kind::Kdl, &large[..32 << 20], "f:1:1: this `}` closes no block");
}
