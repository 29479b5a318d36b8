//! Evaluates translations with sxd-xpath.

use selpath::Translator;
use sxd_document::{Package, QName, dom};
use sxd_xpath::nodeset::Node;
use sxd_xpath::{Context, Factory, Value, XPath};

const XHTML: &str = "http://www.w3.org/1999/xhtml";

/// Whose tree of an HTML page to imitate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parser {
    /// Lower-case names and no namespaces.
    Libxml2,
    /// Nokogiri::HTML5: HTML's elements alone have no namespace.
    Gumbo,
    /// All have one, and names that XML cannot hold are respelled.
    Html5lib,
    /// A name test finds just HTML's elements, so here they have no namespace, and a test for
    /// theirs is rewritten.
    Browser,
}

pub struct Page(Package, Option<Parser>);

impl Page {
    pub fn xml(text: &str) -> Self {
        Self(sxd_document::parser::parse(text).expect("the fixture is well-formed"), None)
    }

    /// The tree that `--document html` describes.
    pub fn html(text: &str) -> Self {
        Self::parsed(text, Parser::Libxml2)
    }

    pub fn parsed(text: &str, parser: Parser) -> Self {
        Self::of(&scraper::Html::parse_document(text), parser)
    }

    pub fn of(html: &scraper::Html, parser: Parser) -> Self {
        let package = Package::new();
        let document = package.as_document();
        document.root().append_child(parser.copy(document, html.root_element()));
        Self(package, Some(parser))
    }

    /// What `xpath` selects if the `body` is a fragment in libxml2, which neither `*` nor `node()` matches.
    pub fn evaluate_on_fragment(&self, xpath: &str) -> Vec<String> {
        const INSIDE: &str = "[ancestor::body]";
        // libxml2 reads `//a` as `/descendant::a` if no predicate follows.
        let mut pieces = xpath.split("//");
        let mut spelled = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let has_predicate =
                piece.trim_start_matches(|c: char| c.is_alphanumeric() || c == '*').starts_with('[');
            spelled += if has_predicate { "/descendant-or-self::node()/" } else { "/descendant::" };
            spelled += piece;
        }
        let spelled =
            spelled.replace("..", "parent::node()").replace("::node()", &format!("::node(){INSIDE}"));
        self.evaluate_at("//body", &spelled.replace("::*", &format!("::*{INSIDE}")))
    }

    /// What `xpath` selects from `context`, which is an XPath for one node. An element is shown
    /// as its `n`, `id` or `name` attribute or else its name, and any other node as its text.
    pub fn evaluate_at(&self, context: &str, xpath: &str) -> Vec<String> {
        let xpath = match self.1 {
            Some(Parser::Browser) => {
                &xpath.replace(&format!("namespace-uri() = \"{XHTML}\""), "not(namespace-uri())")
            }
            _ => xpath,
        };
        self.run_at(context, &compile(xpath))
    }

    /// The same for an expression that is run several times, on a tree that is not a browser's.
    pub fn run_at(&self, context: &str, xpath: &XPath) -> Vec<String> {
        let root = self.0.as_document().root().into();
        let context = if context == "/" { root } else { nodes(root, &compile(context))[0] };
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

impl Parser {
    fn copy<'d>(self, document: dom::Document<'d>, source: scraper::ElementRef<'_>) -> dom::Element<'d> {
        let name = &source.value().name;
        let uri =
            Some(&*name.ns).filter(|&uri| self == Self::Html5lib || (self != Self::Libxml2 && uri != XHTML));
        let element = document.create_element(QName::with_namespace_uri(uri, &self.spell(&name.local)));
        for (name, value) in source.value().attrs.iter() {
            match name.prefix.as_deref() {
                None => element.set_attribute_value(&*self.spell(&name.local), value),
                Some(prefix) if self == Self::Libxml2 => element
                    .set_attribute_value(format!("{prefix}:{}", name.local).trim_start_matches(':'), value),
                Some(prefix) => {
                    if self != Self::Html5lib && !prefix.is_empty() {
                        element.register_prefix(prefix, &name.ns);
                    }
                    element.set_attribute_value((&*name.ns, &*name.local), value)
                }
            };
        }
        for child in source.children() {
            match (scraper::ElementRef::wrap(child), child.value()) {
                (Some(child), _) => element.append_child(self.copy(document, child)),
                (_, scraper::Node::Text(text)) => element.append_child(document.create_text(text)),
                (_, scraper::Node::Comment(text)) => element.append_child(document.create_comment(text)),
                _ => {}
            }
        }
        element
    }

    fn spell(self, name: &str) -> String {
        let respell = |(at, c): (usize, char)| match c.is_alphabetic()
            || c.len_utf16() == 2
            || (at > 0 && (c.is_numeric() || "-.".contains(c)))
        {
            true => c.to_string(),
            false => format!("U{:05X}", u32::from(c)),
        };
        match self {
            Self::Libxml2 => name.to_ascii_lowercase(),
            Self::Html5lib => name.char_indices().map(respell).collect(),
            Self::Gumbo | Self::Browser => name.to_owned(),
        }
    }
}

pub fn compile(xpath: &str) -> XPath {
    Factory::new().build(xpath).unwrap_or_else(|error| panic!("{xpath}: {error}")).expect("an expression")
}

fn nodes<'d>(from: Node<'d>, xpath: &XPath) -> Vec<Node<'d>> {
    let mut context = Context::new();
    context.set_namespace("rb", "urn:rb");
    match xpath.evaluate(&context, from) {
        Ok(Value::Nodeset(nodes)) => nodes.document_order(),
        other => panic!("{xpath:?} gave {other:?}"),
    }
}
