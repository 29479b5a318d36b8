//! Any bytes give an error, or a document whose markup reads back as the same markup.

#![no_main]

use selpath::document::{Kind, Reader};
use selpath::evaluate::Form;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // This tells HTML from XML, and reads past more faults.
    _ = Reader::new().recover(true).read(bytes).map(|tree| tree.root().extract(Form::Lines).is_some());
    let reader = Reader::new().kind(Kind::Xml);
    let Ok(tree) = reader.read(bytes) else { return };
    let markup = tree.root().markup();
    // An entity can put a CR into a comment, where no reference can stand for it.
    if !markup.contains('\r') {
        assert_eq!(reader.read(markup.as_bytes()).expect(&markup).root().markup(), markup);
    }
});
