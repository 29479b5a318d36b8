//! A feed's `<atom:link>` beside its `<link>`, where a name without a prefix matches both.

use super::lookup::{Found, Lookup};
use crate::base::words::quoted;
use crate::diagnostic::{Hint, Warning, hint};
use crate::document::{Kind, Node, NodeKind, Symbol};
use crate::evaluate::Evaluator;
use crate::lang::css::ast::{Name, Prefix};
use crate::lang::css::read;

/// If the field took an element with a prefix in a row that has one without.
pub(super) fn warning<'t>(
    evaluator: &Evaluator<'t>,
    selector: &str,
    rows: &[Node<'t>],
    found: &Found<'t>,
) -> Option<Warning> {
    let (tree, options) = (evaluator.tree, &evaluator.options);
    if tree.kind() != Kind::Xml || !tree.has_namespaces() || !options.dialect.is_css() {
        return None;
    }
    let element = |node: &Node<'t>| if node.is_element() { Some(*node) } else { node.parent() };
    let list = read::parse(selector, options, None).ok()?;
    list.iter().filter_map(|member| member.compounds().next_back()?.type_selector()).find_map(|name| {
        let Name { prefix: Prefix::Unstated, local: Some(local), span } = name else { return None };
        let local = tree.symbol(local)?;
        let is_plain = |kind, prefix, own| (kind, prefix, own) == (NodeKind::Element, Symbol::EMPTY, local);
        let plain = tree.names().iter().find(|it| is_plain(it.kind, it.prefix, it.local))?;
        let is_twin =
            |it: &Node<'_>| tree.name(it.id).local == local && tree.name(it.id).prefix != Symbol::EMPTY;
        let twin_in = |row: usize| found.row(row).iter().filter_map(element).find(is_twin);

        // The plain one may be in a default namespace, which then takes a prefix to name.
        let uri = tree.resolve(plain.namespace);
        let prefix = if uri.is_empty() { "|" } else { "plain|" };
        let fix = [&selector[..span.start], prefix, &selector[span.start..]].concat();
        let mut bound = options.clone();
        bound.namespaces.push(("plain".into(), uri.into()));
        let lookup = Lookup::new(&Evaluator::with(tree, bound), &fix, rows).ok()?;
        let twin = (0..rows.len())
            .find_map(|row| twin_in(row).filter(|_| lookup.finds(&rows[row..=row]) == Ok(true)))?;

        let (taken, other) =
            (quoted(&format!("<{}>", twin.name())), quoted(&format!("<{}>", tree.resolve(local))));
        let message = format!("this field takes {taken} in a row that also has a plain {other}");
        let hint = match uri {
            "" => hint!("a name without a prefix matches in any namespace, and one after `|` in none"),
            _ => hint!(
                "give the plain one's namespace, ",
                quoted(uri),
                ", a prefix with ",
                Hint::named("namespaces")
            ),
        };
        Some(Warning::new(span.clone(), message, hint).with_fixes(uri.is_empty().then_some(fix)))
    })
}
