//! Goes through what is inside a node, with the look of each element.

use super::look::{Content, Display, Look};
use super::rules::Rules;
use crate::document::names::NodeKind;
use crate::document::tree::{NodeId, Tree};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Event {
    Open,
    Close,
    /// It comes with its parent's look.
    Text,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// What is shown, given that the node at the top is.
    Shown,
    All,
}

#[inline]
pub(super) fn walk(tree: &Tree, top: NodeId, reach: Reach, mut visit: impl FnMut(Event, NodeId, Look)) {
    let rules = Rules::of(tree);
    let own = (tree.node_kind(top) == NodeKind::Element).then(|| rules.look(tree, top, Look::default()));
    if own.is_some_and(|it| it.content == Content::Fallback && it.display != Display::None) {
        return;
    }
    let mut parent = (top, Look { is_invisible: false, ..own.unwrap_or_default() });
    let (mut outer, mut node) = (Vec::new(), tree.content(top).start);
    loop {
        while tree.end(parent.0) <= node {
            let Some(next) = outer.pop() else { return };
            visit(Event::Close, parent.0, parent.1);
            parent = next;
        }
        let mut next = tree.content(node).start;
        match tree.node_kind(node) {
            NodeKind::Text if reach == Reach::All || parent.1.shows_text() => {
                visit(Event::Text, node, parent.1)
            }
            NodeKind::Element => {
                let look = rules.look(tree, node, parent.1);
                if reach == Reach::Shown
                    && (look.display == Display::None
                        || matches!(look.content, Content::Apart | Content::Fallback))
                {
                    next = tree.end(node);
                }
                if reach == Reach::All || look.display != Display::None {
                    visit(Event::Open, node, look);
                    outer.push(std::mem::replace(&mut parent, (node, look)));
                }
            }
            _ => {}
        }
        node = next;
    }
}
