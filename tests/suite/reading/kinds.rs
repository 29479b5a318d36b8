//! Which parser a text gets.

use selpath::document::{Kind, LARGEST, Reader};

use super::{assert_refused, read, warnings};

#[test]
fn by_extension() {
    let kinds = ["HTM", "svg", "kdl", "png", ""].map(Kind::of_extension);
    assert_eq!(kinds, [Some(Kind::Html), Some(Kind::Xml), Some(Kind::Kdl), None, None]);
}

#[test]
fn by_content() {
    let kind = |reader: Reader, text: &str| reader.read(text.as_bytes()).ok().map(|tree| tree.kind());
    let late = format!("<!--{}--><html/>", " ".repeat(60_000));
    for page in [
        "<!-- <r> --><!---->\n<!DOCTYPE\nHTML><b/>",
        "<html/>",
        "<head\n></head>",
        "<BODY></BODY>",
        "text <p><b>",
        "<tr/><tr/>",
        "<caption>",
        &late,
    ] {
        assert_eq!(kind(Reader::new(), page), Some(Kind::Html), "{page}");
    }
    for document in ["<r/>", "<?xml version='1.0'?><html/>", "<!DOCTYPE r><html/>", "<htmlx/>"] {
        assert_eq!(kind(Reader::new(), document), Some(Kind::Xml), "{document}");
    }
    assert_eq!(["<r>", "a 1", "<!-- <p>"].map(|text| kind(Reader::new(), text)), [None; 3]);
    let expecting = Reader::new().expect_kdl(true);
    assert_eq!(
        ["a \"<p>\"", "\n <r/>"].map(|text| kind(expecting, text)),
        [Some(Kind::Kdl), Some(Kind::Xml)]
    );
    assert_eq!(kind(expecting.kind(Kind::Html), "a 1"), Some(Kind::Html));
}

#[test]
fn what_is_no_document() {
    for (bytes, fault) in [
        (&b"\x1F\x8B\x08"[..], "f is compressed with gzip"),
        (b"PK\x03\x04", "f is a zip archive"),
        (b"%PDF-1.7", "f is a PDF"),
        (b"\xFF\xFE\0\0<\0\0\0", "f is in UTF-32"),
        (b"\0\0\xFE\xFF\0\0\0<", "f is in UTF-32"),
        (b"\x89PNG\r\n\x1A\n\0", "f is not text"),
    ] {
        assert_refused(Kind::Html, bytes, fault);
    }
    assert_eq!(warnings(&read(Kind::Html, "")), ["f: the file is empty"]);
    // Zeros take no memory until they are read.
    let zeros = vec![0; LARGEST + 1];
    assert_eq!(
        Reader::new().read(&zeros).unwrap_err().describe("f"),
        "f is larger than the limit of 256 MiB"
    );
    assert!(Reader::new().read(&zeros[1..]).unwrap_err().message().contains("NUL"));
}

#[test]
fn a_well_formed_snippet_is_html_unless_that_would_change_it() {
    let kind = |text: &str| Reader::new().read(text.as_bytes()).ok().map(|tree| tree.kind());
    #[rustfmt::skip]
    let (html, xml) = (
        ["<table><tr><td>1</td></tr></table>", "<li>a</li>\n<li>b</li>", "<p><svg><path/></svg><x-y></x-y><br/></p>",
         "<div><template><b>a</b></template></div>", "<my-card><p>x<br></my-card>", "<pre>\na</pre>"],
        ["<a><b/><b/></a>", "<link>/a</link><link>/b</link>", "<p><div/></p>", "<table><row/></table>", "<P/>",
         "<title><![CDATA[a]]></title>", "<table xmlns='urn:x'/>", "<web-app><title/></web-app>", "<url/> <!----> <url/>"],
    );
    assert_eq!((html.map(kind), xml.map(kind)), ([Some(Kind::Html); 6], [Some(Kind::Xml); 9]));
    assert_eq!(
        ["<web-app><servlet></web-app>", "<url/>text", "<?xml version='1.0'?><a/><a/>"].map(kind),
        [None; 3]
    );
    assert!(Reader::new().read(html[3].as_bytes()).unwrap().hides_template_content());
}
