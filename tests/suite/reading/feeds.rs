//! What `recover` reads.

use selpath::document::{Kind, Reader};

use super::{for_soups, refusal, warnings};

fn recovering() -> Reader {
    Reader::new().kind(Kind::Xml).recover(true)
}

#[test]
fn each_fault_is_read_and_says_what_was_dropped() {
    #[rustfmt::skip]
    let cases: [(&[u8], &str, &str); 14] = [
        (b"<r k='\x01'>a\x0Bb<![CDATA[\x1F]]></r>", "<r k=\"\">ab</r>", "f:1:7: dropping the character U+0001, which XML forbids, and 2 more like it"),
        (b"<r>a\xE9b</r>", "<r>a\u{FFFD}b</r>", "f:1:5: these bytes are not UTF-8; reading them as U+FFFD"),
        (b"<?xml version='1.0' encoding='ascii'?><r>\xC3\xA9</r>", "<r>é</r>", "f: reading the file as UTF-8, since it is not the ascii that it declares"),
        (b"<r><d>a<br>b<IMG src='>'></d><link>c</link></r>", "<r><d>a<br/>b<IMG src=\"&gt;\"/></d><link>c</link></r>", "f:1:8: reading this `<br>` as `<br/>`, and 1 more like it"),
        (b"<r><link>a<t>b</t></r>", "<r><link/>a<t>b</t></r>", "f:1:4: reading this `<link>` as `<link/>`"),
        (b"<r/><!--c-->\nWarning: <b>x</b>\n", "<r/>", "f:2:1: dropping the 18 bytes after the root element: `Warning: <b>x</b>`"),
        (b"<r/><script>a<b</script>", "<r/>", "f:1:5: dropping the 20 bytes after the root element: `<script>a<b</script>`"),
        (b"<r/></r>", "<r/>", "f:1:5: dropping the 4 bytes after the root element: `</r>`"),
        (b"<r><t>a", "<r><t>a</t></r>", "f:1:8: the text ends early inside `<t>`, so closing what is open"),
        (b"<r><link>a", "<r><link>a</link></r>", "f:1:11: the text ends early inside `<link>`, so closing what is open"),
        (b"<r><t k='a>", "<r/>", "f:1:4: the text ends early inside `<r>`, so closing what is open; dropping `<t k='a>`"),
        (b"<r><t>a</t", "<r><t>a</t></r>", "f:1:8: the text ends early inside `<t>`, so closing what is open; dropping `</t`"),
        (b"<r><![CDATA[<p>a", "<r>&lt;p&gt;a</r>", "f:1:17: the text ends early inside `<r>`, so closing what is open"),
        (b"<r/><r><!-- a", "<r/><r/>", "f:1:8: the text ends early inside `<r>`, so closing what is open; dropping `<!-- a`"),
    ];
    for (feed, markup, warning) in cases {
        let tree = recovering().read(feed).unwrap();
        assert_eq!((tree.root().markup(), warnings(&tree)), (markup.to_owned(), vec![warning.to_owned()]));
        assert!(refusal(Kind::Xml, feed).ends_with("`--recover` reads it anyway"), "{markup}");
    }
}

#[test]
fn other_faults_are_refused_at_their_place_in_the_file() {
    for (feed, place) in [
        ("<r><a></r>", "1:7"),
        ("<r>\u{B}<br><a></r>", "1:12"),
        ("<r/><r><a></r>", "1:11"),
        ("<r><a b>c", "1:8"),
    ] {
        assert_eq!(recovering().read_str(feed).unwrap_err().position().unwrap().to_string(), place, "{feed}");
        assert!(!refusal(Kind::Xml, feed).contains("--recover"), "{feed}");
    }
    let tree = recovering().read_str("<r>\u{B}<br>é&</r>").unwrap();
    assert_eq!(warnings(&tree)[2], "f:1:10: reading this `&` as text");
}

#[test]
fn a_feed_that_is_cut_anywhere_keeps_its_whole_items() {
    let item = "<item k='é&amp;'><!--c--><?p d?><link>a&lt;</link><d><![CDATA[<p>]]><br/></d></item>\n";
    let feed = format!("<rss>{item}{item}</rss>");
    for end in "<rss>".len()..feed.len() {
        let tree = recovering().read(&feed.as_bytes()[..end]).unwrap();
        let whole = tree.root().children().flat_map(|rss| rss.children()).filter(|it| it.text() == "a<<p>");
        assert!(whole.count() >= (end - "<rss>".len()) / item.len(), "{end}");
        assert!(!tree.warnings().is_empty());
    }
}

#[test]
fn what_is_recovered_is_well_formed() {
    const PIECES: &[&str] = &[
        "<r>",
        "<r>",
        "</r>",
        "<br>",
        "</br>",
        "<link>",
        "</link>",
        "<a k='",
        "'>",
        "é",
        "\u{B}",
        "\n",
        "&",
        "<",
        "<![CDATA[",
        "]]>",
        "<!--",
        "-->",
    ];
    for_soups(PIECES, 9, 4000, |soup| match recovering().read_str(&format!("<r>{soup}")) {
        Ok(tree) => _ = roxmltree::Document::parse(&format!("<x>{}</x>", tree.root().markup())).unwrap(),
        Err(error) => assert!(error.position().is_some(), "{error}"),
    });
}
