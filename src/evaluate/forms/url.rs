//! A link as an absolute URL.

use std::borrow::Cow;
use std::str::FromStr;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use url::{ParseError, Url};

use crate::base::vocabulary::{XHTML_NAMESPACE, XLINK_NAMESPACE, XML_NAMESPACE};
use crate::base::words::quoted;
use crate::diagnostic::{Hint, hint};
use crate::document::{Kind, Node, NodeId, NodeKind, Tree, Warning};
use crate::options::SettingError;

/// The address that a document came from, for [`Tree::with_base`]. Needs the feature `url`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Base(Url);

impl FromStr for Base {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        let reason = match Url::parse(text) {
            Ok(url) if !url.cannot_be_a_base() => return Ok(Self(url)),
            Ok(_) | Err(ParseError::RelativeUrlWithoutBase) => String::new(),
            Err(error) => format!(": {error}"),
        };
        Err(SettingError(format!(
            "expected an absolute URL such as \"https://example.org/a/\", found \"{text}\"{reason}"
        )))
    }
}

impl Tree {
    /// The same document with the address that it came from, against which [`Form::Url`](super::Form::Url)
    /// resolves its links, its `<base>` and its `xml:base`. Needs the feature `url`.
    ///
    /// ```
    /// use selpath::{Translator, document::Tree, evaluate::{Evaluator, Form}};
    ///
    /// let page = Tree::parse("<a href='../tea'>Tea</a>")?.with_base(&"https://example.org/shop/new/".parse()?);
    /// let link = Evaluator::new(&page, &Translator::new()).select("a")?.first().expect("there is one");
    /// assert_eq!(link.extract(Form::Url).as_deref(), Some("https://example.org/shop/tea"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_base(mut self, base: &Base) -> Self {
        (self.base, self.derived) = (Some(base.0.as_str().into()), Default::default());
        self
    }

    /// The next warning about links that [`Form::Url`](super::Form::Url) has left as they are. A document
    /// draws one for relative links without a base, and one for malformed links. Needs the feature `url`.
    pub fn take_link_warning(&self) -> Option<Warning> {
        let left = self.derived.get_or_make(Left::default);
        let warning = |first: &First, why: &str| {
            let node = self.node(first.take()?);
            let (link, line) = (quoted(link_of(node)?), node.line());
            Some(Warning::new(
                None,
                format!("the link {link} on line {line} {why}, so it and others like it stay as they are"),
            ))
        };
        let hint = || hint!("give the document's address with ", Hint::option("base", None, "URL"));
        let relative = warning(&left.relative, "is relative and has no base").map(|it| it.with_hint(hint()));
        relative.or_else(|| warning(&left.malformed, "is no valid URL"))
    }
}

pub(super) fn of(node: Node<'_>) -> Option<Cow<'_, str>> {
    let (link, (original, id)) = (link_of(node)?, node.tree.original(node.id));
    let bases = node.tree.derived.get_or_make(|| Bases::new(original, node.tree.base.as_deref()));
    let error = match Url::options().base_url(bases.at(original, id)).parse(link) {
        Ok(url) => return Some(String::from(url).into()),
        Err(error) => error,
    };
    let left = node.tree.derived.get_or_make(Left::default);
    if error == ParseError::RelativeUrlWithoutBase { &left.relative } else { &left.malformed }.note(node.id);
    Some(link.into())
}

/// An attribute's value, or an element's link, or else its text.
fn link_of(node: Node<'_>) -> Option<&str> {
    let tree = node.tree;
    let text = || Some(node.text().trim()).filter(|text| !text.is_empty());
    match node.kind() {
        NodeKind::Attribute => return Some(node.text()),
        NodeKind::Element => {}
        NodeKind::Root | NodeKind::Text | NodeKind::Comment | NodeKind::Instruction => return text(),
    }
    let value = |wanted: &str| {
        let is_it = |&it: &NodeId| {
            tree.local_name(it) == wanted
                && matches!(tree.resolve(tree.name(it).namespace), "" | XLINK_NAMESPACE)
        };
        tree.attributes(node.id).find(is_it).map(|it| tree.string_value(it))
    };
    let is_html = tree.kind() == Kind::Html || tree.resolve(tree.name(node.id).namespace) == XHTML_NAMESPACE;
    match tree.local_name(node.id) {
        "a" | "area" | "base" | "link" if is_html => value("href"),
        "audio" | "iframe" | "script" | "video" if is_html => value("src"),
        "form" if is_html => value("action"),
        "meta" if is_html => value("content"),
        "object" if is_html => value("data"),
        _ => ["href", "src", "url"].into_iter().find_map(value).or_else(text),
    }
}

/// The base from each node on, in document order.
struct Bases(Vec<(NodeId, Option<Url>)>);

impl Bases {
    fn new(tree: &Tree, address: Option<&str>) -> Self {
        let named = |kind, namespace: &'static str| {
            let wanted = tree.symbol(namespace).zip(tree.symbol("base"));
            tree.all(kind)
                .take_while(move |_| wanted.is_some())
                .filter(move |&it| Some((tree.name(it).namespace, tree.name(it).local)) == wanted)
        };
        // One that does not parse changes nothing.
        let join = |outer: &Option<Url>, link| {
            Url::options().base_url(outer.as_ref()).parse(link).ok().or_else(|| outer.clone())
        };
        let mut base = address.and_then(|address| Url::parse(address).ok());
        if let Some(href) =
            named(NodeKind::Element, XHTML_NAMESPACE).find_map(|it| tree.node(it).attribute("href"))
        {
            base = join(&base, href).filter(|url| !matches!(url.scheme(), "data" | "javascript")).or(base);
        }
        // The ends of the open elements that have an `xml:base`, each with the base after it.
        let (mut changes, mut open) = (vec![(Tree::ROOT, base)], Vec::new());
        for attribute in named(NodeKind::Attribute, XML_NAMESPACE).filter(|_| tree.kind() == Kind::Xml) {
            let element = tree.parent(attribute).unwrap_or(Tree::ROOT);
            changes.extend(std::iter::from_fn(|| open.pop_if(|(end, _)| *end <= element)));
            let outer = changes.last().and_then(|(_, base)| base.clone());
            changes.push((element, join(&outer, tree.string_value(attribute))));
            open.push((tree.end(element), outer));
        }
        changes.extend(open.into_iter().rev());
        Self(changes)
    }

    fn at(&self, tree: &Tree, node: NodeId) -> Option<&Url> {
        // An `xml:base` is itself resolved against the base outside its element.
        let is_base =
            tree.local_name(node) == "base" && tree.resolve(tree.name(node).namespace) == XML_NAMESPACE;
        let node =
            tree.parent(node).filter(|_| is_base).and_then(|element| tree.parent(element)).unwrap_or(node);
        self.0[self.0.partition_point(|(start, _)| *start <= node) - 1].1.as_ref()
    }
}

/// The links that stayed as they are.
#[derive(Default)]
struct Left {
    relative: First,
    malformed: First,
}

#[derive(Default)]
struct First {
    /// One more than the node, or zero.
    node: AtomicU32,
    is_told: AtomicBool,
}

impl First {
    fn note(&self, node: NodeId) {
        _ = self.node.compare_exchange(0, node + 1, Relaxed, Relaxed);
    }

    fn take(&self) -> Option<NodeId> {
        self.node.load(Relaxed).checked_sub(1).filter(|_| !self.is_told.swap(true, Relaxed))
    }
}
