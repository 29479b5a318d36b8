//! From bytes to text.

use selpath::document::Kind;

use super::{assert_refused, read, warnings};

fn declaring(label: &str, content: &[u8]) -> Vec<u8> {
    [format!("<?xml version='1.0' encoding = \"{label}\"?><a>").as_bytes(), content, b"</a>"].concat()
}

#[test]
fn marks_and_utf16() {
    for (kind, text) in [
        (Kind::Html, "<meta charset=koi8-r>é"),
        (Kind::Xml, "<?xml version='1.0' encoding='latin1'?><a>é</a>"),
        (Kind::Kdl, "a é"),
    ] {
        let marked = format!("\u{FEFF}{text}");
        assert_eq!(read(kind, &marked).root().text(), "é");
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            for text in [text, &marked] {
                assert_eq!(
                    read(kind, text.encode_utf16().flat_map(to_bytes).collect::<Vec<_>>()).root().text(),
                    "é"
                );
            }
        }
    }
}

#[test]
fn html_recovers_as_a_browser_does() {
    let not_utf8 = "f:1:4: these bytes are not UTF-8;";
    for (bytes, text, warning) in [
        (&b"<META CHARSET=iso-8859-1>\x85"[..], "…", String::new()),
        (
            b"<link charset=utf-8><meta http-equiv=content-type content='a; charset=koi8-r'>\xC1",
            "а",
            String::new(),
        ),
        (b"<?xml version='1.0' encoding='koi8-r'?>\xC1", "а", String::new()),
        (b"<meta charset=utf-16>\xC3\xA9", "é", String::new()),
        (b"<meta charset=x>\xC3\xA9", "é", "f: ignoring the unknown encoding `x`".to_owned()),
        (b"<p>\xE9", "é", format!("{not_utf8} no encoding is declared, so reading the file as windows-1252")),
        (b"<p>\xE9 \xC3\xA9", "\u{FFFD} é", format!("{not_utf8} reading them as U+FFFD")),
        (b"<p>\xE9<meta charset=utf-8>", "\u{FFFD}", format!("{not_utf8} reading them as U+FFFD")),
    ] {
        let tree = read(Kind::Html, bytes);
        assert_eq!((tree.root().text(), warnings(&tree).concat()), (text, warning));
    }
}

#[test]
fn names_mean_what_they_mean_in_xml() {
    for (label, bytes, text) in [
        ("ISO-8859-1", &b"\xA0\xE9"[..], "\u{A0}é"),
        ("windows-1252", b"\x85\xE9", "…é"),
        ("cp1254", b"\x85\xF0", "…ğ"),
        ("windows-874", b"\x85", "…"),
        ("koi8-r", b"\x85", "┘"),
        ("US-ASCII", b"a", "a"),
        ("UTF-16", b"\xC3\xA9", "é"),
        ("", b"\xC3\xA9", "é"),
    ] {
        let tree = read(Kind::Xml, declaring(label, bytes));
        assert_eq!((tree.root().text(), tree.warnings()), (text, &[][..]), "{label}");
    }
    for (label, text, code_page) in
        [("latin1", "ð\u{85}", 1252), ("latin5", "ğ\u{85}", 1254), ("tis-620", "๐\u{85}", 874)]
    {
        let tree = read(Kind::Xml, declaring(label, b"\n\xF0\x85"));
        let warning = format!(
            "f:2:2: this byte is a control character in {label}; if the file is in windows-{code_page}, declare that"
        );
        assert_eq!((&tree.root().text()[1..], warnings(&tree)), (text, vec![warning]));
    }
}

#[test]
fn xml_and_kdl_refuse_bytes_that_do_not_fit() {
    assert_refused(
        Kind::Xml,
        declaring("US-ASCII", b"\nab\xE9"),
        "f:2:3: these bytes are not US-ASCII; declare the",
    );
    assert_refused(
        Kind::Xml,
        declaring("euc-kr", b"\n\xFF"),
        "f:2:1: these bytes are not EUC-KR; declare the",
    );
    assert_refused(Kind::Xml, declaring("x", b""), "f declares the unknown encoding `x`");
    assert_refused(
        Kind::Xml,
        b"<a>\xC3\xA9\xE9</a>",
        "f:1:5: these bytes are not UTF-8; save the file as UTF-8",
    );
    assert_refused(
        Kind::Kdl,
        b"\xFF\xFEa\0\0\xD8",
        "f:1:2: these bytes are not UTF-16LE; save the file as UTF-8",
    );
}
