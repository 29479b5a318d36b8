//! Files that are not as their standards want them.

use selpath::document::{Kind, Reader};

use super::{assert_refused, lines, read, warnings};

#[test]
fn recovery_drops_no_text_and_says_where() {
    let feed = b"<r x='a&b'>\nSalt & pepper &laquo; &own; &#0;<p:a q:b='1'/></r><r/>";
    let tree = Reader::new().kind(Kind::Xml).recover(true).read(feed).unwrap();
    assert_eq!(tree.root().text(), "\nSalt & pepper « &own; &#0;");
    let said = warnings(&tree).join("\n");
    for words in [
        "f:1:8: reading this `&` as text, and 2 more",
        "f:2:15: reading this entity",
        "f:2:23: keeping",
        "prefix",
    ] {
        assert!(said.contains(words), "{said}");
    }
    let evaluator = selpath::evaluate::Evaluator::new(&tree, &selpath::Translator::new());
    assert_eq!(evaluator.select("p|a[q|b]").unwrap().len(), 1);
    for text in ["<r>&</r>", "<r>&uuml;</r>", "<p:r/>", "<r/><r/>"] {
        let error = Reader::new().kind(Kind::Xml).read(text.as_bytes()).unwrap_err();
        assert!(error.hint().unwrap().contains("`--recover`"), "{error}");
    }
    assert!(Reader::new().recover(true).read(b"<r><a></r>").is_err());
}

#[test]
fn an_encoding_that_is_given_wins_over_all_but_a_byte_order_mark() {
    let text = |name, bytes: &[u8]| {
        Reader::new().encoding(name).unwrap().read(bytes).unwrap().root().text().to_owned()
    };
    assert_eq!(text("cp1251", b"<p><meta charset=utf-8>\xD7\xE0\xE9"), "Чай");
    assert_eq!(text("cp932", b"<?xml version='1.0' encoding='utf-8'?><r>\x92\x83</r>"), "茶");
    assert_eq!(text("latin-1", "\u{FEFF}<p>é".as_bytes()), "é");
    for name in
        ["utf_8", "UTF-8-SIG", "euc_kr", "iso8859_15", "mac_roman", "koi8_r", "utf-16-le", "shift-jis"]
    {
        assert!(Reader::new().encoding(name).is_ok(), "{name}");
    }
    assert!(Reader::new().encoding("ebcdic").is_err());
}

#[test]
fn utf8_under_an_old_declaration_draws_a_warning() {
    let page = read(Kind::Html, "<meta charset=iso-8859-1><p>Crème");
    assert_eq!((page.root().text(), warnings(&page).len()), ("Crème", 1));
    assert!(warnings(&read(Kind::Html, "<meta charset=iso-8859-1><p>Cream")).is_empty());
    assert!(
        warnings(&read(Kind::Xml, "<?xml version='1.0' encoding='latin1'?><r>é</r>"))[0]
            .contains("like UTF-8")
    );
    assert_eq!(read(Kind::Html, b"<meta charset=iso-2022-jp>\x1B$BCc\x1B(B").root().text(), "茶");
}

#[test]
fn tags_that_are_reopened_without_end_are_refused() {
    let fonts = |count| (0..count).map(|n| format!("<p><font color=c{n}>x")).collect::<String>();
    assert_refused(Kind::Html, fonts(9900), "the unclosed tags in f");
    assert_refused(
        Kind::Html,
        format!("<p><a {}>{}", (0..5000).map(|n| format!("a{n} ")).collect::<String>(), "<p>x".repeat(5000)),
        "the unclosed tags in f",
    );
    assert_eq!(read(Kind::Html, fonts(200)).root().text().len(), 200);
}

#[test]
fn what_a_kdl_string_holds_is_never_taken_for_blocks() {
    for inside in ["/-{a ".repeat(60), "{a ".repeat(100_000)] {
        let raw = format!("a\"b {inside}");
        assert_eq!(read(Kind::Kdl, format!("r#\"{raw}\"# r#\"{raw}\"#")).root().text(), raw);
        assert_refused(Kind::Kdl, format!("a #true \"\\q\\\" {inside}\""), "f:1:");
    }
    assert_eq!(read(Kind::Kdl, r#"a #true "/\u{41}{""#).root().text(), "true/A{");
}

#[test]
fn a_keyword_is_no_name_in_kdl() {
    for text in [
        "a (true)",
        "a x=(null)",
        "a \"k\"=(false)\"é€\"",
        "true",
        "a null=1",
        "(a)true",
        "a k=(false",
        "a (null 1",
    ] {
        assert_refused(Kind::Kdl, text, "f:1:");
    }
    assert_eq!(read(Kind::Kdl, r#"a "(true)\t" (t)true"#).root().text(), "(true)\ttrue");
}

#[test]
fn json_takes_byte_order_marks_and_halves_of_characters() {
    let tree = read(
        Kind::Json,
        "\u{FEFF}{\"a\":1}\n\u{FEFF}[{\"a\":\"\u{FEFF}\"},\n\u{FEFF}{\"a\":3}]\u{FEFF}{\"a\":4}",
    );
    let values: Vec<_> =
        tree.root().children().map(|node| (node.attribute("a").unwrap(), node.line())).collect();
    assert_eq!(values, [("1", 1), ("\u{FEFF}", 2), ("3", 3), ("4", 3)]);
    let object = r#"{"a":"\ud83d \uDE00\ud83d\ud83d\ude00\\ud83d","\ud83d":1}"#;
    let tree = read(Kind::Json, format!("[{object}]"));
    let node = tree.root().children().next().unwrap();
    assert_eq!(
        (node.attribute("a"), node.markup().as_str()),
        (Some("\u{FFFD} \u{FFFD}\u{FFFD}😀\\ud83d"), object)
    );
}

#[test]
fn of_the_keys_that_flatten_to_one_name_the_view_has_the_one_that_filters_read() {
    let view = read(Kind::Json, r#"[{"a.b":1,"a":{"b":2},"a:b":3}]"#).xml_view().unwrap();
    assert_eq!(view, "<nodes>\n  <node a.b=\"1\"/>\n</nodes>");
}

#[test]
fn comments_and_instructions_outside_the_root_are_kept() {
    let tree =
        read(Kind::Xml, "<?xml version='1.0'?><?s a?>\n<!DOCTYPE r [<!--no-->]><!--b--><r/>\n<!--c-->");
    assert_eq!((tree.root().markup().as_str(), lines(&tree).as_str()), ("<r/>", "a@1 b@2 r@2 c@3"));
    assert_eq!(
        lines(&read(Kind::Html, "<!--a--><!DOCTYPE html><p></html><!--b-->")),
        "a@1 html@1 head@1 body@1 p@1 b@1"
    );
}
