//! XML's DOCTYPE and entities. The expected results follow sections 3.3.3, 4.4 and 4.5 of XML 1.0.

use selpath::document::Kind;

use super::{assert_refused, first, lines, read, refusal, warnings};

fn with(declarations: &str, root: &str) -> String {
    format!("<!DOCTYPE r [{declarations}]>\n{root}")
}

#[test]
fn internal_entities() {
    for (declarations, root, expected) in [
        ("<!ENTITY e '&#60;b>x&#x3C;/b>'>", "<r>a&e;c</r>", "<r>a<b>x</b>c</r>"),
        ("<!ENTITY e 'a&#38;#38;b&lt;'>", "<r k='&e;'>&e;</r>", "<r k=\"a&amp;b&lt;\">a&amp;b&lt;</r>"),
        ("<!ENTITY e '&#10;&#13;&#38;#10;\"'>", "<r k=\"&e;\"/>", "<r k=\"  &#10;&quot;\"/>"),
        (
            "<!ENTITY e '1&f;'><!ENTITY f '<p:b/>'><!ENTITY f '3'>",
            "<r xmlns:p='u'>&e;</r>",
            "<r>1<p:b xmlns:p=\"u\"/></r>",
        ),
        ("<!ENTITY u 'urn:x'><!ENTITY e ''>", "<r xmlns='&u;'>&e;</r>", "<r xmlns=\"urn:x\"/>"),
        (
            "<!ENTITY % p '<!ENTITY e \"1\">'> %p; <!ENTITY % p ''> %p; <!ENTITY p '2'>",
            "<r>&e;&p;</r>",
            "<r>12</r>",
        ),
        ("<!ENTITY lt 'x'><!ENTITY unused '& <'><!--]>--><?p ]>?>", "<r>&lt;</r>", "<r>&lt;</r>"),
        (
            "<!NOTATION n SYSTEM 'a>'><!ENTITY i PUBLIC 'p' 's' NDATA n><!ELEMENT r ANY><!ATTLIST r k ID #IMPLIED>",
            "<r/>",
            "<r/>",
        ),
    ] {
        let tree = read(Kind::Xml, with(declarations, root));
        assert_eq!((tree.root().markup().as_str(), tree.warnings()), (expected, &[][..]));
    }
    assert_eq!(
        lines(&read(Kind::Xml, with("<!ENTITY e '\n<b/>x'>", "<r>a\n\n&e;<c/></r>"))),
        "r@3 a@3 b@5 x@5 c@5"
    );
}

#[test]
fn what_is_not_applied_draws_a_warning() {
    let defaults = read(Kind::Xml, with("\n<!ATTLIST r k CDATA \"a>b\"><!ATTLIST r l CDATA ''>", "<r/>"));
    assert_eq!(warnings(&defaults), ["f:2:1: default values of attributes in a DOCTYPE are not applied"]);
    let declarations = "<!ENTITY a '1'><!ENTITY % p SYSTEM 'p.ent'>\n%p;<!ENTITY b '2'>";
    let unread = read(Kind::Xml, with(declarations, "<r>&a;</r>"));
    assert!(
        unread.root().text() == "1"
            && warnings(&unread)[0].starts_with("f:2:1: external entities are never read")
    );
    assert_refused(Kind::Xml, with(declarations, "<r>&b;</r>"), "f:3:4: unknown entity reference 'b'");
}

#[test]
fn xhtml_brings_the_names_of_html() {
    let root = "<r k='&eacute;'>&nbsp;&NotEqualTilde;&copy;</r>";
    for doctype in [
        "html",
        "x PUBLIC '-//W3C//DTD XHTML 1.1//EN' 'x.dtd'",
        "rss PUBLIC '-//Netscape Communications//DTD RSS 0.91//EN' ''",
    ] {
        let tree = read(Kind::Xml, format!("<!DOCTYPE {doctype} [<!ENTITY copy 'own'>]>{root}"));
        assert_eq!(
            (tree.root().text(), first(&tree, "r").attribute("k")),
            ("\u{A0}\u{2242}\u{338}own", Some("é"))
        );
    }
    assert_refused(Kind::Xml, "<!DOCTYPE html><r>&nb;</r>", "f:1:19: unknown entity reference 'nb'");
    assert_eq!(
        refusal(Kind::Xml, format!("<!DOCTYPE r PUBLIC 'x' '-//W3C//DTD XHTML'>\n{root}")),
        "f:2:7: unknown entity reference 'eacute'\nexternal entities and DTDs are never read; HTML's `&eacute;` is `&#233;`; `--recover` reads it anyway"
    );
}

#[test]
fn faults_are_shown_at_the_reference() {
    for (declarations, fault) in [
        ("<!ENTITY e SYSTEM 'e.xml'>", "unknown entity reference 'e'"),
        ("<!ENTITY e '<b>'>", "this entity opens 'b' and does not close it"),
        ("<!ENTITY e '</r>'>", "unexpected close tag"),
        ("<!ENTITY e '&#38;'>", "malformed entity reference"),
        ("<!ENTITY e '&e;'>", "a possible entity reference loop"),
    ] {
        assert_refused(Kind::Xml, with(declarations, "<r>ab&e;</r>"), &format!("f:2:6: {fault}"));
    }
    assert_refused(Kind::Xml, with("<!ENTITY e '&#60;'>", "<r k='a&e;'/>"), "f:2:8: unescaped '<' found");
    assert_refused(Kind::Xml, with("<!ENTITY % p ']'>\n %p;", "<r/>"), "f:2:2: unknown token");
    assert_refused(
        Kind::Xml,
        with("<!ENTITY % p '&#37;p;'>\n%p;", "<r/>"),
        "f:2:1: a possible entity reference loop",
    );
    assert_refused(Kind::Xml, with("x", "<r/>"), "f:1:14: unknown token");
    assert_refused(Kind::Xml, "<!DOCTYPE r [", "f:1:14: unexpected end of stream");
    for reference in ["& ", "&a ", "&#;", "&#1;", "&#xD800;", "&#X41;", "&#65", "&#99999999999;"] {
        assert_refused(
            Kind::Xml,
            format!("<r>{reference}</r>"),
            "f:1:4: malformed entity reference\na plain `&`",
        );
    }
}

#[test]
fn limits() {
    let chain = |levels: usize| {
        let declarations: String = (1..levels).map(|n| format!("<!ENTITY e{n} '&e{};'>", n + 1)).collect();
        with(&format!("{declarations}<!ENTITY e{levels} 'x'>"), "<r k='&e1;&e1;'>&e1;&e1;</r>")
    };
    let wide =
        |count| with(&format!("<!ENTITY x 'x'><!ENTITY e '{}'>", "&x;".repeat(count)), "<r>&e;&e;</r>");
    assert_eq!(
        [chain(10), wide(255)].map(|document| read(Kind::Xml, document).root().text().len()),
        [2, 510]
    );
    for document in [chain(11), wide(256)] {
        assert!(
            refusal(Kind::Xml, document)
                .ends_with("the limit is 10 levels of entities, and 255 references inside one")
        );
    }
    // The fault in the first tag shows that the size was let through.
    let large = |extra| {
        let declarations =
            format!("<!ENTITY k '{}'><!ENTITY m '{}'><!ENTITY x 'x'>", "x".repeat(65_533), "&k;".repeat(16));
        refusal(Kind::Xml, with(&declarations, &format!("<1>{}{extra}", "&m;".repeat(256))))
    };
    assert!(large("").contains("invalid name token"));
    assert_eq!(large("&x;"), "the entities in f expand to more than the limit of 256 MiB");
}
