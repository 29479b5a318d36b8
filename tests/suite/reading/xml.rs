//! XML. The judge is roxmltree.

use selpath::document::{Kind, Node, Reader};

use super::{assert_refused, first, for_soups, lines, read, refusal, warnings};

fn markup(document: &str) -> String {
    read(Kind::Xml, document).root().markup()
}

/// The expanded names, attributes and text of a document, unless it is malformed.
fn outline(document: &str) -> Option<Vec<String>> {
    let parsed = roxmltree::Document::parse(document).ok()?;
    let describe = |node: roxmltree::Node<'_, '_>| {
        let attributes: Vec<_> =
            node.attributes().map(|it| (it.namespace(), it.name(), it.value())).collect();
        let (name, depth) = (node.tag_name(), node.ancestors().count());
        let text = node.text().filter(|_| !node.is_element());
        format!(
            "{depth} {}|{} {attributes:?} {text:?} {:?}",
            name.namespace().unwrap_or_default(),
            name.name(),
            node.pi()
        )
    };
    Some(parsed.root_element().descendants().map(describe).collect())
}

#[test]
fn markup_reads_back_as_the_same_tree() {
    #[rustfmt::skip]
    let pieces = &[
        "x", "é\u{A0}", " \n\t", "&amp;&lt;&gt;&quot;&apos;", "&#13;&#x41;", "<![CDATA[<&]]>", "<!-- c -->", "<?p?>", "<?p d ?>", "<e/>", "<p:e/>", "<q:e/>",
        "<a>", "</a>", "<a>x</a>", "<a xmlns='v'>", "<a xmlns=''>", "<a xmlns:p='w' xmlns:q='u'>", "<e xmlns:q='w' q:k='1' p:k='2'/>",
        "<e k='\"&lt;>\n\t&#10;&#9;&#13;' p:k='' xml:lang='a'/>", "<e k='1' q:k='2' p:k='3'/>", "<p:e xmlns:p='w'><p:e/></p:e>", "]]>", "&",
    ];
    for_soups(pieces, 7, 1500, |soup| {
        let unclosed = soup.matches("<a").count().saturating_sub(soup.matches("</a").count());
        let document = format!("<r xmlns:p='u' xmlns='d'>{soup}{}</r>", "</a>".repeat(unclosed));
        let ours = Reader::new().read(document.as_bytes()).ok();
        assert_eq!(
            ours.map(|tree| outline(&tree.root().markup()).unwrap()),
            outline(&document),
            "{document}"
        );
    });
}

#[test]
fn prefixes_stay_as_written() {
    let tree = read(
        Kind::Xml,
        "<r xmlns='u' xmlns:a='u' xmlns:b='u' xmlns:c='v'><b:i a:k='1' k='2'><b:j/><j/><j/></b:i></r>",
    );
    assert_eq!(
        first(&tree, "b:i").markup(),
        r#"<b:i xmlns:b="u" xmlns:a="u" a:k="1" k="2"><b:j/><j xmlns="u"/><j xmlns="u"/></b:i>"#
    );
    assert_eq!(markup("<p:r xmlns:p=''><p:r xmlns:p='u'/></p:r>"), r#"<r><p:r xmlns:p="u"/></r>"#);
    assert_eq!(
        markup("<r xmlns:xml='http://www.w3.org/XML/1998/namespace' xmlnsx=''/>"),
        r#"<r xmlnsx=""/>"#
    );
}

#[test]
fn what_may_stand_around_the_root() {
    for document in [
        "<?xml\tversion = '1.1' encoding=\"utf-8\" standalone='no' ?><r/>",
        "<?xml-stylesheet a?> <!--a--><!DOCTYPE r SYSTEM 'r.dtd' ><?b?>\n<r/>\n<!--c--><?d?> ",
        "\u{FEFF}\u{FEFF}<?xml version='1.0'?><!DOCTYPE r [ ] ><r><![CDATA[]]></r>",
    ] {
        let tree = read(Kind::Xml, document);
        assert_eq!((tree.root().markup().as_str(), tree.warnings()), ("<r/>", &[][..]));
    }
    let late = read(Kind::Xml, b"\r\n\n <?xml version='1.0' encoding='latin1'?>\n<r>\xE9</r>");
    assert_eq!(warnings(&late), ["f:3:2: ignoring the blank space before `<?xml`, which XML forbids"]);
    assert_eq!(lines(&late), "r@4 é@4");
}

#[test]
fn line_breaks() {
    let tree = read(Kind::Xml, "<r\r\nk='a\r\nb'>x\r&amp;\r\n<!--c\r\n--><e/>\n\n<![CDATA[y]]><?p d?></r>");
    assert_eq!(lines(&tree), "r@1 x\n&@3 c@5 e@6 y@6 d@8");
    assert_eq!(first(&tree, "r").attribute("k"), Some("a b"));
    assert_eq!(first(&tree, "r").children().map(Node::text).nth(1), Some("c\n"));
}

#[test]
fn faults_have_their_place() {
    for (document, fault) in [
        ("<!---->\n", "2:1: the document does not have a root node"),
        ("<r>\n<a/>", "2:5: the root node was opened but never closed"),
        ("<r k='", "1:7: unexpected end of stream"),
        ("<r>\n <a></p:a></r>", "2:5: expected 'a' tag, not 'p:a'"),
        ("x<r/>", "1:1: unknown token"),
        ("<r><!x></r>", "1:4: unknown token"),
        ("<r/><r/>", "1:5: unknown token\nXML has one root element"),
        (" </r>", "1:3: invalid name token"),
        ("<r><1/></r>", "1:5: invalid name token"),
        ("<r></1>", "1:6: invalid name token"),
        ("<r  1=''/>", "1:5: invalid name token"),
        ("<r><?XML a?></r>", "1:6: invalid name token"),
        ("<?XML a?><r/>", "1:3: invalid name token"),
        ("<!----><?xml version='1.0'?><r/>", "1:8: unexpected XML declaration\nonly blank space"),
        ("<?xml encoding='utf-8'?><r/>", "1:7: expected 'version'"),
        ("<?xml version='1.0'encoding='utf-8'?><r/>", "1:20: expected a whitespace not 'e'"),
        ("<?xml version='1.0?><r a=''/>", "1:21: expected ''' not '<'"),
        ("<r k=1/>", "1:6: expected a quote not '1'"),
        ("<r k=é/>", "1:6: expected a quote not this character"),
        ("<r>\u{1}</r>", "1:4: a non-XML character '\\u{1}' found"),
        ("<r>a]]></r>", "1:5: ']]>' is not allowed"),
        ("<r><!-- -- --></r>", "1:4: comment contains '--'"),
        ("<r k='' k=''/>", "1:9: attribute 'k' is already defined"),
        ("<r><p:a/></r>", "1:5: an unknown namespace prefix 'p'"),
        ("<r><p:a xmlns:p='u'/><p:a/></r>", "1:23: an unknown namespace prefix 'p'"),
        ("<xmlns:r/>", "1:2: the 'xmlns' prefix is used"),
        ("<r xmlns='a' xmlns='a'/>", "1:14: the default namespace is already defined"),
        ("<r xmlns:p='a' xmlns:p='b'/>", "1:16: namespace 'p' is already defined"),
        ("<r xmlns:xml='a'/>", "1:4: 'xml' namespace prefix mapped to wrong URI"),
        ("<r xmlns='http://www.w3.org/XML/1998/namespace'/>", "1:4: the 'xml' namespace URI is used"),
        ("<r xmlns:p='http://www.w3.org/2000/xmlns/'/>", "1:4: the 'xmlns' URI is used"),
    ] {
        assert_refused(Kind::Xml, document, &format!("f:{fault}"));
    }
}

#[test]
fn html_is_suggested_only_where_it_loses_nothing() {
    let suggests = |document: &str| refusal(Kind::Xml, document).contains("`--document html`");
    assert!(suggests("<p>a<BR/><br>") && suggests("<?xml version='1.0'?><html><p>&nbsp;"));
    assert!(!suggests("<rss><link>a&b</link></rss>"));
    assert!(!suggests("<html><script/><p>") && !suggests("<html><![CDATA[a]]>"));
}

#[test]
fn depth() {
    let nested = |depth| format!("{}x{}", "<e>".repeat(depth), "</e>".repeat(depth));
    assert_eq!(markup(&nested(10_000)), nested(10_000));
    assert_eq!(refusal(Kind::Xml, nested(10_001)), "f is nested more than 10000 deep, which is the limit");
}
