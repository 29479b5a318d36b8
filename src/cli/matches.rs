//! `--in`: runs selectors on a document, and prints what they select.

use crate::document::{Kind, Node, Tree};
use crate::evaluate::{Evaluator, Selection, Value};
use crate::{Dialect, Translator};

use super::args::Args;
use super::failure::Failure;
use super::json::Json;
use super::output::Output;
use super::records;
use super::selector::{Diagnostic, Origin, Selector};

pub struct Matches<'m> {
    args: &'m Args,
    tree: &'m Tree,
    evaluator: Evaluator<'m>,
}

impl<'m> Matches<'m> {
    pub fn new(args: &'m Args, translator: &Translator, tree: &'m Tree) -> Result<Self, Failure> {
        match (tree.kind() == Kind::Kdl, args.dialect() == Dialect::Kql) {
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
        // A style sheet's selectors are not slips, and most of them find nothing.
        let is_typed = !matches!(selector.origin, Origin::Sheet { .. });
        let has_fix = found.warnings().iter().any(|it| !it.fixes().is_empty());
        let suggestion = (found.is_empty() && is_typed && !has_fix)
            .then(|| self.evaluator.suggest(&selector.text))
            .flatten();
        for warning in found.warnings().iter().chain(&suggestion).map(Diagnostic::from).chain(hints) {
            output.warn(selector, &warning)?;
        }
        let attribute = |node| self.args.attribute.as_deref().map(|name| self.attribute(node, name));
        if found.iter().any(|node| attribute(node) != Some(None)) {
            output.found()?;
        }
        if self.args.count {
            return print_count(selector, &found, output);
        }
        if !self.args.fields.is_empty() {
            return records::print(self.args, &self.evaluator, &found, output);
        }
        let mut print = |node, value: Value<'_>| self.print_match(selector, node, value, output);
        if let Some(values) = found.values().filter(|_| self.args.attribute.is_none()) {
            return found.iter().zip(values).try_for_each(|(node, value)| print(node, value));
        }
        found.iter().try_for_each(|node| match attribute(node) {
            Some(value) => value.map_or(Ok(()), |value| print(node, Value::String(value))),
            None if self.args.text => print(node, Value::String(&node.plain_text())),
            // A number is printed as it is, and so is JSON.
            None if self.tree.kind() == Kind::Json => print(node, Value::Number(&node.markup())),
            None => print(node, Value::String(&node.markup())),
        })
    }

    /// HTML and filters ignore the case of names. To a KDL node, its properties are attributes.
    fn attribute(&self, node: Node<'m>, name: &str) -> Option<&'m str> {
        let is_property = |child: &Node<'_>| child.name() == "prop" && child.attribute("name") == Some(name);
        let property = node.children().take_while(|_| self.args.dialect() == Dialect::Kql).find(is_property);
        let ignores_case = self.tree.kind() == Kind::Html || self.args.dialect() == Dialect::Filter;
        let in_any_case =
            || node.attributes().find(|(own, _)| ignores_case && own.eq_ignore_ascii_case(name));
        property.map(Node::text).or(node.attribute(name)).or_else(|| Some(in_any_case()?.1))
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
