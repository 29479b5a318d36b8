//! `--in`: runs selectors on a document, and prints what they select.

use selpath::Translator;
use selpath::document::{Kind, Node, Tree};
use selpath::evaluate::{Evaluator, Selection, Value};

use crate::args::Args;
use crate::failure::Failure;
use crate::json::Json;
use crate::output::Output;
use crate::selector::{Diagnostic, Origin, Selector};

pub struct Matches<'m> {
    args: &'m Args,
    tree: &'m Tree,
    evaluator: Evaluator<'m>,
}

impl<'m> Matches<'m> {
    pub fn new(args: &'m Args, translator: &Translator, tree: &'m Tree) -> Result<Self, Failure> {
        match (tree.kind() == Kind::Kdl, args.is("dialect", "kql")) {
            (true, false) => Err(Failure::new("a KDL document takes `--dialect kql`")),
            (false, true) if !is_xml_view(tree) => {
                Err(Failure::new("`--dialect kql` takes a KDL document, or its XML view"))
            }
            _ => Ok(Self { args, tree, evaluator: Evaluator::new(tree, translator) }),
        }
    }

    pub fn print(&self, selector: &Selector, output: &mut Output) -> Result<(), Failure> {
        let found = match self.evaluator.select(&selector.text) {
            Ok(found) => found,
            Err(error) => return output.refuse(selector, &error.into()),
        };
        let hints = found.is_empty().then(|| self.unreached(&selector.text)).into_iter().flatten();
        for warning in found.warnings().iter().map(Diagnostic::from).chain(hints) {
            output.warn(selector, &warning)?;
        }
        if self.args.count {
            return print_count(selector, &found, output);
        }
        let mut print = |node, value: Value<'_>| self.print_match(selector, node, value, output);
        match found.values() {
            Some(values) => found.iter().zip(values).try_for_each(|(node, value)| print(node, value)),
            None => found.iter().try_for_each(|node| print(node, Value::String(&node.markup()))),
        }
    }

    fn print_match(
        &self,
        selector: &Selector,
        node: Node<'_>,
        value: Value<'_>,
        output: &mut Output,
    ) -> Result<(), Failure> {
        let line = self.args.line_number.then(|| node.line());
        match value {
            _ if output.json && (line.is_some() || output.names_files()) => {
                let line = line.map(|line| ("line", line.into()));
                output.object(selector, line.into_iter().chain([("match", json(value))]))
            }
            Value::String(text) if !output.json => output.numbered_line(line, text),
            _ => output.numbered_line(line, json(value).as_str()),
        }
    }

    /// Why a selector that names `noscript` or `template` may have found nothing.
    fn unreached(&self, selector: &str) -> impl Iterator<Item = Diagnostic> {
        let cases = [
            (
                Tree::hides_noscript_content as fn(&Tree) -> bool,
                "noscript",
                "a browser reads the content of `<noscript>` as text",
                "`--noscript` reads it as elements",
            ),
            (
                Tree::hides_template_content,
                "template",
                "a browser keeps the content of `<template>` outside the document",
                "`--templates` makes it the template's children",
            ),
        ];
        cases.into_iter().filter_map(|(is_hidden, name, reason, hint)| {
            let start = find_element_name(selector, name).filter(|_| is_hidden(self.tree))?;
            Some(Diagnostic::warning(
                start..start + name.len(),
                &format!("nothing matches, and {reason}"),
                hint,
            ))
        })
    }
}

fn print_count(selector: &Selector, found: &Selection<'_>, output: &mut Output) -> Result<(), Failure> {
    let is_of_sheet = matches!(selector.origin, Origin::Sheet { .. });
    if output.json && (is_of_sheet || output.names_files()) {
        output.record(selector, "count", found.len().into())
    } else if is_of_sheet {
        output.line(&format!("{}\t{}", found.len(), selector.text.replace('\n', " ")))
    } else {
        output.line(&found.len().to_string())
    }
}

/// Where `name` stands as a type selector would, and not as a class or a part of a longer name.
fn find_element_name(selector: &str, name: &str) -> Option<usize> {
    let lower = selector.to_ascii_lowercase();
    lower.match_indices(name).map(|(start, _)| start).find(|&start| {
        let (before, after) = (lower[..start].chars().last(), lower[start + name.len()..].chars().next());
        before.is_none_or(|c| c.is_whitespace() || ">+~,(|".contains(c))
            && after.is_none_or(|c| c.is_whitespace() || ">+~,).#[:".contains(c))
    })
}

fn is_xml_view(tree: &Tree) -> bool {
    let others = Evaluator::new(tree, &Translator::new()).select(":not(|document, |node, |value, |prop)");
    others.is_ok_and(|others| others.is_empty())
}

fn json(value: Value<'_>) -> Json {
    match value {
        Value::Boolean(truth) => Json::raw(truth.to_string()),
        Value::Number(digits) => Json::raw(digits),
        Value::String(text) => text.into(),
        Value::List(items) => items.into_iter().map(json).collect(),
        Value::Properties(properties) => {
            Json::object(properties.into_iter().map(|(key, it)| (key, json(it))))
        }
        _ => Json::null(),
    }
}
