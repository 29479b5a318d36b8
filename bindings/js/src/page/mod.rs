//! The playground's operations on pasted markup, which `reader.ts` asks for. The module keeps the last markup
//! that it has read.

mod kind;
mod source;
mod tool_tree;

use std::cell::{OnceCell, RefCell};

use selpath::document::{self, Kind, Node, Reader, Tree};
use selpath::evaluate::{Evaluator, Outcome};
use selpath::{Error, Translator, Warning};

use crate::fields::Writer;
use crate::notes;
use source::Source;

struct Page {
    text: String,
    reader: Reader,
    tree: Tree,
    source: Source,
    in_tool: OnceCell<Option<tool_tree::Trees>>,
}

thread_local! {
    static PAGE: RefCell<Option<Page>> = const { RefCell::new(None) };
}

pub fn reply_to(operation: &str, text: &str, translator: &Translator) -> Result<Writer, Error> {
    let mut reply = Writer::of(&["ok"]);
    PAGE.with_borrow_mut(|page| {
        match (operation, page.as_ref()) {
            ("kind", _) => reply.push(kind::of(text)),
            ("read", _) => {
                *page = None;
                *page = read(text, translator, &mut reply);
            }
            ("select", Some(page)) => page.select(text, translator, &mut reply)?,
            ("explain", Some(page)) => {
                let explanation = Evaluator::new(&page.tree, translator)
                    .explain_from(context(&page.tree, translator), text);
                notes::write_all(&mut reply, text, explanation.iter().map(Warning::diagnostic));
            }
            ("countInTool", Some(page)) => page.count_in_tool(text, translator, &mut reply)?,
            _ => unreachable!(),
        }
        Ok(reply)
    })
}

/// Replies with a list of faults, and unless one was fatal, with the source, the prefixes and the element names.
fn read(text: &str, translator: &Translator, reply: &mut Writer) -> Option<Page> {
    let reader = match translator.get("document") {
        Some("xml") => Reader::new().kind(Kind::Xml).recover(true),
        Some("browser") => Reader::new().kind(Kind::Html),
        _ => Reader::new().kind(Kind::Html).noscript(true).templates(true),
    };
    let tree = reader.read_str(text).inspect_err(|error| reply.push_list([error.to_string()].iter())).ok()?;
    let faults = tree.warnings().iter().filter(|it| it.position().is_some());
    reply.push_list(faults.map(document::Warning::to_string));
    let mut source = Source::of(&tree);
    reply.push_units(source.text.iter().copied());
    reply.push_numbers(std::mem::take(&mut source.tokens).as_flattened());
    reply.push_list(tree.prefixes().filter(|(prefix, _)| *prefix != "xml").flat_map(<[&str; 2]>::from));
    reply.push_list(tree.element_names().iter());
    Some(Page { text: text.to_owned(), reader, tree, source, in_tool: OnceCell::new() })
}

impl Page {
    /// Replies with `nodes` and their places, or with `value` and an XPath's string, number or boolean.
    fn select(&self, selector: &str, translator: &Translator, reply: &mut Writer) -> Result<(), Error> {
        match evaluate(&self.tree, selector, translator)? {
            Outcome::Nodes(nodes) => {
                reply.push("nodes");
                reply.push_numbers(&nodes.iter().flat_map(|it| self.source.place(it)).collect::<Vec<_>>());
            }
            value => ["value", &value.to_string()].iter().for_each(|it| reply.push(it)),
        }
        Ok(())
    }

    /// Replies with a list: empty if the tool finds as many nodes as we do, or else its count and the reasons.
    fn count_in_tool(&self, xpath: &str, translator: &Translator, reply: &mut Writer) -> Result<(), Error> {
        let count = |tree| match evaluate(tree, xpath, translator)? {
            Outcome::Nodes(nodes) => Ok::<_, Error>(Some(nodes.len().to_string())),
            _ => Ok(None),
        };
        let trees = self.in_tool.get_or_init(|| match translator.get("document") {
            Some("html") => tool_tree::in_libxml2(&self.tree, &self.text, self.reader),
            Some("browser" | "html5") => tool_tree::in_browser(&self.tree),
            _ => None,
        });
        let mut difference = Vec::new();
        if let Some(trees) = trees
            && let Some(own) = count(&trees.tools)?
            && count(&trees.ours)?.as_ref() != Some(&own)
        {
            difference.push(own);
            difference.extend(trees.reasons.iter().map(|&it| it.to_owned()));
        }
        reply.push_list(difference.iter());
        Ok(())
    }
}

fn evaluate<'t>(tree: &'t Tree, selector: &str, translator: &Translator) -> Result<Outcome<'t>, Error> {
    Evaluator::new(tree, translator).compile(selector)?.evaluate(context(tree, translator), &[])
}

/// The tools whose scope is `subtree` start at the root element.
fn context<'t>(tree: &'t Tree, translator: &Translator) -> Node<'t> {
    let element = tree.root().children().find(|it| it.is_element());
    element.filter(|_| translator.get("scope") == Some("subtree")).unwrap_or(tree.root())
}
