//! sxd-xpath, with the functions that the library's output for this command may call.

mod siblings;
mod text;

use std::cell::OnceCell;

use sxd_document::dom;
use sxd_xpath::context::Evaluation;
use sxd_xpath::function::{self, Args, Function};
use sxd_xpath::nodeset::{Node, Nodeset};
use sxd_xpath::{Context, Factory, Value, XPath};

use self::siblings::Siblings;
use crate::document::{Document, Format};

/// sxd-xpath's functions can keep only what lives for ever, so the engine and its document do.
pub struct Engine {
    tree: dom::Document<'static>,
    context: OnceCell<Context<'static>>,
    siblings: Siblings,
}

impl Engine {
    pub fn new(document: &Document<'static>) -> &'static Self {
        let engine: &Self = Box::leak(Box::new(Self {
            tree: document.tree,
            context: OnceCell::new(),
            siblings: Siblings::default(),
        }));
        let mut context = Context::new();
        siblings::define_functions(engine, &mut context);
        text::define_functions(&mut context);
        if matches!(document.format, Format::Html { .. }) {
            define(&mut context, "namespace-uri", |evaluation, _| {
                let unnamed =
                    if evaluation.node.element().is_some() { "http://www.w3.org/1999/xhtml" } else { "" };
                let uri = evaluation.node.expanded_name().and_then(|name| name.namespace_uri());
                Ok(Value::String(uri.unwrap_or(unnamed).to_owned()))
            });
        }
        _ = engine.context.set(context);
        engine
    }

    pub fn root(&self) -> Node<'static> {
        self.tree.root().into()
    }

    /// What `xpath` selects from the document node.
    pub fn run(&self, xpath: &str) -> Result<Nodeset<'static>, String> {
        self.siblings.forget_rows();
        self.select(&compile(xpath)?, self.root())
    }

    pub fn select(&self, xpath: &XPath, from: Node<'static>) -> Result<Nodeset<'static>, String> {
        match xpath.evaluate(self.context.get_or_init(Context::new), from) {
            Ok(Value::Nodeset(nodes)) => Ok(nodes),
            Ok(_) => Err("the XPath does not select nodes".to_owned()),
            // sxd-xpath wraps the message of one of our functions in two of its own.
            Err(error) => {
                Err(error.to_string().rsplit("evaluate function: ").next().unwrap_or_default().to_owned())
            }
        }
    }
}

pub fn compile(xpath: &str) -> Result<XPath, String> {
    Factory::new()
        .build(xpath)
        .map_err(|error| error.to_string())?
        .ok_or_else(|| "the XPath is empty".to_owned())
}

type Outcome<'d> = Result<Value<'d>, function::Error>;

fn define(
    context: &mut Context<'_>,
    name: &str,
    body: impl for<'c, 'd> Fn(&Evaluation<'c, 'd>, Args<'d>) -> Outcome<'d> + 'static,
) {
    struct Closure<F>(F);
    impl<F: for<'c, 'd> Fn(&Evaluation<'c, 'd>, Args<'d>) -> Outcome<'d>> Function for Closure<F> {
        fn evaluate<'d>(&self, evaluation: &Evaluation<'_, 'd>, arguments: Vec<Value<'d>>) -> Outcome<'d> {
            self.0(evaluation, Args(arguments))
        }
    }
    context.set_function(name, Closure(body));
}

/// Visits `nodes` in document order, in one walk that ends at the last of them. sxd-xpath's own
/// sorting hashes the whole document first.
pub fn in_document_order<'d, E>(
    root: Node<'d>,
    nodes: &Nodeset<'d>,
    mut visit: impl FnMut(Node<'d>) -> Result<(), E>,
) -> Result<(), E> {
    let mut remaining = nodes.size();
    let has_attributes = nodes.iter().any(|node| node.attribute().is_some());
    let mut stack = vec![root];
    while let Some(node) = stack.pop().filter(|_| remaining > 0) {
        if nodes.contains(node) {
            remaining -= 1;
            visit(node)?;
        }
        stack.extend(node.children().into_iter().rev());
        if let Some(element) = node.element().filter(|_| has_attributes) {
            stack.extend(element.attributes().into_iter().rev().map(Node::from));
        }
    }
    Ok(())
}
