//! A short selector that finds one element and no other.
//!
//! A path is one token, or an ancestor's path and a token that nothing else in that ancestor has.
//! So it is exact by construction, and one pass from the top finds the cheapest for every element.

use std::iter::successors;

use rustc_hash::FxHashMap;

use super::tokens;
use crate::base::escape::escape;
use crate::document::{Node, NodeId, NodeKind, Tree};

/// How far up an ancestor is looked for, which keeps a deep document linear.
const FARTHEST: usize = 32;

pub(super) fn of(node: Node<'_>) -> Option<String> {
    let (tree, node) = node.tree.original(node.id);
    let (element, ending) = match tree.node_kind(node) {
        NodeKind::Element => (node, String::new()),
        NodeKind::Text => (tree.parent(node)?, "::text".to_owned()),
        NodeKind::Attribute => {
            let name = tree.node(node).name();
            let name = match tree.resolve(tree.name(node).namespace) {
                "" => escape(&name),
                _ => name.split(':').map(escape).collect::<Vec<_>>().join("|"),
            };
            (tree.parent(node)?, format!("::attr({name})"))
        }
        NodeKind::Root | NodeKind::Comment | NodeKind::Instruction => return None,
    };
    let Paths(steps) = tree.derived.get_or_make(|| Paths::new(tree));
    let from = |&element: &NodeId| Some(steps[element as usize].from).filter(|&it| it != Tree::ROOT);
    let mut path = String::new();
    for element in successors(Some(element), from).collect::<Vec<_>>().into_iter().rev() {
        let step = steps[element as usize];
        let is_at_top = step.from == Tree::ROOT;
        path.push_str(if is_at_top {
            ""
        } else if step.is_child {
            " > "
        } else {
            " "
        });
        tokens::of(tree, element, step.position).nth(step.token as usize)?.write(&mut path);
        path.push_str(if is_at_top && step.is_child { ":root" } else { "" });
    }
    Some(path + &ending)
}

/// The last step of each element's path, by `NodeId`.
struct Paths(Vec<Step>);

#[derive(Clone, Copy, Default)]
struct Step {
    /// The ancestor whose path comes before it.
    from: NodeId,
    is_child: bool,
    /// Which of the element's tokens.
    token: u32,
    position: u32,
    /// Of the whole path.
    cost: u32,
}

/// The other elements with one of an element's tokens.
#[derive(Clone, Copy)]
struct Rivals {
    element: NodeId,
    before: NodeId,
    after: NodeId,
    has_sibling: bool,
}

impl Paths {
    fn new(tree: &Tree) -> Self {
        let mut steps = vec![Step::default(); tree.end(Tree::ROOT) as usize];
        for parent in [Tree::ROOT].into_iter().chain(tree.all(NodeKind::Element)) {
            let children = tree.children(parent).filter(|&it| tree.node_kind(it) == NodeKind::Element);
            children.zip(1..).for_each(|(child, position)| steps[child as usize].position = position);
        }
        let mut rivals = rivals(tree, &steps).into_iter();
        for element in tree.all(NodeKind::Element) {
            let mut best = Step { cost: u32::MAX, ..steps[element as usize] };
            for ((token, index), rivals) in tokens::of(tree, element, best.position).zip(0..).zip(&mut rivals)
            {
                let ancestors = || successors(tree.parent(element), |&it| tree.parent(it));
                let is_alone_in = |&it: &NodeId| rivals.before <= it && tree.end(it) <= rivals.after;
                let around = ancestors()
                    .take(FARTHEST)
                    .take_while(is_alone_in)
                    .chain(Some(Tree::ROOT).filter(is_alone_in));
                let parent = ancestors().next().filter(|_| !rivals.has_sibling);
                let own = token.cost() as u32;
                for (from, is_child) in around.map(|it| (it, false)).chain(parent.map(|it| (it, true))) {
                    let cost = steps[from as usize]
                        .cost
                        .saturating_add(own + if is_child { 3 } else { 1 })
                        .min(u32::MAX - 1);
                    if cost < best.cost {
                        best = Step { from, is_child, token: index, cost, ..best };
                    }
                }
            }
            steps[element as usize] = best;
        }
        Self(steps)
    }
}

/// For each token of each element, in order.
fn rivals(tree: &Tree, steps: &[Step]) -> Vec<Rivals> {
    let mut all = Vec::<Rivals>::new();
    // For each token: where in `all` it last was, and last was among the children of each open element.
    let mut seen = FxHashMap::<_, (Option<usize>, Vec<usize>)>::default();
    for element in tree.all(NodeKind::Element) {
        let parent = tree.parent(element);
        for token in tokens::of(tree, element, steps[element as usize].position) {
            let (last, nested) = seen.entry(token.key(tree)).or_default();
            let mut own = Rivals { element, before: Tree::ROOT, after: NodeId::MAX, has_sibling: false };
            // A class that is written twice is its own rival, and is not used.
            if let Some(last) = last.replace(all.len()) {
                (own.before, all[last].after) = (all[last].element, element);
            }
            let parent_of = |index: usize| tree.parent(all[index].element);
            while nested.pop_if(|it| parent_of(*it).is_some_and(|it| tree.end(it) <= element)).is_some() {}
            if let Some(sibling) = nested.pop_if(|it| parent_of(*it) == parent) {
                (own.has_sibling, all[sibling].has_sibling) = (true, true);
            }
            nested.push(all.len());
            all.push(own);
        }
    }
    all
}
