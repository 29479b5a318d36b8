//! `--in`, on documents as people really save them.

use encoding_rs::{SHIFT_JIS, WINDOWS_1252};

use crate::support::command::{fails_with, file, run, succeed, utf16};

const PAGE: &str = include_str!("../cases/page.html");
const FEED: &str = include_str!("../cases/feed.xml");

fn select(path: &str, selectors: &[&str]) -> String {
    succeed(&[&["--dialect", "css", "--in", path], selectors].concat(), "")
}

#[test]
fn prints_matches_in_document_order() {
    assert_eq!(
        select("page.html", &[".sold-out, title"]),
        "<title>Café</title>\n<li class=\"card sold-out\">Thé</li>\n"
    );
    assert_eq!(select("page.html", &["a::text, a::attr(href)", "table"]), "/\nHome\n/menu\nMenu\n");
    assert_eq!(select("page.html", &["--count", ".card:first-of-type", "table"]), "1\n0\n");
    assert_eq!(select("page.html", &["--json", "a:first-child"]), "\"<a href=\\\"/\\\">Home</a>\"\n");
    assert_eq!(succeed(&["--in", "page.html", "--count"], "li\n\nli:nth(2)\n"), "2\n\n1\n");
}

#[test]
fn html_is_read_as_a_browser_reads_it() {
    let sloppy = "<TABLE><tr><TD Class=a>1<td>2</table><p>3<p><br>&nbsp;<template><b>4</b></template>\
                  <svg viewbox='0 1'><a xlink:href=x><linearGradient/></a></svg><script>1<2</script><input checked type=checkbox>";
    let path = file("sloppy.html", sloppy);
    assert_eq!(select(&path, &["tbody > tr > td.a", "b"]), "<td class=\"a\">1</td>\n");
    assert_eq!(select(&path, &["a::attr('xlink:href')"]), "x\n");
    assert_eq!(
        select(&path, &["template", "script"]),
        "<template><b>4</b></template>\n<script>1<2</script>\n"
    );
    assert_eq!(
        select(&path, &["[viewBox] > :link"]),
        "<a xlink:href=\"x\"><linearGradient></linearGradient></a>\n"
    );
    assert_eq!(
        select(&path, &["--count", "svg|a > lineargradient", "p + p :checked", "html|a, html|td"]),
        "1\n1\n2\n"
    );
}

#[test]
fn xml_brings_its_names_and_entities() {
    assert_eq!(select("feed.xml", &["entry > title::text"]), "Café & Co\n1 < 2\n");
    assert_eq!(
        select("feed.xml", &["dc|subject:lang(fr)"]),
        "<dc:subject xmlns:dc=\"http://purl.org/dc/elements/1.1/\" xml:lang=\"fr\">Thé</dc:subject>\n"
    );
    assert_eq!(select("feed.xml", &["::attr('xml:lang')"]), "fr\n");
    let last = "<entry xmlns=\"http://www.w3.org/2005/Atom\"><title>1 &lt; 2</title></entry>\n";
    assert_eq!(succeed(&["--in", "feed.xml", "entry:last-of-type"], ""), last);
    assert_eq!(select("feed.xml", &["--count", "entry > :first-of-type", "entry:not(ENTRY)"]), "3\n2\n");
    let unbound = run(&["--in", "feed.xml", "nope|a"], "");
    assert!(unbound.status == 1 && unbound.stderr.contains("--namespace"), "{unbound:?}");
    assert_eq!(select("feed.xml", &["--count", "--namespace", "dc=urn:other", "dc|*"]), "0\n");
}

#[test]
fn the_kind_comes_from_the_option_the_extension_or_the_content() {
    // Only HTML folds names.
    let is_html =
        |args: &[&str], input: &str| run(&[&["--count", "B"], args].concat(), input).stdout == "1\n";
    assert!(is_html(&["--in", &file("kind.HTM", "<r><b/></r>")], ""));
    assert!(!is_html(&["--in", &file("kind.XML", "<html><b/></html>")], ""));
    assert!(is_html(&["--document", "html", "--in", &file("stated.xml", "<r><b/></r>")], ""));
    for page in ["<!-- <r> -->\n<!DOCTYPE HTML><b>", "<html><b/></html>", "text <p><b>"] {
        assert!(is_html(&["--in", "-"], page), "{page}");
    }
    for document in ["<r><b/></r>", "<?xml version='1.0'?><html><b/></html>", "<table><b/></table>"] {
        assert!(!is_html(&["--in", "-"], document), "{document}");
    }
}

#[test]
fn encodings_and_line_endings() {
    let html = |meta: &str| PAGE.replace("<title>", &format!("{meta}<title>"));
    let xml = |label: &str| FEED.replace("\"1.0\"?>", &format!("\"1.0\" encoding='{label}'?>"));
    let latin = |text: String| WINDOWS_1252.encode(&text).0.into_owned();
    let any_saved = |text: &str| {
        let marked = format!("\u{FEFF}{text}");
        vec![
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "").into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            marked.into_bytes(),
        ]
    };
    let pages = [
        latin(html("<meta charset=ISO-8859-1>")),
        latin(html(
            "<!-- <meta charset=koi8-r> --><META HTTP-EQUIV='Content-Type' CONTENT='text/html; charset=windows-1252'>",
        )),
        html("<meta charset=utf-16>").into_bytes(),
        format!("\u{FEFF}{}", html("<meta charset=latin1>")).into_bytes(),
    ];
    for page in any_saved(PAGE).into_iter().chain(pages) {
        assert_eq!(succeed(&["--in", "-", "li::text"], page), "Crème\nThé\n");
    }
    for feed in any_saved(FEED).into_iter().chain([latin(xml("ISO-8859-1")), xml("UTF-16").into_bytes()]) {
        assert_eq!(succeed(&["--in", "-", "dc|subject::text"], feed), "Thé\n");
    }
    assert_eq!(
        succeed(&["--in", "-", "p::text"], SHIFT_JIS.encode("<html><meta charset=shift_jis><p>日本").0),
        "日本\n"
    );

    let undeclared = run(&["--in", "-", "li::text"], latin(PAGE.to_owned()));
    assert!(
        undeclared.stdout == "Crème\nThé\n"
            && undeclared.stderr.contains("<stdin>:2:11: these bytes are not UTF-8"),
        "{undeclared:?}"
    );
    let stray = run(&["--in", "-", "li::text"], [PAGE.as_bytes(), b"\xA0"].concat());
    assert!(stray.stdout == "Crème\nThé\n" && stray.stderr.contains("U+FFFD"), "{stray:?}");
    assert!(run(&["--in", &file("empty.html", ""), "a"], "").stderr.contains("the file is empty"));
    fails_with(&["--in", "-", "a"], latin(FEED.to_owned()), "<stdin>:2:35: these bytes are not UTF-8");
    fails_with(&["--in", "-", "a"], xml("nonsense"), "unknown encoding `nonsense`");
}

#[test]
fn unreadable_documents_name_the_cause() {
    let from_stdin = |document: &[u8], cause| fails_with(&["--in", "-", "a"], document, cause);
    from_stdin(b"<r>\n  <a></b></r>", "<stdin>:2:6: expected 'a' tag, not 'b'");
    from_stdin(b"<r>\n<a/>", "<stdin>:2:5");
    from_stdin(b"", "does not have a root node");
    from_stdin(b"\x1F\x8B\x08\0", "gzip");
    from_stdin(b"\xFF\xFE\0\0<\0\0\0", "UTF-32");
    fails_with(&["--in", "missing.html", "a"], "", "cannot read missing.html");
    let secret = file("secret.txt", "secret");
    from_stdin(
        format!("<!DOCTYPE a [<!ENTITY e SYSTEM 'file://{secret}'>]><a>&e;</a>").as_bytes(),
        "never read",
    );
    let defaults = run(&["--in", "-", "a"], "<!DOCTYPE a [<!ATTLIST a b CDATA 'c'>]><a/>");
    assert!(defaults.stderr.contains("not applied"), "{defaults:?}");
}

#[test]
fn limits() {
    let nested = |depth: usize| format!("{}x{}", "<e>".repeat(depth), "</e>".repeat(depth));
    assert_eq!(succeed(&["--in", "-", "--count", "e"], nested(10_000)), "10000\n");
    assert_eq!(succeed(&["--in", "-", ":root:contains(x)"], nested(10_000)), nested(10_000) + "\n");
    fails_with(&["--in", "-", "e"], nested(10_001), "nested more than 10000 deep");
    fails_with(&["--in", "-", "--document", "html", "e"], nested(500_000), "nested more than 10000 deep");

    let levels: String =
        (1..10).map(|n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10))).collect();
    fails_with(&["--in", "-", "a"], format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{levels}]><a>&e9;</a>"), "limit");
    let large = format!("<!DOCTYPE a [<!ENTITY e '{}'>]><a>{}</a>", "x".repeat(50_000), "&e;".repeat(50_000));
    fails_with(&["--in", "-", "a"], large, "expand to more than the limit");
}
