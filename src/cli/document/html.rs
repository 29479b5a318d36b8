//! HTML, parsed as a browser parses it.

use std::cell::Cell;
use std::collections::{HashMap, HashSet};

use ego_tree::{NodeId, NodeRef};
use html5ever::tendril::TendrilSink;
use html5ever::tree_builder::Tracer;
use html5ever::{ParseOpts, Parser, QualName, TokenizerResult, ns};
use scraper::{Html, HtmlTreeSink, Node};
use sxd_document::{QName, dom};

use super::{DEEPEST, Document, Format, too_deep, xml};
use crate::failure::Failure;
use crate::file::{Decoding, File};

pub fn read<'d>(file: &File, tree: dom::Document<'d>) -> Result<Document<'d>, Failure> {
    let declared = meta_charset(file).or_else(|| xml::declared_encoding(file));
    let html = parse(&file.decode(declared.as_deref(), Decoding::Lenient)?).ok_or_else(|| too_deep(file))?;
    let mut copier = Copier { tree, templates: HashMap::new(), names: HashSet::new() };
    let root = copier.element(*html.root_element(), 1).ok_or_else(|| too_deep(file))?;
    tree.root().append_child(root);
    let known = [
        ("html", ns!(html)),
        ("svg", ns!(svg)),
        ("math", ns!(mathml)),
        ("xlink", ns!(xlink)),
        ("xml", ns!(xml)),
    ];
    root.register_prefix("xlink", &ns!(xlink));
    root.register_prefix("xml", &ns!(xml));
    Ok(Document {
        tree,
        element_names: copier.names.into_iter().map(str::to_ascii_lowercase).collect(),
        namespaces: known.iter().map(|(prefix, uri)| ((*prefix).to_owned(), uri.to_string())).collect(),
        format: Format::Html { templates: copier.templates },
    })
}

fn parser() -> Parser<HtmlTreeSink> {
    html5ever::parse_document(HtmlTreeSink::new(Html::new_document()), ParseOpts::default())
}

fn meta_charset(file: &File) -> Option<String> {
    let parser = parser();
    parser.input_buffer.push_back(file.start(1 << 16).into());
    loop {
        match parser.tokenizer.feed(&parser.input_buffer) {
            TokenizerResult::EncodingIndicator(label) => return Some(label.into()),
            TokenizerResult::Script(_) => {}
            TokenizerResult::Done => return None,
        }
    }
}

/// `None` if the page is too deep. The parser's time is quadratic in the depth, so the open
/// elements are counted as it goes.
fn parse(mut text: &str) -> Option<Html> {
    struct Counter(Cell<usize>);
    impl Tracer for Counter {
        type Handle = NodeId;
        fn trace_handle(&self, _: &NodeId) {
            self.0.set(self.0.get() + 1);
        }
    }
    let mut parser = parser();
    while !text.is_empty() {
        let (chunk, rest) = text.split_at(text.ceil_char_boundary(1 << 13));
        parser.process(chunk.into());
        text = rest;
        let held = Counter(Cell::new(0));
        parser.tokenizer.sink.trace_handles(&held);
        // An open formatting element is held twice.
        if held.0.get() > 2 * DEEPEST + 4 {
            return None;
        }
    }
    Some(parser.finish())
}

struct Copier<'d> {
    tree: dom::Document<'d>,
    templates: HashMap<dom::Element<'d>, dom::Element<'d>>,
    names: HashSet<&'d str>,
}

impl<'d> Copier<'d> {
    fn element(&mut self, source: NodeRef<'_, Node>, depth: usize) -> Option<dom::Element<'d>> {
        let written = source.value().as_element().filter(|_| depth <= DEEPEST)?;
        let element = self.tree.create_element(name(&written.name));
        self.names.insert(element.name().local_part());
        for (key, value) in &written.attrs {
            element.set_attribute_value(name(key), value).set_preferred_prefix(key.prefix.as_deref());
        }
        self.children(source, element, depth)?;
        Some(element)
    }

    fn children(&mut self, source: NodeRef<'_, Node>, parent: dom::Element<'d>, depth: usize) -> Option<()> {
        for child in source.children() {
            match child.value() {
                Node::Element(_) => parent.append_child(self.element(child, depth + 1)?),
                Node::Text(text) => parent.append_child(self.tree.create_text(text)),
                Node::Comment(text) => parent.append_child(self.tree.create_comment(text)),
                Node::Fragment => {
                    let content = self.tree.create_element("template");
                    self.templates.insert(parent, content);
                    self.children(child, content, depth)?;
                }
                _ => {}
            }
        }
        Some(())
    }
}

fn name(name: &QualName) -> QName<'_> {
    QName::with_namespace_uri((name.ns != ns!(html) && name.ns != ns!()).then_some(&*name.ns), &name.local)
}
