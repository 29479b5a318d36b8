//! Evaluates translations with sxd-xpath.

use selpath::Translator;
use sxd_document::{Package, dom};
use sxd_xpath::nodeset::Node;
use sxd_xpath::{Context, Factory, Value};

pub struct Page(Package);

impl Page {
    pub fn xml(text: &str) -> Self {
        Self(sxd_document::parser::parse(text).expect("the fixture is well-formed"))
    }

    /// The tree that `--document html` describes: lower-case names and no namespaces.
    pub fn html(text: &str) -> Self {
        fn copy<'d>(document: dom::Document<'d>, source: scraper::ElementRef<'_>) -> dom::Element<'d> {
            let element = document.create_element(&*source.value().name().to_ascii_lowercase());
            for (name, value) in source.value().attrs.iter() {
                let prefix = name.prefix.as_ref().map(|prefix| format!("{prefix}:")).unwrap_or_default();
                element.set_attribute_value(&*format!("{prefix}{}", name.local.to_ascii_lowercase()), value);
            }
            for child in source.children() {
                match (scraper::ElementRef::wrap(child), child.value()) {
                    (Some(child), _) => element.append_child(copy(document, child)),
                    (_, scraper::Node::Text(text)) => element.append_child(document.create_text(text)),
                    (_, scraper::Node::Comment(text)) => element.append_child(document.create_comment(text)),
                    _ => {}
                }
            }
            element
        }
        let package = Package::new();
        let document = package.as_document();
        document.root().append_child(copy(document, scraper::Html::parse_document(text).root_element()));
        Self(package)
    }

    /// What `xpath` selects from `context`, which is an XPath for one node. An element is shown
    /// as its `n`, `id` or `name` attribute or else its name, and any other node as its text.
    pub fn evaluate_at(&self, context: &str, xpath: &str) -> Vec<String> {
        let context = nodes(self.0.as_document().root().into(), context)[0];
        let label = |node: Node<'_>| match node.element() {
            Some(element) => ["n", "id", "name"]
                .into_iter()
                .find_map(|key| element.attribute_value(key))
                .unwrap_or(element.name().local_part())
                .to_owned(),
            None => node.string_value(),
        };
        nodes(context, xpath).into_iter().map(label).collect()
    }

    #[track_caller]
    pub fn select_at(&self, context: &str, translator: &Translator, selector: &str) -> String {
        let xpath = translator.translate(selector).unwrap_or_else(|error| panic!("{selector}: {error}"));
        self.evaluate_at(context, &xpath).join(" ")
    }

    /// Checks pairs of a selector and the labels that it selects from the document.
    #[track_caller]
    pub fn check(&self, translator: &Translator, cases: &[(&str, &str)]) {
        self.check_at("/", translator, cases);
    }

    #[track_caller]
    pub fn check_at(&self, context: &str, translator: &Translator, cases: &[(&str, &str)]) {
        for (selector, expected) in cases {
            assert_eq!(
                self.select_at(context, translator, selector),
                *expected,
                "{selector}\n{:?}",
                translator.translate(selector)
            );
        }
    }
}

pub fn compile(xpath: &str) -> sxd_xpath::XPath {
    Factory::new().build(xpath).unwrap_or_else(|error| panic!("{xpath}: {error}")).expect("an expression")
}

fn nodes<'d>(from: Node<'d>, xpath: &str) -> Vec<Node<'d>> {
    let mut context = Context::new();
    context.set_namespace("rb", "urn:rb");
    match compile(xpath).evaluate(&context, from) {
        Ok(Value::Nodeset(nodes)) => nodes.document_order(),
        other => panic!("{xpath} gave {other:?}"),
    }
}
