//! Which parser a text gets.

use selpath::document::{Kind, LARGEST, Reader, Tree};

use super::{assert_refused, descendants, first, read, warnings};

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

#[test]
fn every_element_of_html_can_be_piped_back() {
    const NAMES: &str = "a abbr acronym address applet area article aside audio b base basefont bdi bdo bgsound big blink \
        blockquote body br button canvas caption center cite code col colgroup data datalist dd del details dfn dialog dir \
        div dl dt em embed fieldset figcaption figure font footer form frame frameset h1 h2 h3 h4 h5 h6 head header hgroup hr \
        html i iframe img input ins isindex kbd keygen label legend li link listing main map mark marquee menu menuitem meta \
        meter multicol nav nextid nobr noembed noframes noscript object ol optgroup option output p param picture pre \
        progress q rb rp rt rtc ruby s samp script search section select selectedcontent slot small source spacer span strike \
        strong style sub summary sup table tbody td template textarea tfoot th thead time title tr track tt u ul var video wbr \
        xmp my-card";
    let contents = [
        "",
        "a&amp;b",
        "a&nbsp;<br>b",
        "<b>a</b>",
        "if (a<b && c) d = '<x-y/>'",
        "//<![CDATA[\na\n//]]>",
        "<script>a&amp;b</script>",
    ];
    for (name, content) in NAMES.split(' ').flat_map(|name| contents.map(|content| (name, content))) {
        let around = match name {
            "caption" | "col" | "colgroup" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr" => "<table>",
            "frame" => "<frameset>",
            _ => "",
        };
        let page = read(Kind::Html, format!("{around}<{name} id='&amp;'>{content}</{name}>"));
        let printed = first(&page, name).markup();
        let times = if matches!(name, "html" | "head" | "body" | "frameset") { 1 } else { 2 };
        let tree = Tree::parse(&format!("{printed}\n").repeat(times))
            .unwrap_or_else(|error| panic!("{printed}: {error}"));
        let again: Vec<_> =
            descendants(&tree).into_iter().filter(|it| it.attribute("id").is_some()).collect();
        assert_eq!(again.len(), times, "{printed}");
        if tree.kind() == Kind::Html && times == 2 {
            assert!(again.iter().all(|it| it.markup() == printed), "{printed}");
        } else {
            assert!(tree.kind() == Kind::Html || name == "my-card", "{printed}");
            assert_eq!(again[0].text().trim_end(), first(&page, name).text().trim_end());
        }
    }
}

#[test]
fn snippets_that_either_language_could_have() {
    let kind = |text: &str| Tree::parse(text).ok().map(|tree| tree.kind());
    for html in [
        "<div><A HREF=\"x\">a</A></div>",
        "<script type=\"text/html\"><![CDATA[<p>]]></script>",
        "<TABLE><TR><TD>1</TD></TR></TABLE>",
        "<mat-icon><svg><path></path></svg></mat-icon>",
        "<app-login><input type=text><svg><clipPath/></svg></app-login>",
        "<svg><use xlink:href=\"#a\"></use></svg>\n",
        "<?xml version='1.0'?>\n<!DOCTYPE html><html><p>a<br>b</html>",
        "<?xml version='1.0'?><?xml-stylesheet href='a'?><html><p>a & b</p></html>",
    ] {
        assert_eq!(kind(html), Some(Kind::Html), "{html}");
    }
    for xml in [
        "<?xml version='1.0'?><!DOCTYPE html><html xmlns='http://www.w3.org/1999/xhtml'><p/></html>",
        "<source>a</source>",
        "<address><street>a</street></address>",
        "<A><B>a</B></A>",
        "<Table><Title>a</Title></Table>",
        "<script><scene>a</scene></script>",
        "<script><![CDATA[a<b]]></script>",
        "<div><script/><p>a</p></div>",
        "<web-app><display-name>a</display-name></web-app>",
        "<ivy-module xmlVersion='1'><title>a</title></ivy-module>",
        "<svg><path/></svg>",
    ] {
        assert_eq!(kind(xml), Some(Kind::Xml), "{xml}");
    }
    for broken in [
        "<address><street>a</address>",
        "<source>a & b</source>",
        "<svg><g></svg>",
        "<?xml version='1.0'?><body><p></body>",
    ] {
        assert_eq!(kind(broken), None, "{broken}");
    }
    let swallowed = Tree::parse("<?xml version='1.0'?><html><script src='a'/><br></html>").unwrap();
    assert!(warnings(&swallowed)[0].contains("`<script/>` stays open"));
}
