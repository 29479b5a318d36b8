//! The values of some nodes, sorted so that any other is compared with all of them at once.

use crate::document::{NodeId, Tree};
use crate::evaluate::plan::Comparison;
use crate::evaluate::text;

pub(super) enum Values {
    /// A node for each distinct text.
    Texts(Vec<NodeId>),
    Numbers {
        sorted: Vec<f64>,
        has_nan: bool,
    },
}

/// One value of an operand.
#[derive(Clone, Copy)]
pub(super) enum Atom<'a> {
    Text(&'a str),
    Number(f64),
}

impl Values {
    pub fn new(tree: &Tree, mut nodes: Vec<NodeId>, as_numbers: bool) -> Self {
        if as_numbers {
            let numbers = nodes.iter().map(|&node| text::number(tree.string_value(node)));
            let mut sorted: Vec<_> = numbers.filter(|it| !it.is_nan()).collect();
            sorted.sort_unstable_by(f64::total_cmp);
            return Self::Numbers { has_nan: sorted.len() < nodes.len(), sorted };
        }
        nodes.sort_unstable_by_key(|&node| order(tree.string_value(node)));
        nodes.dedup_by_key(|node| tree.string_value(*node));
        Self::Texts(nodes)
    }

    /// Whether `atom how value` holds for one of them.
    pub fn has(&self, tree: &Tree, atom: Atom<'_>, how: Comparison) -> bool {
        match (self, atom) {
            (Self::Texts(nodes), Atom::Text(text)) if how == Comparison::Equal => {
                nodes.binary_search_by_key(&order(text), |&node| order(tree.string_value(node))).is_ok()
            }
            (Self::Texts(nodes), Atom::Text(text)) => {
                nodes.iter().any(|&node| tree.string_value(node) != text)
            }
            (Self::Texts(nodes), Atom::Number(number)) => {
                nodes.iter().any(|&node| how.holds(number, text::number(tree.string_value(node))))
            }
            (Self::Numbers { .. }, Atom::Text(text)) => self.has(tree, Atom::Number(text::number(text)), how),
            (Self::Numbers { sorted, has_nan }, Atom::Number(number)) => {
                let nearest = sorted.get(sorted.partition_point(|&it| it < number));
                let mut telling = [sorted.first(), nearest, sorted.last(), has_nan.then_some(&f64::NAN)]
                    .into_iter()
                    .flatten();
                telling.any(|&value| how.holds(number, value))
            }
        }
    }
}

/// By length first, since the texts of nested elements are long and start alike.
fn order(text: &str) -> (usize, &str) {
    (text.len(), text)
}
