//! Any bytes give an error, or nodes that print as JSON with the same attributes.

#![no_main]

use selpath::Dialect;
use selpath::document::{Kind, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for dialect in [Dialect::Filter, Dialect::Nest] {
        let reader = Reader::new().kind(Kind::Json).dialect(dialect);
        let Ok(tree) = reader.read(bytes) else { continue };
        if let Ok(view) = tree.xml_view() {
            Reader::new().kind(Kind::Xml).read_str(&view).expect("the view is well-formed");
        }
        for node in tree.root().children() {
            let again = reader.read(node.markup().as_bytes()).expect("it is JSON");
            assert!(again.root().children().next().expect("it is a node").attributes().eq(node.attributes()));
        }
    }
});
