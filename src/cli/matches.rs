//! `--in`: evaluates a selector's XPath on the document, and prints what it selects.

use selpath::{ErrorKind, Scope, Translator};
use serde_json::Value;
use sxd_xpath::nodeset::Node;

use crate::args::{Args, Dialect};
use crate::diagnostic::Diagnostic;
use crate::document::{Document, Format};
use crate::emit::translate;
use crate::engine::{Engine, in_document_order};
use crate::failure::Failure;
use crate::input::{Origin, Selector};
use crate::output::Output;

pub struct Matches<'m> {
    translator: Translator,
    document: &'m Document<'static>,
    engine: &'static Engine,
    count: bool,
}

impl<'m> Matches<'m> {
    pub fn new(args: &Args, mut translator: Translator, document: &'m Document<'static>) -> Self {
        translator = match document.format {
            Format::Html { .. } => translator.document(selpath::Document::Browser),
            Format::Xml { has_namespaces } => translator.any_namespace(has_namespaces || args.any_namespace),
        };
        // From the document node these scopes select the same, and this one can say more.
        if args.scope.is_none() && args.dialect != Dialect::Oga {
            translator = translator.scope(Scope::Document);
        }
        let translator =
            translator.element_names(&document.element_names).xpath(selpath::XPathVersion::V1).for_command();
        Self { translator, document, engine: Engine::new(document), count: args.count }
    }

    pub fn print(&self, selector: &Selector<'_>, output: &mut Output) -> Result<(), Failure> {
        let Some(xpath) = translate(&self.translator, selector, output)? else { return Ok(()) };
        let nodes = match self.engine.run(&xpath) {
            Ok(nodes) => nodes,
            Err(reason) => {
                let fault = Diagnostic::error(
                    ErrorKind::NotExpressible,
                    0..selector.text.len(),
                    &reason,
                    "run its XPath in another engine",
                );
                return output.refuse(selector, &fault);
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
            (false, _) => in_document_order(self.engine.root(), &nodes, |node| self.print_node(node, output)),
        }
    }

    fn print_node(&self, node: Node<'static>, output: &mut Output) -> Result<(), Failure> {
        let text =
            node.element().map_or_else(|| node.string_value(), |element| self.document.markup(element));
        if output.json { output.line(&Value::from(text).to_string()) } else { output.line(&text) }
    }
}
