//! XML, with its internal entities expanded. Nothing outside the file is ever read.

use std::collections::{BTreeMap, HashSet};

use regex::Regex;
use roxmltree::{Error, NS_XML_URI, Node, NodeType, ParsingOptions};
use sxd_document::{QName, dom};

use super::{DEEPEST, Document, Format, entities, too_deep};
use crate::failure::Failure;
use crate::file::{Decoding, File};

pub fn read<'d>(file: &File, tree: dom::Document<'d>) -> Result<Document<'d>, Failure> {
    let text = decode(file)?;
    let parsed = parse(file, &text)?;
    entities::warn_of_defaults(file, &text[..parsed.root_element().range().start]);
    let mut copier =
        Copier { tree, names: HashSet::new(), prefixes: BTreeMap::from([("xml", Some(NS_XML_URI))]) };
    let root = copier.element(parsed.root_element(), 1).ok_or_else(|| too_deep(file))?;
    root.register_prefix("xml", NS_XML_URI);
    tree.root().append_child(root);
    let expanded = |(uri, local): &(Option<&str>, &str)| format!("{{{}}}{local}", uri.unwrap_or_default());
    Ok(Document {
        tree,
        format: Format::Xml { has_namespaces: copier.names.iter().any(|(uri, _)| uri.is_some()) },
        element_names: copier.names.iter().map(expanded).collect(),
        namespaces: copier
            .prefixes
            .into_iter()
            .filter_map(|(prefix, uri)| Some((prefix.to_owned(), uri?.to_owned())))
            .collect(),
    })
}

pub fn is_well_formed(file: &File) -> bool {
    decode(file).is_ok_and(|text| parse(file, &text).is_ok())
}

pub fn declared_encoding(file: &File) -> Option<String> {
    let declaration =
        Regex::new(r#"^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)"#).expect("the pattern is valid");
    Some(declaration.captures(&file.start(1024))?[1].to_owned())
}

fn decode(file: &File) -> Result<String, Failure> {
    file.decode(declared_encoding(file).as_deref(), Decoding::Strict)
}

fn parse<'t>(file: &File, text: &'t str) -> Result<roxmltree::Document<'t>, Failure> {
    entities::check_expansion(file, text)?;
    roxmltree::Document::parse_with_options(
        text,
        ParsingOptions { allow_dtd: true, ..ParsingOptions::default() },
    )
    .map_err(|error| {
        let position = error.pos();
        let place = match error {
            Error::NoRootNode | Error::UnclosedRootNode | Error::UnexpectedEndOfStream => file.place(text),
            _ => format!("{}:{position}", file.name),
        };
        let hint = match error {
            Error::UnknownEntityReference(..) => {
                "external entities and DTDs are never read; for HTML, use `--document html`"
            }
            Error::EntityReferenceLoop(_) => {
                "the limit is 10 levels of entities, and 255 references inside one"
            }
            Error::UnexpectedDeclaration(_) => "nothing may stand before `<?xml`, not even a blank line",
            _ => "the file is read as XML; for HTML, use `--document html`",
        };
        Failure::new(format!(
            "{place}: {}\n  = help: {hint}",
            error.to_string().replace(&format!(" at {position}"), "")
        ))
    })
}

struct Copier<'d, 'p> {
    tree: dom::Document<'d>,
    names: HashSet<(Option<&'d str>, &'d str)>,
    /// `None` for a prefix that the document binds to more than one namespace.
    prefixes: BTreeMap<&'p str, Option<&'p str>>,
}

impl<'d, 'p> Copier<'d, 'p> {
    /// `None` if the document is too deep.
    fn element(&mut self, source: Node<'p, 'p>, depth: usize) -> Option<dom::Element<'d>> {
        if depth > DEEPEST {
            return None;
        }
        let uri = source.tag_name().namespace().filter(|uri| !uri.is_empty());
        let element = self.tree.create_element(QName::with_namespace_uri(uri, source.tag_name().name()));
        self.names.insert((element.name().namespace_uri(), element.name().local_part()));
        let prefix_of = |uri: &str| {
            let declared =
                source.namespaces().filter(|it| it.uri() == uri).find_map(roxmltree::Namespace::name);
            if uri == NS_XML_URI { Some("xml") } else { declared }
        };
        if source.default_namespace() != uri {
            element.set_preferred_prefix(uri.and_then(prefix_of));
        }
        self.declare_prefixes(source, element);
        for attribute in source.attributes() {
            let name = QName::with_namespace_uri(attribute.namespace(), attribute.name());
            element
                .set_attribute_value(name, attribute.value())
                .set_preferred_prefix(attribute.namespace().and_then(prefix_of));
        }
        for child in source.children() {
            let text = || child.text().unwrap_or_default();
            match (child.node_type(), child.pi()) {
                (NodeType::Element, _) => element.append_child(self.element(child, depth + 1)?),
                (NodeType::Comment, _) => element.append_child(self.tree.create_comment(text())),
                (_, Some(it)) => {
                    element.append_child(self.tree.create_processing_instruction(it.target, it.value))
                }
                _ if text().is_empty() => {}
                _ => element.append_child(self.tree.create_text(text())),
            }
        }
        Some(element)
    }

    fn declare_prefixes(&mut self, source: Node<'p, 'p>, element: dom::Element<'d>) {
        let parent = source.parent_element();
        if parent.is_some_and(|parent| parent.namespaces().eq(source.namespaces())) {
            return;
        }
        for (prefix, uri) in source.namespaces().filter_map(|it| Some((it.name()?, it.uri()))) {
            element.register_prefix(prefix, uri);
            self.prefixes
                .entry(prefix)
                .and_modify(|known| *known = known.filter(|known| *known == uri))
                .or_insert(Some(uri));
        }
    }
}
