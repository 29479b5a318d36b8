//! `--in`: evaluates a selector's XPath on the document, and prints what it selects.

use selpath::{ErrorKind, Scope, Translator, kql_map};
use serde_json::Value;

use crate::args::{Args, Dialect};
use crate::diagnostic::Diagnostic;
use crate::document::{Document, Format};
use crate::emit::translate;
use crate::engine::{Engine, in_document_order};
use crate::failure::Failure;
use crate::input::{Origin, Selector};
use crate::mapping::Mapping;
use crate::output::Output;

pub struct Matches<'m> {
    translator: Translator,
    document: &'m Document<'static>,
    engine: &'static Engine,
    is_query: bool,
    count: bool,
}

impl<'m> Matches<'m> {
    pub fn new(
        args: &Args,
        mut translator: Translator,
        document: &'m Document<'static>,
    ) -> Result<Self, Failure> {
        let is_query = args.dialect == Dialect::Kql;
        let is_view = document
            .element_names
            .iter()
            .all(|name| ["{}document", "{}node", "{}value", "{}prop"].contains(&&**name));
        translator = match document.format {
            Format::Kdl(_) if !is_query => return Err(Failure::new("a KDL document takes `--dialect kql`")),
            _ if is_query && !is_view => {
                return Err(Failure::new("`--dialect kql` takes a KDL document, or its XML view"));
            }
            Format::Html { .. } => translator.document(selpath::Document::Browser),
            Format::Xml { has_namespaces } => translator.any_namespace(has_namespaces || args.any_namespace),
            Format::Kdl(_) => translator,
        };
        // From the document node these scopes select the same, and this one can say more.
        if args.scope.is_none() && args.dialect != Dialect::Oga {
            translator = translator.scope(Scope::Document);
        }
        let translator =
            translator.element_names(&document.element_names).xpath(selpath::XPathVersion::V1).for_command();
        Ok(Self { translator, document, engine: Engine::new(document), is_query, count: args.count })
    }

    pub fn print(&self, selector: &Selector<'_>, output: &mut Output) -> Result<(), Failure> {
        let Some(xpath) = translate(&self.translator, selector, output)? else { return Ok(()) };
        let (mapping, nodes) =
            match self.mapping(selector.text).and_then(|mapping| Ok((mapping, self.engine.run(&xpath)?))) {
                Ok(found) => found,
                Err(message) => {
                    let span = 0..selector.text.len();
                    return output.refuse(
                        selector,
                        &Diagnostic { kind: Some(ErrorKind::NotExpressible), span, message, hint: None },
                    );
                }
            };
        match (self.count, selector.origin) {
            (true, Origin::Sheet { .. }) if output.json => {
                output.record(selector, "count", nodes.size().into())
            }
            (true, Origin::Sheet { .. }) => {
                output.line(&format!("{}\t{}", nodes.size(), selector.text.replace('\n', " ")))
            }
            (true, _) => output.line(&nodes.size().to_string()),
            (false, _) => in_document_order(self.engine.root(), &nodes, |node| {
                let value = match (&mapping, node.element()) {
                    (Some(mapping), _) => mapping.apply(node).map_err(Failure::new)?,
                    (None, Some(element)) => self.document.markup(element).into(),
                    (None, None) => node.string_value().into(),
                };
                match value {
                    Value::String(text) if !output.json => output.line(&text),
                    _ => output.line(&value.to_string()),
                }
            }),
        }
    }

    fn mapping(&self, selector: &str) -> Result<Option<Mapping<'m>>, String> {
        let map = if self.is_query {
            kql_map::parse(selector).map_err(|error| error.message().to_owned())?
        } else {
            None
        };
        match (map, &self.document.format) {
            (None, _) => Ok(None),
            (Some(map), Format::Kdl(sources)) => Mapping::new(map, self.engine, sources).map(Some),
            (Some(_), _) => Err("`=>` needs the KDL file, not its XML view".to_owned()),
        }
    }
}
