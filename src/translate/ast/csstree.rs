//! Prints the tree in the format of css-tree 3.1, which keeps names as they were written.

use super::SelectorList;
use super::json::Json;
use super::node::{Item, Kind, Node};
use crate::lang::css::ast::{Nth, Term, Terms};

pub(crate) fn to_json(list: &SelectorList<'_>, positions: bool) -> String {
    let mut json = Json::new(list.source, positions);
    write(list.root(), &mut json);
    json.finish()
}

fn write(node: Node<'_>, json: &mut Json) {
    let (kind, span, source) = (node.kind(), node.span(), node.source);
    let is_space = kind == Kind::Combinator && node.name().as_deref() == Some(" ");
    json.open(&format!("{kind:?}"), Some(span.clone()).filter(|_| !is_space));
    match (kind, node.item) {
        (Kind::SelectorList | Kind::Selector, _) => children(node, json),
        (Kind::Combinator, _) => json.property("name", node.name().as_deref()),
        (Kind::TypeSelector | Kind::Identifier, _) => json.property("name", Some(&source[span])),
        (Kind::IdSelector | Kind::ClassSelector, _) => json.property("name", Some(&source[span][1..])),
        (Kind::String | Kind::Raw, _) => json.property("value", node.value()),
        (Kind::AttributeSelector, _) => attribute(node, json),
        (_, Item::Nth(nth, _)) => {
            json.key("nth");
            formula(source, nth, json);
            optional("selector", node.children().next(), json);
        }
        (Kind::PseudoClassSelector | Kind::PseudoElementSelector, Item::Part(part)) => {
            json.property("name", part.pseudo_name().map(|name| &source[name]));
            if part.has_arguments() { children(node, json) } else { json.property("children", None) }
        }
        _ => {}
    }
    json.raw("}");
}

fn optional(key: &str, node: Option<Node<'_>>, json: &mut Json) {
    json.key(key);
    match node {
        Some(node) => write(node, json),
        None => json.raw("null"),
    }
}

fn children(node: Node<'_>, json: &mut Json) {
    json.key("children");
    json.raw("[");
    let mut last_word_end = None;
    for child in node.children() {
        if let Item::Word(word) = child.item
            && let Some(end) = last_word_end.replace(word.span.end)
        {
            let comma =
                end + without_comments(&node.source[end..word.span.start]).find(',').unwrap_or_default();
            json.leaf("Operator", Some(comma..comma + 1), "value", ",");
        }
        write(child, json);
    }
    json.raw("]");
}

fn attribute(node: Node<'_>, json: &mut Json) {
    let Some(attribute) = node.attribute() else { return };
    let (name, comparison) = (attribute.name.span.clone(), attribute.comparison.as_ref());
    json.key("name");
    json.leaf("Identifier", Some(name.clone()), "name", &node.source[name]);
    json.property("matcher", node.matcher());
    optional("value", comparison.map(|it| Node { item: Item::Word(&it.value), ..node }), json);
    json.property("flags", comparison.and_then(|it| it.flag.clone()).map(|(_, span)| &node.source[span]));
}

fn formula(source: &str, Nth { terms, formula_span: span, .. }: &Nth<'_>, json: &mut Json) {
    let Some(Terms { step, offset }) = terms else {
        return json.leaf("Identifier", Some(span.clone()), "name", &source[span.clone()]);
    };
    let written = |Term { is_negative, digits }: &Term<'_>| {
        [if *is_negative { "-" } else { "" }, if digits.is_empty() { "1" } else { digits }].concat()
    };
    json.open("AnPlusB", Some(span.clone()));
    json.property("a", step.as_ref().map(written).as_deref());
    json.property("b", offset.as_ref().map(written).as_deref());
    json.raw("}");
}

/// `text`, which has no strings in it, with spaces in place of its comments.
fn without_comments(mut text: &str) -> String {
    let mut blanked = String::new();
    while let Some((before, rest)) = text.split_once("/*") {
        let (comment, after) = rest.split_once("*/").unwrap_or((rest, ""));
        blanked.extend([before, &" ".repeat(comment.len() + 4)]);
        text = after;
    }
    blanked + text
}
