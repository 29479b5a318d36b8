//! Any bytes, under any options, give a page whose lines are in the file and whose text adds up.

#![no_main]

use selpath::document::{Kind, Reader};
use selpath::evaluate::Form;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [options, bytes @ ..] = data else { return };
    let kind = (options & 1 != 0).then_some(Kind::Html);
    let reader = Reader::new().kind(kind).noscript(options & 2 != 0).templates(options & 4 != 0);
    let Ok(tree) = reader.read(bytes) else { return };
    assert!(tree.root().markup().ends_with('>'));
    let lines = 1 + bytes.iter().filter(|byte| matches!(byte, b'\n' | b'\r')).count();
    let mut left = vec![tree.root()];
    while let Some(node) = left.pop() {
        assert!((1..=lines).contains(&node.line()));
        if node.is_element() {
            assert!(
                [Form::Text, Form::Lines, Form::Inner, Form::Path]
                    .iter()
                    .all(|&it| node.extract(it).is_some())
            );
            let inner: usize = node.children().filter(|it| it.is_element()).map(|it| it.text().len()).sum();
            assert!(inner <= node.text().len());
        }
        left.extend(node.children());
    }
});
