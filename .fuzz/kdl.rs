//! Any bytes give an error, or a document whose nodes print as KDL with the same values.

#![no_main]

use selpath::document::{Kind, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let reader = Reader::new().kind(Kind::Kdl);
    let Ok(tree) = reader.read(bytes) else { return };
    _ = tree.xml_view();
    // A CR LF in a string is printed as LF, and a NUL near the start marks a file as no text.
    for node in tree.root().children().flat_map(|document| document.children()) {
        let markup = node.markup();
        if !node.text().contains('\r') && !markup.contains('\0') {
            let again = reader.read(format!("\n{markup}\n").as_bytes()).expect(&markup);
            assert_eq!(again.root().text(), node.text(), "{markup}");
        }
    }
});
