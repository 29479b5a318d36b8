//! Paths that may start at a fragment.
//!
//! In libxml2 the test `node()` fails on a fragment, so `self::node()`, `..` and `//` all lose
//! its top level. `.` is no step there, and keeps it.

use super::Function;
use super::tree::Node::{Binary, Context, Group, Predicate, Root, Step};
use super::tree::{Axis, Builder, Expr, NodeTest};

impl Builder {
    /// `nodes[test]`. For the context node that would be `self::node()[test]`.
    pub fn origin_if(&self, nodes: Expr, test: Expr) -> Expr {
        let nodes = match self.model.is_html {
            _ if !self.target.has_fragments || nodes != Expr::CONTEXT || test == Expr::TRUE => nodes,
            // The JDK's XSLT does not compile `(.)[test]`.
            false => self.union(nodes, nodes),
            true => self.group(nodes),
        };
        self.filter(nodes, test)
    }

    /// `children` of `from` and of all that is below it.
    pub fn children_at_or_below(&self, from: Expr, children: impl Fn(Expr) -> Expr) -> Expr {
        if !self.may_be_fragment(from) {
            return children(self.step(from, Axis::DescendantOrSelf, NodeTest::Node));
        }
        let is_no_element = self.not(self.axis(Axis::Itself, NodeTest::Any));
        let top = self.origin_if(from, is_no_element);
        self.union(children(self.step(from, Axis::DescendantOrSelf, NodeTest::Any)), children(top))
    }

    /// At least the parents of `nodes`, which are below `from`, and nothing outside `from`.
    pub fn parents_within(&self, from: Expr, nodes: Expr) -> Expr {
        let parents = self.parent(nodes);
        if self.may_be_fragment(from) && parents != Expr::FALSE { self.union(parents, from) } else { parents }
    }

    /// The context node, unless it is a fragment.
    pub fn unless_fragment(&self) -> Expr {
        if self.target.has_fragments { self.axis(Axis::Itself, NodeTest::Node) } else { Expr::CONTEXT }
    }

    /// Whether the context node's parent is neither missing nor a fragment.
    pub fn is_attached(&self) -> Expr {
        if self.target.has_fragments { self.parent(Expr::CONTEXT) } else { Expr::TRUE }
    }

    /// The context node, or the root element if the context is the document. A fragment stands
    /// for itself. `element` is the same where there are no fragments.
    pub fn top_of_context(&self, element: impl FnOnce() -> Expr) -> Expr {
        if !self.target.has_fragments {
            return element();
        }
        let document = self.filter(self.unless_fragment(), self.not(self.axis(Axis::Itself, NodeTest::Any)));
        self.predicate(
            self.union(Expr::CONTEXT, self.step(document, Axis::Child, NodeTest::Any)),
            self.call(Function::Last, []),
        )
    }

    /// Whether `from//a[tests]` finds all that `from/descendant::a[tests]` does. libxml2 makes
    /// the one into the other only where there is no test.
    pub(super) fn slashes_reach_all(&self, from: Expr, tests: impl Iterator<Item = Expr>) -> bool {
        let mut tests = tests.peekable();
        !self.may_be_fragment(from)
            || tests.peek().is_none()
            || tests.any(|test| self.needs_parent_element(test))
    }

    /// Whether `test` is a path that starts with a step up to an element.
    fn needs_parent_element(&self, mut test: Expr) -> bool {
        loop {
            test = match self.node(test) {
                Step { from: Expr::CONTEXT, axis, test } => {
                    return matches!(axis, Axis::Parent | Axis::Ancestor) && test != NodeTest::Node;
                }
                Step { from: before, .. } | Predicate { on: before, .. } => before,
                _ => return false,
            };
        }
    }

    /// Whether `nodes` may hold the context node, and that may be a fragment.
    pub fn may_be_fragment(&self, nodes: Expr) -> bool {
        self.target.has_fragments && self.may_be_origin(nodes)
    }

    /// Whether `nodes` may hold the node that the path started at.
    pub fn may_be_origin(&self, mut nodes: Expr) -> bool {
        loop {
            nodes = match self.node(nodes) {
                Context | Root => return true,
                Group(inner) | Predicate { on: inner, .. } => inner,
                Binary { right, .. } if self.may_be_origin(right) => return true,
                Binary { left, .. } => left,
                _ => return false,
            };
        }
    }
}
