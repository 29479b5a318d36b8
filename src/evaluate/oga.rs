//! Two of Oga's rules that differ from a browser's only on some documents.
//!
//! Oga's spelling is a promise, so its tests are recognised by their shape.

use crate::error::Span;
use crate::xpath::{Axis, Builder, Expr, Function, Node, NodeTest};

#[derive(Clone, Copy)]
pub(super) enum Rule {
    /// `contains(concat(" ", @a, " "), concat(" ", "word", " "))`
    Words,
    /// `not(node())`
    Emptiness,
}

impl Rule {
    pub const ALL: [Self; 2] = [Self::Words, Self::Emptiness];

    /// Rewrites the tests under `selection` to follow a browser's rule. Returns whether there were any.
    pub fn replace(self, x: &Builder, selection: Expr) -> bool {
        let parts: Vec<(Expr, Node)> = x.view().parts(selection, |_| true).collect();
        let in_browser = |(expr, node)| Some((expr, self.in_browser(x, node)?));
        let changes: Vec<(Expr, Expr)> = parts.into_iter().filter_map(in_browser).collect();
        changes.iter().for_each(|&(old, new)| x.replace(old, new));
        !changes.is_empty()
    }

    fn in_browser(self, x: &Builder, node: Node) -> Option<Expr> {
        let padded = |expr| match x.view().node(expr) {
            Node::Call { function: Function::Concat, count: 3, arguments } => Some(arguments[1]),
            _ => None,
        };
        match (self, node) {
            (Self::Words, Node::Call { function: Function::Contains, arguments: [words, word, ..], .. }) => {
                let (words, _) = padded(words).zip(padded(word))?;
                Some(x.call(Function::Contains, [x.padded(x.call(Function::NormalizeSpace, [words])), word]))
            }
            (
                Self::Emptiness,
                Node::Step { from: Expr::CONTEXT, axis: Axis::Child, test: NodeTest::Node },
            ) => Some(x.union(x.axis(Axis::Child, NodeTest::Any), x.axis(Axis::Child, NodeTest::Text))),
            _ => None,
        }
    }

    /// Where `selector` first writes the test.
    pub fn span(self, selector: &str) -> Span {
        let written = match self {
            Self::Words => "~=",
            Self::Emptiness => ":empty",
        };
        let start = selector.to_ascii_lowercase().find(written);
        start.map_or(0..selector.len(), |start| start..start + written.len())
    }

    pub fn message(self) -> &'static str {
        match self {
            Self::Words => {
                "in Oga's dialect only spaces separate the words of `~=`, and this document has tabs or line breaks between them"
            }
            Self::Emptiness => {
                "in Oga's dialect a comment or a processing instruction keeps an element from being `:empty`, and this document has such elements"
            }
        }
    }
}
